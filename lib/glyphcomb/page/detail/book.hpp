// A document as the work of laying it out, which can be shared among threads.
#pragma once

#include "glyphcomb/core/error.hpp"
#include "glyphcomb/page/detail/label_font.hpp"
#include "glyphcomb/page/picture.hpp"

namespace glyphcomb::detail {

/// Lays out pages that belong together, or none. It may run on any thread. An `InputError` goes to the observer, and
/// those pages are left out.
using PageJob = std::function<std::vector<Page>()>;

/// For a function that returns one page.
template <class LayOut>
[[nodiscard]] PageJob one_page(LayOut lay_out) {
  return [lay_out = std::move(lay_out)] {
    std::vector<Page> pages;
    pages.push_back(lay_out());
    return pages;
  };
}

struct Book {
  std::string title;
  std::vector<PageJob> jobs;
  bool numbered = true;  ///< Whether pages get their numbers at the foot.
};

/// Lays the pages out on all cores, and gives them to `sink` in order.
void for_each_page(const Book& book, const LabelFont& font, const PageSink& sink, const Observer& observer = {});

/// Lays out and paints on all cores. The bytes are the same for any number of them.
PagesWritten write_book(Sink& sink, const Book& book, const LabelFont& font, const PictureOptions& picture,
                        const Observer& observer = {});

}  // namespace glyphcomb::detail
