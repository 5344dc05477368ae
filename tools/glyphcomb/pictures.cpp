#include "pictures.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/text.hpp"
#include "options.hpp"

namespace glyphcomb::cli {
namespace {

std::optional<std::int64_t> source_date_epoch() {
  const char* const value = std::getenv("SOURCE_DATE_EPOCH");  // NOLINT(concurrency-mt-unsafe): nothing sets variables
  if (value == nullptr || *value == '\0') return std::nullopt;
  const double seconds = detail::parse_number(value).value_or(-1);
  if (seconds < 0 || seconds > 2.5e11)
    throw UsageError(fmt::format("SOURCE_DATE_EPOCH is '{}', which is no time in seconds", value));
  return static_cast<std::int64_t>(seconds);
}

/// Ends the layout once the page that is wanted has been seen.
struct EnoughPages : std::exception {};

}  // namespace

std::vector<Option> Pictures::options(std::string output_help, bool paged) {
  const std::string group = "Pages";
  const auto take_theme = [this](const std::string& value) {
    paint_.monochrome = choose(value, {"colour", "color", "mono", "monochrome"}) >= 2;
  };
  std::vector<Option> result{
      {"-o,--output", "OUT", std::move(output_help), text(output_)},
      {"-O,--format", "FORMAT", "pdf, svg or png (default: the suffix of OUT)", text(format_)},
      {"--theme", "THEME", "colour (default) or mono", take_theme, group},
      {"--dpi", "N", "Resolution of a PNG (default 144)", number(paint_.dpi, 10, 1200), group},
      {"--label-font", "FONT", "Family or file for the labels (default DejaVu Sans)", text(label_font_), group},
  };
  if (paged) {
    result.push_back({"--paper", "SIZE", "a4 (default) or letter", choice(paper_, {"a4", "letter"}), group});
    result.push_back({"--page", "N", "Write only this page; an SVG or PNG is page 1 by default",
                      count(page_, 1, 10'000'000), group});
  }
  return result;
}

void Pictures::open(Outputs& outputs) {
  if (output_.empty()) return;
  if (format_.empty()) format_ = output_ == "-" ? "pdf" : std::filesystem::path(output_).extension().string();
  if (format_.empty()) throw UsageError(output_ + ": has no suffix to tell the format by; name it with -O");
  paint_.format = picture_format(format_);
  paint_.creation_time = source_date_epoch();
  sink_ = outputs.open(output_);
}

void Pictures::write(std::string title, Console& console,
                     const std::function<void(const LabelFont&, const PageSink&)>& lay_out) {
  const LabelFont font(label_font_);
  paint_.title = std::move(title);
  Painter painter(*sink_, font, paint_);
  const std::size_t only = takes_first_page() ? 1 : page_;
  std::size_t seen = 0;
  try {
    lay_out(font, [&](const Page& page) {
      ++seen;
      if (only == 0) return painter.paint(page);
      if (seen > only) throw EnoughPages();
      if (seen < only) return;
      Page alone = page;
      alone.links.clear();  // Their targets are not there.
      painter.paint(alone);
    });
  } catch (const EnoughPages&) {
    if (page_ == 0) console.note(output_ + " holds the first page; --page chooses another, and a PDF holds all");
  }
  if (seen == 0) throw UsageError("the chosen sections have no pages for this input");
  if (seen < only) throw UsageError(fmt::format("there is no page {}, only {}", only, detail::counted(seen, "page")));
  painter.finish();
}

}  // namespace glyphcomb::cli
