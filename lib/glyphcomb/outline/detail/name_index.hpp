// Finds glyphs by name without going through all the names each time.
#pragma once

#include <mutex>
#include <unordered_map>

#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// It reads names only as far as a search needs them, so a single search costs no more than a plain scan.
class NameIndex {
 public:
  /// The first glyph of that name. `source` must be the same in every call.
  [[nodiscard]] std::optional<GlyphId> find(const GlyphSource& source, std::string_view name) {
    const std::lock_guard lock(mutex_);
    if (const auto known = ids_.find(std::string(name)); known != ids_.end()) return known->second;
    while (read_ < source.info().glyph_count) {
      const GlyphId id = glyph_id(read_);
      const bool found = ids_.try_emplace(source.glyph_name(id), id).first->first == name;
      ++read_;
      if (found) return id;
    }
    return std::nullopt;
  }

 private:
  std::mutex mutex_;
  std::unordered_map<std::string, GlyphId> ids_;
  std::size_t read_ = 0;
};

}  // namespace glyphcomb::detail
