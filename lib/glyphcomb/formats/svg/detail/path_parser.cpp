#include "glyphcomb/formats/svg/detail/path_parser.hpp"

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/formats/svg/detail/arcs.hpp"
#include "glyphcomb/formats/svg/detail/scanner.hpp"

namespace glyphcomb::detail {
namespace {

class PathParser {
 public:
  PathParser(std::string_view data, double arc_tolerance) : scanner_(data), arc_tolerance_(arc_tolerance) {}

  SvgShape parse() {
    std::string fault;
    try {
      run_commands();
    } catch (const LimitError&) {
      throw;
    } catch (const InputError& error) {
      fault = error.what();
    }
    return {builder_.finish(), arc_error_, std::move(fault)};
  }

 private:
  void run_commands() {
    for (char command = 0; !scanner_.at_end();) {
      if (scanner_.at_number() && command != 0 && command != 'Z' && command != 'z') {
        command = command == 'M' ? 'L' : command == 'm' ? 'l' : command;
      } else {
        const std::string_view allowed = command == 0 ? "Mm" : "MmLlHhVvCcSsQqTtAaZz";
        if (allowed.find(scanner_.peek()) == std::string_view::npos)
          scanner_.expected(command == 0 ? "M" : "a command");
        command = scanner_.take();
      }
      run(command);
      ++commands_;
      require_within(builder_.point_count(), limits::glyph_points, "points");
    }
  }

  Point point(Point origin) {
    const double x = scanner_.number();
    return origin + Vec2{x, scanner_.number()};
  }

  void run(char command) {
    const bool relative = command >= 'a';
    const Point current = builder_.current();
    const Point origin = relative ? current : Point{};
    const char kind = relative ? static_cast<char>(command - 'a' + 'A') : command;
    // S mirrors the last control point only after C or S, and T only after Q or T.
    const auto mirrored = [&](std::string_view after) {
      return after.find(previous_) == std::string_view::npos ? current : current + (current - control_);
    };
    if (kind == 'M') {
      builder_.move_to(point(origin));
    } else if (kind == 'L') {
      builder_.line_to(point(origin));
    } else if (kind == 'H') {
      builder_.line_to({origin.x + scanner_.number(), current.y});
    } else if (kind == 'V') {
      builder_.line_to({current.x, origin.y + scanner_.number()});
    } else if (kind == 'C' || kind == 'S') {
      const Point first = kind == 'C' ? point(origin) : mirrored("CS");
      control_ = point(origin);
      builder_.cubic_to(first, control_, point(origin));
    } else if (kind == 'Q' || kind == 'T') {
      control_ = kind == 'Q' ? point(origin) : mirrored("QT");
      builder_.quadratic_to(control_, point(origin));
    } else if (kind == 'A') {
      // A braced list is evaluated from left to right.
      const SvgArc arc{point({}) - Point{}, scanner_.number(), scanner_.flag(), scanner_.flag(), point(origin)};
      arc_error_ = std::max(arc_error_, draw_arc(arc, arc_tolerance_, builder_));
    } else {
      // Relative steps that return to the start miss it by their rounding.
      builder_.close(drifting_ ? 1e-13 * (1 + norm(current - Point{})) * std::sqrt(commands_) : 0);
    }
    drifting_ = drifting_ || (relative && kind != 'Z');
    previous_ = kind;
  }

  SvgScanner scanner_;
  double arc_tolerance_;
  double arc_error_ = 0;
  ContourBuilder builder_;
  Point control_;
  char previous_ = 0;
  bool drifting_ = false;
  std::size_t commands_ = 0;
};

}  // namespace

SvgShape path_up_to_error(std::string_view data, double arc_tolerance) {
  return PathParser(data, arc_tolerance).parse();
}

}  // namespace glyphcomb::detail
