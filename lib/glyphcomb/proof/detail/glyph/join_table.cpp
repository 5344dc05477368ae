// The table of a glyph's joins.

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/proof/detail/glyph/glyph_drawing.hpp"
#include "glyphcomb/proof/detail/glyph/pages.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::array<Column, 7> join_columns{{{"point", 29, Align::right},
                                              {"x", 35, Align::right},
                                              {"y", 35, Align::right},
                                              {"join", 31},
                                              {"angle", 32, Align::right},
                                              {"r in", 35, Align::right},
                                              {"r out", 35, Align::right}}};
constexpr std::size_t join_tables_on_a_page = 3;
constexpr double join_row_step = 8;

std::string radius_text(const Curvature& k) {
  if (k.kind == Curvature::Kind::undefined) return "";
  return std::abs(k.value) < 1e-5 ? "straight" : rounded_text(1 / k.value, std::abs(k.value) > 0.01 ? 1 : 0);
}

std::array<std::string, join_columns.size()> join_cells(const Node& node) {
  const Join& join = node.join;
  std::string kind = fmt::format("{} {}", to_string(join.geometric), to_string(join.parametric));
  if (node.rounded) kind = "~G1";
  if (join.geometric == Geometric::none) kind = "end";
  return {join.point ? std::to_string(*join.point) : "x",
          rounded_text(join.position.x, 1),
          rounded_text(join.position.y, 1),
          kind,
          join.angle ? rounded_text(*join.angle, 1) : "",
          radius_text(join.curvature_in),
          radius_text(join.curvature_out)};
}

}  // namespace

std::vector<Page> join_pages(const Document& document, GlyphId id) {
  const GlyphDrawing drawing(document, document.load(id).value_or(Glyph{}));
  const Grid tables{document.sheet.body(), join_tables_on_a_page, 1, {12, 0}};
  const auto most_rows = static_cast<std::size_t>((tables.area.height() - 20) / join_row_step);
  std::span nodes(drawing.nodes);
  std::vector<Page> pages;
  // The rows are shared out evenly, so that no page is left with a few.
  for (std::size_t left = groups_of(most_rows * tables.size(), nodes.size()); left > 0; --left) {
    Page& page = pages.emplace_back(page_about(document, drawing.glyph, ", joins"));
    Canvas canvas = document.sheet.canvas("joins", tables.area);
    const std::size_t rows = std::max(groups_of(left * tables.size(), nodes.size()), most_rows / 2);
    for (std::size_t table = 0; table < tables.size() && !nodes.empty(); ++table) {
      Point at = tables.cell(table).min + Vec2{0, 12};
      write_headings(canvas, join_columns, at, 6);
      at.y += 3;
      for (std::size_t row = 0; row < rows && !nodes.empty(); ++row, nodes = nodes.subspan(1)) {
        at.y += join_row_step;
        write_row(canvas, join_columns, join_cells(nodes.front()),
                  nodes.front().mark == Mark::kink ? TextStyle{6, palette::finding, true} : type::small, at);
      }
    }
    canvas.add_to(page);
  }
  return pages;
}

}  // namespace glyphcomb::detail
