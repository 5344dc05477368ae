// A source of the Glyphs editor, in format 2 or 3, as a .glyphs file or a .glyphspackage.
#pragma once

#include <filesystem>

#include "glyphcomb/core/input_file.hpp"
#include "glyphcomb/variation/family.hpp"

namespace glyphcomb {

/// Keeps the bytes of its files, and takes edits. Saved, it differs from them only in the lines that an edit is about.
///
/// A layer is named by its glyph and its id; that of a master is `Master::layer`. Contours and components are numbered
/// as in `layer`. An edit throws `UsageError` for what is not there, and then has changed nothing.
class GlyphsDocument {
 public:
  /// Throws `InputError`, with the file and the line.
  explicit GlyphsDocument(const std::filesystem::path& path);
  /// Of a .glyphs file.
  explicit GlyphsDocument(const InputFile& file);
  GlyphsDocument(GlyphsDocument&& other) noexcept;
  GlyphsDocument& operator=(GlyphsDocument&& other) noexcept;
  ~GlyphsDocument();

  /// The document as it now stands, as a source of glyphs that does not depend on it.
  [[nodiscard]] std::unique_ptr<Family> source(const FamilyOptions& options = {}, const Observer& observer = {}) const;

  /// Whether the glyph has axes of its own, which those that use it set.
  [[nodiscard]] bool is_smart(std::string_view glyph) const;
  /// Whether any of its layers has strokes, masks, brushes or colours, which a source of glyphs does not show.
  [[nodiscard]] bool has_effects(std::string_view glyph) const;
  /// Of all the glyph's layers, backups too.
  [[nodiscard]] std::vector<std::string> layer_ids(std::string_view glyph) const;
  /// As it is stored: corners are not fitted, and smart components are components.
  [[nodiscard]] StoredDrawing layer(std::string_view glyph, std::string_view layer_id) const;

  /// Points may move, come and go. Hints follow their nodes, and go with them; a node with a corner or cap must stay.
  /// `origins` may give for each point the old one that it is. Without them, that is guessed from places and order.
  void set_contour(std::string_view glyph, std::string_view layer_id, std::size_t index, const Contour& contour,
                   std::span<const std::optional<std::size_t>> origins = {});
  void remove_contour(std::string_view glyph, std::string_view layer_id, std::size_t index);
  void set_component_transform(std::string_view glyph, std::string_view layer_id, std::size_t index,
                               const Affine& transform);
  void remove_component(std::string_view glyph, std::string_view layer_id, std::size_t index);
  /// Moves the anchor, or adds it.
  void set_anchor(std::string_view glyph, std::string_view layer_id, std::string_view name, Point position);
  void remove_anchor(std::string_view glyph, std::string_view layer_id, std::string_view name);

  /// A file as a file and a package as a package, whole or not at all. `path` may be the one that was opened. Throws
  /// `OutputError`, and `UsageError` where a folder is in the way that is no package.
  void save(const std::filesystem::path& path) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Whether `path` is a folder with the suffix .glyphspackage.
[[nodiscard]] bool is_glyphs_package(const std::filesystem::path& path);

/// Whether `bytes` begin as the text of a Glyphs file does, and not as JSON.
[[nodiscard]] bool looks_like_glyphs(std::string_view bytes);

}  // namespace glyphcomb
