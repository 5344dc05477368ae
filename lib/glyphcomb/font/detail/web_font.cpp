#include "glyphcomb/font/detail/web_font.hpp"

#include <brotli/decode.h>
#include <fmt/format.h>
#include <woff2/decode.h>
#include <zlib.h>

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/font/detail/freetype.hpp"
#include "glyphcomb/font/detail/glyf_table.hpp"
#include "glyphcomb/font/detail/table_directory.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::string_view web_font_name = "the web font";

/// The first `size` bytes that `packed` holds, or fewer where it ends or is damaged.
std::string brotli_unpacked(std::string_view packed, std::size_t size) {
  const std::unique_ptr<BrotliDecoderState, void (*)(BrotliDecoderState*)> decoder(
      BrotliDecoderCreateInstance(nullptr, nullptr, nullptr), BrotliDecoderDestroyInstance);
  if (!decoder) throw std::bad_alloc();
  std::string out(size, '\0');
  const auto* next_in = reinterpret_cast<const std::uint8_t*>(packed.data());
  auto* next_out = reinterpret_cast<std::uint8_t*>(out.data());
  std::size_t left_in = packed.size();
  std::size_t left_out = size;
  BrotliDecoderDecompressStream(decoder.get(), &left_in, &next_in, &left_out, &next_out, nullptr);
  out.resize(size - left_out);
  return out;
}

/// Empty where `packed` is damaged.
std::string zlib_unpacked(std::string_view packed, std::size_t size) {
  std::string out(size, '\0');
  uLongf made = size;
  const int status = uncompress(reinterpret_cast<Bytef*>(out.data()), &made,
                                reinterpret_cast<const Bytef*>(packed.data()), packed.size());
  out.resize(status == Z_OK ? made : 0);
  return out;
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

std::size_t read_base128(ByteReader& reader) {
  std::uint32_t value = 0;
  unsigned byte = 0;
  do {
    byte = reader.u8();
    value = value << 7U | (byte & 0x7FU);
  } while ((byte & 0x80U) != 0);
  return value;
}

/// The bitmap of the glyphs with OVERLAP_SIMPLE that ends a transformed `glyf`; empty where there is none.
std::string overlap_bitmap(std::string_view woff2) {
  constexpr unsigned spelled_tag = 63;
  constexpr unsigned glyf_tag = 10;
  constexpr unsigned loca_tag = 11;
  const ByteReader file(woff2, web_font_name);
  ByteReader directory = file.at(48);
  std::size_t glyf_at = 0;
  std::size_t glyf_size = 0;
  for (std::size_t left = file.at(12).u16(), position = 0; left > 0; --left) {
    const unsigned flags = directory.u8();
    const unsigned known = flags & 63U;
    const std::string_view tag = known == spelled_tag ? directory.bytes(4)
                                 : known == glyf_tag  ? "glyf"
                                 : known == loca_tag  ? "loca"
                                                      : "";
    // For these two tables version 0 is the transform, and for all others it is none.
    const bool transformed = (flags >> 6U == 0) == (tag == "glyf" || tag == "loca");
    std::size_t size = read_base128(directory);
    if (transformed) size = read_base128(directory);
    if (transformed && tag == "glyf") std::tie(glyf_at, glyf_size) = std::pair(position, size);
    position += size;
  }
  if (glyf_size == 0) return {};
  require_within(glyf_at + glyf_size, limits::font_size, "MiB for an unpacked font");
  const std::string_view packed = woff2.substr(directory.position());
  const std::string start = brotli_unpacked(packed, glyf_at + 6);
  ByteReader header = ByteReader(start, web_font_name).at(glyf_at + 2);
  if ((header.u16() & 1U) == 0) return {};
  const std::size_t bitmap_size = (header.u16() + 7) / 8;
  const std::string whole = brotli_unpacked(packed, glyf_at + glyf_size);
  return std::string(ByteReader(whole, web_font_name).at(glyf_at + glyf_size - bitmap_size).bytes(bitmap_size));
}

/// libwoff2dec 1.0.2 is older than the bitmap, and passes over it.
void restore_overlap_flags(std::string_view woff2, std::string& sfnt) {
  const std::string bitmap = sfnt.starts_with("ttcf") ? "" : overlap_bitmap(woff2);
  if (bitmap.empty()) return;
  const std::vector<TableView> tables = table_directory(sfnt, 0);
  const std::string_view glyf = table_in(tables, "glyf");
  const GlyfTable glyphs(glyf, table_in(tables, "loca"), table_in(tables, "head"));
  for (std::size_t glyph = 0; glyph < 8 * bitmap.size(); ++glyph) {
    if ((static_cast<unsigned char>(bitmap[glyph / 8]) & 0x80U >> glyph % 8) == 0) continue;
    const std::vector<std::size_t> flags = glyphs.flag_positions(glyph);
    if (flags.empty()) continue;
    char& first = sfnt[static_cast<std::size_t>(glyf.data() - sfnt.data()) + flags.front()];
    first = static_cast<char>(static_cast<unsigned char>(first) | point_flag::overlap_simple);
  }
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
  restore_overlap_flags(bytes, sfnt);
  return sfnt;
}

}  // namespace

std::string unpack_web_font(std::string_view bytes) {
  // Both headers give the packed size at byte 8 and the unpacked size at byte 16.
  const ByteReader header(bytes, "the web font's header");
  if (const std::size_t stated = header.at(8).u32(); stated > bytes.size()) {
    throw InputError(fmt::format("is cut short: it has {} of {} bytes", bytes.size(), stated));
  }
  require_within(header.at(16).u32(), limits::font_size, "MiB for an unpacked font");
  return bytes.starts_with("wOFF") ? unpack_woff(bytes) : unpack_woff2(bytes);
}

WebFontBlocks web_font_blocks(std::string_view bytes) {
  const bool second = bytes.starts_with("wOF2");
  if (!second && !bytes.starts_with("wOFF")) return {};
  const ByteReader file(bytes, web_font_name);
  ByteReader header = file.at(second ? 24 : 20);
  WebFontBlocks blocks{{}, {}, header.u16(), header.u16()};
  const auto next_block = [&] {
    const std::size_t offset = header.u32();
    const std::size_t size = header.u32();
    const bool within = offset + size <= bytes.size();
    blocks.damaged = blocks.damaged || !within;
    return offset == 0 || !within ? std::string_view() : bytes.substr(offset, size);
  };
  const std::string_view packed = next_block();
  const std::size_t size = header.u32();
  blocks.private_data = next_block();
  if (packed.empty()) return blocks;
  require_within(size, limits::xml_size, "MiB of web font metadata");
  blocks.metadata = second ? brotli_unpacked(packed, size) : zlib_unpacked(packed, size);
  if (blocks.metadata.size() != size) {
    blocks.metadata.clear();
    blocks.damaged = true;
  }
  return blocks;
}

}  // namespace glyphcomb::detail
