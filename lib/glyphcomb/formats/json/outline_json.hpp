// glyphcomb's own outline JSON.
#pragma once

#include "glyphcomb/core/input_file.hpp"
#include "glyphcomb/core/output.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb {

/// The glyphs in the order of the list. One that is malformed goes to the observer. Throws `InputError`.
[[nodiscard]] std::unique_ptr<GlyphSource> read_outline_json(const InputFile& file, const Observer& observer = {});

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

}  // namespace glyphcomb
