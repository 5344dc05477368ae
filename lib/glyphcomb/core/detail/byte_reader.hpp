// Reads big-endian binary data, and never past its end.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "glyphcomb/core/error.hpp"

namespace glyphcomb::detail {

class ByteReader {
 public:
  /// `what` names the data in the `InputError` for a read past the end, and must outlive the reader.
  ByteReader(std::string_view data, std::string_view what) : data_(data), what_(what) {}

  [[nodiscard]] bool at_end() const { return position_ == data_.size(); }
  [[nodiscard]] std::size_t position() const { return position_; }

  /// A reader of the same data that stands at `offset`.
  [[nodiscard]] ByteReader at(std::size_t offset) const {
    ByteReader moved(data_, what_);
    moved.skip(offset);
    return moved;
  }

  void skip(std::size_t count) {
    if (count > data_.size() - position_) fail();
    position_ += count;
  }

  std::string_view bytes(std::size_t count) {
    skip(count);
    return {data_.data() + position_ - count, count};
  }

  /// An unsigned number of `size` bytes, at most 4.
  std::uint32_t number(std::size_t size) {
    std::uint32_t value = 0;
    for (const char byte : bytes(size)) value = value << 8U | static_cast<unsigned char>(byte);
    return value;
  }

  std::uint32_t u8() { return number(1); }
  std::uint32_t u16() { return number(2); }
  std::uint32_t u32() { return number(4); }
  int i16() { return static_cast<std::int16_t>(u16()); }
  int i32() { return static_cast<std::int32_t>(u32()); }

 private:
  [[noreturn]] void fail() const { throw InputError(std::string(what_) + " is damaged or cut short"); }

  std::string_view data_;
  std::string_view what_;
  std::size_t position_ = 0;
};

}  // namespace glyphcomb::detail
