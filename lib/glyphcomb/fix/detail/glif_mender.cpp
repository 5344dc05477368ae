#include "glyphcomb/fix/detail/glif_mender.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/fix/detail/source_writer.hpp"
#include "glyphcomb/fix/detail/stored_order.hpp"
#include "glyphcomb/formats/ufo/detail/glif_editor.hpp"

namespace glyphcomb::detail {
namespace {

/// An attribute as it was and as it is to be. An empty value is none.
struct AttributeChange {
  std::string_view name;
  std::string before;
  std::string after;
};

std::vector<AttributeChange> moves(std::string_view x, std::string_view y, Point from, Point to) {
  return {{x, number_text(from.x), number_text(to.x)}, {y, number_text(from.y), number_text(to.y)}};
}

class GlifMender {
 public:
  GlifMender(const InputFile& file, const MendedDrawing& mended) : glif_(file) {
    const Glyph& stored = glif_.stored.drawing.glyph;
    if (!is_stored_as(mended.before.glyph, stored) ||
        !std::ranges::equal(mended.before.glyph.anchors, stored.anchors, {}, &Anchor::position, &Anchor::position))
      throw changed_since_read(file.name());
    mended_ = in_stored_order(mended, stored);
  }

  MendedGlif run() {
    MendedGlif result;
    for (std::size_t i = 0; i < glif_.root.children.size(); ++i) {
      const XmlElement& element = glif_.root.children[i];
      const XmlSpan& span = glif_.spans.children[i];
      if (element.name == "anchor") move_next_anchor(span);
      if (element.name == "outline") mend_outline(element, span);
      if (element.name == "lib" && !element.children.empty())
        result.has_hints = std::ranges::any_of(element.children[0].children, is_hint_key, &XmlElement::text);
    }
    result.bytes = glif_.source.encoded(edited(glif_.text, std::move(edits_)));
    return result;
  }

 private:
  /// The element's text with `edits`, which lie within it.
  [[nodiscard]] std::string text_with(const XmlSpan& span, std::vector<TextEdit> edits) const {
    for (TextEdit& edit : edits)
      std::tie(edit.begin, edit.end) = std::pair(edit.begin - span.begin, edit.end - span.begin);
    return edited(glif_.text.substr(span.begin, span.end - span.begin), std::move(edits));
  }

  [[nodiscard]] std::string text_with(const XmlSpan& span, const std::vector<AttributeChange>& changes) const {
    const std::string_view text = glif_.text;
    std::vector<TextEdit> edits;
    for (const AttributeChange& change : changes) {
      if (change.before == change.after) continue;
      const std::string_view value = attribute_span(text, span, change.name);
      if (value.data() == nullptr) {
        const std::size_t after_last = text.find_last_of("\"'", span.content_begin - 1) + 1;
        edits.push_back({after_last, after_last, fmt::format(R"( {}="{}")", change.name, change.after)});
        continue;
      }
      const auto begin = static_cast<std::size_t>(value.data() - text.data());
      const std::size_t name = text.rfind(change.name, begin - change.name.size());
      edits.push_back(change.after.empty()
                          ? TextEdit{name - space_before(text, name).size(), begin + value.size() + 1, ""}
                          : TextEdit{begin, begin + value.size(), change.after});
    }
    return text_with(span, std::move(edits));
  }

  void replace(const XmlSpan& span, std::string text) { edits_.push_back({span.begin, span.end, std::move(text)}); }
  void remove(const XmlSpan& span) {
    edits_.push_back({span.begin - space_before(glif_.text, span.begin).size(), span.end, ""});
  }

  void move_next_anchor(const XmlSpan& span) {
    const std::size_t index = anchors_seen_++;
    replace(span, text_with(span, moves("x", "y", mended_.before.glyph.anchors[index].position,
                                        mended_.after.anchors[index].position)));
  }

  void mend_component(const XmlSpan& span, std::size_t index) {
    const auto& origins = mended_.component_origins;
    const auto kept = std::ranges::find(origins, index);
    if (kept == origins.end()) return remove(span);
    const Affine& now = mended_.after.components[static_cast<std::size_t>(kept - origins.begin())].transform;
    replace(span, text_with(span, moves("xOffset", "yOffset", mended_.before.glyph.components[index].transform(Point{}),
                                        now(Point{}))));
  }

  [[nodiscard]] std::string point_text(const XmlSpan& old_span, std::size_t contour, std::size_t point) const {
    const Contour& after = mended_.after.contours[contour];
    const std::optional<std::size_t> old = mended_.point_origins[contour][point];
    if (!old) return "<point" + point_attributes(after, point) + "/>";
    const Contour& before = mended_.before.glyph.contours[mended_.contour_origins[contour]];
    auto changes = moves("x", "y", before.points[*old].position, after.points[point].position);
    changes.push_back({"type", std::string(point_type(before, *old)), std::string(point_type(after, point))});
    changes.push_back({"smooth", before.points[*old].smooth ? "yes" : "", after.points[point].smooth ? "yes" : ""});
    return text_with(old_span.children[*old], changes);
  }

  /// The new points take the places of the old ones in turn, so comments between those stay.
  [[nodiscard]] std::string contour_text(const XmlSpan& span, std::size_t contour) const {
    const std::vector<XmlSpan>& places = span.children;
    const std::string gap(space_before(glif_.text, places.front().begin));
    const std::size_t count = mended_.after.contours[contour].points.size();
    std::vector<TextEdit> edits;
    for (std::size_t i = 0; i < std::max(count, places.size()); ++i) {
      if (i >= places.size()) {
        edits.push_back({places.back().end, places.back().end, gap + point_text(span, contour, i)});
      } else if (i < count) {
        edits.push_back({places[i].begin, places[i].end, point_text(span, contour, i)});
      } else {
        edits.push_back({places[i].begin - space_before(glif_.text, places[i].begin).size(), places[i].end, ""});
      }
    }
    return text_with(span, std::move(edits));
  }

  void mend_outline(const XmlElement& outline, const XmlSpan& span) {
    const std::vector<std::size_t>& elements = glif_.stored.contour_elements;
    std::size_t components_seen = 0;
    std::size_t contours_seen = 0;
    std::size_t contours_written = 0;
    for (std::size_t i = 0; i < outline.children.size(); ++i) {
      const XmlSpan& own = span.children[i];
      if (outline.children[i].name == "component") {
        mend_component(own, components_seen++);
      } else if (contours_seen == elements.size() || elements[contours_seen] != i) {
        if (!own.children.empty()) move_next_anchor(own.children.front());  // That is how format 1 spells an anchor.
      } else if (std::ranges::count(mended_.contour_origins, contours_seen++) == 0) {
        remove(own);
      } else {
        const std::size_t contour = contours_written++;
        replace(own, contour_text(span.children[elements[mended_.contour_origins[contour]]], contour));
      }
    }
  }

  EditableGlif glif_;
  MendedDrawing mended_;
  std::vector<TextEdit> edits_;
  std::size_t anchors_seen_ = 0;
};

}  // namespace

MendedGlif mend_glif(const InputFile& file, const MendedDrawing& mended) { return GlifMender(file, mended).run(); }

}  // namespace glyphcomb::detail
