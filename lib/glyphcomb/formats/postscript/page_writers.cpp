#include "glyphcomb/formats/postscript/page_writers.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb {
namespace {

/// PDF knows no exponents.
std::string plain(double value) { return detail::rounded_text(value, 6); }

/// In PDF's operators, which the EPS defines for itself.
std::string drawing_operators(const Artwork& artwork, const Box& view, double scale) {
  std::string text = fmt::format("{0} 0 0 {0} {1} {2} cm\n", detail::rounded_text(scale, 12),
                                 plain(-scale * view.min.x), plain(-scale * view.min.y));
  for (const PositionedGlyph& entry : artwork.glyphs) {
    const auto put = [&](std::span<const Point> points, std::string_view operation) {
      for (const Point point : points)
        text += fmt::format("{} {} ", plain(point.x + entry.origin.x), plain(point.y + entry.origin.y));
      text.append(operation).push_back('\n');
    };
    const std::size_t before = text.size();
    for (const Contour& contour : entry.glyph.contours) {
      const std::vector<Segment> parts = curves({&contour, 1});
      if (parts.empty()) continue;
      put(parts.front().points().first(1), "m");
      for (const Segment& part : parts) {
        const Cubic cubic = to_cubic(part);
        put(std::span(cubic.points).last(part.is_line() ? 1 : 3), part.is_line() ? "l" : "c");
      }
      if (contour.closed) text += "h\n";
    }
    if (text.size() > before) text += "f\n";
  }
  return text;
}

/// Printable ASCII within one comment line.
std::string comment_text(std::string_view text) {
  std::string result(text.substr(0, 200));
  for (char& c : result) c = c < ' ' || c > '~' || c == '(' || c == ')' || c == '\\' ? '_' : c;
  return result;
}

}  // namespace

std::string to_eps(const Artwork& artwork, const SourceInfo& info, double size) {
  const auto page = OutlinePdfWriter::page(artwork, info, size);
  return fmt::format(
      "%!PS-Adobe-3.0 EPSF-3.0\n%%Creator: glyphcomb\n%%Title: ({})\n%%BoundingBox: 0 0 {} {}\n%%HiResBoundingBox: 0 0 "
      "{} {}\n"
      "%%EndComments\ngsave 6 dict begin\n/m /moveto load def /l /lineto load def /c /curveto load def\n"
      "/h /closepath load def /f /fill load def /cm {{6 array astore concat}} def\n{}end grestore\nshowpage\n%%EOF\n",
      comment_text(artwork.is_text ? info.title() : artwork.glyphs.front().glyph.name), plain(std::ceil(page.size.x)),
      plain(std::ceil(page.size.y)), plain(page.size.x), plain(page.size.y), page.drawing);
}

OutlinePdfWriter::OutlinePdfWriter(Sink& sink) : sink_(sink) { put("%PDF-1.4\n"); }

OutlinePdfWriter::PageContent OutlinePdfWriter::page(const Artwork& artwork, const SourceInfo& info, double size) {
  const Box view = artwork.view(info);
  const double scale = size / info.units_per_em;
  // The least page that PDF allows is 3 points each way.
  return {{std::max(scale * view.width(), 3.0), std::max(scale * view.height(), 3.0)},
          drawing_operators(artwork, view, scale)};
}

void OutlinePdfWriter::put(std::string_view bytes) {
  sink_.write(bytes);
  written_ += bytes.size();
}

void OutlinePdfWriter::put_object(std::size_t number, std::string_view body) {
  offsets_.resize(std::max(offsets_.size(), number));
  offsets_[number - 1] = written_;
  put(fmt::format("{} 0 obj\n{}\nendobj\n", number, body));
}

void OutlinePdfWriter::add(const PageContent& page) {
  const std::size_t number = offsets_.size() + 1;
  put_object(number,
             fmt::format("<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {} {}] /Resources << >> /Contents {} 0 R >>",
                         plain(page.size.x), plain(page.size.y), number + 1));
  put_object(number + 1, fmt::format("<< /Length {} >>\nstream\n{}\nendstream", page.drawing.size(), page.drawing));
}

void OutlinePdfWriter::finish() {
  std::string kids;
  for (std::size_t number = 3; number < offsets_.size(); number += 2) kids += fmt::format("{} 0 R\n", number);
  put_object(2, fmt::format("<< /Type /Pages /Count {} /Kids [\n{}] >>", offsets_.size() / 2 - 1, kids));
  put_object(1, "<< /Type /Catalog /Pages 2 0 R >>");
  const std::size_t table = written_;
  put(fmt::format("xref\n0 {}\n0000000000 65535 f \n", offsets_.size() + 1));
  for (const std::size_t offset : offsets_) put(fmt::format("{:010} 00000 n \n", offset));
  put(fmt::format("trailer\n<< /Size {} /Root 1 0 R >>\nstartxref\n{}\n%%EOF\n", offsets_.size() + 1, table));
}

}  // namespace glyphcomb
