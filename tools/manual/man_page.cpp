#include <fmt/format.h>

#include <algorithm>

#include "glyphcomb/core/version.hpp"
#include "manual.hpp"

namespace glyphcomb::cli {
namespace {

/// As one line of text, whose dashes and quotes can be copied into a shell.
std::string roff(std::string_view text) {
  return "\\&" + replaced(replaced(replaced(text, '\\', "\\e"), '-', "\\-"), '\'', "\\(aq");
}

std::string option_entry(const Option& option) {
  return fmt::format(".TP\n\\fB{}\\fR{}\n{}\n", roff(replaced(option.names, ',', ", ")),
                     option.value_name.empty() ? "" : " \\fI" + roff(option.value_name) + "\\fR", roff(option.help));
}

bool is_shared(const Option& option, std::span<const Command> commands) {
  return std::ranges::all_of(commands, [&](const Command& command) {
    return std::ranges::any_of(
        command.options, [&](const Option& other) { return other.names == option.names && other.help == option.help; });
  });
}

constexpr std::string_view opening = R"(.SH NAME
glyphcomb \- analyse, inspect and convert font and vector outlines
.SH SYNOPSIS
.B glyphcomb
.I COMMAND
.RI [ OPTION ]...
.RI [ INPUT ]...
.SH DESCRIPTION
.I INPUT
is a TTF, OTF, TTC, WOFF, WOFF2, Type 1 or bare CFF font, a UFO, a GLIF, an SVG,
a folder of SVGs, or outline JSON, told by its content.
A bare file name that is not in the working folder stands for the installed font
of that name.
.PP
Lengths are in font units, y is up, and signed values are positive
counter-clockwise.
Output is written beside its target and renamed, so a failure leaves what was
there.
)";

constexpr std::string_view closing = R"(.SH EXIT STATUS
.TP
0
Done.
.TP
1
Findings at or above \fB\-\-fail\-on\fR, a difference, or a conversion that
missed its request.
.TP
2
Wrong usage, or an unknown glyph, axis, face or check.
.TP
3
Input or output failed.
One bad glyph or file is reported, and the rest is done.
.SH ENVIRONMENT
.TP
.B NO_COLOR
Turns colour off.
.TP
.B SOURCE_DATE_EPOCH
The creation time of a PDF, in seconds.
With it, the same input gives the same bytes.
.SH SEE ALSO
The checks, the formats, the limits and the JSON keys are described in
.I share/doc/glyphcomb
under the prefix of the installation.
)";

}  // namespace

std::string man_page(std::span<const Command> commands) {
  std::string text =
      fmt::format(".TH GLYPHCOMB 1 \"\" \"glyphcomb {}\" \"User Commands\"\n.nh\n.ad l\n{}", version(), opening);
  text += ".SH OPTIONS OF ALL COMMANDS\n";
  text += option_entry({"-h,--help", "", "Print the options, with examples"}) +
          option_entry({"--version", "", "Print the version"});
  for (const Option& option : commands.front().options) {
    if (is_shared(option, commands)) text += option_entry(option);
  }
  text += ".SH COMMANDS\n";
  for (const Command& command : commands) {
    text += fmt::format(".SS glyphcomb {}\n{}.\n", command.name, roff(command.summary));
    for (const Option& option : command.options) {
      if (!is_shared(option, commands)) text += option_entry(option);
    }
    text += ".PP\nExamples:\n.RS\n.EX\n";
    for (const std::string& example : command.examples) text += roff("glyphcomb " + example) + "\n";
    text += ".EE\n.RE\n";
  }
  return text.append(closing);
}

}  // namespace glyphcomb::cli
