#include "glyphcomb/check/detail/master_check.hpp"

#include "glyphcomb/check/detail/design_space.hpp"
#include "glyphcomb/check/detail/families.hpp"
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
                              Check::interpolation_contour_order,
                              Check::interpolation_intersection};
  return std::ranges::count(placed, check) > 0;
}

struct MasterFaults {
  std::size_t master = 0;
  Glyph glyph;
  std::vector<Fault> faults;
};

/// What looks needless in one master may be there for another. It is serious only where all of them have it.
void excuse_what_others_need(std::vector<MasterFaults>& all) {
  std::map<FaultKey, std::size_t> serious_in;
  for (const MasterFaults& one : all) {
    for (const Fault& fault : one.faults) serious_in[key_of(fault)] += fault.severity > Severity::info ? 1 : 0;
  }
  for (MasterFaults& one : all) {
    for (Fault& fault : one.faults) {
      if (may_serve_other_masters(fault.check) && serious_in[key_of(fault)] < all.size())
        fault.severity = Severity::info;
    }
  }
}

}  // namespace

MasterCheck::MasterCheck(const Family& family, const CheckOptions& options)
    : family_(family), options_(options), compatibility_(family, options) {
  for (const Master& master : family.info().masters) {
    contexts_.emplace_back(views_.emplace_back(family, master.location), options);
    origins_.insert(default_beside(family.info().axes, master.location));
  }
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
  for (const StoredDrawing& drawing : family_.data().glyphs[index_of(id)].drawings) {
    const Master& master = info.masters[drawing.master];
    if (!in_same_space(info.axes, master.location, origin)) continue;
    // A sparse master's components are interpolated. Where they cannot be, that is a finding of its own.
    if (master.sparse && !interpolates && !drawing.glyph.components.empty()) continue;
    try {
      Glyph glyph = views_[drawing.master].glyph(id);
      auto faults =
          about_glyph(family_, id, [&] { return find_faults(contexts_[drawing.master], glyph, master.location); });
      all.push_back({drawing.master, std::move(glyph), std::move(faults)});
    } catch (const InputError& error) {
      outcome.errors.push_back(error);
    }
  }
  if (interpolates) excuse_what_others_need(all);
  for (MasterFaults& one : all) {
    const Master& master = info.masters[one.master];
    for (Sighting& sighting : sightings_of(contexts_[one.master], one.glyph, std::move(one.faults))) {
      if (master.sparse && sighting.borrowed && !is_about_placement(sighting.finding.check)) continue;
      sighting.finding.location = master.location;
      sighting.finding.master = master.name;
      // Each master is mended on its own.
      sighting.kinship = Fingerprint().add(sighting.kinship).add(one.master).value();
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
    sighting.kinship = Fingerprint().add(sighting.kinship).add(default_master).value();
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
