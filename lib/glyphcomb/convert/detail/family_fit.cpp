#include "glyphcomb/convert/detail/family_fit.hpp"

#include "glyphcomb/convert/detail/family_components.hpp"
#include "glyphcomb/convert/detail/orientation.hpp"
#include "glyphcomb/convert/detail/pipeline.hpp"
#include "glyphcomb/convert/detail/restyling.hpp"
#include "glyphcomb/core/limits.hpp"
#include "glyphcomb/fit/detail/master_fit.hpp"
#include "glyphcomb/fit/simplify.hpp"
#include "glyphcomb/variation/axes.hpp"
#include "glyphcomb/variation/detail/enlargements.hpp"

namespace glyphcomb::detail {
namespace {

/// A composite's hints are as stale as those of its base.
void spread_to_composites(const std::vector<FamilyGlyph>& glyphs, FamilyEdits& edits) {
  const auto is_edited = [&](const Component& part) {
    return index_of(part.base) < edits.size() &&
           std::ranges::any_of(edits[index_of(part.base)], [](const auto& edit) { return edit.has_value(); });
  };
  bool grew = true;
  for (std::size_t depth = 0; grew && depth < limits::nesting; ++depth) {
    grew = false;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
      for (std::size_t d = 0; d < edits[i].size(); ++d) {
        if (edits[i][d] || std::ranges::none_of(glyphs[i].drawings[d].glyph.components, is_edited)) continue;
        edits[i][d].emplace();
        grew = true;
      }
    }
  }
}

struct RefittedGlyph {
  std::vector<std::optional<GlifEdit>> edits;
  GlyphChange change;
  std::string trouble;  ///< Why its components cannot be resolved. It is written as it is stored.
};

class FamilyFitter {
 public:
  FamilyFitter(const Family& family, const std::vector<bool>& chosen, const ConvertOptions& options, double tolerance)
      : family_(family),
        info_(family.info()),
        options_(options),
        tolerance_(tolerance),
        enlargements_(enlargements(family.data().glyphs, chosen)) {
    if (options.components == ComponentUse::find) found_ = find_family_components(family, chosen);
    for (const FamilyGlyph& glyph : family.data().glyphs) {
      for (const StoredDrawing& drawing : glyph.drawings) {
        for (const Component& part : drawing.glyph.components) bases_.insert(part.base);
      }
    }
    std::set<std::pair<std::string, std::string>> layers;
    for (const Master& master : info_.masters) {
      if (info_.outlines == OutlineFormat::glif && !layers.emplace(master.file, master.layer).second)
        spaces_share_files_ = true;
    }
  }

  [[nodiscard]] RefittedGlyph refit(std::size_t index) const {
    const FamilyGlyph& glyph = family_.data().glyphs[index];
    RefittedGlyph result{{}, {{glyph.name}}};
    std::vector<GlifEdit> outlines;
    for (const StoredDrawing& drawing : glyph.drawings) {
      if (!drawing.error.empty()) throw InputError(drawing.error);
      result.change.points_before += point_count(drawing.glyph.contours);
      if (result.trouble.empty()) result.trouble = component_trouble(index, drawing);
      if (const auto found = found_.find(glyph_id(index)); found != found_.end()) {
        outlines.push_back({{}, true, components_in_master(family_, found->second, drawing.master)});
        continue;
      }
      outlines.push_back(without_overlaps(index, drawing, result.change));
      if (options_.components == ComponentUse::flatten && result.trouble.empty())
        flatten(index, drawing, outlines.back());
      if (restyles(options_)) restyle(index, drawing, outlines.back(), result.change);
    }
    if (options_.curves != CurveType::keep || options_.round) {
      for (const std::vector<std::size_t>& group : groups_of(glyph, outlines, result.change))
        fit_group(index, group, outlines, result.change);
    }
    for (std::size_t d = 0; d < outlines.size(); ++d) {
      result.change.points_after += point_count(outlines[d].contours);
      const bool changed = outlines[d].replaces_outline || outlines[d].contours != glyph.drawings[d].glyph.contours;
      result.edits.push_back(changed ? std::optional(std::move(outlines[d])) : std::nullopt);
    }
    // A sketch that no font gets need not interpolate.
    if (!glyph.exported && !bases_.contains(glyph_id(index))) result.change.incompatible = false;
    return result;
  }

 private:
  [[nodiscard]] const Location& location_of(const StoredDrawing& drawing) const {
    return info_.masters[drawing.master].location;
  }

  [[nodiscard]] std::string component_trouble(std::size_t index, const StoredDrawing& drawing) const {
    try {
      if (!drawing.glyph.components.empty()) (void)family_.stored_glyph(glyph_id(index), location_of(drawing));
      return {};
    } catch (const LimitError&) {
      throw;
    } catch (const InputError& error) {
      return error.what();
    }
  }

  [[nodiscard]] GlifEdit without_overlaps(std::size_t index, const StoredDrawing& drawing, GlyphChange& change) const {
    if (!options_.remove_overlaps && options_.fill_rule == FillRule::nonzero) return {drawing.glyph.contours};
    OverlapRemoval removal = remove_overlaps(family_.stored_glyph(glyph_id(index), location_of(drawing)).contours,
                                             options_.fill_rule, info_.outer_direction);
    change.overlaps = removal.outcome;
    if (removal.outcome != OverlapRemoval::Outcome::removed) return {drawing.glyph.contours};
    change.lost_components = !drawing.glyph.components.empty();
    return {std::move(removal.contours), true};
  }

  void flatten(std::size_t index, const StoredDrawing& drawing, GlifEdit& outline) const {
    if (outline.replaces_outline || drawing.glyph.components.empty()) return;
    if (family_.masters_beside(glyph_id(index), location_of(drawing)).size() >
        family_.data().glyphs[index].drawings.size())
      throw InputError("it cannot be flattened, for its components have masters that it lacks");
    outline = {family_.stored_glyph(glyph_id(index), location_of(drawing)).contours, true};
  }

  /// There is then only one master, so the error of its one drawing is the glyph's.
  void restyle(std::size_t index, const StoredDrawing& drawing, GlifEdit& outline, GlyphChange& change) const {
    const double step_tolerance = tolerance_of_a_step(options_, tolerance_);
    const std::vector<Contour> before = outline.contours;
    if (offsets_or_strokes(options_)) {
      const auto whole =
          outline.replaces_outline ? before : family_.stored_glyph(glyph_id(index), location_of(drawing)).contours;
      if (whole.empty()) return;
      const OuterDirection direction =
          options_.curves == CurveType::quadratic ? info_.outer_direction : OuterDirection::counter_clockwise;
      Outlined drawn = offset_and_stroked(whole, options_, info_.units_per_em, direction, step_tolerance);
      change.vanished = drawn.contours.empty() && !curves(whole).empty();
      if (drawn.overlaps_kept) change.overlaps = OverlapRemoval::Outcome::failed;
      change.lost_components = !drawing.glyph.components.empty();
      change.moved.error = drawn.error;
      outline = {std::move(drawn.contours), true};
    }
    if (options_.simplify) {
      Fit simple = simplify(outline.contours, {step_tolerance / enlargements_[index]});
      change.moved = {change.moved.glyph, change.moved.error + simple.error * enlargements_[index], simple.worst};
      outline.contours = std::move(simple.contours);
      // Where curves are fitted as well, that turns them.
      if (options_.curves == CurveType::keep && !options_.round && must_turn(index, drawing)) {
        for (Contour& contour : outline.contours) contour = reversed(std::move(contour));
      }
    }
    for (Contour& contour : outline.contours) {
      if (std::ranges::count(before, contour) == 0) mark_smooth_nodes(contour, info_.grid());
    }
  }

  /// The drawings that are fitted together: those of one space that have the same points.
  [[nodiscard]] std::vector<std::vector<std::size_t>> groups_of(const FamilyGlyph& glyph,
                                                                const std::vector<GlifEdit>& outlines,
                                                                GlyphChange& change) const {
    std::vector<std::vector<std::size_t>> groups;
    for (std::size_t d = 0; d < outlines.size(); ++d) {
      const auto is_beside = [&](const std::vector<std::size_t>& group) {
        return in_same_space(info_.axes, location_of(glyph.drawings[d]), location_of(glyph.drawings[group.front()]));
      };
      const auto group = std::ranges::find_if(groups, [&](const std::vector<std::size_t>& one) {
        return (spaces_share_files_ || is_beside(one)) &&
               point_compatible(outlines[d].contours, outlines[one.front()].contours);
      });
      if (group != groups.end()) {
        group->push_back(d);
        continue;
      }
      change.incompatible = change.incompatible || std::ranges::any_of(groups, is_beside);
      groups.push_back({d});
    }
    return groups;
  }

  /// The glyph's own contours in the other UFOs that it is converted with, and whether a point of theirs has a name.
  [[nodiscard]] std::vector<std::vector<Contour>> in_other_masters(const std::string& name,
                                                                   bool& has_named_points) const {
    std::vector<std::vector<Contour>> others;
    for (const GlyphSource* const other : options_.other_masters) {
      const auto id = other->find(name);
      if (!id || other->glyph_name(*id) != name) continue;
      const auto* const family = dynamic_cast<const Family*>(other);
      if (family == nullptr || family->info().masters.size() > 1) {
        others.push_back(other->glyph(*id).contours);
        continue;
      }
      for (const StoredDrawing& drawing : family->data().glyphs[index_of(*id)].drawings) {
        const bool is_flattened = options_.components == ComponentUse::flatten && !drawing.glyph.components.empty();
        others.push_back(is_flattened ? family->stored_glyph(*id, other->info().location).contours
                                      : drawing.glyph.contours);
        has_named_points = has_named_points || drawing.has_named_points;
      }
    }
    return others;
  }

  /// Cubic sources run counter-clockwise, while quadratic ones are kept in either direction.
  [[nodiscard]] bool must_turn(std::size_t index, const StoredDrawing& drawing) const {
    const bool loses_quadratics =
        options_.curves == CurveType::keep ? options_.simplify : options_.curves != CurveType::quadratic;
    // A stroke or offset is made in the right direction.
    if (info_.outer_direction == OuterDirection::counter_clockwise || !loses_quadratics || offsets_or_strokes(options_))
      return false;
    const auto turned = reversals(family_.stored_glyph(glyph_id(index), location_of(drawing)).contours,
                                  info_.outer_direction, OuterDirection::counter_clockwise);
    return !turned.empty() && turned.front();
  }

  void fit_group(std::size_t index, const std::vector<std::size_t>& group, std::vector<GlifEdit>& outlines,
                 GlyphChange& change) const {
    const FamilyGlyph& glyph = family_.data().glyphs[index];
    const double spent = restyles(options_) ? change.moved.error : 0;
    FitOptions fitting{options_.curves, (tolerance_ - spent) / enlargements_[index], options_.round, options_.effort};
    std::vector<std::span<const Contour>> masters;
    std::vector<Location> locations;
    for (const std::size_t d : group) {
      locations.push_back(location_of(glyph.drawings[d]));
      masters.emplace_back(outlines[d].contours);
      fitting.keep_nodes = fitting.keep_nodes || glyph.drawings[d].has_named_points;
    }
    const auto others = in_other_masters(glyph.name, fitting.keep_nodes);
    if (std::ranges::all_of(others, [&](const auto& other) { return point_compatible(masters.front(), other); })) {
      masters.insert(masters.end(), others.begin(), others.end());
    } else {
      change.incompatible = true;
    }
    if (!others.empty()) locations.clear();
    std::vector<Fit> fits = fit_for_interpolation(masters, locations, fitting);
    const bool turns = !masters.front().empty() && must_turn(index, glyph.drawings[group.front()]);
    for (std::size_t m = 0; m < group.size(); ++m) {
      const double error = spent + fits[m].error * enlargements_[index];
      if (error > change.moved.error) change.moved = {glyph.name, error, fits[m].worst};
      std::vector<Contour>& contours = outlines[group[m]].contours;
      for (std::size_t c = 0; c < contours.size(); ++c) {
        const bool is_new = fits[m].contours[c] != contours[c] || outlines[group[m]].replaces_outline;
        if (is_new && std::ranges::none_of(fits[m].contours[c].points, &StoredPoint::smooth))
          mark_smooth_nodes(fits[m].contours[c], info_.grid());
        contours[c] = turns ? reversed(std::move(fits[m].contours[c])) : std::move(fits[m].contours[c]);
      }
    }
  }

  const Family& family_;
  const SourceInfo& info_;
  const ConvertOptions& options_;
  double tolerance_;
  std::vector<double> enlargements_;
  std::set<GlyphId> bases_;
  FoundComponents found_;
  bool spaces_share_files_ = false;  ///< One GLIF then stands in two places, and can be given only one fit.
};

}  // namespace

FamilyEdits refit_family(const Family& family, const std::vector<bool>& chosen, const ConvertOptions& options,
                         const Observer& observer, ConversionReport& report) {
  const std::vector<FamilyGlyph>& glyphs = family.data().glyphs;
  const double em = family.info().units_per_em;
  report.tolerance = checked_tolerance(options, em, family.info().masters.size() > 1);
  const FamilyFitter fitter(family, chosen, options, report.tolerance);
  std::vector<std::size_t> indices;
  for (std::size_t i = 0; i < glyphs.size(); ++i) {
    if (chosen[i]) indices.push_back(i);
  }
  FamilyEdits edits(glyphs.size());
  std::size_t decomposed = 0;
  map_in_order(
      indices.size(), observer,
      [&](std::size_t i) {
        return std::pair(indices[i],
                         about_glyph(family, glyph_id(indices[i]), [&] { return fitter.refit(indices[i]); }));
      },
      [&](std::pair<std::size_t, RefittedGlyph> entry) {
        add_to_report(entry.second.change, em, report);
        if (!entry.second.trouble.empty())
          observer.warn(family.info().file + ": glyph '" + glyphs[entry.first].name +
                        "' will not compile: " + entry.second.trouble);
        decomposed += entry.second.change.lost_components ? 1 : 0;
        edits[entry.first] = std::move(entry.second.edits);
      });
  if (decomposed > 0) observer.warn(family.info().file + ": not carried over: " + decomposed_text(decomposed));
  spread_to_composites(glyphs, edits);
  return edits;
}

}  // namespace glyphcomb::detail
