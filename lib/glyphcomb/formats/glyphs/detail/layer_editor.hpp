// The edits to the text of a Glyphs layer that change one thing in it, spelled as Glyphs itself would.
#pragma once

#include <functional>

#include "glyphcomb/core/detail/encoding.hpp"
#include "glyphcomb/formats/glyphs/detail/glyphs_layer.hpp"

namespace glyphcomb::detail {

/// Make one change with each editor. An index that the layer lacks is a `UsageError`.
class LayerEditor {
 public:
  /// `layer` is a value of `text`.
  LayerEditor(std::string_view text, PlistValue layer, int format);

  void set_contour(std::size_t index, const Contour& contour,
                   std::span<const std::optional<std::size_t>> point_origins);
  void remove_contour(std::size_t index);
  void set_component_transform(std::size_t index, const Affine& transform);
  void remove_component(std::size_t index);
  void set_anchor(std::string_view name, Point position);
  void remove_anchor(std::string_view name);

  [[nodiscard]] const std::vector<TextEdit>& edits() const { return edits_; }

 private:
  /// A path's number and a node's, as hints name them.
  using NodeIndex = std::pair<std::size_t, std::size_t>;

  [[nodiscard]] std::string numbers_text(std::initializer_list<double> numbers) const;
  [[nodiscard]] std::string node_text(const GlyphsNode& node, PlistValue old) const;
  [[nodiscard]] PlistValue anchor_named(std::string_view name) const;
  /// An empty value removes the key.
  void set_key(PlistValue dictionary, std::string_view key, const std::string& value);
  /// The list goes with its last item.
  void remove_items(std::string_view key, const std::vector<PlistValue>& unwanted);
  /// A hint whose node has gone is removed; for a corner or a cap that is a `UsageError` unless its path goes too.
  void renumber_hints(const std::function<std::optional<NodeIndex>(NodeIndex)>& renumbered, bool path_goes);
  void renumber_after_shape(std::size_t number);

  std::string_view text_;
  PlistValue layer_;
  int format_;
  std::string line_end_;
  LayerShapes shapes_;
  std::vector<TextEdit> edits_;
};

}  // namespace glyphcomb::detail
