// The stroke that leads to the node is the instroke, and the one that leaves it the outstroke. A piece is drawn about
// its origin, which is its anchor of that name if it has one, and starts on the instroke and ends on the outstroke.

#include "glyphcomb/formats/glyphs/detail/attachments.hpp"

#include <numbers>

#include "glyphcomb/bezier/intersection.hpp"
#include "glyphcomb/bezier/nearest.hpp"
#include "glyphcomb/core/error.hpp"

namespace glyphcomb::detail {
namespace {

/// What Glyphs calls left, right and centre, in the low bits of a hint's options.
enum Alignment : unsigned { to_outstroke = 0, to_instroke = 1, to_both = 2, alignment_bits = 7 };
constexpr unsigned cap_fits_width = 8;

/// A segment beside a node, as it runs away from that node.
struct Stroke {
  std::vector<std::size_t> points;  ///< Two or four, from the node on.
  Cubic curve;

  [[nodiscard]] bool is_line() const { return points.size() == 2; }

  /// The direction from the node to where the stroke is `reach` away from it.
  [[nodiscard]] Vec2 direction(double reach) const {
    constexpr int halvings = 40;
    Interval range;
    for (int step = 0; step < halvings && !is_line(); ++step) {
      const double middle = range.at(0.5);
      if (distance(evaluate(curve, middle), curve.points[0]) < reach) {
        range.from = middle;
      } else {
        range.to = middle;
      }
    }
    return evaluate(curve, range.to) - curve.points[0];
  }

  /// A line with another start.
  [[nodiscard]] Cubic from(Point start) const { return Cubic{start, start, curve.points[3], curve.points[3]}; }

  /// The stroke from its point nearest to `end` on. A line may get longer as well as shorter.
  [[nodiscard]] Cubic cut_at(Point end) const {
    const Vec2 chord = curve.points[3] - curve.points[0];
    if (!is_line()) return subrange(curve, nearest_point(curve, end).t, 1.0);
    return from(chord == Vec2{} ? end
                                : curve.points[0] + dot(end - curve.points[0], chord) / squared_norm(chord) * chord);
  }

  /// The same from where the line through `end` along `heading` meets it.
  [[nodiscard]] Cubic cut_along(Point end, Vec2 heading) const {
    constexpr double least_sine = 0.25;  // At a flatter angle than about 15°, the meeting place runs far away.
    const Vec2 own = direction(distance(end, curve.points[0]));
    if (!(std::abs(cross(own, heading)) > least_sine * norm(own) * norm(heading))) return cut_at(end);
    if (is_line()) return from(curve.points[0] + cross(end - curve.points[0], heading) / cross(own, heading) * own);
    const auto meetings = line_intersections(curve, end, heading);
    return meetings.empty() ? cut_at(end) : subrange(curve, meetings.front().first, 1.0);
  }
};

Stroke stroke_from(const Contour& contour, std::size_t node, bool forwards) {
  const std::size_t count = contour.points.size();
  const bool at_end = !contour.closed && node == (forwards ? count - 1 : 0);
  Stroke stroke{{node}};
  do {
    stroke.points.push_back((stroke.points.back() + (forwards ? 1 : count - 1)) % count);
  } while (contour.points[stroke.points.back()].kind == PointKind::cubic);
  if (at_end || count < 2 || !contour.points[node].on_curve() || !contour.points[stroke.points.back()].on_curve())
    throw InputError("needs a node between lines or cubic curves");
  for (std::size_t i = 0; i < 4; ++i)
    stroke.curve.points.at(i) = contour.points[stroke.points[stroke.is_line() ? i / 2 : i]].position;
  return stroke;
}

/// Turns the piece about its origin until one of its ends lies on its stroke, or half-way between the two.
Affine corner_placement(const Contour& path, const Stroke& in, const Stroke& out, unsigned options) {
  const Vec2 start = path.points.front().position - Point{};
  const Vec2 end = path.points.back().position - Point{};
  const double for_outstroke = angle_between(end, out.direction(norm(end)));
  const double for_instroke = angle_between(start, in.direction(norm(start)));
  const unsigned alignment = options & alignment_bits;
  const double half_way = for_outstroke + std::remainder(for_instroke - for_outstroke, 2 * std::numbers::pi) / 2;
  const double angle = alignment == to_outstroke  ? for_outstroke
                       : alignment == to_instroke ? for_instroke
                       : alignment == to_both     ? half_way
                                                  : 0;
  return Affine::translation(in.curve.points[0] - Point{}) * Affine::rotation(angle);
}

/// Lays the line through the origin that is parallel to the piece's ends onto the line between the two nodes.
Affine cap_placement(const Contour& path, const Stroke& in, const Stroke& out, unsigned options) {
  const Vec2 across = out.curve.points[0] - in.curve.points[0];
  const Vec2 width = path.points.back().position - path.points.front().position;
  if (across == Vec2{} || width == Vec2{}) throw InputError("has no width to be fitted by");
  const Affine level = Affine::rotation(-angle_between(Vec2{1, 0}, width));
  const double stretch = (options & cap_fits_width) != 0 ? norm(across) / norm(width) : 1;
  const unsigned alignment = options & alignment_bits;
  const double slack = (norm(across) - stretch * norm(width)) * (alignment == to_both       ? 0.5
                                                                 : alignment == to_instroke ? 1
                                                                                            : 0);
  return Affine::translation(in.curve.points[0] - Point{}) * Affine::rotation(angle_between(Vec2{1, 0}, across)) *
         Affine::translation({slack, 0}) * Affine::scaling(stretch, 1) *
         Affine::translation({-level(path.points.front().position).x, 0}) * level;
}

/// Cuts a stroke back to one end of the placed path, and moves that end onto it with its handle.
void join(Contour& host, const Stroke& stroke, StoredPoint& end, StoredPoint& neighbour) {
  const Cubic rest = stroke.cut_along(end.position, neighbour.position - end.position);
  for (std::size_t i = 1; i <= 2 && !stroke.is_line(); ++i) host.points[stroke.points[i]].position = rest.points.at(i);
  if (!neighbour.on_curve()) neighbour.position = neighbour.position + (rest.points[0] - end.position);
  end.position = rest.points[0];
}

/// Puts `fresh` in place of `count` items from `first` on, round the end if need be.
template <class Item>
void splice(std::vector<Item>& items, std::size_t first, std::size_t count, const std::vector<Item>& fresh) {
  const std::size_t wrapped = first + count - std::min(first + count, items.size());
  const auto at = [&](std::size_t index) { return items.begin() + static_cast<std::ptrdiff_t>(index); };
  items.erase(at(first), at(first + count - wrapped));
  items.insert(at(first), fresh.begin(), fresh.end());
  if (wrapped == 0) return;
  // The start node has gone, and the end of the piece takes its place.
  items.erase(items.begin(), at(wrapped));
  std::rotate(items.begin(), items.end() - 1, items.end());
}

}  // namespace

void attach(StoredDrawing& drawing, const PathAttachment& attachment, const Glyph& piece) {
  const auto open = std::ranges::find(piece.contours, false, &Contour::closed);
  if (open == piece.contours.end() || open->points.size() < 2) throw InputError("has no open path");
  const auto anchor = std::ranges::find(piece.anchors, "origin", &Anchor::name);
  const Affine about_origin = Affine::scaling(attachment.scale.x, attachment.scale.y) *
                              Affine::translation(anchor == piece.anchors.end() ? Vec2{} : Point{} - anchor->position);
  const auto prepared = [&](const Contour& contour) {
    const Contour moved = transformed(contour, about_origin);
    return about_origin.determinant() < 0 ? reversed(moved) : moved;
  };

  Contour& host = drawing.glyph.contours[attachment.contour];
  if (attachment.point >= host.points.size()) throw InputError("shares its node with another");
  const Stroke in = stroke_from(host, attachment.point, false);
  const std::vector<std::size_t> replaced =
      attachment.is_cap ? stroke_from(host, attachment.point, true).points : std::vector{attachment.point};
  const Stroke out = stroke_from(host, replaced.back(), true);
  if (replaced.size() >= host.points.size()) throw InputError("would replace the whole path");
  Contour path = prepared(*open);
  const Affine placement = (attachment.is_cap ? cap_placement : corner_placement)(path, in, out, attachment.options);
  path = transformed(std::move(path), placement);
  join(host, in, path.points.front(), path.points[1]);
  join(host, out, path.points.back(), path.points[path.points.size() - 2]);
  splice(host.points, attachment.point, replaced.size(), path.points);
  splice(drawing.point_lines[attachment.contour], attachment.point, replaced.size(),
         std::vector(path.points.size(), attachment.line));
  for (const Contour& other : piece.contours) {
    if (&other == &*open) continue;
    drawing.glyph.contours.push_back(transformed(prepared(other), placement));
    drawing.point_lines.emplace_back(other.points.size(), attachment.line);
  }
}

}  // namespace glyphcomb::detail
