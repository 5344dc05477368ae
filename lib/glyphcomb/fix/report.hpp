// What a repair did, for people and for programs.
#pragma once

#include "glyphcomb/repair/repair.hpp"

namespace glyphcomb {

struct RepairTextOptions {
  bool is_applied = true;      ///< Without it, the text says what would be done.
  bool lists_changes = false;  ///< Without it, safe changes and common reasons for leaving a place are only counted.
};

[[nodiscard]] std::string repair_text(const SourceInfo& info, const Repair& repair,
                                      const RepairTextOptions& options = {});

/// One document for any number of sources.
class RepairJson {
 public:
  void add(const SourceInfo& info, const Repair& repair);
  [[nodiscard]] std::string text() const;

 private:
  std::vector<std::string> fixed_;
  std::vector<std::string> left_;
  std::vector<std::string> revealed_;
  std::vector<std::string> harmonised_;
  std::size_t awaiting_review_ = 0;
  std::size_t without_remedy_ = 0;
};

}  // namespace glyphcomb
