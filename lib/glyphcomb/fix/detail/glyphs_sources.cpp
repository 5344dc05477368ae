// Glyphs files and packages.

#include "glyphcomb/convert/detail/source_copy.hpp"
#include "glyphcomb/fix/detail/source_writer.hpp"
#include "glyphcomb/fix/detail/stored_order.hpp"
#include "glyphcomb/formats/glyphs/glyphs_document.hpp"

namespace glyphcomb::detail {
namespace {

/// A glyph's name and a layer's id.
using LayerName = std::pair<std::string, std::string>;

void edit_layer(GlyphsDocument& document, const LayerName& name, const MendedDrawing& in_family) {
  const auto& [glyph, layer] = name;
  const MendedDrawing mended = in_stored_order(in_family, document.layer(glyph, layer).glyph);
  const Glyph& before = mended.before.glyph;
  std::size_t written = 0;
  for (std::size_t c = 0; c < before.contours.size(); ++c) {
    if (std::ranges::count(mended.contour_origins, c) == 0) {
      document.remove_contour(glyph, layer, written);
      continue;
    }
    // A contour that takes another's place has none of that one's points.
    const auto origins = std::span(mended.point_origins[written])
                             .first(mended.contour_origins[written] == c ? mended.point_origins[written].size() : 0);
    if (mended.after.contours[written] != before.contours[c])
      document.set_contour(glyph, layer, written, mended.after.contours[written], origins);
    ++written;
  }
  written = 0;
  for (std::size_t k = 0; k < before.components.size(); ++k) {
    if (std::ranges::count(mended.component_origins, k) == 0) {
      document.remove_component(glyph, layer, written);
      continue;
    }
    const Affine& placing = mended.after.components[written].transform;
    if (placing != before.components[k].transform) document.set_component_transform(glyph, layer, written, placing);
    ++written;
  }
  for (std::size_t i = 0; i < before.anchors.size(); ++i) {
    const Anchor& anchor = mended.after.anchors[i];
    if (anchor.position != before.anchors[i].position) document.set_anchor(glyph, layer, anchor.name, anchor.position);
  }
}

class GlyphsSourceWriter final : public SourceWriter {
 public:
  explicit GlyphsSourceWriter(const Family& family) : SourceWriter(family), family_(family) {
    if (!std::filesystem::exists(file())) throw UsageError(file() + ": a Glyphs source is fixed only from its file");
    for (const FamilyGlyph& glyph : family.data().glyphs) {
      for (const StoredDrawing& drawing : glyph.drawings) remember_state_of(drawing.file);
    }
    const GlyphsDocument document(file());
    for (std::size_t i = 0; i < family.data().glyphs.size(); ++i) find_layers(document, glyph_id(i));
  }

  [[nodiscard]] std::map<GlyphId, std::string> locked_glyphs() const override { return locked_; }

  /// A master without a bracket layer lends its own to the bracket's glyph. Both must then mend it alike.
  [[nodiscard]] std::map<GlyphId, std::string> glyphs_in_conflict(const Repair& repair) const override {
    std::map<GlyphId, std::string> in_conflict;
    for (const auto& entry : by_layer(repair)) {
      const std::vector<const MendedDrawing*>& all = entry.second;
      const auto is_like_the_first = [&](const MendedDrawing* other) {
        const Glyph& first = all.front()->after;
        return is_stored_as(other->after, first) &&
               std::ranges::equal(other->after.anchors, first.anchors, {}, &Anchor::position, &Anchor::position);
      };
      if (all.size() == users_.at(entry.first).size() && std::ranges::all_of(all, is_like_the_first)) continue;
      for (const GlyphId id : users_.at(entry.first))
        in_conflict[id] =
            "a layer serves with and without a bracket, and the two need other changes; mend it in Glyphs";
    }
    return in_conflict;
  }

  void write(const Repair& repair, const std::filesystem::path& output, const Observer& /*observer*/) const override {
    require_suffix(output, {is_glyphs_package(file()) ? ".glyphspackage" : ".glyphs"});
    refuse_overwriting(file(), output);
    edited_document(repair).save(output);
  }

  void write_in_place(const Repair& repair, const Observer& /*observer*/) const override {
    if (!repair.drawings.empty()) edited_document(repair).save(file());
  }

 private:
  [[nodiscard]] std::map<LayerName, std::vector<const MendedDrawing*>> by_layer(const Repair& repair) const {
    std::map<LayerName, std::vector<const MendedDrawing*>> all;
    for (const MendedDrawing& mended : repair.drawings)
      all[layers_.at({mended.glyph, mended.before.master})].push_back(&mended);
    return all;
  }

  /// The one on the drawing's line that stores just what it draws. A master's own layer is asked first.
  [[nodiscard]] std::optional<std::string> layer_for(const GlyphsDocument& document, const std::string& glyph,
                                                     const StoredDrawing& drawing) const {
    std::vector<std::string> ids = document.layer_ids(glyph);
    std::stable_partition(ids.begin(), ids.end(),
                          [&](const std::string& id) { return id == family_.info().masters[drawing.master].layer; });
    for (const std::string& id : ids) {
      try {
        const StoredDrawing stored = document.layer(glyph, id);
        if (stored.line == drawing.line && is_stored_as(drawing.glyph, stored.glyph)) return id;
      } catch (const InputError&) {  // A damaged backup layer is no part of the family.
      }
    }
    return std::nullopt;
  }

  void find_layers(const GlyphsDocument& document, GlyphId id) {
    const FamilyGlyph& glyph = family_.data().glyphs[index_of(id)];
    const std::string& name = glyph.replaces ? family_.data().glyphs[*glyph.replaces].name : glyph.name;
    if (document.has_effects(name))
      locked_[id] = "it has strokes, masks or colours, which are not read; mend it in Glyphs";
    if (document.is_smart(name)) locked_[id] = "it is a smart glyph, whose other layers must match; mend it in Glyphs";
    for (const StoredDrawing& drawing : glyph.drawings) {
      const std::optional<std::string> layer =
          drawing.error.empty() ? layer_for(document, name, drawing) : std::nullopt;
      if (!layer) {
        locked_[id] = "its outline comes from corners, caps or smart components; mend it in Glyphs";
        continue;
      }
      layers_[{id, drawing.master}] = {name, *layer};
      users_[{name, *layer}].push_back(id);
    }
  }

  [[nodiscard]] GlyphsDocument edited_document(const Repair& repair) const {
    GlyphsDocument document(file());
    require_all_unchanged();
    for (const auto& [name, all] : by_layer(repair)) edit_layer(document, name, *all.front());
    require_all_unchanged();
    return document;
  }

  const Family& family_;
  std::map<std::pair<GlyphId, std::size_t>, LayerName> layers_;  ///< By glyph and master.
  std::map<LayerName, std::vector<GlyphId>> users_;
  std::map<GlyphId, std::string> locked_;
};

}  // namespace

std::unique_ptr<SourceWriter> glyphs_source_writer(const Family& family) {
  return std::make_unique<GlyphsSourceWriter>(family);
}

}  // namespace glyphcomb::detail
