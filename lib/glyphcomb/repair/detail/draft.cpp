#include "glyphcomb/repair/detail/draft.hpp"

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/variation/axes.hpp"
#include "glyphcomb/variation/detail/enlargements.hpp"

namespace glyphcomb::detail {
namespace {

/// A font, an SVG or the like, in which some glyphs are drawn anew.
class RedrawnSource final : public GlyphSource {
 public:
  struct Redrawn {
    Glyph stored;
    std::vector<PlacedPart> parts;
  };

  RedrawnSource(const GlyphSource& source, std::map<GlyphId, Redrawn> redrawn)
      : source_(source), redrawn_(std::move(redrawn)) {}

  using GlyphSource::find;
  [[nodiscard]] const SourceInfo& info() const override { return source_.info(); }
  [[nodiscard]] std::string glyph_name(GlyphId id) const override { return source_.glyph_name(id); }
  [[nodiscard]] std::optional<GlyphId> find(char32_t code_point) const override { return source_.find(code_point); }
  [[nodiscard]] std::vector<PlacedGlyph> shape(std::string_view text, const ShapingOptions& options) const override {
    return source_.shape(text, options);
  }

 private:
  [[nodiscard]] Glyph load(GlyphId id, const Location& /*location*/) const override {
    const auto own = redrawn_.find(id);
    if (own == redrawn_.end()) return source_.glyph(id);
    return flattened(own->second.stored, own->second.parts, [&](GlyphId base) { return glyph(base); });
  }

  const GlyphSource& source_;
  std::map<GlyphId, Redrawn> redrawn_;
};

/// Takes the components' contours out.
StoredDrawing as_stored(Glyph whole) {
  for (std::size_t k = whole.components.size(); k-- > 0;) {
    const auto first = whole.contours.begin() + static_cast<std::ptrdiff_t>(whole.components[k].first_contour);
    whole.contours.erase(first, first + static_cast<std::ptrdiff_t>(whole.components[k].contour_count));
  }
  std::size_t borrowed = 0;
  for (Component& part : whole.components) {
    part.first_contour -= borrowed;
    borrowed += std::exchange(part.contour_count, 0);
  }
  return {0, std::move(whole)};
}

/// Goes by the contours that the source gives, for formats differ in it.
void find_reversed_parts(const GlyphSource& source, GlyphId id, Layer& layer) {
  if (std::ranges::none_of(layer.parts, &PlacedPart::is_reversed)) return;
  const Glyph whole = source.glyph(id);
  for (std::size_t k = 0; k < layer.parts.size(); ++k) {
    const Component& part = whole.components[k];
    const std::vector<Contour> base = transformed(source.glyph(part.base).contours, part.transform);
    layer.parts[k].is_reversed =
        layer.parts[k].is_reversed && !base.empty() && base.front() != whole.contours[part.first_contour];
  }
}

}  // namespace

Draft::Draft(const GlyphSource& source) : source_(source), family_(dynamic_cast<const Family*>(&source)) {
  if (family_ == nullptr) store_flat_source();
  glyphs_ = family_ != nullptr ? &family_->data().glyphs : &flat_;
  enlargements_ = enlargements(*glyphs_, std::vector(glyphs_->size(), true));
  for (std::size_t i = 0; i < glyphs_->size(); ++i) {
    for (const StoredDrawing& drawing : (*glyphs_)[i].drawings) {
      for (const Component& part : drawing.glyph.components) users_[part.base].insert(glyph_id(i));
    }
  }
}

std::set<GlyphId> Draft::composites_of(GlyphId id) const {
  std::set<GlyphId> all;
  for (std::vector<GlyphId> waiting{id}; !waiting.empty();) {
    const auto own = users_.find(waiting.back());
    waiting.pop_back();
    if (own != users_.end())
      std::ranges::copy_if(own->second, std::back_inserter(waiting),
                           [&](GlyphId user) { return all.insert(user).second; });
  }
  return all;
}

void Draft::store_flat_source() {
  constexpr std::size_t batch = 128;
  flat_.resize(source_.info().glyph_count);
  for_each_in_parallel(flat_.size(), batch, [&](std::size_t i) {
    try {
      flat_[i].drawings.push_back(as_stored(source_.glyph(glyph_id(i))));
    } catch (const InputError&) {  // The check reports it.
    }
  });
}

std::vector<Workpiece> Draft::workpieces_of(GlyphId id) const {
  if (const auto own = edited_.find(id); own != edited_.end()) return own->second;
  const SourceInfo& info = source_.info();
  const std::vector<StoredDrawing>& drawings = (*glyphs_)[index_of(id)].drawings;
  if (!std::ranges::all_of(drawings, [](const StoredDrawing& drawing) { return drawing.error.empty(); })) return {};
  std::map<Location, Layers> by_space;
  for (std::size_t i = 0; i < drawings.size(); ++i) {
    Layer layer =
        layer_of(drawings[i], i, family_ != nullptr ? info.masters[drawings[i].master].location : info.location);
    if (family_ == nullptr) find_reversed_parts(source_, id, layer);
    const Location origin = default_beside(info.axes, layer.location);
    Layers& layers = by_space[origin];
    const auto place = layer.location == origin ? layers.begin() : layers.end();
    layers.insert(place, std::move(layer));
  }
  std::vector<Workpiece> workpieces;
  workpieces.reserve(by_space.size());
  for (const auto& entry : by_space) workpieces.push_back({entry.second, entry.second});
  return workpieces;
}

std::set<GlyphId> Draft::with_bases(GlyphId id) const {
  std::set<GlyphId> all{id};
  for (std::vector<GlyphId> waiting{id}; !waiting.empty();) {
    const FamilyGlyph& glyph = (*glyphs_)[index_of(waiting.back())];
    waiting.pop_back();
    for (const StoredDrawing& drawing : glyph.drawings) {
      for (const Component& part : drawing.glyph.components) {
        if (index_of(part.base) < glyphs_->size() && all.insert(part.base).second) waiting.push_back(part.base);
      }
    }
  }
  return all;
}

std::shared_ptr<const GlyphSource> Draft::snapshot() const {
  if (family_ != nullptr) {
    FamilyData data = family_->data();
    for (const auto& [id, workpieces] : edited_) {
      for (const Workpiece& workpiece : workpieces) {
        for (const Layer& layer : workpiece.layers)
          data.glyphs[index_of(id)].drawings[layer.drawing].glyph = layer.stored_glyph();
      }
    }
    return std::make_shared<const Family>(std::move(data));
  }
  std::map<GlyphId, RedrawnSource::Redrawn> redrawn;
  const auto is_edited = [&](GlyphId id) { return edited_.contains(id); };
  for (std::size_t i = 0; i < flat_.size(); ++i) {
    const GlyphId id = glyph_id(i);
    const std::vector<StoredDrawing>& drawings = flat_[i].drawings;
    if (drawings.empty() ||
        (drawings.front().glyph.components.empty() ? !is_edited(id) : std::ranges::none_of(with_bases(id), is_edited)))
      continue;
    Layer layer = is_edited(id) ? edited_.at(id).front().layers.front() : layer_of(drawings.front(), 0, {});
    if (!is_edited(id)) find_reversed_parts(source_, id, layer);
    redrawn[id] = {layer.stored_glyph(), std::move(layer.parts)};
  }
  return std::make_shared<const RedrawnSource>(source_, std::move(redrawn));
}

std::vector<MendedDrawing> Draft::mended_drawings() const {
  std::vector<MendedDrawing> all;
  for (const auto& [id, workpieces] : edited_) {
    for (const Workpiece& workpiece : workpieces) {
      for (const Layer& layer : workpiece.layers) {
        if (!differ(layer_of(*layer.before, 0, {}), layer)) continue;
        MendedDrawing& mended = all.emplace_back(MendedDrawing{id, *layer.before, layer.stored_glyph()});
        for (const Path& path : layer.paths) {
          mended.contour_origins.push_back(path.origin);
          const std::size_t old_size = layer.before->glyph.contours[path.origin].points.size();
          std::ranges::transform(
              path.ids, std::back_inserter(mended.point_origins.emplace_back()),
              [&](std::size_t point) { return point < old_size ? std::optional(point) : std::nullopt; });
        }
        for (const PlacedPart& part : layer.parts) mended.component_origins.push_back(part.origin);
      }
    }
  }
  return all;
}

}  // namespace glyphcomb::detail
