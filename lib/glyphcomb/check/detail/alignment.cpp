// What is just off an axis or a metric line.

#include "glyphcomb/check/detail/families.hpp"
#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

struct AxisMiss {
  std::string_view axis;
  double offset = 0;  ///< At the far end, in font units.
  double degrees = 0;
  bool slight = false;  ///< Stated italic angles are themselves rounded, by about this much.
};

/// Equal coordinates round equally, so the grid excuses no miss of a horizontal or vertical. On a slant it does.
std::optional<AxisMiss> axis_miss(const CheckContext& context, Vec2 step, double italic) {
  const double across = std::min(std::abs(step.x), std::abs(step.y));
  const double along = std::max(std::abs(step.x), std::abs(step.y));
  const double most = context.threshold(Check::near_axis);
  if (along < 30 * context.mille) return std::nullopt;
  if (across >= 0.25 * std::min(context.mille, 2.0) && across <= most && 15 * across <= along) {
    return AxisMiss{along == std::abs(step.x) ? "horizontal" : "vertical", across,
                    to_degrees(std::atan2(across, along))};
  }
  if (italic == 0 || std::abs(step.y) < 100 * context.mille) return std::nullopt;
  const double off = std::abs(step.x + step.y * std::tan(to_radians(italic)));
  if (off <= 1 || off > 1 + most) return std::nullopt;
  return AxisMiss{"the italic angle", off, to_degrees(off / norm(step)),
                  off < 1 + 0.5 * context.mille || to_degrees(off / norm(step)) < 0.15};
}

bool on_an_axis(Vec2 step) { return (step.x == 0) != (step.y == 0); }

/// A line leans on purpose where it cuts off a curved stroke, where another mirrors it to taper a stroke, or where
/// three more lean just as it does.
bool leans_on_purpose(const ContourView& view, std::size_t index) {
  const std::size_t count = view.parts.size();
  const Vec2 step = view.parts[index].curve.end() - view.parts[index].curve.start();
  const Segment& before = view.parts[(index + count - 1) % count].curve;
  const Segment& after = view.parts[(index + 1) % count].curve;
  if (!before.is_line() && !after.is_line() && dot(before.end_direction(), after.start_direction()) < 0 &&
      norm(step) < 150 * view.context.mille)
    return true;
  const Vec2 mirrored = std::abs(step.y) > std::abs(step.x) ? Vec2{step.x, -step.y} : Vec2{-step.x, step.y};
  std::size_t alike = 0;
  for (const ContourSegment& part : view.parts_near(index)) {
    const Vec2 other = part.curve.end() - part.curve.start();
    if (!part.curve.is_line() || on_an_axis(other)) continue;
    if (std::abs(cross(other, mirrored)) < 0.2 * norm(step) && norm(other - mirrored) < 0.02 * norm(step)) return true;
    if (std::abs(cross(step, other)) <= std::max(norm(step), norm(other)) && step.x * step.y * other.x * other.y > 0)
      ++alike;
  }
  return alike > 3;
}

/// Whether a node is the extreme of a bowl or the end of a straight, where handles belong on the axis. On a gently
/// flared stem they lean with it.
bool wants_axis(const Segment& own, const Segment& other, Vec2 own_handle, Vec2 other_handle) {
  const auto rounds_off = [](const Segment& curve, Vec2 handle) {
    const Vec2 chord = curve.end() - curve.start();
    return std::abs(cross(handle, chord)) > 0.15 * std::abs(dot(handle, chord));
  };
  return rounds_off(own, own_handle) && 3 * norm(other_handle) > norm(own_handle) &&
         (other.is_line() || rounds_off(other, other_handle));
}

/// Whether the alphabetic metric lines bear on the glyph: it is a Latin, Greek or Cyrillic letter or a digit, or
/// an alternate of one by its name, or bare path data.
bool follows_metrics(const Glyph& glyph, const SourceInfo& info) {
  if (glyph.unicodes.empty()) {
    return info.glyph_count == 1 || matches_wildcards("?.alt*", glyph.name) || matches_wildcards("?.ss??", glyph.name);
  }
  constexpr std::array<std::pair<char32_t, char32_t>, 8> ranges{{{'0', '9'},
                                                                 {'A', 'Z'},
                                                                 {'a', 'z'},
                                                                 {0xC0, 0xD6},
                                                                 {0xD8, 0xF6},
                                                                 {0xF8, 0x2AF},
                                                                 {0x386, 0x481},
                                                                 {0x1E00, 0x1FBC}}};
  const char32_t code = glyph.unicodes.front();
  return std::ranges::any_of(ranges, [&](const auto& range) { return code >= range.first && code <= range.second; });
}

struct MetricLine {
  std::string_view name;
  std::optional<double> height;
  bool is_top;
};

/// Returns whether it was reported.
bool check_handle(const ContourView& view, const ContourSegment& before, const ContourSegment& after, bool outgoing) {
  const Segment& own = outgoing ? after.curve : before.curve;
  const Segment& other = outgoing ? before.curve : after.curve;
  const Vec2 own_handle = outgoing ? own.start_direction() : own.end_direction();
  const Vec2 other_handle = outgoing ? other.end_direction() : other.start_direction();
  // A handle that continues a slanted line follows that line.
  if (own.is_line() || (other.is_line() && !on_an_axis(other_handle))) return false;
  const auto miss = axis_miss(view.context, own_handle, 0);
  if (!miss) return false;
  const bool serious = miss->offset >= 0.9 * view.context.mille && (on_an_axis(other_handle) || miss->degrees <= 1.2) &&
                       wants_axis(own, other, own_handle, other_handle);
  view.faults.add(Check::near_axis, serious, {after.point, after.curve.start(), 2}, miss->offset,
                  "A handle of this smooth node is {} off {}. Align it.", units(miss->offset), miss->axis);
  return true;
}

/// Returns whether the node at the start of `after` was reported.
bool check_height(const ContourView& view, const MetricLine& line, const Segment& before, const ContourSegment& after) {
  const double mille = view.context.mille;
  const double most = view.context.threshold(Check::near_metric);
  const double outward = line.is_top ? 1 : -1;
  const double y = after.curve.start().y;
  const double beyond = outward * (y - *line.height);
  if (std::abs(beyond) < 0.25 * mille || std::abs(beyond) > most) return false;
  const auto is_flat = [&](const Segment& s) {
    return s.is_line() && s.start().y == s.end().y && std::abs(s.end().x - s.start().x) > 10 * mille;
  };
  const bool flat = is_flat(before) || is_flat(after.curve);
  const double heading = is_flat(before) ? before.end_direction().x : after.curve.start_direction().x;
  const bool faces_out = (heading * outward < 0) == view.ink_on_left;
  const double extreme = line.is_top ? view.box.max.y : view.box.min.y;
  if (flat ? !faces_out : y != extreme) return false;
  // A round or pointed extreme that passes the line by half the threshold may be a slight overshoot. An inner flat,
  // or a small accent, may lie near the line by chance.
  const bool overshoots = !flat && beyond > most / 2;
  const bool tall = view.box.height() > 300 * mille || view.context.source.info().glyph_count == 1;
  const bool reaches = std::abs(extreme - *line.height) < 20 * mille;
  view.faults.add(Check::near_metric, !overshoots && tall && reaches, ContourView::start_of(after), std::abs(beyond),
                  "The {} lies {} {} {}. Move it onto the line{}.", flat ? "flat" : "extreme", units(std::abs(beyond)),
                  y > *line.height ? "above" : "below", line.name, flat ? "" : ", or give it a real overshoot");
  return true;
}

}  // namespace

void check_axes(const ContourView& view) {
  if (!view.context.wants(Check::near_axis)) return;
  for (std::size_t i = 0; i < view.parts.size(); ++i) {
    const ContourSegment& part = view.parts[i];
    const Vec2 step = part.curve.end() - part.curve.start();
    const auto miss =
        part.curve.is_line() ? axis_miss(view.context, step, view.context.source.info().italic_angle) : std::nullopt;
    if (!miss) continue;
    view.faults.add(Check::near_axis, miss->degrees <= 1.2 && !miss->slight && !leans_on_purpose(view, i),
                    view.place_on(part, 0.5), miss->offset, "The line is {} off {} over {}. Align its ends.",
                    units(miss->offset), miss->axis, units(norm(step)));
  }
  view.for_each_node([&](const ContourSegment& before, const ContourSegment& after) {
    const Vec2 in = before.curve.end_direction();
    const Vec2 out = after.curve.start_direction();
    if (dot(in, out) > 10 * std::abs(cross(in, out)) && !check_handle(view, before, after, false))
      check_handle(view, before, after, true);
  });
}

void check_metrics(const ContourView& view, const Glyph& glyph) {
  const SourceInfo& info = view.context.source.info();
  if (!view.context.wants(Check::near_metric) || !follows_metrics(glyph, info)) return;
  for (const MetricLine& line :
       {MetricLine{"the baseline", 0.0, false}, MetricLine{"the x-height", info.metrics.x_height, true},
        MetricLine{"the cap height", info.metrics.cap_height, true}}) {
    if (!line.height) continue;
    std::optional<double> reported;
    view.for_each_node([&](const ContourSegment& before, const ContourSegment& after) {
      const double y = after.curve.start().y;
      if (reported != y && check_height(view, line, before.curve, after)) reported = y;
    });
  }
}

}  // namespace glyphcomb::detail
