#include "glyphcomb/font/font.hpp"

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/detail/with_context.hpp"
#include "glyphcomb/font/detail/container.hpp"
#include "glyphcomb/font/detail/design_space.hpp"
#include "glyphcomb/font/detail/glyph_index.hpp"
#include "glyphcomb/font/detail/metadata.hpp"
#include "glyphcomb/font/detail/outline_reader.hpp"
#include "glyphcomb/font/detail/shaper.hpp"
#include "glyphcomb/outline/detail/about_glyph.hpp"
#include "glyphcomb/outline/detail/locations.hpp"
#include "glyphcomb/outline/detail/name_index.hpp"
#include "glyphcomb/outline/measures.hpp"

namespace glyphcomb {

struct Font::State {
  State(InputFile input, const FontOptions& options, const Observer& observer)
      : file(std::move(input)),
        container(detail::unpack(file, options.face)),
        faces(container.data.bytes(), options.face) {
    info.file = file.name();
    info.format = container.format;
    info.face = options.face;
    info.face_count = container.face_count;
    if (container.kind == detail::ContainerKind::sfnt)
      tables = detail::open_tables(container.data.bytes(), options.face);
    open_outlines();
    if (tables && outlines->has_own_matrix()) {
      observer.warn(info.file +
                    ": its FontMatrix does not match its em, and readers differ on that; outlines and advances are "
                    "read as FreeType does");
    }
    index = std::make_unique<detail::GlyphIndex>(faces, info);
    if (tables) detail::read_design_space(tables.get(), info);
    info.location = detail::resolve_location(info, options.instance, options.variations, observer);
    info.location_chosen = !options.instance.empty() || !options.variations.empty();
    if (tables) {
      coordinates = detail::normalize(tables.get(), info.location);
      shaping_font = detail::font_at(tables.get(), coordinates);
    }
    detail::read_metadata(faces.borrow().get(), shaping_font.get(), info);
    if (!tables) detail::read_postscript_metadata(container.data.bytes(), info);
    const NamedInstance* const instance = detail::instance_at_location(info, options.instance);
    if (instance != nullptr && info.location_chosen) info.style = instance->name;
  }

  void open_outlines() {
    const auto table = [&](const char* tag) { return detail::table_bytes(tables.get(), tag); };
    const bool cff2 = tables && !table("CFF2").empty();
    const bool cff = tables && !table("CFF ").empty();
    if (tables && !table("VARC").empty())
      throw InputError("has variable composites (a VARC table), which cannot be read");
    if (tables && !cff && !cff2 && table("loca").empty()) {
      const bool pictures = !table("CBDT").empty() || !table("sbix").empty() || !table("EBDT").empty();
      throw InputError(pictures ? "has no outlines, only bitmaps" : "has no outlines: no glyf, CFF or CFF2 table");
    }
    {
      const auto face = faces.borrow();
      if (!FT_IS_SCALABLE(face.get()) || face->units_per_EM == 0) throw InputError("has no outlines");
      info.units_per_em = face->units_per_EM;
      info.glyph_count = static_cast<std::size_t>(face->num_glyphs);
    }
    if (container.kind == detail::ContainerKind::type1) {
      outlines = detail::open_type1(faces, container.data.bytes(), info);
    } else if (container.kind == detail::ContainerKind::cff) {
      outlines = detail::open_cff(faces, container.data.bytes(), false, info);
    } else if (cff || cff2) {
      outlines = detail::open_cff(faces, table(cff2 ? "CFF2" : "CFF "), true, info);
    } else {
      outlines = detail::open_truetype(faces, tables.get(), info);
    }
    if (info.glyph_count == 0) throw InputError("has no glyphs");
  }

  InputFile file;
  detail::Container container;
  detail::FacePool faces;
  SourceInfo info;
  detail::HbFace tables;  ///< Null, like `shaping_font`, for Type 1 and bare CFF.
  detail::HbFont shaping_font;
  detail::Coordinates coordinates;
  std::unique_ptr<detail::OutlineReader> outlines;
  std::unique_ptr<detail::GlyphIndex> index;
  detail::NameIndex names;
};

bool looks_like_font(std::string_view bytes) { return detail::container_kind(bytes).has_value(); }

Font::Font(const InputFile& file, const FontOptions& options, const Observer& observer) {
  state_ = detail::with_context(file.name(), [&] { return std::make_unique<State>(file, options, observer); });
  // Where the font does not state these heights, its own letters show them.
  const auto top_of = [&](char32_t letter) -> std::optional<double> {
    try {
      const auto id = find(letter);
      const Box box = id ? tight_box(glyph(*id).contours) : Box{};
      return box.empty() ? std::nullopt : std::optional(box.max.y);
    } catch (const InputError&) {
      return std::nullopt;  // The damage is reported when the glyph is asked for.
    }
  };
  VerticalMetrics& metrics = state_->info.metrics;
  if (!metrics.x_height) metrics.x_height = top_of(U'x');
  if (!metrics.cap_height) metrics.cap_height = top_of(U'H');
}

Font Font::open(const std::filesystem::path& path, const FontOptions& options, const Observer& observer) {
  return Font(InputFile::open(path), options, observer);
}

Font::Font(Font&& other) noexcept = default;
Font& Font::operator=(Font&& other) noexcept = default;

Font::~Font() = default;

const SourceInfo& Font::info() const { return state_->info; }

std::string Font::glyph_name(GlyphId id) const {
  require(id);
  return state_->index->name(id);
}

std::optional<GlyphId> Font::find(char32_t code_point) const { return state_->index->find(code_point); }

std::optional<GlyphId> Font::find_named(std::string_view name) const {
  // A made-up name such as "cid00123" nearly always holds the glyph's id, which saves indexing tens of thousands.
  const auto number = info().has_glyph_names ? std::nullopt : detail::number_in_made_up_name(name);
  if (number && *number < info().glyph_count && glyph_name(glyph_id(*number)) == name) return glyph_id(*number);
  return state_->names.find(*this, name);
}

const InputFile& Font::file() const { return state_->file; }

std::string_view Font::sfnt_bytes() const { return state_->tables ? state_->container.data.bytes() : ""; }

Glyph Font::load(GlyphId id, const Location& location) const {
  Glyph result{id, glyph_name(id), state_->index->unicodes(id)};
  hb_face_t* const tables = state_->tables.get();
  const bool elsewhere = location != state_->info.location;
  const detail::Coordinates coordinates = elsewhere ? detail::normalize(tables, location) : state_->coordinates;
  state_->outlines->read(coordinates, result);
  for (Component& component : result.components) component.name = glyph_name(component.base);
  if (tables != nullptr) {
    const detail::HbFont moved = elsewhere ? detail::font_at(tables, coordinates) : nullptr;
    hb_font_t* const font = elsewhere ? moved.get() : state_->shaping_font.get();
    result.advance = state_->outlines->advance_of(id, hb_font_get_glyph_h_advance(font, index_of(id)));
  }
  return result;
}

std::vector<Location> Font::masters(GlyphId id) const {
  const std::size_t axis_count = state_->info.axes.size();
  if (axis_count == 0) return {};
  require(id);
  return detail::about_glyph(*this, id, [&]() -> std::vector<Location> {
    std::set<detail::Coordinates> peaks = state_->outlines->peaks(id);
    detail::require_within(peaks.size(), limits::masters, "masters");
    const detail::Coordinates origin(axis_count);
    std::erase_if(peaks, [&](const auto& peak) { return peak.size() != axis_count || peak == origin; });
    if (peaks.empty()) return {};
    std::vector<Location> result{detail::denormalize(state_->tables.get(), info().axes, origin)};
    for (const auto& peak : peaks) result.push_back(detail::denormalize(state_->tables.get(), info().axes, peak));
    return result;
  });
}

detail::StemHints detail::FontHints::of_glyph(const Font& font, GlyphId id) {
  return font.state_->outlines->stem_hints(font.state_->coordinates, id);
}

detail::PrivateDicts detail::FontHints::private_dicts(const Font& font) {
  return font.state_->outlines->private_dicts(font.state_->coordinates);
}

detail::PrivateDicts detail::FontHints::private_dicts(const Font& font, const std::vector<int>& coordinates) {
  return font.state_->outlines->private_dicts(coordinates);
}

std::vector<PlacedGlyph> Font::shape(std::string_view text, const ShapingOptions& options) const {
  if (!state_->shaping_font) return GlyphSource::shape(text, options);
  return detail::shape_line(state_->shaping_font.get(), text, options);
}

}  // namespace glyphcomb
