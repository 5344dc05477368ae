// Keeps a fault from being reported twice where sources share files, as two designspaces do that name one UFO.
#pragma once

#include "glyphcomb/check/check.hpp"

namespace glyphcomb {

class RepeatFilter {
 public:
  /// Takes out the findings that an earlier result had on the same line of the same file, and as seriously.
  void remove_repeats(CheckResult& result);

 private:
  std::map<std::string, std::string> real_paths_;
  std::map<std::string, Severity> seen_;
};

}  // namespace glyphcomb
