#include "glyphcomb/page/picture.hpp"
#include <fmt/format.h>
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/error.hpp"

namespace glyphcomb {

PictureFormat parse_picture_format(std::string_view name) {
  const std::string key = detail::ascii_lowercase(name.substr(name.starts_with('.') ? 1 : 0));
  if (key == "pdf") return PictureFormat::pdf;
  if (key == "svg") return PictureFormat::svg;
  if (key == "png") return PictureFormat::png;
  throw UsageError(fmt::format("'{}' is no picture format; the formats are pdf, svg and png", name));
}

}  // namespace glyphcomb
