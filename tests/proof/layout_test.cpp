// What must hold of every page, examined on the display list.

#include <gtest/gtest.h>

#include "glyphcomb/font/font.hpp"
#include "glyphcomb/outline/glyph_list.hpp"
#include "glyphcomb/proof/detail/comparison/comparison_pages.hpp"
#include "glyphcomb/proof/detail/figure_page.hpp"
#include "glyphcomb/proof/detail/proof_pages.hpp"
#include "support/fonts.hpp"

namespace glyphcomb::testing {
namespace {

using namespace detail;

/// The first thing that is wrong with the page, or nothing.
std::string fault_of(const Page& page) {
  const Box paper{{}, Point{} + page.size};
  std::vector<const Label*> labels;
  for (const Panel& panel : page.panels) {
    const Box frame = panel.frame.inflated(0.01);
    if (!paper.contains(panel.frame)) return panel.name + " leaves the page";
    for (const Shape& shape : panel.shapes) {
      const auto fits = [&](Point point) {
        return panel.clips ? std::isfinite(point.x + point.y) : frame.contains(point);
      };
      if (!std::ranges::all_of(shape.path.points(), fits)) return "a shape leaves " + panel.name;
    }
    for (const Label& label : panel.labels) {
      if (!frame.contains(label.box)) return "'" + label.text + "' leaves " + panel.name;
      if (label.style.size < 6) return "'" + label.text + "' is too small";
      labels.push_back(&label);
    }
  }
  std::ranges::sort(labels, {}, [](const Label* label) { return label->box.min.y; });
  for (std::size_t i = 0; i < labels.size(); ++i) {
    for (std::size_t j = i + 1; j < labels.size() && labels[j]->box.min.y < labels[i]->box.max.y; ++j) {
      if (labels[i]->box.intersects(labels[j]->box))
        return "'" + labels[i]->text + "' overprints '" + labels[j]->text + "'";
    }
  }
  return "";
}

class PageInspector {
 public:
  [[nodiscard]] PageSink sink() {
    return [this](const Page& page) {
      ++count_;
      if (const std::string fault = fault_of(page); !fault.empty() && ++faults_ <= 5) {
        ADD_FAILURE() << "page " << count_ << " (" << page.panels.front().labels.at(1).text << "): " << fault;
      }
      EXPECT_TRUE(page.name.empty() || names_.insert(page.name).second) << page.name;
      for (const Link& link : page.links) targets_.insert(link.target);
    };
  }

  void expect_whole(std::size_t least_pages) const {
    EXPECT_GE(count_, least_pages);
    EXPECT_EQ(faults_, 0);
    EXPECT_TRUE(std::ranges::includes(names_, targets_));
  }

 private:
  std::size_t count_ = 0;
  std::size_t faults_ = 0;
  std::set<std::string> names_;
  std::set<std::string> targets_;
};

void expect_clean_proof(const GlyphSource& source, const Selection& selection, bool letter_with_linear_combs = false) {
  ProofOptions options;
  options.all_glyphs = true;
  if (letter_with_linear_combs) options.comb.scale = CombOptions::Scale::linear;
  PageInspector inspector;
  lay_out_proof(source, selection, options, letter_with_linear_combs ? Paper::letter : Paper::a4, LabelFont(),
                inspector.sink());
  inspector.expect_whole(selection.glyphs.size());
}

TEST(Layout, EveryGlyphOfGaramond) {
  const Font font = Font::open(garamond);
  expect_clean_proof(font, select(font));
}

TEST(Layout, EveryGlyphOfAmiri) {
  const Font font = Font::open(amiri);
  expect_clean_proof(font, select(font));
}

TEST(Layout, ASampleOfNotoSerifCjk) {
  const Font font = Font::open(noto_serif_cjk);
  Selection sample{{}, {}, true};
  for (std::size_t id = 0; id < font.info().glyph_count; id += 97) sample.glyphs.push_back(glyph_id(id));
  expect_clean_proof(font, sample);
  expect_clean_proof(font, sample, true);
}

TEST(Layout, VariationPages) {
  const Font font = Font::open(inter_variable);
  expect_clean_proof(font, select(font, {{}, "0-700"}), true);
}

TEST(Layout, TextInEveryDirection) {
  for (const auto& [file, text, direction] :
       {std::tuple{garamond, "Hamburg&", ""},
        {amiri, "بِسْمِ ٱللَّٰهِ ٱلرَّحْمَٰنِ ٱلرَّحِيمِ abc", ""},
        {noto_serif_cjk, "永字八法、鬱蒼とした森。", "ttb"},
        {dejavu, " ", ""},
        {dejavu, "Pack my box with five dozen liquor jugs, and then pack it again for the sphinx of black quartz.",
         ""}}) {
    const Font font = Font::open(file);
    expect_clean_proof(font, select(font, {{}, {}, {}, text, {"", "", "", direction}}));
  }
}

TEST(Layout, OddDrawingsAndNames) {
  for (const char* data :
       {"", "M784 1461Z", "M0 0L1e9 1Z", "M0 0C.001 .001 0 .001 .001 0", "M0 0C0 0 0 0 0 0Z", "M5000 9000l1 0 0 1z"}) {
    const GlyphList source({}, {{{}, std::string(300, 'W') + "\xFF(\n", {}, -50, path(data)}});
    SCOPED_TRACE(data);
    expect_clean_proof(source, select(source));
  }
}

TEST(Layout, Comparison) {
  const Font before = Font::open(cantarell);
  const Font after = Font::open(garamond);
  PageInspector inspector;
  lay_out_comparison(before, after, compare(before, after, {default_tolerance, {{}, {}, "20-17F"}}), {}, LabelFont(),
                     inspector.sink());
  inspector.expect_whole(300);
}

TEST(Layout, CurveFigures) {
  FigureOptions options;
  for (int part = 0; part <= static_cast<int>(FigurePart::basis); ++part)
    options.parts.insert(static_cast<FigurePart>(part));
  for (const char* points : {"0,0 1,3 4,3 5,0", "1,1", "0,0 0,0 0,0", "0,0 1e6,0", "0,0 1,1 0,1 1,0",
                             "0,0,0 1,0,2 1,2,2 0,2,3", "0,0 1,1;1,1 2,0 3,3"}) {
    EXPECT_EQ(fault_of(curve_figure(parse_curves(points), options, LabelFont())), "") << points;
  }
}

TEST(Layout, TheInspectionCanFail) {
  const LabelFont font;
  Page page{{100, 100}};
  page.panels.push_back(
      {"panel", {{0, 0}, {50, 50}}, false, {}, {font.set("one", {}, {5, 20}), font.set("two", {}, {10, 22})}});
  EXPECT_EQ(fault_of(page), "'one' overprints 'two'");
  page.panels.front().shapes.push_back({PagePath().add_line({0, 0}, {51, 0})});
  EXPECT_EQ(fault_of(page), "a shape leaves panel");
}

}  // namespace
}  // namespace glyphcomb::testing
