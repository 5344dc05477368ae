#include "glyphcomb/sfnt/detail/tables.hpp"

#include <bit>
#include "glyphcomb/font/detail/table_directory.hpp"

namespace glyphcomb::detail {
namespace {

std::uint32_t checksum_of(std::string_view bytes) {
  std::uint32_t sum = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i)
    sum += std::uint32_t{static_cast<unsigned char>(bytes[i])} << (24 - 8 * (i % 4));
  return sum;
}

}  // namespace

Tables read_tables(std::string_view sfnt, std::size_t face) {
  Tables tables;
  for (const auto& [tag, bytes] : table_directory(sfnt, face)) tables[std::string(tag)] = bytes;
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

}  // namespace glyphcomb::detail
