#include "planting.hpp"

namespace glyphcomb::testing {
namespace {

using Result = std::optional<Planted>;

Point whole(Point p) { return {std::round(p.x), std::round(p.y)}; }

void add_structure_planters(std::map<Check, Planter>& all) {
  all[Check::open_contour] = [](const Site& s) -> Result {
    if (!s.points().back().on_curve() || !s.points().front().on_curve()) return {};
    s.glyph.contours[s.contour].closed = false;
    return Planted{s.points().back().position};
  };
  all[Check::stray_point] = [](const Site& s) -> Result {
    const Point place = s.clear_place();
    s.glyph.contours.push_back({{{place}}});
    return Planted{place};
  };
  all[Check::tiny_contour] = [](const Site& s) -> Result {
    return Planted{s.add_square(s.clear_place(), s.units(0.6, 2))};
  };
  all[Check::coincident_nodes] = [](const Site& s) -> Result {
    s.insert({{s.at(0)}});
    return Planted{s.at(0)};
  };
  all[Check::short_segment] = [](const Site& s) -> Result {
    if (!s.long_line()) return {};
    s.insert({{whole(s.at(0) + s.random.real(1, 1.3) * s.mille * s.ahead())}});
    return Planted{s.at(0)};
  };
  all[Check::collinear_nodes] = [](const Site& s) -> Result {
    if (!s.axis_line()) return {};
    s.insert({{s.middle()}});
    return Planted{s.at(1)};
  };
  all[Check::flat_curve] = [](const Site& s) -> Result {
    if (!s.axis_line()) return {};
    s.insert({{s.middle(), PointKind::quadratic}});
    return Planted{s.at(1), 1};
  };
  all[Check::fractional_coordinate] = [](const Site& s) -> Result {
    s.at(0).x += s.random.real(0.1, 0.9);
    return Planted{s.at(0)};
  };
  all[Check::format_limit] = [](const Site& s) -> Result { return Planted{s.add_square({40000, 0}, 50)}; };
  all[Check::transformed_component] = [](const Site& s) -> Result {
    const Affine map = s.random.below(2) == 0 ? Affine::scaling(-1, 1) : Affine::scaling(0.75, 0.75);
    s.glyph.components = {{GlyphId{1}, "base", map, 0, s.glyph.contours.size()}};
    for (Contour& contour : s.glyph.contours) contour = transformed(contour, map);
    return Planted{s.glyph.contours.front().points.front().position};
  };
}

void add_edge_planters(std::map<Check, Planter>& all) {
  all[Check::near_axis] = [](const Site& s) -> Result {
    if (!s.axis_line() && !(s.smooth() && s.ahead().x * s.ahead().y == 0)) return {};
    s.at(1) = s.at(1) + s.units(0.6, 2) * perpendicular(s.ahead());
    return Planted{s.stored(1).on_curve() ? midpoint(s.at(0), s.at(1)) : s.at(0)};
  };
  all[Check::near_metric] = [](const Site& s) -> Result {
    const auto letter = s.glyph.unicodes.empty() ? 0 : s.glyph.unicodes.front();
    if (letter < 'A' || letter > 0x17F || (letter > 'z' && letter < 0x100) || letter == '_') return {};
    if (!s.stored(1).on_curve() || s.at(0).y != 0 || s.at(1).y != 0 || s.span(0, 1) < 40 || s.outward().y > 0)
      return {};
    s.at(0).y = s.at(1).y = (s.random.below(2) == 0 ? 1 : -1) * s.units(0.6, 2.9);
    return Planted{midpoint(s.at(0), s.at(1)), s.span(0, 1) * s.mille / 2 + 0.01};
  };
  all[Check::kink] = [](const Site& s) -> Result {
    if (!s.smooth()) return {};
    s.at(1) = whole(s.at(0) + Affine::rotation(to_radians(s.random.real(4, 9)))(s.at(1) - s.at(0)));
    return Planted{s.at(0)};
  };
  all[Check::spike] = [](const Site& s) -> Result {
    if (!s.axis_line()) return {};
    const Point tip = s.middle() + s.units(40, 120) * s.outward();
    if (Region(s.glyph.contours).winding_number(tip) != 0) return {};
    s.insert({{s.middle()}, {tip}, {s.middle() + s.units(0, 3) * s.ahead()}});
    return Planted{tip};
  };
  all[Check::missing_extremum] = [](const Site& s) -> Result {
    if (!s.axis_line()) return {};
    const Point control = s.middle() + s.units(8, 30) * s.outward();
    s.insert({{control, PointKind::quadratic}});
    return Planted{midpoint(control, midpoint(s.at(0), s.at(2))), 1};
  };
}

void add_curve_planters(std::map<Check, Planter>& all) {
  const auto reshape_line = [](Vec2 first, Vec2 second) {
    return [=](const Site& s) -> Result {
      if (!s.axis_line()) return {};
      const Vec2 way = s.at(1) - s.at(0);
      const auto handle = [&](Vec2 v) {
        return StoredPoint{s.at(0) + v.x * way + v.y * norm(way) * s.outward(), PointKind::cubic};
      };
      s.insert({handle(first), handle(second)});
      return Planted{evaluate(Cubic{s.at(0), s.at(1), s.at(2), s.at(3)}, 0.5), 1};
    };
  };
  all[Check::cusp] = reshape_line({1, 0.25}, {0, 0.25});
  all[Check::inflection] = reshape_line({0.3, 0.05}, {0.7, -0.05});
  all[Check::curvature_jump] = [](const Site& s) -> Result {
    if (!s.smooth() || !s.quarter()) return {};
    s.at(1) = s.at(0) + 0.55 * (s.at(1) - s.at(0));
    return Planted{s.at(0)};
  };
  all[Check::zero_handle] = [](const Site& s) -> Result {
    if (!s.quarter()) return {};
    s.at(1) = s.at(0);
    return Planted{s.at(0)};
  };
  all[Check::crossed_handles] = [](const Site& s) -> Result {
    if (!s.quarter()) return {};
    const Vec2 back = s.at(2) - s.at(3);
    const Point corner = s.at(0) + cross(s.at(3) - s.at(0), back) / cross(s.ahead(), back) * s.ahead();
    s.at(1) = whole(interpolate(s.at(0), corner, s.random.real(1.1, 1.4)));
    s.at(2) = whole(interpolate(s.at(3), corner, s.random.real(1.1, 1.4)));
    return Planted{evaluate(Cubic{s.at(0), s.at(1), s.at(2), s.at(3)}, 0.5)};
  };
}

void add_ink_planters(std::map<Check, Planter>& all) {
  all[Check::self_intersection] = [](const Site& s) -> Result {
    if (!s.axis_line()) return {};
    const Vec2 along = s.units(4, 15) * s.ahead();
    const Vec2 out = norm(along) * s.outward();
    const Point base = s.middle();
    s.insert({{base - along}, {base + along + 2 * out}, {base - along + 2 * out}, {base + along}});
    return Planted{base + out};
  };
  all[Check::overlap] = [](const Site& s) -> Result {
    if (!s.axis_line()) return {};
    const Point centre = s.middle();
    s.add_square(centre, std::round(12 * s.mille));
    return Planted{centre, 13 * s.mille};
  };
  all[Check::duplicate_contour] = [](const Site& s) -> Result {
    if (!s.points().front().on_curve()) return {};
    s.glyph.contours.push_back(s.glyph.contours[s.contour]);
    return Planted{s.points().front().position};
  };
  all[Check::buried_contour] = [](const Site& s) -> Result {
    if (!s.axis_line()) return {};
    const Point centre = whole(s.middle() - 15 * s.mille * s.outward());
    if (Region(s.glyph.contours).winding_number(centre - 10 * s.mille * s.outward()) == 0) return {};
    return Planted{s.add_square(centre, std::round(8 * s.mille))};
  };
  all[Check::wrong_direction] = [](const Site& s) -> Result {
    if (!s.points().front().on_curve()) return {};
    s.glyph.contours[s.contour] = reversed(s.glyph.contours[s.contour]);
    return Planted{s.points().front().position};
  };
}

}  // namespace

std::map<Check, Planter> planters() {
  std::map<Check, Planter> all;
  add_structure_planters(all);
  add_edge_planters(all);
  add_curve_planters(all);
  add_ink_planters(all);
  return all;
}

}  // namespace glyphcomb::testing
