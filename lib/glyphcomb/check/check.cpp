#include "glyphcomb/check/check.hpp"

#include <deque>
#include <memory_resource>
#include <unordered_map>

#include "glyphcomb/check/detail/masters/design_space.hpp"
#include "glyphcomb/check/detail/masters/master_check.hpp"
#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/detail/about_glyph.hpp"

namespace glyphcomb {
namespace {

using detail::Sighting;

int seriousness(const Finding& finding) { return 2 * static_cast<int>(finding.severity) + (finding.tidy ? 1 : 0); }

/// Merges sightings by a key. Which glyph leads does not depend on the order in which they arrive.
class FindingGroups {
 public:
  FindingGroups(std::uint64_t Sighting::*key, std::size_t expected_count) : key_(key) {
    index_.reserve(expected_count);
  }
  void add(Sighting sighting) {
    const auto entry = index_.try_emplace(sighting.*key_, groups_.size());
    if (entry.second) return groups_.push_back(std::move(sighting));
    Sighting& leader = groups_[entry.first->second];
    const auto rank = [](const Sighting& s) {
      // Among faults of one cause, the largest stands for all. Copies have one size, but for noise.
      const double size = s.cause == 0 ? 0 : std::round(s.finding.size);
      return std::tuple(s.borrowed, -seriousness(s.finding), -size, s.finding.glyph.size(),
                        std::string_view(s.finding.glyph));
    };
    if (rank(sighting) < rank(leader)) std::swap(sighting, leader);
    std::vector<Occurrence>& others = leader.finding.also_in;
    if (others.size() < sighting.finding.also_in.size()) std::swap(others, sighting.finding.also_in);
    std::ranges::move(sighting.finding.also_in, std::back_inserter(others));
    others.push_back(static_cast<Occurrence&&>(sighting.finding));
  }

  [[nodiscard]] std::deque<Sighting>& all() { return groups_; }

 private:
  std::uint64_t Sighting::*key_;
  std::pmr::monotonic_buffer_resource nodes_;  ///< Frees the index at once, and not node by node.
  std::pmr::unordered_map<std::uint64_t, std::size_t> index_{&nodes_};
  std::deque<Sighting> groups_;
};

/// Findings are large, so small keys are sorted, and then each finding is moved once.
void sort_worst_first(std::vector<Finding>& findings) {
  struct Key {
    double size;
    std::uint32_t from;
    int seriousness;
  };
  std::vector<Key> keys;
  keys.reserve(findings.size());
  for (const Finding& f : findings) keys.push_back({f.size, static_cast<std::uint32_t>(keys.size()), seriousness(f)});
  const auto place = [&](const Key& key) {
    const Finding& f = findings[key.from];
    return std::tuple(f.glyph_id, f.point, f.check, std::string_view(f.id));
  };
  std::ranges::sort(keys, [&](const Key& a, const Key& b) {
    if (a.seriousness != b.seriousness) return a.seriousness > b.seriousness;
    return a.size != b.size ? a.size > b.size : place(a) < place(b);
  });
  for (std::uint32_t start = 0; start < keys.size(); ++start) {  // Cycle by cycle.
    if (keys[start].from == start) continue;
    Finding held = std::move(findings[start]);
    std::uint32_t at = start;
    while (keys[at].from != start) {
      findings[at] = std::move(findings[keys[at].from]);
      at = std::exchange(keys[at].from, at);
    }
    findings[at] = std::move(held);
    keys[at].from = at;
  }
}

bool covers(const Waiver& waiver, Check check, const Occurrence& occurrence) {
  const auto fits = [&](const std::string& pattern) { return detail::matches_wildcards(pattern, occurrence.glyph); };
  return (waiver.checks.empty() || std::ranges::count(waiver.checks, check) > 0) &&
         (waiver.glyphs.empty() || std::ranges::any_of(waiver.glyphs, fits)) &&
         (waiver.id.empty() || waiver.id == occurrence.id);
}

/// A waiver for the leading glyph covers the whole finding; one for another glyph takes only that glyph off the list.
bool apply_waivers(const std::vector<Waiver>& waivers, Finding& finding) {
  for (const Waiver& waiver : waivers) {
    if (covers(waiver, finding.check, finding)) return true;
    const auto removed =
        std::erase_if(finding.also_in, [&](const Occurrence& o) { return covers(waiver, finding.check, o); });
    if (removed > 0 && !waiver.id.empty()) return true;
  }
  return false;
}

/// Sets the norms and the glyph count of `result`.
void examine_glyphs(const GlyphSource& source, const Selection& selection, const CheckOptions& options,
                    const Observer& observer, FindingGroups& groups, CheckResult& result) {
  const detail::CheckContext context(source, options);
  const detail::Standards standards(source, [&](const Location&) -> const detail::CheckContext& { return context; });
  result.norms = standards.norms();
  const auto examine = [&](std::size_t i) {
    const Glyph glyph = source.glyph(selection.glyphs[i]);
    return detail::about_glyph(source, glyph.id, [&] {
      return sightings_of(context, glyph, find_faults_throughout(context, standards, glyph));
    });
  };
  detail::map_in_order(selection.glyphs.size(), observer, examine, [&](std::vector<Sighting> sightings) {
    ++result.glyph_count;
    for (Sighting& sighting : sightings) groups.add(std::move(sighting));
  });
  const SourceInfo& info = source.info();
  const auto master = std::ranges::find(info.masters, info.location, &Master::location);
  for (Sighting& leader : groups.all()) {
    Finding& finding = leader.finding;
    if (info.masters.size() > 1 && master != info.masters.end()) finding.master = master->name;
    if (const auto place =
            source.place_of(finding.glyph_id, finding.location, finding.contour, leader.point_in_contour))
      std::tie(finding.source_file, finding.line) = std::tie(place->file, place->line);
  }
}

/// The same for a family, where each master is a drawing of its own.
void examine_masters(const Family& family, const Selection& selection, const CheckOptions& options,
                     const Observer& observer, FindingGroups& groups, CheckResult& result) {
  const detail::MasterCheck masters(family, options);
  result.norms = masters.standards().norms();
  const auto tasks = masters.tasks_for(selection);
  std::size_t done = 0;
  detail::map_in_order(
      tasks.size(), {}, [&](std::size_t i) { return masters.examine(tasks[i]); },
      [&](detail::MasterCheck::Outcome outcome) {
        if (done++ < selection.glyphs.size() && outcome.errors.empty()) ++result.glyph_count;
        for (const InputError& error : outcome.errors) observer.fail(error);
        for (Sighting& sighting : outcome.sightings) groups.add(std::move(sighting));
      });
  for (Sighting& leader : groups.all()) masters.locate(leader);
}

/// A finding about an anchor names the nearest node, but is mended in the anchor's own line.
void locate_anchor(const Family& family, Finding& finding) {
  for (const StoredDrawing& drawing : family.data().glyphs[index_of(finding.glyph_id)].drawings) {
    const std::vector<Anchor>& anchors = drawing.glyph.anchors;
    const auto anchor = std::ranges::find(anchors, finding.position, &Anchor::position);
    if (anchor != anchors.end() && family.info().masters[drawing.master].location == finding.location)
      finding.line = drawing.line_of_anchor(static_cast<std::size_t>(anchor - anchors.begin()));
  }
}

void add_in_order(std::vector<Finding>& findings, Finding finding) {
  std::ranges::sort(finding.also_in, {}, [](const Occurrence& o) { return std::pair(o.glyph_id, o.point); });
  findings.push_back(std::move(finding));
}

/// Sets aside what is known or waived, and then merges the rest by cause. In that order, a new fault is reported though
/// its like is known, and a waiver for one glyph leaves the others.
void sort_out(std::deque<Sighting>& sightings, const CheckOptions& options, CheckResult& result) {
  const auto is_known = [&](const Occurrence& occurrence) { return options.known_ids.contains(occurrence.id); };
  FindingGroups causes(&Sighting::cause, 0);
  std::set<std::uint64_t> waived_causes;  // An id names a whole finding.
  result.findings.reserve(sightings.size());
  for (; !sightings.empty(); sightings.pop_front()) {
    Sighting& sighting = sightings.front();
    Finding& finding = sighting.finding;
    if (apply_waivers(options.waivers, finding)) {
      ++result.waived;
      if (std::ranges::count(options.waivers, finding.id, &Waiver::id) > 0) waived_causes.insert(sighting.cause);
    } else if (is_known(finding) || std::ranges::any_of(finding.also_in, is_known)) {
      add_in_order(result.known, std::move(finding));
    } else if (sighting.cause == 0) {
      add_in_order(result.findings, std::move(finding));
    } else {
      causes.add(std::move(sighting));
    }
  }
  for (Sighting& merged : causes.all()) {
    if (!waived_causes.contains(merged.cause)) add_in_order(result.findings, std::move(merged.finding));
  }
}

}  // namespace

std::string_view to_string(Remedy remedy) {
  switch (remedy) {
    case Remedy::none:
      return "none";
    case Remedy::safe:
      return "safe";
    case Remedy::review:
      break;
  }
  return "review";
}

std::vector<std::string_view> Finding::other_glyphs() const& {
  std::vector<std::string_view> names;
  for (const Occurrence& other : also_in) {
    if (other.glyph_id != glyph_id && (names.empty() || names.back() != other.glyph)) names.emplace_back(other.glyph);
  }
  return names;
}

std::vector<std::size_t> Finding::other_points() const {
  std::vector<std::size_t> points;
  for (const Occurrence& other : also_in) {
    if (other.glyph_id == glyph_id && other.point != point && (points.empty() || points.back() != other.point))
      points.push_back(other.point);
  }
  return points;
}

std::size_t CheckResult::count(Severity severity) const {
  return static_cast<std::size_t>(std::ranges::count(findings, severity, &Finding::severity));
}

std::size_t CheckResult::tidy_count() const {
  return static_cast<std::size_t>(std::ranges::count(findings, true, &Finding::tidy));
}

std::map<Check, SeverityCounts> CheckResult::counts_by_check() const {
  std::map<Check, SeverityCounts> counts;
  for (const Finding& finding : findings) {
    SeverityCounts& own = counts[finding.check];
    if (finding.severity == Severity::error) ++own.errors;
    if (finding.severity == Severity::warning) ++own.warnings;
    if (finding.severity == Severity::info) ++own.infos;
    own.tidy += finding.tidy ? 1 : 0;
  }
  return counts;
}

CheckResult check(const GlyphSource& source, const Selection& selection, const CheckOptions& options,
                  const Observer& observer) {
  selection.require_within(source);
  for (const Waiver& waiver : options.waivers) {
    if (waiver.checks.empty() && waiver.glyphs.empty() && waiver.id.empty())
      throw UsageError("a waiver needs a check, glyphs or an id");
  }
  CheckResult result;
  FindingGroups groups(&Sighting::origin, 2 * selection.glyphs.size());
  const auto* const family = dynamic_cast<const Family*>(&source);
  const bool by_master = family != nullptr && source.info().masters.size() > 1 && !source.info().location_chosen;
  if (by_master) {
    examine_masters(*family, selection, options, observer, groups, result);
  } else {
    examine_glyphs(source, selection, options, observer, groups, result);
  }
  for (Sighting& leader : groups.all()) {
    if (family != nullptr && leader.finding.check == Check::misplaced_anchor) locate_anchor(*family, leader.finding);
  }
  sort_out(groups.all(), options, result);
  sort_worst_first(result.findings);
  return result;
}

}  // namespace glyphcomb
