#include "glyphcomb/page/detail/book.hpp"

#include <fmt/format.h>

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/page/detail/pdf_joiner.hpp"
#include "glyphcomb/page/detail/sheet.hpp"

namespace glyphcomb::detail {
namespace {

/// The jobs of a PDF are painted in parts, whose size must not depend on the threads. Each part embeds the label font
/// again, which costs the bytes and the time of two pages; a large one holds more memory, and keeps fewer cores busy.
constexpr std::size_t fewest_jobs_in_a_part = 6;
constexpr std::size_t most_jobs_in_a_part = 32;
constexpr std::size_t usual_part_count = 16;

void require_pages(std::size_t count) {
  if (count == 0) throw UsageError("the chosen sections have no pages for this input");
}

/// Ends the layout once the page that is wanted has been seen.
struct EnoughPages : std::exception {};

PagesWritten write_one_page(Sink& sink, const Book& book, const LabelFont& font, const PictureOptions& picture,
                            const Observer& observer) {
  const std::size_t wanted = picture.page.value_or(1);
  if (wanted == 0) throw UsageError("pages count from 1");
  std::size_t seen = 0;
  Page found;
  const auto look_at = [&](const Page& page) {
    if (++seen == wanted) found = page;
    if (seen > wanted) throw EnoughPages();
  };
  try {
    for_each_page(book, font, look_at, observer);
  } catch (const EnoughPages&) {
    // `seen` has passed `wanted`, which says so.
  }
  require_pages(seen);
  if (seen < wanted) throw UsageError(fmt::format("there is no page {}, only {}", wanted, counted(seen, "page")));
  const Painter painter(font, picture);
  if (picture.format == PictureFormat::pdf) {
    PdfJoiner joiner(sink, painter, book.title, picture.creation_time);
    joiner.add(PaintedPages(painter, {found}));
    joiner.finish();
  } else {
    painter.write_image(sink, found);
  }
  return {1, seen > wanted};
}

PagesWritten write_whole_pdf(Sink& sink, const Book& book, const LabelFont& font, const PictureOptions& picture,
                             const Observer& observer) {
  struct Part {
    std::vector<Page> pages;
    std::vector<InputError> failures;
    PaintedPages painted;
  };
  const std::size_t jobs = book.jobs.size();
  const std::size_t size = std::clamp(jobs / usual_part_count, fewest_jobs_in_a_part, most_jobs_in_a_part);
  const auto end_of = [&](std::size_t part) { return std::min((part + 1) * size, jobs); };
  std::vector<Part> parts(groups_of(size, jobs));
  const Painter painter(font, picture);
  PdfJoiner joiner(sink, painter, book.title, picture.creation_time);
  std::size_t count = 0;

  const auto lay_out = [&](std::size_t i) {
    for (std::size_t job = i * size; job < end_of(i); ++job) {
      try {
        std::ranges::move(book.jobs[job](), std::back_inserter(parts[i].pages));
      } catch (const InputError& error) {
        parts[i].failures.push_back(error);
      }
    }
  };
  const auto number = [&](std::size_t i) {
    for (Page& page : parts[i].pages) {
      ++count;
      if (book.numbered) add_folio(page, font, count);
    }
  };
  const auto paint = [&](std::size_t i) { parts[i].painted = PaintedPages(painter, std::move(parts[i].pages)); };
  const auto join = [&](std::size_t i) {
    for (const InputError& error : parts[i].failures) observer.fail(error);
    joiner.add(std::move(parts[i].painted));
    if (observer.on_progress) observer.on_progress(end_of(i), jobs);
  };
  run_stages(parts.size(), {{false, lay_out}, {true, number}, {false, paint}, {true, join}});
  require_pages(count);
  joiner.finish();
  return {count};
}

}  // namespace

void for_each_page(const Book& book, const LabelFont& font, const PageSink& sink, const Observer& observer) {
  std::size_t count = 0;
  const auto pass_on = [&](std::vector<Page> pages) {
    for (Page& page : pages) {
      if (book.numbered) add_folio(page, font, ++count);
      sink(page);
    }
  };
  map_in_order(
      book.jobs.size(), observer, [&](std::size_t i) { return book.jobs[i](); }, pass_on, 1);
}

PagesWritten write_book(Sink& sink, const Book& book, const LabelFont& font, const PictureOptions& picture,
                        const Observer& observer) {
  if (picture.page || picture.format != PictureFormat::pdf) return write_one_page(sink, book, font, picture, observer);
  return write_whole_pdf(sink, book, font, picture, observer);
}

}  // namespace glyphcomb::detail
