#include "glyphcomb/sfnt/detail/web_fonts.hpp"
#include <fcntl.h>
#include <unistd.h>
#include <woff2/encode.h>
#include <zlib.h>
#include <mutex>
#include "glyphcomb/sfnt/detail/tables.hpp"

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

}  // namespace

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
    data += stored;
    data.resize((data.size() + 3) / 4 * 4);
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
