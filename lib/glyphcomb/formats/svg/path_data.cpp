#include "glyphcomb/formats/svg/path_data.hpp"

#include <utility>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/error.hpp"
#include "glyphcomb/formats/svg/detail/path_parser.hpp"

namespace glyphcomb {

PathData parse_path_data(std::string_view data, double arc_tolerance) {
  detail::SvgShape shape = detail::path_up_to_error(data, arc_tolerance);
  if (!shape.fault.empty()) throw InputError(shape.fault);
  return {std::move(shape.contours), shape.arc_error};
}

std::string to_path_data(std::span<const Contour> contours, const Affine& map) {
  std::string data;
  const auto write = [&](char command, std::span<const Point> points) {
    for (const Point point : points) {
      const Point mapped = map(point);
      data += std::exchange(command, ' ');
      detail::append_number(data, mapped.x);
      data += ' ';
      detail::append_number(data, mapped.y);
    }
  };
  for (const Contour& contour : contours) {
    if (contour.points.empty()) continue;
    auto parts = segments(contour);
    write('M', std::array{parts.empty() ? contour.points.front().position : parts.front().curve.start()});
    // Z draws the last line, unless that has no length: then it marks a stored point that must come back.
    if (contour.closed && !parts.empty() && parts.back().curve.is_line() && !parts.back().curve.is_point())
      parts.pop_back();
    for (const ContourSegment& part : parts) write("LQC"[part.curve.degree() - 1], part.curve.points().subspan(1));
    if (contour.closed) data += 'Z';
  }
  return data;
}

}  // namespace glyphcomb
