// Writes glyphcomb's outline JSON.
#pragma once

#include "glyphcomb/core/output.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::detail {

/// Streams a document, one glyph a line.
class OutlineJsonWriter {
 public:
  OutlineJsonWriter(Sink& sink, const SourceInfo& info);

  /// The text of one entry, which any thread may make. Its path is relative to `origin`.
  [[nodiscard]] static std::string entry(const Glyph& glyph, Point origin = {});
  void add(std::string_view entry);
  void finish();

 private:
  Sink& sink_;
  bool first_ = true;
};

}  // namespace glyphcomb::detail
