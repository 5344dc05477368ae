// Fits corner and cap components onto the paths of a Glyphs layer.
#pragma once

#include "glyphcomb/formats/glyphs/detail/glyphs_layer.hpp"

namespace glyphcomb::detail {

/// Puts the open path of `piece` in place of the attachment's node, or for a cap in place of the segment that starts
/// there, and cuts the strokes on either side back to it. Other paths of `piece` are added as they are placed.
/// Later attachments must come first, for the points after the node get new numbers. Throws `InputError` with the bare
/// cause.
void attach(StoredDrawing& drawing, const PathAttachment& attachment, const Glyph& piece);

}  // namespace glyphcomb::detail
