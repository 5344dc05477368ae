#include "glyphcomb/check/check.hpp"

#include <deque>
#include <memory_resource>
#include <unordered_map>

#include "glyphcomb/check/detail/design_space.hpp"
#include "glyphcomb/check/detail/master_check.hpp"
#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/detail/about_glyph.hpp"

namespace glyphcomb {
namespace {

using detail::Sighting;

/// Merges the sightings of each fault. Which glyph leads does not depend on the order in which they arrive.
class FindingGroups {
 public:
  explicit FindingGroups(std::size_t glyph_count) { index_.reserve(2 * glyph_count); }
  void add(Sighting sighting) {
    const auto entry = index_.try_emplace(sighting.kinship, groups_.size());
    if (entry.second) return groups_.push_back(std::move(sighting));
    Sighting& leader = groups_[entry.first->second];
    const auto rank = [](const Sighting& s) {
      return std::tuple(s.borrowed, -static_cast<int>(s.finding.severity), s.finding.glyph.size(),
                        std::string_view(s.finding.glyph));
    };
    if (rank(sighting) < rank(leader)) {
      std::swap(sighting, leader);
      leader.finding.also_in = std::move(sighting.finding.also_in);
    }
    leader.finding.also_in.push_back(static_cast<Occurrence&&>(sighting.finding));
  }

  [[nodiscard]] std::deque<Sighting>& all() { return groups_; }

 private:
  std::pmr::monotonic_buffer_resource nodes_;  ///< Frees the index at once, and not node by node.
  std::pmr::unordered_map<std::uint64_t, std::size_t> index_{&nodes_};
  std::deque<Sighting> groups_;
};

/// Findings are large, so small keys are sorted, and then each finding is moved once.
void sort_worst_first(std::vector<Finding>& findings) {
  struct Key {
    double size;
    std::uint32_t from;
    Severity severity;
  };
  std::vector<Key> keys;
  keys.reserve(findings.size());
  for (const Finding& f : findings) keys.push_back({f.size, static_cast<std::uint32_t>(keys.size()), f.severity});
  const auto place = [&](const Key& key) {
    const Finding& f = findings[key.from];
    return std::tuple(f.glyph_id, f.point, f.check, std::string_view(f.id));
  };
  std::ranges::sort(keys, [&](const Key& a, const Key& b) {
    if (a.severity != b.severity) return a.severity > b.severity;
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

/// Returns how many glyphs could be checked.
std::size_t examine_glyphs(const GlyphSource& source, const Selection& selection, const CheckOptions& options,
                           const Observer& observer, FindingGroups& groups) {
  const detail::CheckContext context(source, options);
  const auto examine = [&](std::size_t i) {
    const Glyph glyph = source.glyph(selection.glyphs[i]);
    return detail::about_glyph(source, glyph.id,
                               [&] { return sightings_of(context, glyph, find_faults_throughout(context, glyph)); });
  };
  std::size_t count = 0;
  detail::map_in_order(selection.glyphs.size(), observer, examine, [&](std::vector<Sighting> sightings) {
    ++count;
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
  return count;
}

/// The same for a family, where each master is a drawing of its own.
std::size_t examine_masters(const Family& family, const Selection& selection, const CheckOptions& options,
                            const Observer& observer, FindingGroups& groups) {
  const detail::MasterCheck masters(family, options);
  const auto tasks = masters.tasks_for(selection);
  std::size_t done = 0;
  std::size_t count = 0;
  detail::map_in_order(
      tasks.size(), {}, [&](std::size_t i) { return masters.examine(tasks[i]); },
      [&](detail::MasterCheck::Outcome outcome) {
        if (done++ < selection.glyphs.size() && outcome.errors.empty()) ++count;
        for (const InputError& error : outcome.errors) observer.fail(error);
        for (Sighting& sighting : outcome.sightings) groups.add(std::move(sighting));
      });
  for (Sighting& leader : groups.all()) masters.locate(leader);
  return count;
}

}  // namespace

std::vector<std::string_view> Finding::other_glyphs() const& {
  std::vector<std::string_view> names;
  for (const Occurrence& other : also_in) {
    if (other.glyph_id != glyph_id && (names.empty() || names.back() != other.glyph)) names.emplace_back(other.glyph);
  }
  return names;
}

std::size_t CheckResult::count(Severity severity) const {
  return static_cast<std::size_t>(std::ranges::count(findings, severity, &Finding::severity));
}

std::map<Check, SeverityCounts> CheckResult::counts_by_check() const {
  std::map<Check, SeverityCounts> counts;
  for (const Finding& finding : findings) {
    SeverityCounts& own = counts[finding.check];
    ++(finding.severity == Severity::error     ? own.errors
       : finding.severity == Severity::warning ? own.warnings
                                               : own.infos);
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
  FindingGroups groups(selection.glyphs.size());
  const auto* const family = dynamic_cast<const Family*>(&source);
  const bool by_master = family != nullptr && source.info().masters.size() > 1 && !source.info().location_chosen;
  result.glyph_count = by_master ? examine_masters(*family, selection, options, observer, groups)
                                 : examine_glyphs(source, selection, options, observer, groups);

  auto& all = groups.all();
  result.findings.reserve(all.size());
  for (; !all.empty(); all.pop_front()) {
    Finding& finding = all.front().finding;
    std::ranges::sort(finding.also_in, {}, [](const Occurrence& o) { return std::pair(o.glyph_id, o.point); });
    const auto is_known = [&](const Occurrence& occurrence) { return options.known_ids.contains(occurrence.id); };
    if (apply_waivers(options.waivers, finding)) {
      ++result.waived;
    } else {
      (is_known(finding) || std::ranges::any_of(finding.also_in, is_known) ? result.known : result.findings)
          .push_back(std::move(finding));
    }
  }
  sort_worst_first(result.findings);
  return result;
}

}  // namespace glyphcomb
