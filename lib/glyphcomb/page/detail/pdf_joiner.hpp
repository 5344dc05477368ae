// Joins painted parts into one PDF, and adds the stamps, links and bookmarks.
//
// Each part goes to the sink as it arrives. qpdf's own writer would need them all at once, and the full proof of a CJK
// font is a gigabyte.
#pragma once

#include <map>

#include "glyphcomb/page/detail/painter.hpp"
#include "glyphcomb/page/detail/pdf_part.hpp"

namespace glyphcomb::detail {

/// Pages that are ready to be joined. Any thread may make one.
struct PaintedPages {
  PaintedPages() = default;
  PaintedPages(const Painter& painter, std::vector<Page> laid_out);

  PdfPart part;
  std::vector<Page> pages;                  ///< Without their panels.
  std::vector<std::string> stamp_commands;  ///< For each page, compressed.
  std::map<std::string, std::shared_ptr<const Stamp>> stamps;
};

class PdfJoiner {
 public:
  /// The sink and the painter must outlive it. Without a time, in seconds since 1970, the document has the present one.
  PdfJoiner(Sink& sink, const Painter& painter, std::string title, std::optional<std::int64_t> creation_time);

  void add(PaintedPages painted);
  /// A link to a page that was not added is left out.
  void finish();

 private:
  using Number = std::size_t;

  struct JoinedPage {
    Number number = 0;
    Number annotations = 0;  ///< Where it has links.
    Page page;
  };
  struct Bookmark {
    Number number = 0;
    std::string title;
    std::string target;
    std::vector<Bookmark> children;
  };

  void emit(std::string_view bytes);
  /// Returns the first of `count` new numbers.
  Number reserve(std::size_t count = 1);
  Number write(Number number, std::string_view object);
  Number write(std::string_view object) { return write(reserve(), object); }
  /// Returns the number of the first.
  Number write_objects(const PdfPart& part);

  void write_stamps();
  /// Returns the tree of names.
  Number write_links();
  Number write_bookmarks();
  /// Returns the entries by which their parent refers to them.
  std::string write_siblings(const std::vector<Bookmark>& siblings, Number parent);
  Number write_description();

  Sink& sink_;
  const Painter& painter_;
  std::string title_;
  std::optional<std::int64_t> creation_time_;
  std::size_t written_ = 0;
  std::vector<std::size_t> offsets_{0};  ///< By the objects' numbers, which count from 1.
  Number page_tree_ = reserve();
  Number stamp_index_ = reserve();
  Number scaling_ = reserve();
  std::vector<JoinedPage> pages_;
  std::map<std::string, std::shared_ptr<const Stamp>> stamps_;
};

}  // namespace glyphcomb::detail
