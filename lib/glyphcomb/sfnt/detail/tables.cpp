#include "glyphcomb/sfnt/detail/tables.hpp"

#include <fcntl.h>
#include <unistd.h>
#include <woff2/encode.h>
#include <zlib.h>

#include <bit>
#include <mutex>

namespace glyphcomb::detail {
namespace {

void pad_to_four(std::string& bytes) { bytes.resize((bytes.size() + 3) / 4 * 4); }

std::uint32_t checksum_of(std::string_view bytes) {
  std::uint32_t sum = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i)
    sum += std::uint32_t{static_cast<unsigned char>(bytes[i])} << (24 - 8 * (i % 4));
  return sum;
}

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

}  // namespace

Tables read_tables(std::string_view sfnt, std::size_t face) {
  ByteReader directory =
      table_reader(sfnt, (sfnt.starts_with("ttcf") ? table_reader(sfnt, 12 + 4 * face).u32() : 0) + std::size_t{4});
  Tables tables;
  std::size_t left = directory.u16();
  for (directory.skip(6); left > 0; --left) {
    const std::string tag(directory.bytes(4));
    directory.skip(4);
    const std::size_t offset = directory.u32();
    const std::size_t size = directory.u32();
    if (size > 0) tables[tag] = table_reader(sfnt, offset).bytes(size);
  }
  return tables;
}

std::string sfnt_bytes(const Tables& tables) {
  std::string out;
  put32(out, tables.contains("CFF ") || tables.contains("CFF2") ? 0x4F54544F : 0x00010000);  // "OTTO"
  const std::size_t searched = std::bit_floor(tables.size());
  put16(out, tables.size(), 16 * searched, std::bit_width(searched) - 1, 16 * (tables.size() - searched));
  std::size_t record = out.size();
  out.resize(record + 16 * tables.size());
  std::size_t adjustment = 0;
  for (const auto& [tag, bytes] : tables) {
    const std::size_t offset = out.size();
    out += bytes;
    if (tag == "head") set16(out, adjustment = offset + 8, 0, 0);
    std::string entry = tag;
    put32(entry, checksum_of(std::string_view(out).substr(offset)), offset, bytes.size());
    out.replace(record, entry.size(), entry);
    record += entry.size();
    pad_to_four(out);
  }
  const std::uint32_t balance = 0xB1B0AFBAU - checksum_of(out);
  if (adjustment > 0) set16(out, adjustment, balance >> 16U, balance);
  return out;
}

std::string woff_bytes(std::string_view sfnt) {
  const std::size_t count = table_reader(sfnt, 4).u16();
  const std::size_t data_start = 44 + 20 * count;
  std::string directory;
  std::string data;
  for (std::size_t i = 0; i < count; ++i) {
    ByteReader record = table_reader(sfnt, 12 + 16 * i);
    directory += record.bytes(4);
    const std::uint32_t checksum = record.u32();
    const std::size_t offset = record.u32();
    const std::string_view table = sfnt.substr(offset, record.u32());
    uLongf size = compressBound(table.size());
    std::string packed(size, '\0');
    if (compress2(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(table.data()),
                  table.size(), 9) != Z_OK)
      throw std::bad_alloc();
    const std::string_view stored = size < table.size() ? std::string_view(packed).substr(0, size) : table;
    put32(directory, data_start + data.size(), stored.size(), table.size(), checksum);
    pad_to_four(data += stored);
  }
  std::string out = "wOFF" + std::string(sfnt.substr(0, 4));
  put32(out, data_start + data.size(), count << 16U, sfnt.size(), 0x00010000, 0, 0, 0, 0, 0);
  return out + directory + data;
}

std::string woff2_bytes(std::string_view sfnt) {
  const auto* const data = reinterpret_cast<const std::uint8_t*>(sfnt.data());
  std::size_t size = woff2::MaxWOFF2CompressedSize(data, sfnt.size());
  std::string out(size, '\0');
  woff2::WOFF2Params parameters;
  if (sfnt.size() > 4'000'000) parameters.brotli_quality = 9;  // Eleven times as fast as 11, and 8% larger.
  const SilencedStandardError silence;
  if (!woff2::ConvertTTFToWOFF2(data, sfnt.size(), reinterpret_cast<std::uint8_t*>(out.data()), &size, parameters)) {
    throw InputError("the WOFF2 encoder refuses the font, whose glyph data may be damaged");
  }
  out.resize(size);
  return out;
}

}  // namespace glyphcomb::detail
