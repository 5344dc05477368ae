#include "glyphcomb/page/detail/painter.hpp"

#include <cairo-ft.h>
#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <fmt/chrono.h>
#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/error.hpp"
#include "glyphcomb/core/version.hpp"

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

void trace_path(cairo_t* cr, const PagePath& path) {
  const Point* p = path.points().data();
  for (const PagePath::Verb verb : path.verbs()) {
    if (verb == PagePath::Verb::close) {
      cairo_close_path(cr);
    } else if (verb == PagePath::Verb::cubic) {
      cairo_curve_to(cr, p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y);
      p += 3;
    } else {
      (verb == PagePath::Verb::move ? cairo_move_to : cairo_line_to)(cr, p->x, p->y);
      ++p;
    }
  }
}

}  // namespace

class Painter::State {
 public:
  State(Sink& sink, const LabelFont& font, PictureOptions options, std::string title)
      : sink_(sink),
        options_(std::move(options)),
        title_(std::move(title)),
        faces_{cairo_face_of(font.file(false)), cairo_face_of(font.file(true))} {}
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() { abandoned_ = true; }

  void paint(const Page& page) {
    if (cr_ && !is_pdf()) throw UsageError("an SVG or PNG file holds one page");
    // A page ends only when the next begins, for the document's tag must close on the last one.
    if (cr_) cairo_show_page(cr_.get());
    // Setting a size discards what the page holds, which on the first is the tag that opens the document.
    if (cr_) cairo_pdf_surface_set_size(surface_.get(), page.size.x, page.size.y);
    if (!cr_) open(page.size);
    if (!is_pdf()) {
      use(Colour{0xFFFFFF});
      cairo_paint(cr_.get());
    }
    for (const Panel& panel : page.panels) paint(panel);
    if (is_pdf()) add_navigation(page);
    check(cairo_status(cr_.get()));
    check(cairo_surface_status(surface_.get()));
  }

  void finish() {
    if (!cr_) throw UsageError("there are no pages to write");
    if (is_pdf()) cairo_tag_end(cr_.get(), "Document");
    check(cairo_status(cr_.get()));
    if (options_.format == PictureFormat::png) check(cairo_surface_write_to_png_stream(surface_.get(), write, this));
    cairo_surface_finish(surface_.get());
    check(cairo_surface_status(surface_.get()));
  }

 private:
  [[nodiscard]] bool is_pdf() const { return options_.format == PictureFormat::pdf; }

  /// No exception may pass through Cairo, so one is kept until Cairo has returned.
  static cairo_status_t write(void* closure, const unsigned char* data, unsigned size) {
    auto* const self = static_cast<State*>(closure);
    try {
      if (!self->abandoned_) self->sink_.write({reinterpret_cast<const char*>(data), size});
      return CAIRO_STATUS_SUCCESS;
    } catch (...) {
      self->failure_ = std::current_exception();
      return CAIRO_STATUS_WRITE_ERROR;
    }
  }

  void check(cairo_status_t status) const {
    if (failure_) std::rethrow_exception(failure_);
    if (status != CAIRO_STATUS_SUCCESS)
      throw OutputError(fmt::format("drawing failed: {}", cairo_status_to_string(status)));
  }

  void open(Vec2 size) {
    const double scale = options_.format == PictureFormat::png ? options_.dpi / 72 : 1;
    if (options_.format == PictureFormat::png) {
      surface_.reset(cairo_image_surface_create(CAIRO_FORMAT_RGB24, static_cast<int>(std::lround(size.x * scale)),
                                                static_cast<int>(std::lround(size.y * scale))));
    } else {
      surface_.reset((is_pdf() ? cairo_pdf_surface_create_for_stream : cairo_svg_surface_create_for_stream)(
          write, this, size.x, size.y));
    }
    cr_.reset(cairo_create(surface_.get()));
    check(cairo_status(cr_.get()));  // It carries the surface's failure too. From here on Cairo keeps the first one.
    cairo_scale(cr_.get(), scale, scale);
    cairo_set_line_cap(cr_.get(), CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr_.get(), CAIRO_LINE_JOIN_ROUND);
    cairo_font_options_t* const font_options = cairo_font_options_create();
    cairo_font_options_set_hint_style(font_options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(font_options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(font_options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cr_.get(), font_options);
    cairo_font_options_destroy(font_options);
    if (!is_pdf()) return;
    describe(CAIRO_PDF_METADATA_TITLE, title_);
    describe(CAIRO_PDF_METADATA_SUBJECT, "Outline inspection");
    describe(CAIRO_PDF_METADATA_CREATOR, fmt::format("glyphcomb {}", version()));
    if (options_.creation_time) {
      describe(CAIRO_PDF_METADATA_CREATE_DATE,
               fmt::format("{:%Y-%m-%dT%H:%M:%SZ}", fmt::gmtime(static_cast<std::time_t>(*options_.creation_time))));
    }
    cairo_tag_begin(cr_.get(), "Document", "");  // Outside this tag, links leave a structure tree that is damaged.
  }

  /// Cairo 1.16 writes ASCII strings as they are, brackets and all. Any other character makes it write hex.
  static std::string pdf_safe(std::string_view text) {
    return printable(text) +
           (text.find_first_of("()\\") == std::string_view::npos && printable(text) == text ? "" : "\u200B");
  }

  void describe(cairo_pdf_metadata_t key, const std::string& value) {
    cairo_pdf_surface_set_metadata(surface_.get(), key, pdf_safe(value).c_str());
  }

  /// Only named destinations can be linked to before their page exists.
  void add_navigation(const Page& page) {
    const auto tag = [&](const char* kind, const std::string& attributes) {
      cairo_tag_begin(cr_.get(), kind, attributes.c_str());
      cairo_tag_end(cr_.get(), kind);
    };
    for (const Link& link : page.links) {
      // Whole numbers, which Cairo reads alike in every locale.
      tag(CAIRO_TAG_LINK, fmt::format("dest='{}' rect=[{:.0f} {:.0f} {:.0f} {:.0f}]", link.target, link.area.min.x,
                                      link.area.min.y, link.area.width(), link.area.height()));
    }
    if (page.name.empty()) return;
    tag(CAIRO_TAG_DEST, fmt::format("name='{}' x=0 y=0", page.name));
    const auto add_bookmark = [&](int parent, const std::string& title) {
      return cairo_pdf_surface_add_outline(surface_.get(), parent, pdf_safe(title).c_str(),
                                           fmt::format("dest='{}'", page.name).c_str(), cairo_pdf_outline_flags_t{});
    };
    if (!page.section.empty() && page.section != section_) {
      section_ = page.section;
      section_bookmark_ = add_bookmark(CAIRO_PDF_OUTLINE_ROOT, section_);
    }
    if (!page.bookmark.empty()) add_bookmark(section_bookmark_, page.bookmark);
  }

  void use(Colour colour) {
    const auto channel = [&](unsigned shift) {
      return ((static_cast<std::uint32_t>(colour) >> shift) & 0xFFU) / 255.0;
    };
    const double grey = 0.299 * channel(16) + 0.587 * channel(8) + 0.114 * channel(0);
    if (options_.monochrome) return cairo_set_source_rgb(cr_.get(), grey, grey, grey);
    cairo_set_source_rgb(cr_.get(), channel(16), channel(8), channel(0));
  }

  void paint(const Panel& panel) {
    cairo_t* const cr = cr_.get();
    cairo_save(cr);
    if (panel.clips) {
      cairo_rectangle(cr, panel.frame.min.x, panel.frame.min.y, panel.frame.width(), panel.frame.height());
      cairo_clip(cr);
    }
    for (const Shape& shape : panel.shapes) {
      trace_path(cr, shape.path);
      if (shape.fill) {
        use(*shape.fill);
        cairo_fill_preserve(cr);
      }
      if (shape.stroke) {
        use(shape.stroke->colour);
        cairo_set_line_width(cr, shape.stroke->width);
        cairo_set_dash(cr, &shape.stroke->dash, shape.stroke->dash > 0 ? 1 : 0, 0);
        cairo_stroke(cr);
      }
      cairo_new_path(cr);
    }
    paint(panel.labels);
    cairo_restore(cr);
  }

  /// Labels of one style in a row go to Cairo in one call.
  void paint(const std::vector<Label>& labels) {
    std::vector<cairo_glyph_t> run;
    for (std::size_t i = 0; i < labels.size(); ++i) {
      for (const Label::SetGlyph& glyph : labels[i].glyphs) run.push_back({glyph.id, glyph.origin.x, glyph.origin.y});
      const TextStyle& style = labels[i].style;
      if (i + 1 < labels.size() && labels[i + 1].style == style) continue;
      use(style.colour);
      cairo_set_font_face(cr_.get(), faces_[style.bold ? 1 : 0].get());
      cairo_set_font_size(cr_.get(), style.size);
      if (options_.format == PictureFormat::png) {  // As glyphs they would snap to pixels, and space unevenly.
        cairo_glyph_path(cr_.get(), run.data(), static_cast<int>(run.size()));
        cairo_fill(cr_.get());
      } else {
        cairo_show_glyphs(cr_.get(), run.data(), static_cast<int>(run.size()));
      }
      run.clear();
    }
  }

  Sink& sink_;
  PictureOptions options_;
  std::string title_;
  bool abandoned_ = false;  ///< Cairo finishes a surface when it is destroyed, but a failed run must write no more.
  std::exception_ptr failure_;
  std::string section_;
  int section_bookmark_ = CAIRO_PDF_OUTLINE_ROOT;
  std::array<CairoFontFace, 2> faces_;
  std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface_{nullptr, cairo_surface_destroy};
  std::unique_ptr<cairo_t, void (*)(cairo_t*)> cr_{nullptr, cairo_destroy};
};

Painter::Painter(Sink& sink, const LabelFont& font, PictureOptions options, std::string title)
    : state_(std::make_unique<State>(sink, font, std::move(options), std::move(title))) {}

Painter::~Painter() = default;

void Painter::paint(const Page& page) { state_->paint(page); }

void Painter::finish() { state_->finish(); }

}  // namespace glyphcomb::detail
