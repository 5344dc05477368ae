// A PDF that Cairo has painted, taken apart so that its pages can join another. The only user of qpdf.
#pragma once

#include <string>
#include <vector>

namespace glyphcomb::detail {

/// PDF syntax whose references are still to be numbered.
struct PdfSyntax {
  struct Reference {
    std::size_t offset = 0;  ///< Where it belongs in `text`.
    std::size_t object = 0;  ///< Among the part's `objects`.
  };

  std::string text;
  std::vector<Reference> references;

  /// For a part whose first object has that number.
  [[nodiscard]] std::string numbered_from(std::size_t first_number) const;
};

struct PdfPart {
  /// Throws `OutputError` if `bytes` are not as Cairo writes them.
  explicit PdfPart(const std::string& bytes);
  PdfPart() = default;

  struct Content {
    PdfSyntax resources;   ///< The entries of that dictionary, without its brackets.
    std::string deflated;  ///< The drawing commands.
  };

  std::vector<Content> pages;
  std::vector<PdfSyntax> objects;  ///< What the resources refer to: the subsets of the label font.
};

/// Any text as a PDF string, brackets included.
[[nodiscard]] std::string pdf_string(std::string_view text);
/// A stream object. `entries` are those of its dictionary, but for the length.
[[nodiscard]] std::string pdf_stream(std::string_view entries, std::string_view data);

}  // namespace glyphcomb::detail
