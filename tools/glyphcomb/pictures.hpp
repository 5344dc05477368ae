// The options of the commands that draw, and the writing of their pages.
#pragma once

#include "command.hpp"
#include "glyphcomb/proof/painter.hpp"
#include "glyphcomb/proof/proof.hpp"
#include "outputs.hpp"

namespace glyphcomb::cli {

class Pictures {
 public:
  /// `paged` adds the choice of paper and page.
  [[nodiscard]] std::vector<Option> options(std::string output_help, bool paged);

  [[nodiscard]] bool wanted() const { return !output_.empty(); }
  [[nodiscard]] Paper paper() const { return paper_; }
  /// Whether the output is an image, for which no page was chosen.
  [[nodiscard]] bool takes_first_page() const { return paint_.format != PictureFormat::pdf && page_ == 0; }

  /// Opens the output, so that a wrong name or folder is reported before the work.
  void open(Outputs& outputs);
  /// Paints what `lay_out` makes: all of it, or for an image or with --page one page.
  void write(std::string title, Console& console,
             const std::function<void(const LabelFont&, const PageSink&)>& lay_out);

 private:
  std::string output_;
  std::string format_;
  std::string label_font_;
  PaintOptions paint_;
  Paper paper_ = Paper::a4;
  std::size_t page_ = 0;
  Sink* sink_ = nullptr;
};

}  // namespace glyphcomb::cli
