#include "pictures.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/strings.hpp"
#include "options.hpp"

namespace glyphcomb::cli {
namespace {

std::optional<std::int64_t> source_date_epoch() {
  const char* const value = std::getenv("SOURCE_DATE_EPOCH");  // NOLINT(concurrency-mt-unsafe): nothing sets variables
  if (value == nullptr || *value == '\0') return std::nullopt;
  const double seconds = strings::parse_number(value).value_or(-1);
  if (seconds < 0 || seconds > 2.5e11)
    throw UsageError(fmt::format("SOURCE_DATE_EPOCH is '{}', which is no time in seconds", value));
  return static_cast<std::int64_t>(seconds);
}

}  // namespace

std::vector<Option> Pictures::options(std::string output_help, bool paged) {
  const std::string group = "Pages";
  const auto take_theme = [this](const std::string& value) {
    picture_.monochrome = one_of(value, {"colour", "color", "mono", "monochrome"}).starts_with("mono");
  };
  std::vector<Option> result{
      {"-o,--output", "OUT", std::move(output_help), text(output_)},
      {"-O,--format", "FORMAT", "pdf, svg or png (default: the suffix of OUT)",
       offering({"pdf", "svg", "png"}, text(format_))},
      {"--theme", "THEME", "colour (default) or mono", offering({"colour", "mono"}, take_theme), group},
      {"--dpi", "N", "Resolution of a PNG (default 144)", number(picture_.dpi, 10, 1200), group},
      {"--label-font", "FONT", "Family or file for the labels (default DejaVu Sans)", text(picture_.label_font), group},
  };
  if (paged) {
    result.push_back({"--paper", "SIZE", "a4 (default) or letter", choice(picture_.paper), group});
    result.push_back({"--page", "N", "Write only this page; an SVG or PNG is page 1 by default",
                      [this](const std::string& value) { count(picture_.page.emplace(), 1, 10'000'000)(value); },
                      group});
  }
  return result;
}

Option Pictures::file_option(std::string name, std::string help) {
  return {std::move(name), "FILE", std::move(help), text(output_)};
}

void Pictures::open(Outputs& outputs) {
  if (output_.empty()) return;
  if (format_.empty()) format_ = output_ == "-" ? "pdf" : std::filesystem::path(output_).extension().string();
  if (format_.empty()) throw UsageError(output_ + ": has no suffix to tell the format by; name it with -O");
  picture_.format = parse_picture_format(format_);
  picture_.creation_time = source_date_epoch();
  sink_ = outputs.open(output_);
}

void Pictures::write(Console& console, const std::function<PagesWritten(Sink&, const PictureOptions&)>& draw) {
  if (draw(*sink_, picture_).more && !picture_.page)
    console.note(output_ + " holds the first page; --page chooses another, and a PDF holds all");
}

}  // namespace glyphcomb::cli
