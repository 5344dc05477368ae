#include "glyphcomb/sfnt/detail/charstring_writer.hpp"

#include <utility>

#include "glyphcomb/sfnt/detail/charstring_packer.hpp"

namespace glyphcomb::detail {
namespace {

double as_fixed(double value) { return std::nearbyint(value * 65536) / 65536; }

/// The step from `current` to `point`, which becomes current.
Vec2 step_to(Point point, Point& current) {
  const Point fixed{as_fixed(point.x), as_fixed(point.y)};
  return fixed - std::exchange(current, fixed);
}

/// Without the last line, which closing draws.
std::vector<Segment> drawn_segments(const Contour& contour) {
  std::vector<Segment> parts = curves({&contour, 1});
  if (contour.closed && parts.size() > 1 && parts.back().is_line()) parts.pop_back();
  return parts;
}

class HintedWriter {
 public:
  explicit HintedWriter(const StemHints& hints) : hints_(hints), masks_(hints.masks) {
    if (hints.stems.empty()) masks_ = {};
    put_stems(false);
    put_stems(true);
    for (std::size_t i = 0; i < hints.counters.size() && !hints.stems.empty(); ++i)
      packer_.put_whole(Operator::cntrmask, {}, mask_bytes(hints.counters[i]));
  }

  void draw(const Contour& contour, std::size_t index) {
    const std::vector<Segment> parts = drawn_segments(contour);
    if (parts.empty()) return;
    put_mask_for({index, 0});
    packer_.move(step(parts.front().start()));
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const DrawingStep here{index, i + 1};
      put_mask_for(here);
      const auto flex = std::ranges::find(hints_.flexes, here, &StemHints::Flex::start);
      if (parts[i].is_line()) {
        packer_.line(step(parts[i].end()));
      } else if (flex != hints_.flexes.end() && i + 1 < parts.size()) {
        put_flex(parts[i], parts[i + 1], flex->depth);
        ++i;
      } else {
        const auto steps = steps_of(parts[i]);
        packer_.curve(steps[0], steps[1], steps[2]);
      }
    }
  }

  [[nodiscard]] std::string finish() { return packer_.finish(); }

 private:
  using Step = CharstringPacker<double>::Step;

  Step step(Point point) {
    const Vec2 v = step_to(point, current_);
    return {v.x, v.y};
  }
  std::array<Step, 3> steps_of(const Segment& curve) {
    const Cubic cubic = to_cubic(curve);
    return {step(cubic.points[1]), step(cubic.points[2]), step(cubic.points[3])};
  }

  void put_stems(bool vertical) {
    const bool has_masks = !hints_.masks.empty() || !hints_.counters.empty();
    const Operator plain = vertical ? Operator::vstem : Operator::hstem;
    const Operator masked = vertical ? Operator::vstemhm : Operator::hstemhm;
    std::vector<double> operands;
    double last = 0;
    const auto put_operands = [&] {
      if (!operands.empty()) packer_.put_whole(has_masks ? masked : plain, std::exchange(operands, {}));
      last = 0;  // Each operator counts from the origin again.
    };
    for (const StemHints::Stem& stem : hints_.stems) {
      if (stem.vertical != vertical) continue;
      for (const double edge : {as_fixed(stem.edge), as_fixed(stem.edge + stem.width)})
        operands.push_back(edge - std::exchange(last, edge));
      if (operands.size() == most_operands) put_operands();
    }
    put_operands();
  }

  /// The horizontal stems have the first bits.
  [[nodiscard]] std::string mask_bytes(const std::vector<std::size_t>& in_force) const {
    std::string bytes((hints_.stems.size() + 7) / 8, '\0');
    std::size_t bit = 0;
    for (const bool vertical : {false, true}) {
      for (std::size_t i = 0; i < hints_.stems.size(); ++i) {
        if (hints_.stems[i].vertical != vertical) continue;
        if (std::ranges::count(in_force, i) > 0)
          bytes[bit / 8] = static_cast<char>(static_cast<unsigned char>(bytes[bit / 8]) | 0x80U >> bit % 8);
        ++bit;
      }
    }
    return bytes;
  }

  /// Of the masks that are due, only the last has any effect.
  void put_mask_for(DrawingStep here) {
    const StemHints::Mask* due = nullptr;
    for (; !masks_.empty() && masks_.front().start <= here; masks_ = masks_.subspan(1)) due = &masks_.front();
    if (due != nullptr) packer_.put_whole(Operator::hintmask, {}, mask_bytes(due->stems));
  }

  void put_flex(const Segment& first, const Segment& second, double depth) {
    constexpr double usual_depth = 50;  // The short forms have it.
    const auto [a, b, c] = steps_of(first);
    const auto [d, e, f] = steps_of(second);
    const bool is_level = depth == usual_depth && c.y == 0 && d.y == 0 && a.y + b.y + e.y + f.y == 0;
    if (is_level && a.y == 0 && f.y == 0) {
      packer_.put_whole(Operator::hflex, {a.x, b.x, b.y, c.x, d.x, e.x, f.x});
    } else if (is_level) {
      packer_.put_whole(Operator::hflex1, {a.x, a.y, b.x, b.y, c.x, d.x, e.x, e.y, f.x});
    } else {
      packer_.put_whole(Operator::flex, {a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y, e.x, e.y, f.x, f.y, depth});
    }
  }

  const StemHints& hints_;
  std::span<const StemHints::Mask> masks_;  ///< Those that are still to come.
  CharstringPacker<double> packer_;
  Point current_;
};

/// A number of CFF2: its default, and a delta for each region.
struct Blended {
  std::vector<double> layers;

  [[nodiscard]] bool varies() const {
    return std::any_of(layers.begin() + 1, layers.end(), [](double delta) { return delta != 0; });
  }
};

bool is_zero(const Blended& number) { return number.layers.front() == 0 && !number.varies(); }

/// How many operands from `first` on go into one blend. It starts with one that varies.
std::size_t blend_length(const std::vector<Blended>& operands, std::size_t first) {
  constexpr std::size_t stack_size = 513;
  constexpr std::size_t kept_free = 2;        // For the count, and for the number of a subroutine.
  constexpr std::size_t cost_of_a_blend = 2;  // Bytes: its count and its operator.
  const std::size_t layers = operands[first].layers.size();
  const std::size_t most = (stack_size - kept_free - first) / layers;
  if (most == 0) throw InputError("it has more masters than CFF2 can blend");
  std::size_t length = 1;
  for (std::size_t i = 1; first + i < operands.size() && i < most; ++i) {
    const std::size_t zeros_between = (i - length) * (layers - 1);
    if (zeros_between > cost_of_a_blend) break;
    if (operands[first + i].varies()) length = i + 1;
  }
  return length;
}

void put_operands(std::string& out, const std::vector<Blended>& operands) {
  for (std::size_t first = 0; first < operands.size();) {
    const bool varies = operands[first].varies();
    const auto group = std::span(operands).subspan(first, varies ? blend_length(operands, first) : 1);
    first += group.size();
    for (const Blended& number : group) put_charstring_number(out, number.layers.front());
    if (!varies) continue;
    for (const Blended& number : group) {
      for (const double delta : std::span(number.layers).subspan(1)) put_charstring_number(out, delta);
    }
    put_charstring_integer(out, static_cast<int>(group.size()));
    put_operator(out, Operator::blend);
  }
}

}  // namespace

std::string charstring_of(std::span<const Contour> contours, const StemHints& hints) {
  HintedWriter writer(hints);
  for (std::size_t i = 0; i < contours.size(); ++i) writer.draw(contours[i], i);
  return writer.finish();
}

std::string blended_charstring_of(const VaryingOutline& outline) {
  CharstringPacker<Blended> packer;
  std::vector<Point> current(outline.layers.size());
  for (std::size_t contour = 0; contour < outline.layers.front().size(); ++contour) {
    std::vector<std::vector<Segment>> parts;
    for (const std::vector<Contour>& layer : outline.layers) parts.push_back(drawn_segments(layer[contour]));
    const auto step = [&](std::size_t segment, std::size_t point) {
      CharstringPacker<Blended>::Step result;
      for (std::size_t layer = 0; layer < parts.size(); ++layer) {
        const Vec2 own = step_to(parts[layer][segment].points()[point], current[layer]);
        result.x.layers.push_back(own.x);
        result.y.layers.push_back(own.y);
      }
      return result;
    };
    for (std::size_t i = 0; i < parts.front().size(); ++i) {
      if (i == 0) packer.move(step(0, 0));
      if (parts.front()[i].is_line()) {
        packer.line(step(i, 1));
      } else {
        const std::array steps{step(i, 1), step(i, 2), step(i, 3)};
        packer.curve(steps[0], steps[1], steps[2]);
      }
    }
  }
  return packer.finish();
}

}  // namespace glyphcomb::detail
