#include "glyphcomb/sfnt/detail/web_fonts.hpp"

#include <brotli/encode.h>
#include <fcntl.h>
#include <unistd.h>
#include <woff2/encode.h>
#include <zlib.h>

#include <mutex>

#include "glyphcomb/font/detail/glyf_table.hpp"
#include "glyphcomb/font/detail/table_directory.hpp"
#include "glyphcomb/sfnt/detail/header_tables.hpp"

namespace glyphcomb::detail {

namespace {

/// libwoff2enc prints a line to standard error on every call, and has no switch for that.
class SilencedStandardError {
 public:
  SilencedStandardError() : lock_(mutex()), saved_(::dup(STDERR_FILENO)) {
    const int nowhere = ::open("/dev/null", O_WRONLY | O_CLOEXEC);
    if (saved_ >= 0 && nowhere >= 0) ::dup2(nowhere, STDERR_FILENO);
    if (nowhere >= 0) ::close(nowhere);
  }
  SilencedStandardError(const SilencedStandardError&) = delete;
  SilencedStandardError& operator=(const SilencedStandardError&) = delete;
  ~SilencedStandardError() {
    if (saved_ < 0) return;
    ::dup2(saved_, STDERR_FILENO);
    ::close(saved_);
  }

 private:
  static std::mutex& mutex() {
    static std::mutex shared;
    return shared;
  }

  std::lock_guard<std::mutex> lock_;
  int saved_;
};

void pad_to_four(std::string& bytes) { bytes.resize((bytes.size() + 3) / 4 * 4); }

std::string zlib_packed(std::string_view bytes) {
  uLongf size = compressBound(bytes.size());
  std::string packed(size, '\0');
  if (compress2(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(bytes.data()),
                bytes.size(), Z_BEST_COMPRESSION) != Z_OK)
    throw std::bad_alloc();
  packed.resize(size);
  return packed;
}

/// On large fonts quality 9 is eleven times as fast as 11, and 8% larger.
int brotli_quality(std::size_t size) {
  constexpr std::size_t large_font = 4'000'000;  // Bytes.
  return size > large_font ? 9 : 11;
}

std::string brotli_packed(std::string_view bytes, BrotliEncoderMode mode) {
  std::size_t size = BrotliEncoderMaxCompressedSize(bytes.size());
  std::string packed(size, '\0');
  if (BrotliEncoderCompress(brotli_quality(bytes.size()), BROTLI_DEFAULT_WINDOW, mode, bytes.size(),
                            reinterpret_cast<const std::uint8_t*>(bytes.data()), &size,
                            reinterpret_cast<std::uint8_t*>(packed.data())) == 0)
    throw std::bad_alloc();
  packed.resize(size);
  return packed;
}

/// Appends the blocks to a web font, and fills in its length and the header's fields from `version_at` on.
void finish_web_font(std::string& font, std::size_t version_at, const WebFontBlocks& blocks,
                     std::string_view packed_metadata) {
  constexpr std::size_t length_at = 8;
  std::string fields;
  put16(fields, blocks.major_version, blocks.minor_version);
  const auto append = [&](std::string_view block) {
    if (!block.empty()) pad_to_four(font);
    put32(fields, block.empty() ? 0 : font.size(), block.size());
    font += block;
  };
  append(blocks.metadata.empty() ? "" : packed_metadata);
  put32(fields, blocks.metadata.size());
  append(blocks.private_data);
  font.replace(version_at, fields.size(), fields);
  set16(font, length_at, font.size() >> 16U, font.size());
}

constexpr std::size_t woff_version_at = 20;
constexpr std::size_t woff_header_size = 44;
constexpr std::size_t woff2_version_at = 24;
constexpr std::size_t woff2_header_size = 48;

/// The header up to the size of the unpacked font. The length is still to be set.
std::string web_font_header(std::string_view signature, std::string_view sfnt, std::size_t table_count) {
  std::string header = std::string(signature).append(sfnt.substr(0, 4));
  put32(header, 0);
  put16(header, table_count, 0);
  put32(header, sfnt.size());
  return header;
}

/// libwoff2 1.0.2 drops the flag that tells a rasteriser of overlaps, when it writes a transformed `glyf` and when it
/// reads one. And a `glyf` without any outline comes back empty, which sanitisers refuse.
bool survives_transform(const Tables& tables) {
  if (!tables.contains("glyf")) return true;
  const std::string_view loca = table_of(tables, "loca");
  const GlyfTable glyphs(tables.at("glyf"), loca, table_of(tables, "head"));
  for (std::size_t glyph = 0; glyph < glyphs.size(); ++glyph) {
    if (glyphs.has_overlap_flag(glyph)) return false;
  }
  return loca.find_first_not_of('\0') != std::string_view::npos;
}

std::string transformed_woff2(std::string_view sfnt) {
  const auto* const data = reinterpret_cast<const std::uint8_t*>(sfnt.data());
  std::size_t size = woff2::MaxWOFF2CompressedSize(data, sfnt.size());
  std::string out(size, '\0');
  woff2::WOFF2Params parameters;
  parameters.brotli_quality = brotli_quality(sfnt.size());
  const SilencedStandardError silence;
  if (!woff2::ConvertTTFToWOFF2(data, sfnt.size(), reinterpret_cast<std::uint8_t*>(out.data()), &size, parameters)) {
    throw InputError("the WOFF2 encoder refuses the font, whose glyph data may be damaged");
  }
  out.resize(size);
  return out;
}

/// With every table as it is. All decoders read that, and the file is about a tenth larger.
std::string untransformed_woff2(Tables tables) {
  constexpr unsigned spelled_tag = 63;
  constexpr unsigned glyf_tag = 10;
  constexpr unsigned loca_tag = 11;
  constexpr unsigned no_glyf_transform = 0xC0;
  edit<HeadTable>(tables, "head", [](HeadTable& head) { head.flags = head.flags | HeadTable::losslessly_compressed; });
  const std::string sfnt = sfnt_bytes(tables);
  std::string directory;
  std::string data;
  for (const auto& [tag, bytes] : table_directory(sfnt, 0)) {
    const bool outlines = tag == "glyf" || tag == "loca";
    put(directory, 1, outlines ? no_glyf_transform | (tag == "glyf" ? glyf_tag : loca_tag) : spelled_tag);
    if (!outlines) directory += tag;
    for (unsigned shift = 28; shift > 0; shift -= 7) {  // The length, seven bits to a byte.
      if (bytes.size() >> shift != 0) put(directory, 1, bytes.size() >> shift | 0x80U);
    }
    put(directory, 1, bytes.size() & 0x7FU);
    data += bytes;
  }
  data = brotli_packed(data, BROTLI_MODE_FONT);
  std::string font = web_font_header("wOF2", sfnt, tables.size());
  put32(font, data.size());
  font.resize(woff2_header_size);
  pad_to_four(font += directory + data);
  return font;
}

}  // namespace

std::string woff_bytes(const Tables& tables, const WebFontBlocks& blocks) {
  const std::string sfnt = sfnt_bytes(tables);
  const std::size_t data_start = woff_header_size + 20 * tables.size();
  std::string font = web_font_header("wOFF", sfnt, tables.size());
  font.resize(woff_header_size);
  std::string data;
  for (std::size_t i = 0; i < tables.size(); ++i) {
    ByteReader record = table_reader(sfnt, 12 + 16 * i);
    font += record.bytes(4);
    const std::uint32_t checksum = record.u32();
    const std::size_t offset = record.u32();
    const std::string_view table = std::string_view(sfnt).substr(offset, record.u32());
    const std::string packed = zlib_packed(table);
    const std::string_view stored = packed.size() < table.size() ? packed : table;
    put32(font, data_start + data.size(), stored.size(), table.size(), checksum);
    pad_to_four(data += stored);
  }
  finish_web_font(font += data, woff_version_at, blocks, zlib_packed(blocks.metadata));
  return font;
}

std::string woff2_bytes(Tables tables, const WebFontBlocks& blocks) {
  const bool transformed = about_table("glyf", [&] { return survives_transform(tables); });
  std::string font = transformed ? transformed_woff2(sfnt_bytes(tables)) : untransformed_woff2(std::move(tables));
  finish_web_font(font, woff2_version_at, blocks, brotli_packed(blocks.metadata, BROTLI_MODE_TEXT));
  return font;
}

}  // namespace glyphcomb::detail
