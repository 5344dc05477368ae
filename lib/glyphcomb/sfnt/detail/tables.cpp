#include "glyphcomb/sfnt/detail/tables.hpp"

#include <bit>

namespace glyphcomb::detail {
namespace {

std::uint32_t checksum_of(std::string_view bytes) {
  std::uint32_t sum = 0;
  const auto at = [&](std::size_t i) { return std::uint32_t{static_cast<unsigned char>(bytes[i])}; };
  const std::size_t whole = bytes.size() / 4 * 4;
  for (std::size_t i = 0; i < whole; i += 4) sum += at(i) << 24U | at(i + 1) << 16U | at(i + 2) << 8U | at(i + 3);
  for (std::size_t i = whole; i < bytes.size(); ++i) sum += at(i) << (24 - 8 * (i - whole));
  return sum;
}

}  // namespace

Tables picked(const Tables& tables, std::initializer_list<std::string_view> tags) {
  Tables copies;
  for (const std::string_view tag : tags) {
    if (const auto found = tables.find(tag); found != tables.end()) copies.insert(*found);
  }
  return copies;
}

void put_search_fields(std::string& out, std::size_t count, std::size_t size) {
  const std::size_t searched = std::bit_floor(count);
  put16(out, size * searched, std::bit_width(searched) - 1, size * (count - searched));
}

void write_sfnt(Sink& sink, const Tables& tables) {
  std::string directory;
  put32(directory, tables.contains("CFF ") || tables.contains("CFF2") ? 0x4F54544F : 0x00010000);  // "OTTO"
  put16(directory, tables.size());
  put_search_fields(directory, tables.size(), 16);

  // `head` is summed without its adjustment, which then balances the whole file.
  std::string head = tables.contains("head") ? tables.at("head") : "";
  constexpr std::size_t adjustment_at = 8;
  constexpr std::uint32_t checksum_of_file = 0xB1B0AFBA;  // As the specification demands.
  set16(head, adjustment_at, 0, 0);
  std::uint32_t total = 0;
  std::size_t offset = directory.size() + 16 * tables.size();
  for (const auto& [tag, bytes] : tables) {
    const std::uint32_t checksum = checksum_of(tag == "head" ? head : bytes);
    put32(directory += tag, checksum, offset, bytes.size());
    total += checksum;
    offset += (bytes.size() + 3) / 4 * 4;
  }
  const std::uint32_t balance = checksum_of_file - total - checksum_of(directory);
  set16(head, adjustment_at, balance >> 16U, balance);

  sink.write(directory);
  for (const auto& [tag, bytes] : tables) {
    sink.write(tag == "head" ? head : bytes);
    sink.write(std::string((4 - bytes.size() % 4) % 4, '\0'));
  }
}

std::string sfnt_bytes(const Tables& tables) {
  StringSink sink;
  write_sfnt(sink, tables);
  return std::move(sink).text();
}

}  // namespace glyphcomb::detail
