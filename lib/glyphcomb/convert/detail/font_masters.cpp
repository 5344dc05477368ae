#include "glyphcomb/convert/detail/font_masters.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "glyphcomb/convert/detail/pipeline.hpp"
#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/font/font.hpp"
#include "glyphcomb/variation/axes.hpp"

namespace glyphcomb::detail {
namespace {

/// Units. A font stores locations to a 16,384th of half an axis, which moves a point by less than this.
constexpr double location_noise = 0.25;

/// Units. A font gives whole advances, both at the masters and between them.
constexpr double advance_noise = 1;

double farthest_point(std::span<const Contour> a, std::span<const Contour> b) {
  if (!point_compatible(a, b)) return std::numeric_limits<double>::infinity();
  double farthest = 0;
  for (std::size_t c = 0; c < a.size(); ++c) {
    for (std::size_t i = 0; i < a[c].points.size(); ++i)
      farthest = std::max(farthest, distance(a[c].points[i].position, b[c].points[i].position));
  }
  return farthest;
}

struct RecoveredGlyph {
  std::vector<Location> locations;  ///< The default first.
  std::vector<Glyph> drawings;      ///< With their components flattened.
  double deviation = 0;
};

class MasterRecovery {
 public:
  MasterRecovery(const GlyphSource& font, const Selection& selection)
      : font_(font), info_(font.info()), glyphs_(selection.glyphs) {
    std::set<GlyphId> taken(glyphs_.begin(), glyphs_.end());
    std::map<Location, std::size_t> users;
    for (std::size_t next = 0; next < glyphs_.size(); ++next) {  // NOLINT(modernize-loop-convert): the list grows
      for (const Location& location : font.masters(glyphs_[next])) ++users[location];
      for (const Component& part : font.glyph(glyphs_[next]).components) {
        if (taken.insert(part.base).second) glyphs_.push_back(part.base);
      }
    }
    std::ranges::sort(glyphs_);
    names_ = unique_glyph_names(font, glyphs_);
    // A location that at least half the varying glyphs have is a full master, and any other a sparse layer.
    const std::size_t varying = users[info_.location];
    full_masters_.push_back(info_.location);
    for (const auto& [location, count] : users) {
      if (location != info_.location && 2 * count >= varying) full_masters_.push_back(location);
    }
  }

  RecoveredFamily run() {
    result_.family.info = info_;
    SourceInfo& info = result_.family.info;
    info.glyph_count = glyphs_.size();
    info.outer_direction = OuterDirection::counter_clockwise;
    for (const Location& location : full_masters_) master_at(location);
    map_in_order(
        glyphs_.size(), {}, [&](std::size_t i) { return recovered(glyphs_[i]); },
        [&](RecoveredGlyph glyph) { add(std::move(glyph)); });
    return std::move(result_);
  }

 private:
  /// The places where a font's own regions would show that they are not those of the masters: halfway between any two
  /// masters, and halfway to the ends of each axis from each.
  [[nodiscard]] std::set<Location> probes_for(const std::vector<Location>& masters) const {
    constexpr std::size_t most_paired = 12;  // Each master is paired with so many; all pairs would take too long.
    const auto halfway = [&](Location a, const Location& b) {
      for (std::size_t i = 0; i < a.size(); ++i)
        a[i] = a[i] == b[i]
                   ? a[i]
                   : to_user(info_.axes[i], (to_design(info_.axes[i], a[i]) + to_design(info_.axes[i], b[i])) / 2);
      return a;
    };
    std::set<Location> probes;
    for (std::size_t j = 0; j < masters.size(); ++j) {
      for (std::size_t i = 0; i < std::min(j, most_paired); ++i) probes.insert(halfway(masters[i], masters[j]));
      for (std::size_t axis = 0; axis < info_.axes.size() && j < most_paired; ++axis) {
        for (const double end : {info_.axes[axis].minimum, info_.axes[axis].maximum}) {
          Location edge = masters[j];
          edge[axis] = end;
          probes.insert(edge);
        }
      }
    }
    for (const Location& master : masters) probes.erase(master);
    return probes;
  }

  /// Sets the glyph's deviation, and returns where that is.
  Location worst_probe(GlyphId id, RecoveredGlyph& glyph) const {
    std::vector<std::vector<double>> coordinates;
    std::vector<const Glyph*> drawings;
    for (std::size_t m = 0; m < glyph.locations.size(); ++m) {
      coordinates.push_back(normalised(info_.axes, glyph.locations[m]));
      drawings.push_back(&glyph.drawings[m]);
      if (!can_interpolate(glyph.drawings[m], glyph.drawings[0]))
        throw InputError("its points differ from one location to another");
    }
    const VariationModel model(coordinates);
    glyph.deviation = 0;
    Location worst;
    for (const Location& probe : probes_for(glyph.locations)) {
      const Glyph expected = font_.glyph(id, probe);
      const Glyph mix = mixed(drawings, model.weights(normalised(info_.axes, probe)));
      const double deviation = std::max(farthest_point(mix.contours, expected.contours),
                                        std::abs(mix.advance - expected.advance) - advance_noise);
      if (deviation > glyph.deviation) std::tie(glyph.deviation, worst) = std::pair(deviation, probe);
    }
    return worst;
  }

  /// Whether the bases, placed by the transforms, draw what the font does. A side bearing can shift one but not the
  /// other.
  [[nodiscard]] bool components_hold(const Glyph& drawing, const Location& location) const {
    return std::ranges::all_of(drawing.components, [&](const Component& part) {
      return farthest_point(transformed(font_.glyph(part.base, location).contours, part.transform),
                            std::span(drawing.contours).subspan(part.first_contour, part.contour_count)) <
             location_noise;
    });
  }

  [[nodiscard]] RecoveredGlyph recovered(GlyphId id) const {
    constexpr std::size_t most_added = 8;  // Masters that stand in for regions of the font's own making.
    RecoveredGlyph glyph;
    const auto draw_at = [&](const Location& location) {
      const auto is_same = [&](const Location& other) {
        return normalised(info_.axes, other) == normalised(info_.axes, location);
      };
      if (std::ranges::any_of(glyph.locations, is_same)) return;
      glyph.locations.push_back(location);
      glyph.drawings.push_back(font_.glyph(id, location));
    };
    std::ranges::for_each(full_masters_, draw_at);
    std::ranges::for_each(font_.masters(id), draw_at);
    for (std::size_t added = 0;; ++added) {
      const Location worst = about_glyph(font_, id, [&] { return worst_probe(id, glyph); });
      if (glyph.deviation < location_noise || added == most_added) break;
      draw_at(worst);
    }
    bool keeps_components = true;
    for (std::size_t m = 0; m < glyph.drawings.size(); ++m)
      keeps_components = keeps_components && components_hold(glyph.drawings[m], glyph.locations[m]);
    for (Glyph& drawing : glyph.drawings) {
      if (!keeps_components) drawing.components.clear();
      store(drawing);
    }
    return glyph;
  }

  /// Leaves the drawing only its own contours. Compilers reverse those for TrueType, so TrueType's are reversed here.
  void store(Glyph& drawing) const {
    std::size_t removed = 0;
    for (Component& part : drawing.components) {
      part.name = names_.at(part.base);
      part.first_contour -= removed;
      const auto first = drawing.contours.begin() + static_cast<std::ptrdiff_t>(part.first_contour);
      drawing.contours.erase(first, first + static_cast<std::ptrdiff_t>(part.contour_count));
      removed += std::exchange(part.contour_count, 0);
    }
    for (Contour& contour : drawing.contours) {
      if (info_.outer_direction == OuterDirection::clockwise) contour = reversed(std::move(contour));
      mark_smooth_nodes(contour, info_.grid());
    }
  }

  std::size_t master_at(const Location& location) {
    std::vector<Master>& masters = result_.family.info.masters;
    const auto [entry, is_new] = master_at_.try_emplace(location, masters.size());
    if (!is_new) return entry->second;
    require_within(masters.size() + 1, limits::masters, "masters", info_.file);
    const auto instance = std::ranges::find(info_.instances, location, &NamedInstance::location);
    const bool is_named = instance != info_.instances.end() && !instance->name.empty() &&
                          std::ranges::count(masters, instance->name, &Master::name) == 0;
    Master master{is_named ? instance->name : info_.describe(location),
                  location,
                  masters.size() >= full_masters_.size(),
                  info_.metrics,
                  info_.italic_angle,
                  info_.font_info};
    if (const auto* const font = as_font(font_); font != nullptr && !master.sparse) {
      std::vector<std::string> settings;
      for (std::size_t i = 0; i < location.size(); ++i)
        settings.push_back(fmt::format("{}={}", info_.axes[i].tag, location[i]));
      master.metrics = Font(font->file(), {info_.face, "", fmt::format("{}", fmt::join(settings, ","))}).info().metrics;
    }
    masters.push_back(std::move(master));
    return entry->second;
  }

  void add(RecoveredGlyph glyph) {
    FamilyGlyph& added = result_.family.glyphs.emplace_back(FamilyGlyph{names_.at(glyph.drawings.front().id)});
    for (std::size_t m = 0; m < glyph.drawings.size(); ++m)
      added.drawings.push_back({master_at(glyph.locations[m]), std::move(glyph.drawings[m])});
    result_.deviations.push_back({added.name, glyph.deviation < location_noise ? 0 : glyph.deviation});
  }

  const GlyphSource& font_;
  const SourceInfo& info_;
  std::vector<GlyphId> glyphs_;
  std::map<GlyphId, std::string> names_;
  std::vector<Location> full_masters_;
  std::map<Location, std::size_t> master_at_;
  RecoveredFamily result_;
};

}  // namespace

RecoveredFamily recover_masters(const GlyphSource& font, const Selection& selection) {
  return MasterRecovery(font, selection).run();
}

}  // namespace glyphcomb::detail
