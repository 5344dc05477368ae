#include "glyphcomb/page/detail/painter.hpp"

#include <cairo-ft.h>
#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <fmt/format.h>

#include "glyphcomb/core/error.hpp"

namespace glyphcomb::detail {
namespace {

using CairoFontFace = std::unique_ptr<cairo_font_face_t, void (*)(cairo_font_face_t*)>;

CairoFontFace cairo_face_of(const LabelFont::File& file) {
  const std::unique_ptr<FcPattern, void (*)(FcPattern*)> pattern(FcPatternCreate(), FcPatternDestroy);
  if (!pattern ||
      FcPatternAddString(pattern.get(), FC_FILE, reinterpret_cast<const FcChar8*>(file.path.c_str())) == FcFalse ||
      FcPatternAddInteger(pattern.get(), FC_INDEX, file.face) == FcFalse)
    throw std::bad_alloc();
  CairoFontFace face(cairo_ft_font_face_create_for_pattern(pattern.get()), cairo_font_face_destroy);
  if (const cairo_status_t status = cairo_font_face_status(face.get()); status != CAIRO_STATUS_SUCCESS)
    throw InputError(fmt::format("{}: Cairo cannot use it for labels: {}", file.path, cairo_status_to_string(status)));
  return face;
}

}  // namespace

struct Painter::Faces {
  CairoFontFace regular;
  CairoFontFace bold;
};

/// One file in the making, which is kept in memory.
class Painter::Surface {
 public:
  Surface(const Painter& painter, Vec2 size) : painter_(painter) {
    const PictureFormat format = painter.options_.format;
    if (format == PictureFormat::png) {
      scale_ = painter.options_.dpi / 72;
      surface_.reset(cairo_image_surface_create(CAIRO_FORMAT_RGB24, static_cast<int>(std::lround(size.x * scale_)),
                                                static_cast<int>(std::lround(size.y * scale_))));
    } else if (format == PictureFormat::svg) {
      surface_.reset(cairo_svg_surface_create_for_stream(append, &bytes_, size.x, size.y));
    } else {
      scale_ = pdf_units_per_point;
      surface_.reset(cairo_pdf_surface_create_for_stream(append, &bytes_, size.x, size.y));
      // Later versions hold object streams, which would only have to be unpacked again.
      cairo_pdf_surface_restrict_to_version(surface_.get(), CAIRO_PDF_VERSION_1_4);
    }
    context_.reset(cairo_create(surface_.get()));
    check(cairo_status(cr()));  // It carries the surface's failure too. From here on Cairo keeps the first one.
    cairo_font_options_t* const font_options = cairo_font_options_create();
    cairo_font_options_set_hint_style(font_options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(font_options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(font_options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cr(), font_options);
    cairo_font_options_destroy(font_options);
    if (is_pdf()) return;
    use(Colour{0xFFFFFF});
    cairo_paint(cr());
  }
  Surface(const Surface&) = delete;
  Surface& operator=(const Surface&) = delete;
  ~Surface() = default;

  /// `area` is what the page shows of the panels.
  void add_pdf_page(std::span<const Panel> panels, const Box& area) {
    cairo_pdf_surface_set_size(surface_.get(), scale_ * area.width(), scale_ * area.height());
    for (const Panel& panel : panels) paint(panel, Point{} - area.min);
    cairo_show_page(cr());
  }

  void paint(const Panel& panel, Vec2 shift) {
    shift_ = shift;
    cairo_save(cr());
    if (panel.clips) {
      trace(PagePath().add_box(panel.frame));
      cairo_clip(cr());
    }
    for (const Shape& shape : panel.shapes) {
      trace(shape.path);
      if (shape.fill) {
        use(*shape.fill);
        cairo_fill_preserve(cr());
      }
      if (shape.stroke) stroke(*shape.stroke);
      cairo_new_path(cr());
    }
    paint(panel.labels);
    cairo_restore(cr());
  }

  [[nodiscard]] std::string finish() {
    check(cairo_status(cr()));
    if (painter_.options_.format == PictureFormat::png)
      check(cairo_surface_write_to_png_stream(surface_.get(), append, &bytes_));
    cairo_surface_finish(surface_.get());
    check(cairo_surface_status(surface_.get()));
    return std::move(bytes_);
  }

 private:
  [[nodiscard]] bool is_pdf() const { return painter_.options_.format == PictureFormat::pdf; }
  [[nodiscard]] cairo_t* cr() const { return context_.get(); }

  /// No exception may pass through Cairo.
  static cairo_status_t append(void* bytes, const unsigned char* data, unsigned size) {
    try {
      static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), size);
      return CAIRO_STATUS_SUCCESS;
    } catch (const std::exception&) {
      return CAIRO_STATUS_NO_MEMORY;
    }
  }

  static void check(cairo_status_t status) {
    if (status != CAIRO_STATUS_SUCCESS)
      throw OutputError(fmt::format("drawing failed: {}", cairo_status_to_string(status)));
  }

  [[nodiscard]] Point scaled(Point p) const { return {scale_ * (p.x + shift_.x), scale_ * (p.y + shift_.y)}; }

  void trace(const PagePath& path) {
    const Point* next = path.points().data();
    const auto take = [&] {
      const Point p = scaled(*next++);
      return is_pdf() ? Point{std::round(p.x), std::round(p.y)} : p;
    };
    for (const PagePath::Verb verb : path.verbs()) {
      if (verb == PagePath::Verb::close) {
        cairo_close_path(cr());
      } else if (verb == PagePath::Verb::cubic) {
        const std::array p{take(), take(), take()};
        cairo_curve_to(cr(), p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y);
      } else if (verb == PagePath::Verb::move) {
        const Point p = take();
        cairo_move_to(cr(), p.x, p.y);
      } else {
        const Point p = take();
        cairo_line_to(cr(), p.x, p.y);
      }
    }
  }

  void stroke(const Stroke& style) {
    const double width = scale_ * style.width;
    const double dash = scale_ * style.dash;
    use(style.colour);
    cairo_set_line_width(cr(), width);
    cairo_set_dash(cr(), &dash, dash > 0 ? 1 : 0, 0);
    // For a PDF, Cairo works out each stroke's outline only to find its extent. Plain ends on hairlines and a coarse
    // tolerance make that several times as fast. A tolerance beyond the width would make it drop the stroke.
    constexpr double widest_hairline = 0.45;
    const bool is_hairline = style.width <= widest_hairline;
    cairo_set_line_cap(cr(), is_hairline ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr(), is_hairline ? CAIRO_LINE_JOIN_BEVEL : CAIRO_LINE_JOIN_ROUND);
    if (is_pdf()) cairo_set_tolerance(cr(), width);
    cairo_stroke(cr());
  }

  void use(Colour colour) {
    const auto channel = [&](unsigned shift) {
      return ((static_cast<std::uint32_t>(colour) >> shift) & 0xFFU) / 255.0;
    };
    const double grey = 0.299 * channel(16) + 0.587 * channel(8) + 0.114 * channel(0);
    if (painter_.options_.monochrome) return cairo_set_source_rgb(cr(), grey, grey, grey);
    cairo_set_source_rgb(cr(), channel(16), channel(8), channel(0));
  }

  /// Labels of one style in a row go to Cairo in one call.
  void paint(const std::vector<Label>& labels) {
    std::vector<cairo_glyph_t> run;
    for (std::size_t i = 0; i < labels.size(); ++i) {
      for (const Label::SetGlyph& glyph : labels[i].glyphs)
        run.push_back({glyph.id, scaled(glyph.origin).x, scaled(glyph.origin).y});
      const TextStyle& style = labels[i].style;
      if (i + 1 < labels.size() && labels[i + 1].style == style) continue;
      use(style.colour);
      cairo_set_font_face(cr(), (style.bold ? painter_.faces_->bold : painter_.faces_->regular).get());
      cairo_set_font_size(cr(), scale_ * style.size);
      if (painter_.options_.format == PictureFormat::png) {  // As glyphs they would snap to pixels, and space unevenly.
        cairo_glyph_path(cr(), run.data(), static_cast<int>(run.size()));
        cairo_fill(cr());
      } else {
        cairo_show_glyphs(cr(), run.data(), static_cast<int>(run.size()));
      }
      run.clear();
    }
  }

  const Painter& painter_;
  double scale_ = 1;
  Vec2 shift_;
  std::string bytes_;  ///< It must outlive the surface, which writes when it is destroyed.
  std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface_{nullptr, cairo_surface_destroy};
  std::unique_ptr<cairo_t, void (*)(cairo_t*)> context_{nullptr, cairo_destroy};
};

Painter::Painter(const LabelFont& font, PictureOptions options)
    : faces_(std::make_shared<const Faces>(Faces{cairo_face_of(font.file(false)), cairo_face_of(font.file(true))})),
      options_(std::move(options)) {}

void Painter::write_image(Sink& sink, const Page& page) const {
  Surface surface(*this, page.size);
  for (const Panel& panel : page.panels) surface.paint(panel, {});
  for (const Panel& panel : page.panels) {
    for (const Imprints& imprints : panel.imprints) {
      for (const Point place : imprints.places) surface.paint(imprints.stamp->drawing, place - Point{});
    }
  }
  sink.write(surface.finish());
}

std::string Painter::pdf_of(std::span<const Page> pages) const {
  Surface surface(*this, {1, 1});
  for (const Page& page : pages) surface.add_pdf_page(page.panels, {{}, Point{} + page.size});
  return surface.finish();
}

std::string Painter::pdf_of(std::span<const std::shared_ptr<const Stamp>> stamps) const {
  Surface surface(*this, {1, 1});
  for (const auto& stamp : stamps) surface.add_pdf_page({&stamp->drawing, 1}, stamp->drawing.frame);
  return surface.finish();
}

std::string Painter::producer() { return std::string("cairo ") + cairo_version_string(); }

}  // namespace glyphcomb::detail
