// The options of the commands that draw, and the writing of their pages.
#pragma once

#include "command.hpp"
#include "glyphcomb/proof/picture.hpp"
#include "outputs.hpp"

namespace glyphcomb::cli {

class Pictures {
 public:
  /// `paged` adds the choice of paper and page.
  [[nodiscard]] std::vector<Option> options(std::string output_help, bool paged);
  /// In place of `options`, for a command whose pictures are not its main output.
  [[nodiscard]] Option file_option(std::string name, std::string help);

  [[nodiscard]] bool wanted() const { return !output_.empty(); }

  /// Opens the output, so that a wrong name or folder is reported before the work.
  void open(Outputs& outputs);
  /// Calls `draw`, and notes it where an image leaves pages out.
  void write(Console& console, const std::function<PagesWritten(Sink&, const PictureOptions&)>& draw);

 private:
  std::string output_;
  std::string format_;
  PictureOptions picture_;
  Sink* sink_ = nullptr;
};

}  // namespace glyphcomb::cli
