// Faults planted in real glyphs must be found, at the right place, at least 98 times in 100 for every check.

#include "glyphcomb/font/font.hpp"
#include "glyphcomb/outline/glyph_list.hpp"
#include "planting.hpp"
#include "support/fonts.hpp"

namespace glyphcomb::testing {
namespace {

constexpr int plantings = 200;

/// A glyph between two masters, at wght 0 and 1000.
class TwoMasters final : public GlyphSource {
 public:
  TwoMasters(SourceInfo info, Glyph light, Glyph bold)
      : info_(std::move(info)), light_(std::move(light)), bold_(std::move(bold)) {
    info_.glyph_count = 1;
    info_.axes = {{"wght", "Weight", 0, 0, 1000}};
    info_.location = {0};
    light_.id = {};
  }

  [[nodiscard]] const SourceInfo& info() const override { return info_; }
  [[nodiscard]] std::string glyph_name(GlyphId /*id*/) const override { return light_.name; }
  [[nodiscard]] std::optional<GlyphId> find(char32_t /*code_point*/) const override { return std::nullopt; }
  [[nodiscard]] std::vector<Location> masters(GlyphId /*id*/) const override { return {{0}, {1000}}; }

 private:
  [[nodiscard]] Glyph load(GlyphId /*id*/, const Location& location) const override {
    Glyph result = light_;
    for (std::size_t c = 0; c < result.contours.size(); ++c) {
      for (std::size_t i = 0; i < result.contours[c].points.size(); ++i) {
        Point& point = result.contours[c].points[i].position;
        point = interpolate(point, bold_.contours[c].points[i].position, location[0] / 1000);
      }
    }
    return result;
  }

  SourceInfo info_;
  Glyph light_;
  Glyph bold_;
};

/// Draws glyphs without components or overlaps, and a node in each, until `attempt` has counted `plantings` times.
template <class Attempt>
void expect_recall(Check kind, std::span<const Font* const> fonts, const Attempt& attempt) {
  Random random(100 + static_cast<std::uint64_t>(kind));
  int found = 0;
  std::string missed;
  for (int planted = 0; planted < plantings;) {
    const Font& font = *fonts[random.below(fonts.size())];
    Glyph glyph = font.glyph(glyph_id(random.below(std::min<std::size_t>(font.info().glyph_count, 1300))));
    if (glyph.contours.empty() || !glyph.components.empty() || !Region(glyph.contours).contacts().empty()) continue;
    const std::size_t contour = random.below(glyph.contours.size());
    const Site site{glyph, contour, random.below(glyph.contours[contour].points.size()),
                    font.info().units_per_em / 1000, random};
    const std::optional<bool> outcome =
        site.stored(0).on_curve() && site.points().size() > 3 ? attempt(font, site) : std::nullopt;
    planted += static_cast<int>(outcome.has_value());
    found += static_cast<int>(outcome == true);
    if (outcome == false) missed += " " + glyph.name + ":" + std::to_string(contour) + ":" + std::to_string(site.index);
  }
  std::cout << info_of(kind).name << ": " << found << " of " << plantings << '\n';
  EXPECT_GE(found, plantings * 98 / 100) << info_of(kind).name << " missed" << missed;
}

std::vector<Finding> findings_of(const GlyphSource& source, Check kind) {
  std::vector<Finding> findings = check(source, {{GlyphId{}}}).findings;
  std::erase_if(findings, [&](const Finding& finding) { return finding.check != kind; });
  return findings;
}

TEST(Recall, OfFaultsInOneDrawing) {
  const Font cubic = Font::open(cantarell);
  const Font quadratic = Font::open(dejavu);
  const auto all = planters();
  ASSERT_EQ(all.size(), static_cast<std::size_t>(Check::interpolation_kink));
  for (const auto& entry : all) {
    expect_recall(
        entry.first, std::array{&cubic, &quadratic}, [&](const Font& font, const Site& site) -> std::optional<bool> {
          Glyph original = site.glyph;
          original.name = "base";
          const auto planted = entry.second(site);
          if (!planted) return std::nullopt;
          const auto near_enough = [&](const Occurrence& at) {
            return distance(at.position, planted->place) <= planted->reach;
          };
          return std::ranges::any_of(
              findings_of(GlyphList(font.info(), {site.glyph, original}), entry.first),
              [&](const Finding& f) { return near_enough(f) || std::ranges::any_of(f.also_in, near_enough); });
        });
  }
}

/// `plant` damages either master, and says whether the site suited it.
template <class Plant>
void expect_recall_between_masters(Check kind, const Plant& plant) {
  const Font inter = Font::open(inter_variable);
  const Location black = Font::open(inter_variable, {.variations = "wght=900"}).info().location;
  expect_recall(kind, std::array{&inter}, [&](const Font& font, const Site& light) -> std::optional<bool> {
    Glyph heavy = font.glyph(light.glyph.id, black);
    const Site bold{heavy, light.contour, light.index, light.mille, light.random};
    if (!Region(heavy.contours).contacts().empty()) return std::nullopt;
    const std::function<bool(const Finding&)> is_it = plant(light, bold);
    if (!is_it) return std::nullopt;
    return std::ranges::any_of(findings_of(TwoMasters(font.info(), light.glyph, heavy), kind), is_it);
  });
}

using Match = std::function<bool(const Finding&)>;

Match in_contour(std::size_t contour) {
  return [=](const Finding& finding) { return finding.contour == contour; };
}

TEST(Recall, OfKinksBetweenMasters) {
  // Smooth in both masters, but at another angle and with another ratio of handles.
  expect_recall_between_masters(Check::interpolation_kink, [](const Site& light, const Site& bold) -> Match {
    if (!light.smooth() || !bold.smooth()) return {};
    const Affine turn = Affine::rotation(to_radians(bold.random.real(15, 30)));
    bold.at(-1) = bold.at(0) + 0.45 * turn(light.at(-1) - light.at(0));
    bold.at(1) = bold.at(0) + 1.3 * turn(light.at(1) - light.at(0));
    const std::size_t point = point_count(std::span(bold.glyph.contours).first(bold.contour)) + bold.index;
    return [=](const Finding& f) { return f.point == point && f.location[0] > 200 && f.location[0] < 800; };
  });
}

TEST(Recall, OfWrongCorrespondence) {
  expect_recall_between_masters(Check::interpolation_start_point, [](const Site& /*light*/, const Site& bold) -> Match {
    auto& points = bold.points();
    auto turned = points;
    std::rotate(turned.begin(), turned.begin() + static_cast<std::ptrdiff_t>(bold.index), turned.end());
    if (bold.index == 0 || !std::ranges::equal(points, turned, {}, &StoredPoint::kind, &StoredPoint::kind)) return {};
    points = turned;
    return in_contour(bold.contour);
  });
  expect_recall_between_masters(
      Check::interpolation_contour_order, [](const Site& /*light*/, const Site& bold) -> Match {
        auto& contours = bold.glyph.contours;
        if (bold.contour == 0 ||
            !std::ranges::equal(contours[0].points, bold.points(), {}, &StoredPoint::kind, &StoredPoint::kind))
          return {};
        std::swap(contours[0], contours[bold.contour]);
        return in_contour(0);
      });
}

TEST(Recall, OfThinningAndCrossingBetweenMasters) {
  expect_recall_between_masters(Check::interpolation_thinning, [](const Site& light, const Site& bold) -> Match {
    const Vec2 centre = control_box(bold.glyph.contours).center() - Point{};
    const Affine turn = Affine::translation(centre) * Affine::rotation(to_radians(bold.random.real(65, 110))) *
                        Affine::translation(-centre);
    bold.glyph.contours[bold.contour] = transformed(light.glyph.contours[light.contour], turn);
    return in_contour(bold.contour);
  });
  // A square that passes from one side of a stem to the other, clear of it in both masters.
  expect_recall_between_masters(Check::interpolation_intersection, [](const Site& light, const Site& bold) -> Match {
    if (!light.axis_line() || !bold.axis_line()) return {};
    const Point from = light.middle() + 60 * light.mille * light.outward();
    const Point to = bold.middle() - 400 * bold.mille * bold.outward();
    if (Region(light.glyph.contours).winding_number(from) != 0 || Region(bold.glyph.contours).winding_number(to) != 0)
      return {};
    light.add_square(from, 20 * light.mille);
    bold.add_square(to, 20 * bold.mille);
    if (!Region(light.glyph.contours).contacts().empty() || !Region(bold.glyph.contours).contacts().empty()) return {};
    return [](const Finding& f) { return f.location[0] > 0 && f.location[0] < 1000; };
  });
}

}  // namespace
}  // namespace glyphcomb::testing
