#include "glyphcomb/check/detail/masters/master_check.hpp"

#include "glyphcomb/check/detail/masters/across_masters.hpp"
#include "glyphcomb/check/detail/masters/design_space.hpp"
#include "glyphcomb/outline/detail/about_glyph.hpp"
#include "glyphcomb/variation/axes.hpp"

namespace glyphcomb::detail {
namespace {

/// Whether a fault in a component is mended by placing that, and not in its base.
bool is_about_placement(Check check) {
  constexpr std::array placed{Check::overlap,
                              Check::duplicate_contour,
                              Check::buried_contour,
                              Check::near_metric,
                              Check::transformed_component,
                              Check::format_limit,
                              Check::misplaced_mark,
                              Check::colliding_mark,
                              Check::moved_base,
                              Check::missing_mark,
                              Check::detached_part,
                              Check::outside_advance,
                              Check::interpolation_contour_order,
                              Check::interpolation_intersection};
  return std::ranges::count(placed, check) > 0;
}

/// Each master is mended on its own, so its faults are not merged with those of another.
void keep_apart(Sighting& sighting, std::size_t master) {
  sighting.origin = Fingerprint().add(sighting.origin).add(master).value();
  if (sighting.cause != 0) sighting.cause = Fingerprint().add(sighting.cause).add(master).value();
}

}  // namespace

MasterCheck::MasterCheck(const Family& family, const CheckOptions& options)
    : family_(family), options_(options), compatibility_(family, options) {
  for (const Master& master : family.info().masters) {
    contexts_.emplace_back(views_.emplace_back(family, master.location), options);
    origins_.insert(default_beside(family.info().axes, master.location));
  }
  standards_.emplace(family, [&](const Location& location) -> const CheckContext& {
    const std::vector<Master>& masters = family.info().masters;
    const auto index =
        static_cast<std::size_t>(std::ranges::find(masters, location, &Master::location) - masters.begin());
    return contexts_[index < masters.size() ? index : 0];
  });
}

std::vector<MasterCheck::Task> MasterCheck::tasks_for(const Selection& selection) const {
  const std::vector<FamilyGlyph>& glyphs = family_.data().glyphs;
  std::vector<Task> tasks;
  std::vector<bool> taken(family_.info().glyph_count);
  const auto take = [&](std::size_t index, bool only_compatibility) {
    if (index >= taken.size() || taken[index]) return;
    taken[index] = true;
    tasks.push_back({glyph_id(index), only_compatibility});
  };
  for (const GlyphId id : selection.glyphs) take(index_of(id), false);
  for (std::size_t i = 0; i < taken.size(); ++i) {
    if (glyphs[i].replaces ? taken[*glyphs[i].replaces] : selection.whole_source && glyphs[i].exported) take(i, false);
  }
  for (std::size_t next = 0; next < tasks.size(); ++next) {  // NOLINT(modernize-loop-convert): the list grows
    for (const StoredDrawing& drawing : glyphs[index_of(tasks[next].id)].drawings) {
      for (const Component& part : drawing.glyph.components) take(index_of(part.base), true);
    }
  }
  return tasks;
}

void MasterCheck::examine_masters(GlyphId id, const Location& origin, Outcome& outcome) const {
  const SourceInfo& info = family_.info();
  const bool interpolates = family_.interpolates(id, origin);
  std::vector<MasterFaults> all;
  std::vector<std::size_t> indices;  // Of the master of each.
  std::deque<Drawing> drawings;
  for (const StoredDrawing& stored : family_.data().glyphs[index_of(id)].drawings) {
    const Master& master = info.masters[stored.master];
    if (!in_same_space(info.axes, master.location, origin)) continue;
    // A sparse master's components are interpolated. Where they cannot be, that is a finding of its own.
    if (master.sparse && !interpolates && !stored.glyph.components.empty()) continue;
    try {
      const Drawing& drawing = drawings.emplace_back(views_[stored.master], id, master.location);
      all.push_back(
          about_glyph(family_, id, [&] { return faults_of_master(contexts_[stored.master], *standards_, drawing); }));
      indices.push_back(stored.master);
    } catch (const InputError& error) {
      outcome.errors.push_back(error);
    }
  }
  if (interpolates) weigh_across_masters(contexts_.front(), all);
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Master& master = info.masters[indices[i]];
    for (Sighting& sighting : sightings_of(contexts_[indices[i]], all[i].drawing->glyph, std::move(all[i].faults))) {
      if (master.sparse && sighting.borrowed && !is_about_placement(sighting.finding.check)) continue;
      sighting.finding.master = master.name;
      keep_apart(sighting, indices[i]);
      outcome.sightings.push_back(std::move(sighting));
    }
  }
}

void MasterCheck::examine_between(GlyphId id, std::size_t default_master, Outcome& outcome) const {
  const SourceInfo& info = family_.info();
  const Location& origin = info.masters[default_master].location;
  const std::vector<Location> masters = family_.masters_beside(id, origin);
  if (masters.empty() || !family_.interpolates(id, origin)) return;
  const CheckContext& context = contexts_[default_master];
  for (Sighting& sighting :
       sightings_of(context, views_[default_master].glyph(id), find_faults_between(context, id, masters))) {
    const auto master = std::ranges::find(info.masters, sighting.finding.location, &Master::location);
    if (master != info.masters.end()) sighting.finding.master = master->name;
    keep_apart(sighting, default_master);
    outcome.sightings.push_back(std::move(sighting));
  }
}

/// A finding has the id that it has in its UFO alone, so that what is known of the UFOs stays known. Masters that have
/// a fault in the very same place would share one; unless it is accepted, the later ones take in their master's name.
void MasterCheck::make_ids_unique(std::vector<Sighting>& sightings) const {
  std::set<std::string> taken;
  for (Sighting& sighting : sightings) {
    std::string& id = sighting.finding.id;
    if (options_.known_ids.contains(id) || std::ranges::count(options_.waivers, id, &Waiver::id) > 0) continue;
    while (!taken.insert(id).second) id = finding_id(Fingerprint().add(id).add(sighting.finding.master));
  }
}

MasterCheck::Outcome MasterCheck::examine(Task task) const {
  Outcome outcome{compatibility_.examine(task.id)};
  if (task.only_compatibility) return outcome;
  for (const Location& origin : origins_) examine_masters(task.id, origin, outcome);
  const std::vector<Master>& masters = family_.info().masters;
  for (std::size_t i = 0; i < masters.size() && outcome.errors.empty(); ++i) {
    if (!origins_.contains(masters[i].location)) continue;
    try {
      about_glyph(family_, task.id, [&] { examine_between(task.id, i, outcome); });
    } catch (const InputError& error) {
      outcome.errors.push_back(error);
    }
  }
  make_ids_unique(outcome.sightings);
  return outcome;
}

void MasterCheck::locate(Sighting& sighting) const {
  Finding& finding = sighting.finding;
  if (!finding.source_file.empty()) return;
  const auto place = family_.stored_place(finding.glyph_id, finding.location, finding.contour,
                                          sighting.point_in_contour, !is_about_placement(finding.check));
  if (!place) return;
  finding.source_file = place->file;
  finding.line = place->line;
}

}  // namespace glyphcomb::detail
