// A list of bounded length that needs no heap.
#pragma once

#include <array>
#include <cassert>
#include <cstddef>

namespace glyphcomb {

/// Holds up to `Capacity` values, such as the roots of a polynomial of known degree.
template <class T, std::size_t Capacity>
class InlineVector {
 public:
  using value_type = T;

  constexpr void push_back(const T& value) {
    assert(size_ < Capacity);
    values_[size_++] = value;
  }

  [[nodiscard]] constexpr std::size_t size() const { return size_; }
  [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
  [[nodiscard]] constexpr const T* begin() const { return values_.data(); }
  [[nodiscard]] constexpr const T* end() const { return values_.data() + size_; }
  [[nodiscard]] constexpr const T& front() const { return values_[0]; }
  [[nodiscard]] constexpr const T& back() const { return values_[size_ - 1]; }
  constexpr T& back() { return values_[size_ - 1]; }
  constexpr const T& operator[](std::size_t index) const { return values_[index]; }

 private:
  std::array<T, Capacity> values_{};
  std::size_t size_ = 0;
};

}  // namespace glyphcomb
