#include "glyphcomb/formats/svg/detail/svg_font.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/formats/svg/detail/geometry.hpp"
#include "glyphcomb/formats/svg/detail/paint_style.hpp"
#include "glyphcomb/formats/svg/detail/painting.hpp"

namespace glyphcomb::detail {
namespace {

class SvgFontReader {
 public:
  SvgFontReader(SvgDocument& document, const XmlElement& font, const SvgOptions& options)
      : document_(document), font_(font), options_(options) {
    const auto found = std::ranges::find(font.children, "font-face", &XmlElement::name);
    face_ = found == font.children.end() ? &font : &*found;
    const double own_em = number(*face_, "units-per-em").value_or(usual_em);
    em_ = options.units_per_em.value_or(own_em < options.least_em_of_set ? usual_em : own_em);
    if (!is_usable_em(own_em) || !is_usable_em(em_)) throw document.error(*face_, unusable_em);
    scale_ = em_ / own_em;
  }

  void read(SvgFile& result) {
    result.family = face_->attribute("font-family").value_or(font_.attribute("id").value_or(""));
    const VerticalMetrics heights = metrics();
    bool has_kerning = false;
    for (const XmlElement& child : font_.children) {
      has_kerning = has_kerning || child.name == "hkern" || child.name == "vkern";
      if (child.name != "glyph" && child.name != "missing-glyph") continue;
      SvgGlyph& entry = result.glyphs.emplace_back(SvgGlyph{{}, {document_.file()}, em_, heights});
      identify(child, result.glyphs.size() - 1, entry.glyph);
      draw(child, entry);
      merge_twins(result.glyphs);
    }
    if (has_kerning) result.unread.emplace_back("kerning");
    if (has_sequences_) result.unread.emplace_back("the ligatures and Arabic forms that select some glyphs");
  }

 private:
  /// A `glyph` has only one `unicode`, so tools write an icon twice: for its code point, and for its name as a
  /// ligature.
  static void merge_twins(std::vector<SvgGlyph>& glyphs) {
    if (glyphs.size() < 2) return;
    Glyph& first = glyphs[glyphs.size() - 2].glyph;
    const Glyph& second = glyphs.back().glyph;
    const bool named_alike = second.name == first.name || second.name == first.name + "-1";
    if (!named_alike || first.contours != second.contours || first.advance != second.advance) return;
    first.unicodes.insert(first.unicodes.end(), second.unicodes.begin(), second.unicodes.end());
    glyphs.pop_back();
  }

  [[nodiscard]] std::optional<double> number(const XmlElement& element, std::string_view name) const {
    if (!element.attribute(name)) return std::nullopt;
    return document_.located(element, [&] { return length_attribute(element, name, 0); });
  }

  [[nodiscard]] VerticalMetrics metrics() const {
    const auto scaled = [&](std::string_view name) {
      const auto value = number(*face_, name);
      return value ? std::optional(scale_ * *value) : std::nullopt;
    };
    // The specification has the descent as a depth, but most fonts give it as a height below zero.
    const double descender = 0 - std::abs(scaled("descent").value_or(0));
    return {scaled("ascent").value_or(em_ + descender), descender, scaled("x-height"), scaled("cap-height")};
  }

  void identify(const XmlElement& element, std::size_t index, Glyph& glyph) {
    const std::string_view text = element.attribute("unicode").value_or("");
    const std::u32string characters = decode_utf8(text);
    const bool is_plain = characters.size() == 1 && element.attribute("arabic-form").value_or("isolated") == "isolated";
    if (is_plain) glyph.unicodes = {characters.front()};
    has_sequences_ = has_sequences_ || (!is_plain && !characters.empty());
    const auto names = split_list(element.attribute("glyph-name").value_or(""), ",");
    if (element.name == "missing-glyph") {
      glyph.name = ".notdef";
    } else if (!names.empty()) {
      glyph.name = names.front();
    } else if (characters.size() == 1) {
      const auto code = static_cast<std::uint32_t>(characters.front());
      glyph.name = fmt::format("{}{:04X}", code > 0xFFFF ? "u" : "uni", code);
    } else {
      glyph.name = text.empty() ? fmt::format("glyph{}", index) : std::string(text);
    }
  }

  void draw(const XmlElement& element, SvgGlyph& entry) {
    Glyph& glyph = entry.glyph;
    glyph.advance = scale_ * number(element, "horiz-adv-x").value_or(number(font_, "horiz-adv-x").value_or(0));
    const Vec2 origin{number(font_, "horiz-origin-x").value_or(0), number(font_, "horiz-origin-y").value_or(0)};
    const Affine to_font = Affine::scaling(scale_, scale_) * Affine::translation(-origin);
    const double tolerance = options_.arc_tolerance.in_units(em_);
    SvgShape shape = document_.located(
        element, [&] { return path_up_to_error(element.attribute("d").value_or(""), tolerance / scale_); });
    if (!shape.fault.empty()) document_.omit(element, "a shape is drawn only up to its error", shape.fault);
    glyph.contours = transformed(
        options_.bare_paths ? std::move(shape.contours) : closed_for_filling(std::move(shape.contours)), to_font);
    glyph.reading_error = scale_ * shape.arc_error;
    document_.require_usable(element, glyph.contours);
    entry.lost = !shape.fault.empty();
    if (std::ranges::any_of(element.children, is_drawn_in_place)) {
      Painting more = gather_painting(document_, element, {to_font, {em_ / scale_, em_ / scale_}, tolerance}, options_);
      PaintLayers both{{std::move(glyph.contours), {}, &element}, {std::move(more.contours), {}, &element}};
      glyph.contours = covered_by(document_, std::move(both));
      glyph.reading_error = std::max(glyph.reading_error, more.error);
      entry.lost = entry.lost || more.lost;
    }
    entry.lost = entry.lost && glyph.contours.empty();
    entry.place.lines.assign(glyph.contours.size(), static_cast<std::size_t>(element.line));
  }

  SvgDocument& document_;
  const XmlElement& font_;
  const SvgOptions& options_;
  const XmlElement* face_ = nullptr;
  double em_ = 0;
  double scale_ = 1;
  bool has_sequences_ = false;
};

}  // namespace

void read_font_element(SvgDocument& document, const XmlElement& font, const SvgOptions& options, SvgFile& result) {
  SvgFontReader(document, font, options).read(result);
}

}  // namespace glyphcomb::detail
