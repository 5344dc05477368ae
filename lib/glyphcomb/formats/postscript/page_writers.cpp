#include "glyphcomb/formats/postscript/page_writers.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/postscript/detail/pdf_writer.hpp"

namespace glyphcomb {
namespace {

/// Printable ASCII within one comment line.
std::string comment_text(std::string_view text) {
  std::string result(text.substr(0, 200));
  for (char& c : result) c = c < ' ' || c > '~' || c == '(' || c == ')' || c == '\\' ? '_' : c;
  return result;
}

}  // namespace

std::string to_eps(const Artwork& artwork, const SourceInfo& info, double size) {
  const auto page = detail::outline_page(artwork, info, size);
  return fmt::format(
      "%!PS-Adobe-3.0 EPSF-3.0\n%%Creator: glyphcomb\n%%Title: ({})\n%%BoundingBox: 0 0 {} {}\n%%HiResBoundingBox: 0 0 "
      "{} {}\n"
      "%%EndComments\ngsave 6 dict begin\n/m /moveto load def /l /lineto load def /c /curveto load def\n"
      "/h /closepath load def /f /fill load def /cm {{6 array astore concat}} def\n{}end grestore\nshowpage\n%%EOF\n",
      comment_text(artwork.is_text ? info.title() : artwork.glyphs.front().glyph.name),
      detail::plain_number(std::ceil(page.size.x)), detail::plain_number(std::ceil(page.size.y)),
      detail::plain_number(page.size.x), detail::plain_number(page.size.y), page.drawing);
}

std::string to_pdf(const Artwork& artwork, const SourceInfo& info, double size) {
  StringSink sink;
  detail::OutlinePdfWriter writer(sink);
  writer.add(detail::outline_page(artwork, info, size));
  writer.finish();
  return sink.text();
}

}  // namespace glyphcomb
