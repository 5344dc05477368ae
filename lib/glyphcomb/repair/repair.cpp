// A pass checks the whole source, mends each glyph on its own, and checks the whole again: a composite or a letter's
// peers may show what the glyph alone did not. Mending changes the font's norms a little, and so may bring more to
// light, which is why there can be several passes.

#include "glyphcomb/repair/repair.hpp"

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/detail/about_glyph.hpp"
#include "glyphcomb/repair/detail/requests.hpp"

namespace glyphcomb {
namespace {

using detail::Mending;
using detail::Request;
using detail::Workpiece;

/// Two are usual: one that mends, and one that finds nothing more.
constexpr int most_passes = 6;

using WarningKey = std::tuple<GlyphId, Check, std::string>;  ///< With the master.
using WarningCounts = std::map<WarningKey, std::size_t>;

WarningCounts warning_counts(const CheckResult& result) {
  WarningCounts counts;
  for (const auto* const findings : {&result.findings, &result.known}) {
    for (const Finding& finding : *findings) {
      if (finding.severity == Severity::info) continue;
      ++counts[{finding.glyph_id, finding.check, finding.master}];
      for (const Occurrence& other : finding.also_in) ++counts[{other.glyph_id, finding.check, finding.master}];
    }
  }
  return counts;
}

std::size_t count_in(const WarningCounts& counts, const WarningKey& key) {
  return counts.contains(key) ? counts.at(key) : 0;
}

void require_mendable(const GlyphSource& source, const RepairOptions& options) {
  const SourceInfo& info = source.info();
  if (!info.axes.empty() && dynamic_cast<const Family*>(&source) == nullptr) {
    throw UsageError(info.file +
                     ": is a compiled variable font. Fix its sources, or first convert it to a designspace");
  }
  if (info.location_chosen) throw UsageError(info.file + ": all masters are mended together, so none can be chosen");
  if (!(options.tolerance.in_units(info.units_per_em) >= 0)) throw UsageError("the tolerance may not be negative");
}

/// Those that only measure cost a fifth of the time, and have nothing to mend.
CheckOptions without_measurements(CheckOptions options) {
  for (const Check check : {Check::curvature_jump, Check::inflection}) {
    if (!options.severities.contains(check)) options.disabled.insert(check);
  }
  return options;
}

class Repairer {
 public:
  Repairer(const GlyphSource& source, const Selection& selection, const RepairOptions& options,
           const Observer& observer)
      : options_(options),
        checks_(without_measurements(options.checks)),
        observer_(observer),
        draft_(source),
        selected_(selection.glyphs.begin(), selection.glyphs.end()),
        whole_(select(source)) {
    // Parts and bracket layers are in no selection of the whole, and may be named in another.
    for (std::size_t i = 0; selection.whole_source && i < source.info().glyph_count; ++i) selected_.insert(glyph_id(i));
    if (options.harmonise) to_harmonise_ = selected_;
    std::set<GlyphId> all(whole_.glyphs.begin(), whole_.glyphs.end());
    all.insert(selection.glyphs.begin(), selection.glyphs.end());
    whole_.glyphs.assign(all.begin(), all.end());
    repair_.tolerance = options.tolerance.in_units(source.info().units_per_em);
    repair_.mended = std::shared_ptr<const GlyphSource>(std::shared_ptr<const GlyphSource>(), &source);
    findings_ = check(source, whole_, checks_, observer);
    accepted_warnings_ = warnings_at_first_ = warning_counts(findings_);
    require_known_ids(source);
  }

  Repair run() {
    for (int pass = 0;; ++pass) {
      const std::shared_ptr<const GlyphSource> current = repair_.mended;
      const detail::Workshop workshop(*current, checks_);
      const detail::Requests requests = detail::requests_for(workshop, findings_, selected_, options_);
      if (pass < most_passes && mend_and_verify(workshop, requests, pass == 0)) continue;
      list_what_is_left(requests);
      break;
    }
    list_revealed_warnings();
    repair_.drawings = draft_.mended_drawings();
    return std::move(repair_);
  }

 private:
  struct Attempt {
    GlyphId id{};
    std::vector<Workpiece> before;
    std::vector<Workpiece> after;
    Mending mending;
  };

  struct Undone {
    Attempt attempt;
    std::optional<WarningKey> blamed_for;
  };

  void require_known_ids(const GlyphSource& source) const {
    std::set<std::string> unknown = options_.ids;
    for (const Finding& finding : findings_.findings) {
      if (finding.severity == Severity::info && !finding.tidy) continue;
      unknown.erase(finding.id);
      for (const Occurrence& other : finding.also_in) unknown.erase(other.id);
    }
    if (!unknown.empty()) {
      throw UsageError(
          fmt::format("{}: no error, warning or tidy finding has the id '{}'; it may be mended, waived or known",
                      source.info().file, *unknown.begin()));
    }
  }

  [[nodiscard]] bool allows_follow_up(const std::string& glyph, Check check, Remedy remedy) const {
    const auto waives = [&](const Waiver& waiver) {
      const auto fits = [&](const std::string& pattern) { return detail::matches_wildcards(pattern, glyph); };
      return waiver.id.empty() && (waiver.checks.empty() || std::ranges::count(waiver.checks, check) > 0) &&
             (waiver.glyphs.empty() || std::ranges::any_of(waiver.glyphs, fits));
    };
    return options_.ids.empty() && !options_.skipped.contains(check) && (remedy == Remedy::safe || options_.review) &&
           std::ranges::none_of(checks_.waivers, waives);
  }

  [[nodiscard]] Attempt attempt(const detail::Workshop& workshop, GlyphId id, std::vector<Request> requests,
                                bool harmonise) const {
    const std::string name = workshop.source.glyph_name(id);
    const auto is_barred = [&](Check check) { return barred_.contains({id, check}); };
    std::erase_if(requests, [&](const Request& request) { return is_barred(request.check); });
    const detail::MendingOrder order{
        std::move(requests),
        [&](Check check, Remedy remedy) { return !is_barred(check) && allows_follow_up(name, check, remedy); },
        repair_.tolerance / draft_.enlargement_of(id),
        harmonise,
        draft_.composites_of(id),
        options_.keeps_structure};
    Attempt result{id, draft_.workpieces_of(id)};
    result.after = result.before;
    if (order.requests.empty() && !harmonise) return result;
    try {
      for (Workpiece& workpiece : result.after) mend(workshop, id, order, workpiece, result.mending);
    } catch (const InputError& error) {
      result.mending = {};
      for (const Request& request : order.requests) result.mending.reasons[request.occurrence.id] = error.what();
    }
    return result;
  }

  /// Returns whether anything changed.
  bool mend_and_verify(const detail::Workshop& workshop, const detail::Requests& requests, bool is_first_pass) {
    std::set<GlyphId> glyphs = to_harmonise_;

    for (const auto& entry : requests.by_glyph) glyphs.insert(entry.first);
    std::erase_if(glyphs, [&](GlyphId id) { return options_.locked.contains(id); });
    const std::vector<GlyphId> ids(glyphs.begin(), glyphs.end());
    std::map<GlyphId, Attempt> changed;
    detail::map_in_order(
        ids.size(), observer_,
        [&](std::size_t i) {
          const auto own = requests.by_glyph.find(ids[i]);
          return attempt(workshop, ids[i], own == requests.by_glyph.end() ? std::vector<Request>{} : own->second,
                         to_harmonise_.contains(ids[i]));
        },
        [&](Attempt result) {
          for (const auto& [id, reason] : result.mending.reasons) reasons_[id] = reason;
          if (result.mending.changed) changed.emplace(result.id, std::move(result));
        });
    // Only now, for the other threads were reading the draft.
    for (const auto& [id, result] : changed) draft_.set(id, result.after);
    if (changed.empty()) return false;
    const WarningCounts earlier = warning_counts(findings_);
    std::map<GlyphId, Undone> undone;
    do {
      repair_.mended = draft_.snapshot();
      findings_ = check(*repair_.mended, whole_, checks_, {{}, [](const InputError& /*reported at first*/) {}});
    } while (redo_what_was_harmless(undone, changed) || undo_what_harms(earlier, changed, undone));
    // The first pass changes the norms most, and by the new ones a glyph's own check may tell which remedies hold.
    if (is_first_pass && !changed.empty()) barred_.clear();
    to_harmonise_.clear();
    for (auto& entry : changed) {
      if (options_.harmonise && selected_.contains(entry.first)) to_harmonise_.insert(entry.first);
      std::ranges::move(entry.second.mending.fixed, std::back_inserter(repair_.fixed));
      std::ranges::move(entry.second.mending.harmonised, std::back_inserter(repair_.harmonised));
    }
    return true;
  }

  [[nodiscard]] bool is_new(const WarningKey& key, const WarningCounts& now) const {
    return count_in(now, key) > count_in(accepted_warnings_, key);
  }

  /// A warning that outlasts the undoing came from the font's norms, which sharpen as it is mended. Returns whether
  /// there was any.
  bool redo_what_was_harmless(std::map<GlyphId, Undone>& undone, std::map<GlyphId, Attempt>& changed) {
    if (undone.empty()) return false;
    const WarningCounts now = warning_counts(findings_);
    WarningCounts outlasting;
    for (auto& [id, one] : undone) {
      if (!one.blamed_for || !is_new(*one.blamed_for, now)) continue;
      outlasting.insert(*now.find(*one.blamed_for));
      draft_.set(id, one.attempt.after);
      for (const FixedFinding& fixed : one.attempt.mending.fixed) barred_.erase({id, fixed.check});
      changed.emplace(id, std::move(one.attempt));
    }
    undone.clear();
    for (const auto& [key, count] : outlasting) accepted_warnings_[key] = count;
    return !outlasting.empty();
  }

  /// `earlier` are the warnings before the pass. Returns whether there was any.
  bool undo_what_harms(const WarningCounts& earlier, std::map<GlyphId, Attempt>& changed,
                       std::map<GlyphId, Undone>& undone) {
    const auto undo = [&](GlyphId id, std::optional<WarningKey> blamed_for, const std::string& reason) {
      auto own = changed.extract(id);
      if (!own) return;
      draft_.set(id, own.mapped().before);
      // Remedies for review are the likelier cause, and the next pass tries the safe ones without them.
      const std::vector<FixedFinding>& all = own.mapped().mending.fixed;
      const bool has_review = std::ranges::count(all, Remedy::review, &FixedFinding::remedy) > 0;
      for (const FixedFinding& fixed : all) {
        if (!has_review || fixed.remedy == Remedy::review) barred_[{id, fixed.check}] = reason;
      }
      undone.emplace(id, Undone{std::move(own.mapped()), std::move(blamed_for)});
    };
    const WarningCounts now = warning_counts(findings_);
    for (const auto& [key, count] : now) {
      const auto& [glyph, check, master] = key;
      if (!is_new(key, now) || undone.contains(glyph)) continue;
      for (const GlyphId id : changed.contains(glyph) ? std::set{glyph} : draft_.with_bases(glyph)) {
        undo(id, key,
             fmt::format("mending this glyph would bring a new {} warning in '{}'", to_string(check),
                         repair_.mended->glyph_name(glyph)));
      }
    }
    std::map<GlyphId, Check> unmended;
    for (const auto& [id, result] : changed) {
      for (const FixedFinding& fixed : result.mending.fixed) {
        const WarningKey key{id, fixed.check, fixed.master};
        if (detail::rests_on_peers(fixed.check) && now.contains(key) && now.at(key) >= count_in(earlier, key))
          unmended.emplace(id, fixed.check);
      }
    }
    for (const auto& [id, check] : unmended)
      undo(id, std::nullopt, fmt::format("the remedy for its {} does not mend that", to_string(check)));
    return !undone.empty();
  }

  void list_revealed_warnings() {
    const WarningCounts now = warning_counts(findings_);
    for (const Finding& finding : findings_.findings) {
      const auto is_revealed = [&](const Occurrence& place) {
        const WarningKey key{place.glyph_id, finding.check, finding.master};
        return count_in(now, key) > count_in(warnings_at_first_, key);
      };
      if (finding.severity != Severity::info &&
          (is_revealed(finding) || std::ranges::any_of(finding.also_in, is_revealed)))
        repair_.revealed.push_back(finding);
    }
  }

  [[nodiscard]] std::string reason_for_leaving(GlyphId id, const Request& request) const {
    if (detail::remedy_for(request.check).apply == nullptr) return "it has no remedy";
    if (options_.locked.contains(id)) return options_.locked.at(id);
    if (barred_.contains({id, request.check})) return barred_.at({id, request.check});
    if (reasons_.contains(request.occurrence.id)) return reasons_.at(request.occurrence.id);
    return "it shows only where the glyph is used as a component";
  }

  void list_what_is_left(const detail::Requests& requests) {
    repair_.awaiting_review = requests.awaiting_review;
    repair_.without_remedy = requests.without_remedy;
    for (const auto& [id, own] : requests.by_glyph) {
      for (const Request& request : own) {
        repair_.left.push_back({request.occurrence, request.check, request.master, reason_for_leaving(id, request)});
      }
    }
  }

  const RepairOptions& options_;
  CheckOptions checks_;
  const Observer& observer_;
  detail::Draft draft_;
  std::set<GlyphId> selected_;
  std::set<GlyphId> to_harmonise_;  ///< After the first pass, those that the last one changed.
  Selection whole_;
  /// The checks whose remedies were undone in a glyph, and are not tried there again, with the reasons.
  std::map<std::pair<GlyphId, Check>, std::string> barred_;
  CheckResult findings_;  ///< Of `repair_.mended`.
  WarningCounts warnings_at_first_;
  WarningCounts accepted_warnings_;             ///< Those, and the ones that no remedy has brought.
  std::map<std::string, std::string> reasons_;  ///< By the ids of findings.
  Repair repair_;
};

}  // namespace

Repair repair(const GlyphSource& source, const Selection& selection, const RepairOptions& options,
              const Observer& observer) {
  selection.require_within(source);
  require_mendable(source, options);
  return Repairer(source, selection, options, observer).run();
}

}  // namespace glyphcomb
