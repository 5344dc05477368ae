// The options that choose sources and glyphs, and the opening of what they choose.
#pragma once

#include "command.hpp"
#include "glyphcomb/input/input.hpp"
#include "glyphcomb/outline/selection.hpp"

namespace glyphcomb::cli {

class Inputs {
 public:
  /// INPUT, --path, and the face and location.
  [[nodiscard]] std::vector<Option> source_options(std::string help);
  [[nodiscard]] std::vector<Option> selection_options();

  /// Walks folders. After this, `files` lists what will be read.
  void find_files(Console& console);
  void replace_files(std::vector<std::filesystem::path> files) { files_ = std::move(files); }
  void skip_masters_of_designspaces();
  [[nodiscard]] const std::vector<std::filesystem::path>& files() const { return files_; }
  /// With those of --path.
  [[nodiscard]] std::size_t source_count() const { return files_.size() + path_data_.size(); }

  /// Calls `use` for each source. One that fails is reported, and the rest are done. Returns how many were used.
  std::size_t for_each(Console& console, const std::function<void(const GlyphSource&)>& use) const;
  /// Opens the sources, of which there must be exactly `count`.
  [[nodiscard]] std::vector<std::unique_ptr<GlyphSource>> open_exactly(std::size_t count, Console& console);

  [[nodiscard]] Selection select(const GlyphSource& source, Console& console) const;
  [[nodiscard]] const GlyphQuery& query() const { return query_; }

  [[nodiscard]] bool face_chosen() const { return face_chosen_; }
  [[nodiscard]] bool location_chosen() const {
    return !open_.font.variations.empty() || !open_.font.instance.empty() || !open_.master.empty();
  }

  [[nodiscard]] SvgOptions& svg_options() { return open_.svg; }
  /// Suppresses the note that a collection has more faces.
  void expect_collections() { note_faces_ = false; }

 private:
  /// A bare file name that is not in the working folder stands for the installed font of that name.
  void find_installed(Console& console);
  [[nodiscard]] std::unique_ptr<GlyphSource> open(std::size_t index, Console& console) const;

  std::vector<std::filesystem::path> files_;
  std::vector<std::string> path_data_;
  OpenOptions open_;
  GlyphQuery query_;
  bool face_chosen_ = false;
  bool em_chosen_ = false;
  bool note_faces_ = true;
};

}  // namespace glyphcomb::cli
