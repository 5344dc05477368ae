// Cubics for the offset of a leg and for arcs.
#pragma once

#include "glyphcomb/stroke/detail/legs.hpp"

namespace glyphcomb::detail {

/// Appends the offset of one range of a leg, and returns the error.
double append_offset(const Leg& leg, LegRange part, double distance, double tolerance, std::vector<Segment>& out);

/// Appends the arc round `centre` from one radius to another, which lies `sweep` radians counter-clockwise of it.
/// Returns the error.
double append_arc(Point centre, Vec2 from, Vec2 to, double sweep, double tolerance, std::vector<Segment>& out);

}  // namespace glyphcomb::detail
