#include "glyphcomb/fix/fix.hpp"

namespace glyphcomb {

std::string reason_to_keep_structure(const GlyphSource& source) {
  const auto other = family_sharing_masters(source);
  if (!other) return {};
  return "it adds or removes points, and " + other->filename().string() +
         " mixes these masters with others; fix that, or use -o";
}

}  // namespace glyphcomb
