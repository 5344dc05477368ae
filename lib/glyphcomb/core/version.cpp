#include "glyphcomb/core/version.hpp"

namespace glyphcomb {

std::string_view version() { return GLYPHCOMB_VERSION; }

}  // namespace glyphcomb
