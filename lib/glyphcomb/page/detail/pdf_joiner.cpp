#include "glyphcomb/page/detail/pdf_joiner.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>
#include <zlib.h>

#include "glyphcomb/core/error.hpp"
#include "glyphcomb/core/version.hpp"

namespace glyphcomb::detail {
namespace {

std::string deflated(std::string_view text) {
  uLongf size = compressBound(text.size());
  std::string bytes(size, '\0');
  if (compress(reinterpret_cast<Bytef*>(bytes.data()), &size, reinterpret_cast<const Bytef*>(text.data()),
               text.size()) != Z_OK)
    throw std::bad_alloc();
  bytes.resize(size);
  return bytes;
}

/// They follow Cairo's commands, and first undo its turning over of y. Each step is from the last stamp.
std::string stamp_commands_of(const Page& page) {
  std::string commands = "\nQ\n";
  std::array<long, 2> last{};
  for (const Panel& panel : page.panels) {
    for (const Imprints& imprints : panel.imprints) {
      for (const Point place : imprints.places) {
        const std::array at{std::lround(pdf_units_per_point * place.x),
                            std::lround(pdf_units_per_point * (page.size.y - place.y))};
        fmt::format_to(std::back_inserter(commands), "1 0 0 1 {} {} cm/{} Do\n", at[0] - last[0], at[1] - last[1],
                       imprints.stamp->drawing.name);
        last = at;
      }
    }
  }
  return commands;
}

constexpr std::string_view is_deflated = "/Filter/FlateDecode";

}  // namespace

PaintedPages::PaintedPages(const Painter& painter, std::vector<Page> laid_out) : pages(std::move(laid_out)) {
  if (!pages.empty()) part = PdfPart(painter.pdf_of(pages));
  if (part.pages.size() != pages.size()) throw OutputError("Cairo has not painted every page");
  for (Page& page : pages) {
    stamp_commands.push_back(deflated(stamp_commands_of(page)));
    for (const Panel& panel : std::exchange(page.panels, {})) {
      for (const Imprints& imprints : panel.imprints) stamps.try_emplace(imprints.stamp->drawing.name, imprints.stamp);
    }
  }
}

PdfJoiner::PdfJoiner(Sink& sink, const Painter& painter, std::string title, std::optional<std::int64_t> creation_time)
    : sink_(sink), painter_(painter), title_(std::move(title)), creation_time_(creation_time) {}

void PdfJoiner::emit(std::string_view bytes) {
  sink_.write(bytes);
  written_ += bytes.size();
}

PdfJoiner::Number PdfJoiner::reserve(std::size_t count) {
  offsets_.resize(offsets_.size() + count);
  return offsets_.size() - count;
}

PdfJoiner::Number PdfJoiner::write(Number number, std::string_view object) {
  if (written_ == 0) emit("%PDF-1.5\n%\xE2\xE3\xCF\xD3\n");  // The high bytes tell other programs that it is binary.
  offsets_[number] = written_;
  emit(fmt::format("{} 0 obj\n{}\nendobj\n", number, object));
  return number;
}

PdfJoiner::Number PdfJoiner::write_objects(const PdfPart& part) {
  const Number first = reserve(part.objects.size());
  for (std::size_t i = 0; i < part.objects.size(); ++i) write(first + i, part.objects[i].numbered_from(first));
  return first;
}

void PdfJoiner::add(PaintedPages painted) {
  const Number first = write_objects(painted.part);
  stamps_.merge(painted.stamps);
  for (std::size_t i = 0; i < painted.pages.size(); ++i) {
    const PdfPart::Content& content = painted.part.pages[i];
    JoinedPage& joined = pages_.emplace_back(JoinedPage{reserve(), 0, std::move(painted.pages[i])});
    if (!joined.page.links.empty()) joined.annotations = reserve();
    const Number drawing = write(pdf_stream(is_deflated, content.deflated));
    const Number imprints = write(pdf_stream(is_deflated, painted.stamp_commands[i]));
    write(joined.number,
          fmt::format("<</Type/Page/Parent {} 0 R/MediaBox[0 0 {:.3f} {:.3f}]/Contents[{} 0 R {} 0 R {} 0 R]"
                      "/Resources<<{}/XObject {} 0 R>>{}>>",
                      page_tree_, joined.page.size.x, joined.page.size.y, scaling_, drawing, imprints,
                      content.resources.numbered_from(first), stamp_index_,
                      joined.annotations == 0 ? "" : fmt::format("/Annots {} 0 R", joined.annotations)));
  }
}

void PdfJoiner::write_stamps() {
  std::vector<std::shared_ptr<const Stamp>> stamps;
  stamps.reserve(stamps_.size());
  for (const auto& entry : stamps_) stamps.push_back(entry.second);
  const PdfPart part = stamps.empty() ? PdfPart() : PdfPart(painter_.pdf_of(stamps));
  const Number first = write_objects(part);
  std::string index;
  for (std::size_t i = 0; i < stamps.size(); ++i) {
    const Box& frame = stamps[i]->drawing.frame;
    const auto units = [](double points) { return pdf_units_per_point * points; };
    const std::string entries = fmt::format(
        "/Type/XObject/Subtype/Form/BBox[0 0 {:.1f} {:.1f}]/Matrix[1 0 0 1 {:.1f} {:.1f}]/Resources<<{}>>{}",
        units(frame.width()), units(frame.height()), units(frame.min.x), -units(frame.max.y),
        part.pages.at(i).resources.numbered_from(first), is_deflated);
    index += fmt::format("/{} {} 0 R", stamps[i]->drawing.name, write(pdf_stream(entries, part.pages[i].deflated)));
  }
  write(stamp_index_, "<<" + index + ">>");
}

PdfJoiner::Number PdfJoiner::write_links() {
  std::map<std::string, const JoinedPage*> named;
  for (const JoinedPage& joined : pages_) {
    if (!joined.page.name.empty()) named.emplace(joined.page.name, &joined);
  }
  for (const JoinedPage& joined : pages_) {
    std::string links;
    const double height = joined.page.size.y;
    for (const PageLink& link : joined.page.links) {
      if (!named.contains(link.target)) continue;
      const Number number = write(fmt::format(
          "<</Type/Annot/Subtype/Link/Border[0 0 0]/Rect[{:.1f} {:.1f} {:.1f} {:.1f}]/Dest({})>>", link.area.min.x,
          height - link.area.max.y, link.area.max.x, height - link.area.min.y, link.target));
      links += fmt::format("{} 0 R ", number);
    }
    if (joined.annotations != 0) write(joined.annotations, "[" + links + "]");
  }
  std::string names;
  for (const auto& [name, joined] : named)
    names += fmt::format("({})[{} 0 R/XYZ 0 {:.3f} 0]\n", name, joined->number, joined->page.size.y);
  return write("<</Names[" + names + "]>>");
}

std::string PdfJoiner::write_siblings(const std::vector<Bookmark>& siblings, Number parent) {
  for (std::size_t i = 0; i < siblings.size(); ++i) {
    const Bookmark& own = siblings[i];
    std::string entries = fmt::format("/Title {}/Dest({})/Parent {} 0 R", pdf_string(own.title), own.target, parent);
    if (i > 0) entries += fmt::format("/Prev {} 0 R", siblings[i - 1].number);
    if (i + 1 < siblings.size()) entries += fmt::format("/Next {} 0 R", siblings[i + 1].number);
    // A negative count shows the entry closed.
    if (!own.children.empty())
      entries += fmt::format("{}/Count -{}", write_siblings(own.children, own.number), own.children.size());
    write(own.number, "<<" + entries + ">>");
  }
  return siblings.empty() ? ""
                          : fmt::format("/First {} 0 R/Last {} 0 R", siblings.front().number, siblings.back().number);
}

PdfJoiner::Number PdfJoiner::write_bookmarks() {
  std::vector<Bookmark> sections;
  for (const JoinedPage& joined : pages_) {
    const Page& page = joined.page;
    if (page.name.empty() || page.section.empty()) continue;
    if (sections.empty() || sections.back().title != page.section)
      sections.push_back({reserve(), page.section, page.name});
    if (!page.bookmark.empty()) sections.back().children.push_back({reserve(), page.bookmark, page.name});
  }
  const Number root = reserve();
  return write(root, fmt::format("<</Type/Outlines{}/Count {}>>", write_siblings(sections, root), sections.size()));
}

PdfJoiner::Number PdfJoiner::write_description() {
  const std::tm time = fmt::gmtime(static_cast<std::time_t>(creation_time_.value_or(std::time(nullptr))));
  return write(
      fmt::format("<</Title {}/Subject(Outline inspection)/Creator(glyphcomb {})/Producer {}"
                  "/CreationDate(D:{:%Y%m%d%H%M%S}Z)>>",
                  pdf_string(title_), version(), pdf_string(Painter::producer()), time));
}

void PdfJoiner::finish() {
  write(scaling_, pdf_stream("", fmt::format("{0} 0 0 {0} 0 0 cm q\n", 1 / pdf_units_per_point)));
  write_stamps();
  std::string kids;
  for (const JoinedPage& joined : pages_) kids += fmt::format("{} 0 R\n", joined.number);
  write(page_tree_, fmt::format("<</Type/Pages/Count {}/Kids[{}]>>", pages_.size(), kids));
  const Number names = write_links();
  const Number bookmarks = write_bookmarks();
  const Number description = write_description();
  const Number catalogue = write(fmt::format("<</Type/Catalog/Pages {} 0 R/Names<</Dests {} 0 R>>/Outlines {} 0 R>>",
                                             page_tree_, names, bookmarks));
  std::string table = fmt::format("xref\n0 {}\n0000000000 65535 f \n", offsets_.size());
  for (const std::size_t offset : std::span(offsets_).subspan(1)) table += fmt::format("{:010} 00000 n \n", offset);
  emit(fmt::format("{}trailer\n<</Size {}/Root {} 0 R/Info {} 0 R>>\nstartxref\n{}\n%%EOF\n", table, offsets_.size(),
                   catalogue, description, written_));
}

}  // namespace glyphcomb::detail
