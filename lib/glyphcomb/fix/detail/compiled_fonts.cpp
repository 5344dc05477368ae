// OpenType fonts. Glyphs that do not change keep their bytes, and so their hints.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/convert/detail/source_copy.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/diff/diff.hpp"
#include "glyphcomb/fix/detail/source_writer.hpp"
#include "glyphcomb/sfnt/detail/font_builder.hpp"

namespace glyphcomb::detail {
namespace {

/// The new font must draw the mended glyphs within this, in font units. It covers the 2.14 scales of components.
constexpr double storing_error = 0.1;

bool keeps_its_point_numbers(const MendedDrawing& mended) {
  const Glyph& before = mended.before.glyph;
  if (mended.after.contours.size() != before.contours.size() ||
      mended.after.components.size() != before.components.size())
    return false;
  for (std::size_t c = 0; c < before.contours.size(); ++c) {
    const auto& origins = mended.point_origins[c];
    if (mended.contour_origins[c] != c || origins.size() != before.contours[c].points.size()) return false;
    for (std::size_t i = 0; i < origins.size(); ++i) {
      if (origins[i] != i) return false;
    }
  }
  return true;
}

/// The mended glyphs, and those that are built from them.
class PatchList {
 public:
  explicit PatchList(const Repair& repair) : source_(*repair.mended) {
    for (const MendedDrawing& mended : repair.drawings) mended_[mended.glyph] = !keeps_its_point_numbers(mended);
    for (std::size_t i = 0; !mended_.empty() && i < source_.info().glyph_count; ++i) patch_of(glyph_id(i));
  }

  [[nodiscard]] std::map<GlyphId, GlyphPatch> take() && { return std::move(patches_); }

 private:
  const GlyphPatch* patch_of(GlyphId id) {
    if (!seen_.insert(id).second) return patches_.contains(id) ? &patches_.at(id) : nullptr;
    GlyphPatch patch;
    try {
      patch.glyph = source_.glyph(id);
    } catch (const InputError&) {
      return nullptr;  // The check has reported it, and it stays as it is.
    }
    bool has_changed = mended_.contains(id);
    patch.is_renumbered = has_changed && mended_.at(id);
    for (const Component& part : patch.glyph.components) {
      const GlyphPatch* const base = patch_of(part.base);
      has_changed = has_changed || base != nullptr;
      patch.is_renumbered = patch.is_renumbered || (base != nullptr && base->is_renumbered);
    }
    return has_changed ? &(patches_[id] = std::move(patch)) : nullptr;
  }

  const GlyphSource& source_;
  std::map<GlyphId, bool> mended_;  ///< Each with whether its points have new numbers.
  std::set<GlyphId> seen_;
  std::map<GlyphId, GlyphPatch> patches_;
};

class FontWriter final : public SourceWriter {
 public:
  explicit FontWriter(const Font& font) : SourceWriter(font), font_(font) {}

  void write(const Repair& repair, const std::filesystem::path& output, const Observer& observer) const override {
    const bool is_truetype = font_.info().outlines == OutlineFormat::glyf;
    if (font_.info().outlines == OutlineFormat::cff2)
      throw UsageError(file() + ": has a CFF2 table; convert it to an OTF, and fix that");
    if (output.extension() != std::filesystem::path(file()).extension() || font_.info().face_count > 1)
      require_suffix(output, {is_truetype ? ".ttf" : ".otf", ".woff", ".woff2"});
    refuse_overwriting(file(), output);
    const std::string suffix = ascii_lowercase(output.extension().string());
    const FontPlan plan{suffix == ".woff"    ? FontContainer::woff
                        : suffix == ".woff2" ? FontContainer::woff2
                                             : FontContainer::sfnt,
                        is_truetype ? FontOutlines::truetype : FontOutlines::cff};
    OutputFile out(output);
    StringSink bytes;
    const FontBuilder::Outcome outcome = with_context(file(), [&] {
      FontBuilder builder(font_, select(font_), plan);
      builder.patch_outlines(PatchList(repair).take());
      return builder.write(bytes);
    });
    require_same_outlines(*repair.mended, Font(InputFile(output.string(), bytes.text())));
    out.write(bytes.text());
    out.commit();
    if (!outcome.losses.empty())
      observer.warn(fmt::format("{}: not carried over: {}", file(), fmt::join(outcome.losses, "; ")));
  }

 private:
  /// A font can place its outlines by other means, such as a CFF matrix, which a patch does not heed.
  void require_same_outlines(const GlyphSource& mended, const Font& written) const {
    const Comparison comparison =
        compare(mended, written, {Distance::units(storing_error)}, {{}, [](const InputError& /*reported*/) {}});
    if (comparison.changed.empty()) return;
    throw InputError(
        fmt::format("{}: glyph '{}' cannot be stored as it was mended; convert the font, and fix the result", file(),
                    comparison.changed.front().name));
  }

  const Font& font_;
};

}  // namespace

std::unique_ptr<SourceWriter> font_writer(const Font& font) { return std::make_unique<FontWriter>(font); }

}  // namespace glyphcomb::detail
