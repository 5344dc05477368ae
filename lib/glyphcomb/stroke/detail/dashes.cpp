#include "glyphcomb/stroke/detail/dashes.hpp"

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/outline/path.hpp"

namespace glyphcomb::detail {

DashPattern::DashPattern(std::span<const double> lengths, double offset) : lengths_(lengths.begin(), lengths.end()) {
  if (lengths.size() % 2 != 0) lengths_.insert(lengths_.end(), lengths.begin(), lengths.end());
  for (const double length : lengths_) period_ += length;
  if (!std::isfinite(period_ + offset) || std::ranges::any_of(lengths, [](double length) { return length < 0; }))
    throw UsageError("the lengths of dashes and gaps must be finite, and not negative");
  if (!is_solid()) offset_ = offset - period_ * std::floor(offset / period_);
}

std::vector<Interval> DashPattern::ranges_within(double length) {
  // A pattern that fits a path exactly should not start one more dash by rounding.
  const double noise = 1e-12 * length;
  std::vector<Interval> ranges;
  double from = -offset_;
  for (std::size_t i = 0; from < length - noise || from <= 0; i = (i + 2) % lengths_.size()) {
    require_within(++count_, limits::dashes, "dashes");
    const double to = from + lengths_[i];
    if (to > noise || from >= 0) ranges.push_back({std::max(from, 0.0), to >= length - noise ? length : to});
    from = to + lengths_[i + 1];
  }
  return ranges;
}

std::vector<Dash> DashPattern::cut(const Contour& contour) {
  if (contour.points.size() < (contour.closed ? 1 : 2)) return {};
  const MeasuredPath path(contour);
  const double length = path.length().value;
  std::vector<Interval> ranges = is_solid() ? std::vector{Interval{0, length}} : ranges_within(length);
  if (ranges.size() == 1 && ranges.front() == Interval{0, length}) return {{contour, path.at(0).tangent}};
  if (contour.closed && ranges.size() > 1 && ranges.front().from == 0 && ranges.back().to == length &&
      ranges.front().to < ranges.back().from) {
    ranges.front().from = ranges.back().from;
    ranges.pop_back();
  }
  std::vector<Dash> dashes;
  dashes.reserve(ranges.size());
  for (const Interval range : ranges) dashes.push_back({path.part(range.from, range.to), path.at(range.from).tangent});
  return dashes;
}

}  // namespace glyphcomb::detail
