#include "glyphcomb/formats/ufo/detail/glif_editor.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

/// The keys under which editors and hinters store hints that name points, or a hash of the outline.
constexpr std::array<std::string_view, 9> hint_keys{
    "public.postscript.hints",    "public.truetype.instructions", "com.adobe.type.autohint",
    "com.adobe.type.autohint.v2", "com.adobe.type.postscript",    "com.fontlab.ttprogram",
    "com.fontlab.v2.tth",         "com.schriftgestaltung.hints",  "org.robofab.postScriptHintData"};

bool same_cycle(const Contour& a, Contour b) {
  for (std::size_t turn = 0; a.points.size() == b.points.size() && turn < (b.closed ? b.points.size() : 1); ++turn) {
    if (a == b) return true;
    std::rotate(b.points.begin(), b.points.begin() + 1, b.points.end());
  }
  return false;
}

/// For each new point the old one that it stands for: a node for the node in its place, and its handles for that one's.
std::vector<std::optional<std::size_t>> predecessors(const Contour& before, const Contour& after) {
  constexpr double rounding = 0.75;  // Units; rounding moves a node by up to half a diagonal.
  const std::size_t old_count = before.points.size();
  const std::size_t count = after.points.size();
  std::vector<std::optional<std::size_t>> found(count);
  std::vector<bool> taken(old_count);
  const auto pair_up = [&](std::size_t i, std::size_t old) {
    if (found[i] || taken[old] || after.points[i].on_curve() != before.points[old].on_curve()) return false;
    found[i] = old;
    taken[old] = true;
    return true;
  };
  for (std::size_t i = 0, next = 0; i < count; ++i) {
    for (std::size_t step = 0; after.points[i].on_curve() && step < old_count; ++step) {
      const std::size_t old = (next + step) % old_count;
      if (distance(before.points[old].position, after.points[i].position) > rounding || !pair_up(i, old)) continue;
      next = old + 1;
      break;
    }
  }
  for (const bool forwards : {true, false}) {
    for (std::size_t i = 0; i < count; ++i) {
      if (!found[i] || !after.points[i].on_curve()) continue;
      const std::size_t beside = (i + (forwards ? 1 : count - 1)) % count;
      if (!after.points[beside].on_curve()) pair_up(beside, (*found[i] + (forwards ? 1 : old_count - 1)) % old_count);
    }
  }
  return found;
}

bool mirrors(const XmlElement& element, const XmlSpan& span) {
  return std::ranges::equal(element.children, span.children, mirrors);
}

class GlifEditor {
 public:
  explicit GlifEditor(const InputFile& file) : glif_(file), text_(glif_.text) {}

  EditedGlif apply(const GlifEdit& edit) {
    for (std::size_t i = 0; i < glif_.root.children.size(); ++i) {
      const XmlElement& element = glif_.root.children[i];
      if (element.name == "lib" && !element.children.empty())
        remove_hints(element.children[0], glif_.spans.children[i].children[0]);
      if (element.name != "outline" || i != glif_.stored.outline_element) continue;
      if (edit.replaces_outline) {
        replace_outline(element, glif_.spans.children[i], edit);
      } else {
        replace_contours(element, glif_.spans.children[i], edit.contours);
      }
    }
    result_.bytes = glif_.source.encoded(edited(text_, std::move(edits_)));
    return std::move(result_);
  }

 private:
  static bool is_labelled(const XmlElement& element) {
    return element.attribute("name") || element.attribute("identifier");
  }

  void remove(const XmlSpan& span) {
    edits_.push_back({span.begin - space_before(text_, span.begin).size(), span.end, ""});
  }

  void remove_hints(const XmlElement& dictionary, const XmlSpan& span) {
    for (std::size_t i = 0; i + 1 < dictionary.children.size(); i += 2) {
      if (!is_hint_key(dictionary.children[i].text)) continue;
      result_.removed_hints.insert(dictionary.children[i].text);
      remove(span.children[i]);
      remove(span.children[i + 1]);
    }
  }

  /// `old` is the span of the point that it stands for, or null.
  [[nodiscard]] std::string point_text(const Contour& contour, std::size_t index, const XmlSpan* old) const {
    std::string labels;
    for (const char* const name : {"name", "identifier"}) {
      const std::string_view value = old == nullptr ? std::string_view() : attribute_span(text_, *old, name);
      if (value.data() != nullptr) labels += fmt::format(" {0}={1}{2}{1}", name, *(value.data() - 1), value);
    }
    return "<point" + point_attributes(contour, index) + labels + "/>";
  }

  void replace_points(const XmlElement& element, const XmlSpan& span, const Contour& before, Contour after) {
    const auto old_points = predecessors(before, after);
    const std::string_view gap = space_before(text_, span.children.front().begin);
    auto labels = static_cast<std::size_t>(std::ranges::count_if(element.children, is_labelled));
    std::string points;
    for (std::size_t i = 0; i < after.points.size(); ++i) {
      const auto old = old_points[i];
      if (old) after.points[i].smooth = before.points[*old].smooth;
      if (old && is_labelled(element.children[*old])) --labels;
      const XmlSpan* const old_span = old ? &span.children[*old] : nullptr;
      const bool same = old && point_attributes(before, *old) == point_attributes(after, i);
      points.append(i == 0 ? "" : gap)
          .append(same ? std::string(text_.substr(old_span->begin, old_span->end - old_span->begin))
                       : point_text(after, i, old_span));
    }
    // Comments between the old points have no place among the new ones, and follow them.
    for (std::size_t i = 1; i < span.children.size(); ++i) {
      const std::string_view between =
          trimmed(text_.substr(span.children[i - 1].end, span.children[i].begin - span.children[i - 1].end));
      if (!between.empty()) points.append(gap).append(between);
    }
    result_.lost_labels += labels;
    edits_.push_back({span.children.front().begin, span.children.back().end, std::move(points)});
  }

  void replace_contours(const XmlElement& outline, const XmlSpan& span, const std::vector<Contour>& contours) {
    const std::vector<Contour>& before = glif_.stored.drawing.glyph.contours;
    if (!contours.empty() && contours.size() != before.size())
      throw error_at(glif_.source.file().name(), outline, "it has changed since it was read");
    for (std::size_t c = 0; c < contours.size(); ++c) {
      const std::size_t child = glif_.stored.contour_elements[c];
      if (!same_cycle(before[c], contours[c]))
        replace_points(outline.children[child], span.children[child], before[c], contours[c]);
    }
  }

  /// A contour that is among the new ones stays where it is, as it is.
  void replace_outline(const XmlElement& outline, const XmlSpan& span, const GlifEdit& edit) {
    if (span.children.empty()) return;
    std::vector<Contour> contours = edit.contours;
    const std::vector<Contour>& before = glif_.stored.drawing.glyph.contours;
    for (std::size_t c = 0; c < before.size(); ++c) {
      const XmlElement& element = outline.children[glif_.stored.contour_elements[c]];
      const auto kept = std::ranges::find_if(contours, [&](const Contour& one) { return same_cycle(before[c], one); });
      if (kept != contours.end()) {
        contours.erase(kept);
        continue;
      }
      result_.lost_labels += static_cast<std::size_t>(std::ranges::count_if(element.children, is_labelled)) +
                             (is_labelled(element) ? 1 : 0);
      remove(span.children[glif_.stored.contour_elements[c]]);
    }
    for (std::size_t i = 0; i < outline.children.size(); ++i) {
      if (outline.children[i].name == "component") remove(span.children[i]);
    }
    const std::string gap(space_before(text_, span.children.front().begin));
    const std::string_view outer_gap = space_before(text_, span.begin);
    const std::string inner_gap = gap + (gap.size() > outer_gap.size() ? gap.substr(outer_gap.size()) : "");
    std::string added;
    for (const Contour& contour : contours) {
      added += gap + "<contour>";
      for (std::size_t i = 0; i < contour.points.size(); ++i) added += inner_gap + point_text(contour, i, nullptr);
      added += gap + "</contour>";
    }
    for (const Component& part : edit.components) added += gap + component_element(part);
    edits_.push_back({span.children.back().end, span.children.back().end, std::move(added)});
  }

  EditableGlif glif_;
  std::string_view text_;
  std::vector<TextEdit> edits_;
  EditedGlif result_;
};

}  // namespace

EditableGlif::EditableGlif(const InputFile& file)
    : source(file),
      text(source.text()),
      root(parse_xml(file)),
      spans(xml_spans(text)),
      stored(parse_glif(file.name(), root)) {
  if (!mirrors(root, spans))
    throw error_at(file.name(), root,
                   "it is spelled in a way that cannot be edited, such as with entities for elements");
}

bool is_hint_key(std::string_view key) { return std::ranges::count(hint_keys, key) > 0; }

EditedGlif edit_glif(const InputFile& file, const GlifEdit& edit) { return GlifEditor(file).apply(edit); }

}  // namespace glyphcomb::detail
