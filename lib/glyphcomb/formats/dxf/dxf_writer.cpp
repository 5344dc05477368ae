// A DXF 2000 file is a database. Every record has a handle and names its owner, and a strict reader wants the standard
// tables, blocks and dictionaries even where no entity uses them. The group codes are those of Autodesk's DXF
// Reference.

#include "glyphcomb/formats/dxf/dxf_writer.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb {
namespace {

/// The handles of the records that every file has. Those of the entities follow.
enum class DxfHandle : std::size_t {
  none,
  viewport_table,
  linetype_table,
  layer_table,
  style_table,
  view_table,
  ucs_table,
  application_table,
  dimension_style_table,
  block_table,
  active_viewport,
  by_block_linetype,
  by_layer_linetype,
  continuous_linetype,
  layer_zero,
  text_style,
  acad_application,
  dimension_style,
  model_record,
  model_begin,
  model_end,
  model_layout,
  paper_record,
  paper_begin,
  paper_end,
  paper_layout,
  root_dictionary,
  group_dictionary,
  layout_dictionary,
  multiline_style_dictionary,
  plot_settings_dictionary,
  plot_style_dictionary,
  multiline_style,
  normal_plot_style,
  first_entity,
};

/// Model space, which holds the drawing, or paper space, which is empty. Each is a block with a layout.
struct DxfSpace {
  std::string_view block_name;
  std::string_view layout_name;
  bool is_paper;
  DxfHandle record, begin, end, layout;
};

constexpr std::array<DxfSpace, 2> dxf_spaces{{
    {"*Model_Space", "Model", false, DxfHandle::model_record, DxfHandle::model_begin, DxfHandle::model_end,
     DxfHandle::model_layout},
    {"*Paper_Space", "Layout1", true, DxfHandle::paper_record, DxfHandle::paper_begin, DxfHandle::paper_end,
     DxfHandle::paper_layout},
}};

/// A DXF file is a list of pairs: a group code, and on the next line its value.
class DxfGroups {
 public:
  DxfGroups& put(int code, std::string_view value) {
    text_ += fmt::format("{:3}\n{}\n", code, value);
    return *this;
  }
  DxfGroups& number(int code, double value) { return put(code, detail::number_text(value)); }
  DxfGroups& count(int code, std::size_t value) { return put(code, std::to_string(value)); }
  DxfGroups& handle(int code, DxfHandle value) {
    return put(code, fmt::format("{:X}", static_cast<std::size_t>(value)));
  }
  /// The codes of y and z are 10 and 20 above that of x.
  DxfGroups& xy(int code, Point point) { return number(code, point.x).number(code + 10, point.y); }
  DxfGroups& xyz(int code, Point point, double z = 0) { return xy(code, point).number(code + 20, z); }

  DxfGroups& subclass(std::string_view name) { return put(100, name); }
  DxfGroups& section(std::string_view name) { return put(0, "SECTION").put(2, name); }
  void end_section() { put(0, "ENDSEC"); }

  DxfGroups& table(std::string_view kind, DxfHandle own, std::size_t entries) {
    put(0, "TABLE").put(2, kind).handle(5, own).handle(330, DxfHandle::none);
    return subclass("AcDbSymbolTable").count(70, entries);
  }
  void end_table() { put(0, "ENDTAB"); }

  /// An entry of a table. In a dimension style, code 5 has another meaning, so its handle has code 105.
  DxfGroups& entry(std::string_view kind, DxfHandle own, DxfHandle owner) {
    put(0, kind).handle(kind == "DIMSTYLE" ? 105 : 5, own).handle(330, owner);
    return subclass("AcDbSymbolTableRecord");
  }
  /// The name of an entry or a block, and no flags.
  DxfGroups& named(std::string_view name) { return put(2, name).count(70, 0); }

  DxfGroups& entity(std::string_view kind, DxfHandle own, const DxfSpace& space) {
    put(0, kind).handle(5, own).handle(330, space.record).subclass("AcDbEntity");
    if (space.is_paper) count(67, 1);
    return put(8, "0");
  }

  /// An object also names the dictionary that owns it as its reactor, which hears of changes to it.
  DxfGroups& object(std::string_view kind, DxfHandle own, DxfHandle owner) {
    put(0, kind).handle(5, own);
    if (owner != DxfHandle::none) put(102, "{ACAD_REACTORS").handle(330, owner).put(102, "}");
    return handle(330, owner);
  }
  DxfGroups& dictionary(DxfHandle own, DxfHandle owner, std::string_view kind = "DICTIONARY") {
    return object(kind, own, owner).subclass("AcDbDictionary").count(281, 1);  // A merge keeps existing entries.
  }
  DxfGroups& key(std::string_view name, DxfHandle value) { return put(3, name).handle(350, value); }

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
};

/// The entities of model space, with what the other sections say about them.
struct DxfDrawing {
  DxfGroups entities;
  DxfHandle next_handle = DxfHandle::first_entity;
  Box extent;

  void add(const Contour& contour) {
    const std::vector<Segment> parts = curves({&contour, 1});
    if (parts.empty()) return;
    for (const Segment& part : parts) extent.include(tight_box(part));
    if (std::ranges::all_of(parts, &Segment::is_line)) {
      add_polyline(contour);
    } else {
      add_spline(parts);
    }
    next_handle = DxfHandle{static_cast<std::size_t>(next_handle) + 1};
  }

 private:
  void add_polyline(const Contour& contour) {
    entities.entity("LWPOLYLINE", next_handle, dxf_spaces.front()).subclass("AcDbPolyline");
    entities.count(90, contour.points.size()).count(70, contour.closed ? 1 : 0);
    for (const StoredPoint& point : contour.points) entities.xy(10, point.position);
  }

  /// Triple knots make each span a Bézier curve. Flag 8 is "planar"; "closed" would make some readers wrap the
  /// control points, so a closed contour simply ends where it starts.
  void add_spline(const std::vector<Segment>& parts) {
    entities.entity("SPLINE", next_handle, dxf_spaces.front()).subclass("AcDbSpline");
    entities.xyz(210, {}, 1).count(70, 8).count(71, 3);
    entities.count(72, 3 * parts.size() + 5).count(73, 3 * parts.size() + 1).count(74, 0).count(40, 0);
    for (std::size_t knot = 0; knot <= parts.size(); ++knot) entities.count(40, knot).count(40, knot).count(40, knot);
    entities.count(40, parts.size());
    for (const Segment& part : parts) {
      const Cubic cubic = to_cubic(part);
      for (const Point point : std::span(cubic.points).last(&part == parts.data() ? 4 : 3)) entities.xyz(10, point);
    }
  }
};

void put_dxf_header(DxfGroups& out, const DxfDrawing& drawing, bool in_millimetres) {
  constexpr std::size_t millimetres = 4;
  out.section("HEADER");
  out.put(9, "$ACADVER").put(1, "AC1015");
  out.put(9, "$DWGCODEPAGE").put(3, "ANSI_1252");
  out.put(9, "$EXTMIN").xyz(10, drawing.extent.min);
  out.put(9, "$EXTMAX").xyz(10, drawing.extent.max);
  out.put(9, "$HANDSEED").handle(5, drawing.next_handle);
  out.put(9, "$INSUNITS").count(70, in_millimetres ? millimetres : 0);
  out.end_section();
}

/// Declares those kinds of object in the file that are not built into the format.
void put_dxf_classes(DxfGroups& out) {
  out.section("CLASSES");
  for (const auto& [kind, name] : {std::pair{"ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault"},
                                   {"ACDBPLACEHOLDER", "AcDbPlaceHolder"},
                                   {"LAYOUT", "AcDbLayout"}}) {
    out.put(0, "CLASS").put(1, kind).put(2, name).put(3, "ObjectDBX Classes");
    out.count(90, 0).count(280, 0).count(281, 0);  // No proxy rights, was no proxy, is no entity.
  }
  out.end_section();
}

/// The view that a program opens with: the whole drawing, from above.
void put_dxf_viewports(DxfGroups& out, const Box& extent) {
  constexpr double margin = 1.1;  // At 1, the outline would touch the edge of the window.
  const double side = std::max(extent.width(), extent.height());
  out.table("VPORT", DxfHandle::viewport_table, 1);
  out.entry("VPORT", DxfHandle::active_viewport, DxfHandle::viewport_table);
  out.subclass("AcDbViewportTableRecord").named("*Active");
  out.xy(10, {0, 0}).xy(11, {1, 1}).xy(12, extent.center());   // Corners in the window; centre of the view.
  out.xyz(16, {}, 1).xyz(17, {});                              // Direction and target.
  out.number(40, side > 0 ? margin * side : 1).number(41, 1);  // Height and aspect ratio.
  out.end_table();
}

void put_dxf_tables(DxfGroups& out, const Box& extent) {
  out.section("TABLES");
  put_dxf_viewports(out, extent);

  out.table("LTYPE", DxfHandle::linetype_table, 3);
  for (const auto& [name, own] : {std::pair{"ByBlock", DxfHandle::by_block_linetype},
                                  {"ByLayer", DxfHandle::by_layer_linetype},
                                  {"Continuous", DxfHandle::continuous_linetype}}) {
    out.entry("LTYPE", own, DxfHandle::linetype_table).subclass("AcDbLinetypeTableRecord").named(name);
    out.put(3, "").count(72, 'A').count(73, 0).number(40, 0);  // No description, the only alignment, no dashes.
  }
  out.end_table();

  constexpr std::size_t black_or_white = 7;
  constexpr std::string_view default_lineweight = "-3";
  out.table("LAYER", DxfHandle::layer_table, 1);
  out.entry("LAYER", DxfHandle::layer_zero, DxfHandle::layer_table).subclass("AcDbLayerTableRecord").named("0");
  out.count(62, black_or_white).put(6, "Continuous").put(370, default_lineweight);
  out.handle(390, DxfHandle::normal_plot_style).end_table();

  out.table("STYLE", DxfHandle::style_table, 1);
  out.entry("STYLE", DxfHandle::text_style, DxfHandle::style_table);
  out.subclass("AcDbTextStyleTableRecord").named("Standard");
  out.number(40, 0).number(41, 1).number(50, 0).count(71, 0);  // Any height, normal width, upright, not mirrored.
  out.number(42, 1).put(3, "txt").put(4, "").end_table();      // The last height used, and the font files.

  out.table("VIEW", DxfHandle::view_table, 0).end_table();
  out.table("UCS", DxfHandle::ucs_table, 0).end_table();

  out.table("APPID", DxfHandle::application_table, 1);
  out.entry("APPID", DxfHandle::acad_application, DxfHandle::application_table);
  out.subclass("AcDbRegAppTableRecord").named("ACAD").end_table();

  out.table("DIMSTYLE", DxfHandle::dimension_style_table, 1).subclass("AcDbDimStyleTable");
  out.entry("DIMSTYLE", DxfHandle::dimension_style, DxfHandle::dimension_style_table);
  out.subclass("AcDbDimStyleTableRecord").named("Standard").handle(340, DxfHandle::text_style).end_table();

  out.table("BLOCK_RECORD", DxfHandle::block_table, dxf_spaces.size());
  for (const DxfSpace& space : dxf_spaces) {
    out.entry("BLOCK_RECORD", space.record, DxfHandle::block_table).subclass("AcDbBlockTableRecord");
    out.put(2, space.block_name).handle(340, space.layout);
  }
  out.end_table();
  out.end_section();
}

/// Both blocks are empty, for what model space holds stands in the ENTITIES section.
void put_dxf_blocks(DxfGroups& out) {
  out.section("BLOCKS");
  for (const DxfSpace& space : dxf_spaces) {
    out.entity("BLOCK", space.begin, space).subclass("AcDbBlockBegin").named(space.block_name);
    out.xyz(10, {}).put(3, space.block_name).put(1, "");  // The base point, the name again, and no external file.
    out.entity("ENDBLK", space.end, space).subclass("AcDbBlockEnd");
  }
  out.end_section();
}

void put_dxf_layout(DxfGroups& out, const DxfSpace& space, const Box& extent) {
  constexpr Point sheet{297, 210};  // A4, in millimetres. Nothing is placed on it.
  constexpr std::size_t model_flag = 1024;
  constexpr std::size_t plot_extents = 1;
  constexpr std::size_t plot_layout = 5;
  out.object("LAYOUT", space.layout, DxfHandle::layout_dictionary).subclass("AcDbPlotSettings");
  out.put(1, "").put(2, "none_device").put(4, "").put(6, "");  // Names of page setup, printer, paper and view.
  for (const int margin : {40, 41, 42, 43}) out.number(margin, 0);
  out.number(44, sheet.x).number(45, sheet.y);
  for (const int origin_or_window : {46, 47, 48, 49, 140, 141}) out.number(origin_or_window, 0);
  out.number(142, 1).number(143, 1).count(70, space.is_paper ? 0 : model_flag);          // A scale of 1:1.
  out.count(72, 1).count(73, 0).count(74, space.is_paper ? plot_layout : plot_extents);  // Millimetres, not turned.

  const Box used = space.is_paper ? Box{{0, 0}, {0, 0}} : extent;
  out.subclass("AcDbLayout").put(1, space.layout_name).count(70, 1).count(71, space.is_paper ? 1 : 0);  // Tab order.
  out.xy(10, {}).xy(11, sheet).xyz(12, {}).xyz(14, used.min).xyz(15, used.max);  // Limits, base point, extents.
  out.number(146, 0).xyz(13, {}).xyz(16, {1, 0}).xyz(17, {0, 1}).count(76, 0);   // The world's own axes.
  out.handle(330, space.record);
}

void put_dxf_objects(DxfGroups& out, const Box& extent) {
  constexpr DxfHandle root = DxfHandle::root_dictionary;
  out.section("OBJECTS");
  out.dictionary(root, DxfHandle::none)
      .key("ACAD_GROUP", DxfHandle::group_dictionary)
      .key("ACAD_LAYOUT", DxfHandle::layout_dictionary)
      .key("ACAD_MLINESTYLE", DxfHandle::multiline_style_dictionary)
      .key("ACAD_PLOTSETTINGS", DxfHandle::plot_settings_dictionary)
      .key("ACAD_PLOTSTYLENAME", DxfHandle::plot_style_dictionary);
  out.dictionary(DxfHandle::group_dictionary, root);
  out.dictionary(DxfHandle::plot_settings_dictionary, root);

  out.dictionary(DxfHandle::layout_dictionary, root);
  for (const DxfSpace& space : dxf_spaces) out.key(space.layout_name, space.layout);
  for (const DxfSpace& space : dxf_spaces) put_dxf_layout(out, space, extent);

  // The standard multiline is two lines, one unit apart, with square ends.
  constexpr std::size_t colour_by_layer = 256;
  out.dictionary(DxfHandle::multiline_style_dictionary, root).key("Standard", DxfHandle::multiline_style);
  out.object("MLINESTYLE", DxfHandle::multiline_style, DxfHandle::multiline_style_dictionary);
  out.subclass("AcDbMlineStyle").named("Standard").put(3, "").count(62, colour_by_layer);
  out.number(51, 90).number(52, 90).count(71, 2);
  for (const double offset : {0.5, -0.5}) out.number(49, offset).count(62, colour_by_layer).put(6, "ByLayer");

  out.dictionary(DxfHandle::plot_style_dictionary, root, "ACDBDICTIONARYWDFLT");
  out.key("Normal", DxfHandle::normal_plot_style);
  out.subclass("AcDbDictionaryWithDefault").handle(340, DxfHandle::normal_plot_style);
  out.object("ACDBPLACEHOLDER", DxfHandle::normal_plot_style, DxfHandle::plot_style_dictionary);
  out.end_section();
}

}  // namespace

std::string to_dxf(const Artwork& artwork, const SourceInfo& info, std::optional<double> size) {
  const double scale = size ? *size * 25.4 / 72 / info.units_per_em : 1;
  DxfDrawing drawing;
  drawing.entities.section("ENTITIES");
  for (const PositionedGlyph& entry : artwork.glyphs) {
    const Affine place = Affine::scaling(scale, scale) * Affine::translation(entry.origin - Point{});
    for (const Contour& contour : entry.glyph.contours) drawing.add(transformed(contour, place));
  }
  drawing.entities.end_section();
  if (drawing.extent.empty()) drawing.extent.include(Point{});

  DxfGroups before;
  put_dxf_header(before, drawing, size.has_value());
  put_dxf_classes(before);
  put_dxf_tables(before, drawing.extent);
  put_dxf_blocks(before);
  DxfGroups after;
  put_dxf_objects(after, drawing.extent);
  after.put(0, "EOF");
  return before.text() + drawing.entities.text() + after.text();
}

}  // namespace glyphcomb
