// libFuzzer's entry points. --target=NAME chooses the target; libFuzzer passes over options with two dashes.

#include <iostream>
#include <span>

#include "fuzz/targets.hpp"
#include "glyphcomb/core/threads.hpp"

namespace {

const glyphcomb::fuzz::Target* chosen = nullptr;

}  // namespace

// NOLINTNEXTLINE(readability-non-const-parameter): libFuzzer fixes the signature
extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  glyphcomb::set_thread_limit(1);
  const std::span arguments(*argv, static_cast<std::size_t>(*argc));
  for (const auto& target : glyphcomb::fuzz::targets) {
    if (std::ranges::count(arguments, "--target=" + std::string(target.name)) > 0) chosen = &target;
  }
  if (chosen != nullptr) return 0;
  for (const auto& target : glyphcomb::fuzz::targets) std::cout << target.name << std::endl;
  std::_Exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  glyphcomb::fuzz::attempt([&] { chosen->run({data, size}); });
  return 0;
}
