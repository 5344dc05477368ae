#include "glyphcomb/formats/postscript/detail/pdf_writer.hpp"
#include <fmt/format.h>

namespace glyphcomb::detail {

OutlinePdfWriter::OutlinePdfWriter(Sink& sink) : sink_(sink) { put("%PDF-1.4\n"); }

void OutlinePdfWriter::put(std::string_view bytes) {
  sink_.write(bytes);
  written_ += bytes.size();
}

void OutlinePdfWriter::put_object(std::size_t number, std::string_view body) {
  offsets_.resize(std::max(offsets_.size(), number));
  offsets_[number - 1] = written_;
  put(fmt::format("{} 0 obj\n{}\nendobj\n", number, body));
}

void OutlinePdfWriter::add(const OutlinePage& page) {
  const std::size_t number = offsets_.size() + 1;
  put_object(number,
             fmt::format("<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {} {}] /Resources << >> /Contents {} 0 R >>",
                         plain_number(page.size.x), plain_number(page.size.y), number + 1));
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

}  // namespace glyphcomb::detail
