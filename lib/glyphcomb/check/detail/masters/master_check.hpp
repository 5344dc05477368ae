// Checks a design source in each master, as if that stood alone, and between the masters.
#pragma once

#include <deque>

#include "glyphcomb/check/detail/masters/compatibility.hpp"
#include "glyphcomb/check/detail/masters/master_view.hpp"
#include "glyphcomb/check/detail/standard.hpp"

namespace glyphcomb::detail {

class MasterCheck {
 public:
  struct Task {
    GlyphId id{};
    /// A part is judged where it is used, for alone it may well be open or overlap. It must still interpolate.
    bool only_compatibility = false;
  };
  struct Outcome {
    std::vector<Sighting> sightings;
    std::vector<InputError> errors;  ///< One for each master that could not be read. The others are checked.
  };

  /// The arguments must outlive it.
  MasterCheck(const Family& family, const CheckOptions& options);

  /// The selection, and then its bracket layers, what the default master lacks, and the parts of all those.
  [[nodiscard]] std::vector<Task> tasks_for(const Selection& selection) const;
  [[nodiscard]] Outcome examine(Task task) const;
  /// Sets the file and the line, where the sighting has none yet.
  void locate(Sighting& sighting) const;
  [[nodiscard]] const Standards& standards() const { return *standards_; }

 private:
  void examine_masters(GlyphId id, const Location& origin, Outcome& outcome) const;
  void examine_between(GlyphId id, std::size_t default_master, Outcome& outcome) const;
  void make_ids_unique(std::vector<Sighting>& sightings) const;

  const Family& family_;
  const CheckOptions& options_;
  CompatibilityCheck compatibility_;
  // One of each for each master.
  std::deque<MasterView> views_;
  std::deque<CheckContext> contexts_;
  std::optional<Standards> standards_;
  std::set<Location> origins_;  ///< One for each choice on the discrete axes.
};

}  // namespace glyphcomb::detail
