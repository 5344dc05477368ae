#include "glyphcomb/font/detail/container.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/byte_reader.hpp"
#include "glyphcomb/font/detail/table_directory.hpp"
#include "glyphcomb/font/detail/web_font.hpp"

namespace glyphcomb::detail {

std::optional<ContainerKind> container_kind(std::string_view bytes) {
  using namespace std::string_view_literals;
  for (const auto magic : {"\0\1\0\0"sv, "OTTO"sv, "true"sv, "ttcf"sv}) {
    if (bytes.starts_with(magic)) return ContainerKind::sfnt;
  }
  if (bytes.starts_with("wOFF")) return ContainerKind::woff;
  if (bytes.starts_with("wOF2")) return ContainerKind::woff2;
  for (const auto magic : {"\x80\x01"sv, "%!PS-AdobeFont"sv, "%!FontType1"sv, "%!PS-Adobe-3.0 Resource-Font"sv}) {
    if (bytes.starts_with(magic)) return ContainerKind::type1;
  }
  if (bytes.size() > 4 && bytes.starts_with("\1\0\4"sv) && bytes[3] >= 1 && bytes[3] <= 4) return ContainerKind::cff;
  return std::nullopt;
}

Container unpack(const InputFile& file, std::size_t face) {
  const auto kind = container_kind(file.bytes());
  if (!kind) throw InputError(file.bytes().empty() ? "is empty" : "is not a font");
  Container result{*kind, file, *kind == ContainerKind::type1 ? "Type 1" : "CFF"};
  if (*kind == ContainerKind::woff || *kind == ContainerKind::woff2) {
    result = {ContainerKind::sfnt,
              {file.name(), unpack_web_font(file.bytes())},
              *kind == ContainerKind::woff ? "WOFF" : "WOFF2"};
  }
  const std::string_view bytes = result.data.bytes();
  const bool collection = bytes.starts_with("ttcf");
  if (*kind == ContainerKind::sfnt) {
    result.format = collection ? "OpenType collection" : bytes.starts_with("OTTO") ? "OpenType" : "TrueType";
  }
  if (collection) {
    ByteReader header = ByteReader(bytes, "the collection's header").at(8);
    result.face_count = header.u32();
    header.skip(4 * result.face_count);
    if (result.face_count == 0 || result.face_count > 0xFFFF) throw InputError("the collection's header is damaged");
  }
  if (face >= result.face_count) {
    throw UsageError(fmt::format(
        "{}: no face {}; {}", file.name(), face,
        result.face_count == 1 ? "the only face is 0" : fmt::format("faces run from 0 to {}", result.face_count - 1)));
  }
  if (result.kind == ContainerKind::sfnt) table_directory(bytes, face);  // For its checks.
  return result;
}

}  // namespace glyphcomb::detail
