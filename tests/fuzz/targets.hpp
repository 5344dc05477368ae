// The fuzz targets. Each takes any bytes, and may refuse them with a glyphcomb::Error. Any other exception is a fault.
#pragma once

#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>

#include "glyphcomb/outline/source.hpp"

namespace glyphcomb::fuzz {

void path_data(std::string_view bytes);
void svg(std::string_view bytes);
/// Form feeds part the files: a glyph, a second glyph, contents.plist, fontinfo.plist and lib.plist.
void ufo(std::string_view bytes);
/// A zipped UFO.
void ufoz(std::string_view bytes);
/// A document beside the UFOs of the specimen and of the planted faults.
void designspace(std::string_view bytes);
/// It is read, checked, edited and read again.
void glyphs(std::string_view bytes);
/// Outline JSON and known findings.
void json(std::string_view bytes);
/// The configuration, and the values of options, one a line.
void settings(std::string_view bytes);
/// A CFF table, or a Type 1 charstring and its subroutines, without FreeType to refuse them first.
void charstrings(std::string_view bytes);
void load_font(std::string_view bytes);
void check_font(std::string_view bytes);
void convert_font(std::string_view bytes);

struct Target {
  std::string_view name;
  void (*run)(std::string_view bytes);
};

inline constexpr std::array<Target, 12> targets{{{"path", path_data},
                                                 {"svg", svg},
                                                 {"ufo", ufo},
                                                 {"ufoz", ufoz},
                                                 {"designspace", designspace},
                                                 {"glyphs", glyphs},
                                                 {"json", json},
                                                 {"settings", settings},
                                                 {"charstrings", charstrings},
                                                 {"load", load_font},
                                                 {"check", check_font},
                                                 {"convert", convert_font}}};

/// Runs `work`, which may refuse its input.
template <class Work>
void attempt(const Work& work) {
  try {
    work();
  } catch (const Error&) {
  }
}

inline void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

/// Carries on past a glyph that fails.
inline Observer tolerant() {
  return {{}, [](const InputError&) {}};
}

/// A damaged header can claim 65,535 glyphs, and the first few reach the same code.
inline std::vector<GlyphId> first_glyphs(const GlyphSource& source) {
  std::vector<GlyphId> ids;
  for (std::size_t i = 0; i < std::min<std::size_t>(source.info().glyph_count, 32); ++i) ids.push_back(glyph_id(i));
  return ids;
}

/// This process's own folder, which goes when it ends.
inline const std::filesystem::path& scratch_folder() {
  static const struct Folder {
    std::filesystem::path path =
        std::filesystem::temp_directory_path() / ("glyphcomb-fuzz-" + std::to_string(getpid()));
    Folder() { std::filesystem::create_directories(path / "glyphs"); }
    ~Folder() {
      std::error_code error;
      std::filesystem::remove_all(path, error);
    }
  } folder;
  return folder.path;
}

}  // namespace glyphcomb::fuzz
