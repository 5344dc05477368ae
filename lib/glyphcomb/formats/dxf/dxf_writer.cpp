#include "glyphcomb/formats/dxf/dxf_writer.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb {
namespace {

/// A DXF file is a list of pairs: a group code, and on the next line its value.
class DxfGroups {
 public:
  DxfGroups& put(int code, std::string_view value) {
    text_ += fmt::format("{:3}\n{}\n", code, value);
    return *this;
  }
  DxfGroups& number(int code, double value) { return put(code, detail::number_text(value)); }
  DxfGroups& count(int code, std::size_t value) { return put(code, std::to_string(value)); }

  void add_contour(const Contour& contour) {
    const std::vector<Segment> parts = curves({&contour, 1});
    if (parts.empty()) return;
    if (std::ranges::all_of(parts, &Segment::is_line)) {
      begin_entity("LWPOLYLINE", "AcDbPolyline").count(90, contour.points.size()).count(70, contour.closed ? 1 : 0);
      for (const StoredPoint& point : contour.points) number(10, point.position.x).number(20, point.position.y);
      return;
    }
    // Triple knots make each span a Bézier curve. Flag 8 is "planar"; "closed" would make some readers wrap the
    // control points, so a closed contour simply ends where it starts.
    begin_entity("SPLINE", "AcDbSpline").number(210, 0).number(220, 0).number(230, 1).count(70, 8).count(71, 3);
    count(72, 3 * parts.size() + 5).count(73, 3 * parts.size() + 1).count(74, 0).count(40, 0);
    for (std::size_t knot = 0; knot <= parts.size(); ++knot) count(40, knot).count(40, knot).count(40, knot);
    count(40, parts.size());
    for (const Segment& part : parts) {
      const Cubic cubic = to_cubic(part);
      for (const Point point : std::span(cubic.points).last(&part == parts.data() ? 4 : 3))
        number(10, point.x).number(20, point.y).number(30, 0);
    }
  }

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] std::string next_handle() const { return fmt::format("{:X}", handle_); }

 private:
  DxfGroups& begin_entity(std::string_view kind, std::string_view subclass) {
    put(0, kind).put(5, next_handle());
    ++handle_;
    return put(100, "AcDbEntity").put(8, "0").put(100, subclass);
  }

  std::string text_;
  std::size_t handle_ = 0x100;
};

}  // namespace

std::string to_dxf(const Artwork& artwork, const SourceInfo& info, std::optional<double> size) {
  constexpr std::size_t millimetres = 4;
  const double scale = size ? *size * 25.4 / 72 / info.units_per_em : 1;
  DxfGroups entities;
  entities.put(0, "SECTION").put(2, "ENTITIES");
  for (const PositionedGlyph& entry : artwork.glyphs) {
    const Affine place = Affine::scaling(scale, scale) * Affine::translation(entry.origin - Point{});
    for (const Contour& contour : entry.glyph.contours) entities.add_contour(transformed(contour, place));
  }
  entities.put(0, "ENDSEC").put(0, "EOF");
  DxfGroups header;
  header.put(0, "SECTION")
      .put(2, "HEADER")
      .put(9, "$ACADVER")
      .put(1, "AC1015")
      .put(9, "$HANDSEED")
      .put(5, entities.next_handle());
  header.put(9, "$INSUNITS").count(70, size ? millimetres : 0).put(0, "ENDSEC");
  return header.text() + entities.text();
}

}  // namespace glyphcomb
