#include "glyphcomb/font/detail/container.hpp"

#include <fmt/format.h>
#include <woff2/decode.h>

#include "glyphcomb/core/detail/byte_reader.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/font/detail/freetype.hpp"
#include "glyphcomb/font/detail/table_directory.hpp"

namespace glyphcomb::detail {
namespace {

/// WOFF and WOFF2 headers both give the packed size at byte 8 and the unpacked size at byte 16.
void check_web_font_header(std::string_view bytes) {
  const ByteReader header(bytes, "the web font's header");
  if (const std::size_t stated = header.at(8).u32(); stated > bytes.size()) {
    throw InputError(fmt::format("is cut short: it has {} of {} bytes", bytes.size(), stated));
  }
  require_within(header.at(16).u32(), limits::font_size, "MiB for an unpacked font");
}

std::string unpack_woff(std::string_view bytes) {
  FacePool pool(bytes, 0);
  const auto face = pool.borrow();
  FT_ULong size = 0;
  check_freetype(FT_Load_Sfnt_Table(face.get(), 0, 0, nullptr, &size), "the WOFF data");
  std::string sfnt(size, '\0');
  check_freetype(FT_Load_Sfnt_Table(face.get(), 0, 0, reinterpret_cast<FT_Byte*>(sfnt.data()), &size), "the WOFF data");
  return sfnt;
}

// FreeType 2.12 unpacks WOFF2 with a wrong last `loca` entry, which loses the last glyph.
std::string unpack_woff2(std::string_view bytes) {
  std::string sfnt;
  woff2::WOFF2StringOut out(&sfnt);
  out.SetMaxSize(limits::font_size);
  if (!woff2::ConvertWOFF2ToTTF(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), &out)) {
    throw InputError("the WOFF2 data is damaged");
  }
  sfnt.resize(out.Size());
  return sfnt;
}

}  // namespace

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
    check_web_font_header(file.bytes());
    const bool first = *kind == ContainerKind::woff;
    result = {ContainerKind::sfnt,
              {file.name(), first ? unpack_woff(file.bytes()) : unpack_woff2(file.bytes())},
              first ? "WOFF" : "WOFF2"};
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
