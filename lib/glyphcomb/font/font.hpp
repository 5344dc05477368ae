// Fonts as sources of exact outlines.
#pragma once

#include <filesystem>
#include <memory>

#include "glyphcomb/core/input_file.hpp"
#include "glyphcomb/outline/source.hpp"

namespace glyphcomb {

namespace detail {
struct FontHints;
}

struct FontOptions {
  std::size_t face = 0;         ///< Of a collection.
  std::string instance = {};    ///< The name of an instance of a variable font, in any letter case.
  std::string variations = {};  ///< "wght=500,wdth=80", applied after `instance`. Values out of range are clamped.
};

/// Whether `bytes` begin as a font of a kind that `Font` opens.
[[nodiscard]] bool looks_like_font(std::string_view bytes);

/// One face of a TrueType, OpenType, WOFF, WOFF2, Type 1 or bare CFF font, at one location.
/// Coordinates are within 0.01 unit of what the font defines, with no hinting and no rounding.
class Font final : public GlyphSource {
 public:
  /// Throws `InputError` for a file that is no font, is damaged or has no outlines, and `UsageError` for an unknown
  /// face, axis or instance.
  explicit Font(const InputFile& file, const FontOptions& options = {}, const Observer& observer = {});
  [[nodiscard]] static Font open(const std::filesystem::path& path, const FontOptions& options = {},
                                 const Observer& observer = {});
  Font(Font&& other) noexcept;
  Font& operator=(Font&& other) noexcept;
  ~Font() override;

  using GlyphSource::find;
  [[nodiscard]] const SourceInfo& info() const override;
  [[nodiscard]] std::string glyph_name(GlyphId id) const override;
  [[nodiscard]] std::optional<GlyphId> find(char32_t code_point) const override;
  [[nodiscard]] std::vector<Location> masters(GlyphId id) const override;
  [[nodiscard]] std::vector<PlacedGlyph> shape(std::string_view text,
                                               const ShapingOptions& options = {}) const override;
  /// As it is stored. Other faces can be opened from it.
  [[nodiscard]] const InputFile& file() const;
  /// The OpenType font or collection, unpacked if it is a web font; nothing for Type 1 and bare CFF.
  [[nodiscard]] std::string_view sfnt_bytes() const;

 private:
  friend struct detail::FontHints;

  [[nodiscard]] Glyph load(GlyphId id, const Location& location) const override;
  [[nodiscard]] std::optional<GlyphId> find_named(std::string_view name) const override;

  struct State;
  std::unique_ptr<State> state_;
};

/// `source` if it is a font, and otherwise null. Only a font has a file of tables, hints and other faces.
[[nodiscard]] inline const Font* as_font(const GlyphSource& source) { return dynamic_cast<const Font*>(&source); }

}  // namespace glyphcomb
