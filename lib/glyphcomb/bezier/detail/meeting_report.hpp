// Turns the raw meetings of two curves into intersections: one for each connected place of contact.
#pragma once

#include <iterator>
#include <numeric>

#include "glyphcomb/bezier/detail/meeting_search.hpp"
#include "glyphcomb/bezier/detail/tips.hpp"
#include "glyphcomb/bezier/meeting.hpp"

namespace glyphcomb::detail {

inline void sort_along_first(std::vector<Intersection>& found) {
  if (found.size() < 2) return;
  std::ranges::sort(found, {}, [](const Intersection& x) { return std::pair(x.first, x.second); });
}

template <class A, class B>
class MeetingReport {
 public:
  MeetingReport(const A& a, const B& b, double tolerance) : a_(a), b_(b), tolerance_(tolerance), search_(tolerance) {}

  std::vector<Intersection> run() {
    search_.search({a_, {}}, {b_, {}});
    if (search_.grazed) {
      search_.found.clear();
      search_.stop_at_graze = false;
      tips_a_ = tips(a_, tolerance_);
      tips_b_ = tips(b_, tolerance_);
      // Between tips a curve cannot retrace itself, so a shared stretch must end where one of the parts does.
      for (const Interval on_a : between(tips_a_)) {
        for (const Interval on_b : between(tips_b_)) search_with_care(on_a, on_b);
      }
    }
    auto& found = search_.found;
    for (Meeting& meeting : found) meeting = {snapped_to_end(a_, meeting.s), snapped_to_end(b_, meeting.t)};
    std::ranges::sort(found, precedes);
    std::erase_if(found, [&](Meeting meeting) { return belongs_to_stretch(meeting); });
    if (result_.size() > 1) join_stretches();
    report_groups(found);
    sort_along_first(result_);
    return std::move(result_);
  }

 private:
  /// Parameters this close differ only by the rounding of their way from a part to the whole curve.
  static constexpr double same_parameter = 1e-12;
  /// The sine of an angle below which tangents are parallel. A tangency is placed only to about the square root of
  /// rounding, 1e-8, so a much smaller value would call it a crossing.
  static constexpr double parallel_sine = 1e-6;

  static bool precedes(Meeting x, Meeting y) { return std::pair(x.s, x.t) < std::pair(y.s, y.t); }
  static bool same(Meeting x, Meeting y) { return std::abs(x.s - y.s) + std::abs(x.t - y.t) < same_parameter; }

  static bool is_among(const std::vector<double>& parameters, double t) {
    return std::ranges::any_of(parameters, [&](double other) { return std::abs(other - t) < same_parameter; });
  }

  template <class C>
  static bool stops_at(const C& curve, const std::vector<double>& its_tips, double t) {
    return is_among(its_tips, t) && nearly_stops(heading(curve), t);
  }

  static std::vector<Interval> between(const std::vector<double>& cuts) {
    std::vector<Interval> parts{{0, 1}};
    for (const double t : cuts) {
      parts.back().to = t;
      parts.push_back({t, 1});
    }
    return parts;
  }

  template <class C>
  [[nodiscard]] double snapped_to_end(const C& curve, double t) const {
    const double end = t < 0.5 ? 0 : 1;
    if (t == end || std::abs(t - end) > 0.25) return t;
    const auto near_end = [&](double at) { return distance(evaluate(curve, at), evaluate(curve, end)) <= tolerance_; };
    return near_end(t) && near_end((t + end) / 2) ? end : t;
  }

  /// Whether the curves stay together all the way between two meetings, judged at `samples` places on each.
  [[nodiscard]] bool together(Meeting from, Meeting to, std::size_t samples) const {
    if (same(from, to)) return true;
    const auto near = [&](const auto& one, const auto& other, double t) {
      return nearest_point(other, evaluate(one, t)).distance <= 2 * tolerance_;
    };
    const A part_a = subrange(a_, from.s, to.s);
    const B part_b = subrange(b_, from.t, to.t);
    for (std::size_t i = 0; i < samples; ++i) {
      const double t = (static_cast<double>(i) + 0.4472) / static_cast<double>(samples);  // Off any symmetry.
      if (!near(part_a, part_b, t) || !near(part_b, part_a, t)) return false;
    }
    return true;
  }

  void search_with_care(Interval on_a, Interval on_b) {
    const A part_a = subrange(a_, on_a.from, on_a.to);
    const B part_b = subrange(b_, on_b.from, on_b.to);
    std::vector<Meeting> ends;
    for (const double end : {0.0, 1.0}) {
      for (const double other : {0.0, 1.0}) {  // A closed curve has one place at two parameters.
        if (distance(evaluate(part_a, end), evaluate(part_b, other)) > tolerance_) continue;
        ends.push_back({on_a.at(end), on_b.at(other)});
      }
    }
    for (const double end : {0.0, 1.0}) {
      const auto foot_b = nearest_point(part_b, evaluate(part_a, end));
      if (foot_b.distance <= tolerance_) ends.push_back({on_a.at(end), on_b.at(snapped_to_end(part_b, foot_b.t))});
      const auto foot_a = nearest_point(part_a, evaluate(part_b, end));
      if (foot_a.distance <= tolerance_) ends.push_back({on_a.at(snapped_to_end(part_a, foot_a.t)), on_b.at(end)});
    }
    search_.found.insert(search_.found.end(), ends.begin(), ends.end());
    if (const auto stretch = longest_stretch(ends)) {
      search_around(*stretch, on_a, on_b);
    } else {
      search_.search({part_a, on_a}, {part_b, on_b});
    }
  }

  [[nodiscard]] std::optional<std::pair<Meeting, Meeting>> longest_stretch(const std::vector<Meeting>& ends) const {
    std::optional<std::pair<Meeting, Meeting>> best;
    for (const Meeting from : ends) {
      for (const Meeting to : ends) {
        if (to.s - from.s <= (best ? best->second.s - best->first.s : 0) || from.t == to.t) continue;
        if (control_box(subrange(a_, from.s, to.s)).diagonal() <= 4 * tolerance_) continue;
        // Distinct curves of degrees n and m meet at most n m times.
        if (together(from, to, a_.degree() * b_.degree() + 1)) best = {from, to};
      }
    }
    return best;
  }

  void search_around(std::pair<Meeting, Meeting> stretch, Interval on_a, Interval on_b) {
    const auto [from, to] = stretch;
    result_.push_back({Intersection::Kind::shared, evaluate(a_, from.s), from.s, from.t, to.s, to.t});
    const std::array cuts_a{on_a.from, from.s, to.s, on_a.to};
    const std::array cuts_b{on_b.from, std::min(from.t, to.t), std::max(from.t, to.t), on_b.to};
    for (std::size_t i = 0; i < 3; ++i) {
      for (std::size_t j = 0; j < 3; ++j) {
        if ((i == 1 && j == 1) || cuts_a[i] == cuts_a[i + 1] || cuts_b[j] == cuts_b[j + 1]) continue;
        search_.search({subrange(a_, cuts_a[i], cuts_a[i + 1]), {cuts_a[i], cuts_a[i + 1]}},
                       {subrange(b_, cuts_b[j], cuts_b[j + 1]), {cuts_b[j], cuts_b[j + 1]}});
      }
    }
  }

  [[nodiscard]] bool belongs_to_stretch(Meeting meeting) const {
    return std::ranges::any_of(result_, [&](const Intersection& stretch) {
      return together({stretch.first, stretch.second}, meeting, 3) ||
             together(meeting, {stretch.first_end, stretch.second_end}, 3);
    });
  }

  /// Makes one of the shared stretches that the cuts at tips have parted. Where one curve turns back and the other
  /// does not, there are two.
  void join_stretches() {
    sort_along_first(result_);
    for (auto stretch = result_.begin(); stretch != result_.end();) {
      const auto next = std::find_if(stretch + 1, result_.end(), [&](const Intersection& x) {
        return same({stretch->first_end, stretch->second_end}, {x.first, x.second}) &&
               (stretch->second < stretch->second_end) == (x.second < x.second_end);
      });
      if (next == result_.end()) {
        ++stretch;
        continue;
      }
      stretch->first_end = next->first_end;
      stretch->second_end = next->second_end;
      result_.erase(next);
    }
  }

  void report_groups(const std::vector<Meeting>& sorted) {
    if (sorted.size() == 1) return report_at(sorted.front());
    std::vector<std::vector<Meeting>> groups;
    for (const Meeting meeting : sorted) {
      const auto joined = std::find_if(groups.rbegin(), groups.rend(),
                                       [&](const auto& group) { return together(group.back(), meeting, 2); });
      auto& group = joined == groups.rend() ? groups.emplace_back() : *joined;
      group.push_back(meeting);
    }
    if (!tips_a_.empty() || !tips_b_.empty()) join_at_tips(groups, sorted);
    for (const auto& group : groups) report(group);
  }

  /// A contact forks at a tip, into a group for each branch. This makes one group of all that reach the same tip.
  void join_at_tips(std::vector<std::vector<Meeting>>& groups, const std::vector<Meeting>& meetings) const {
    std::vector<std::size_t> owners(groups.size());
    std::iota(owners.begin(), owners.end(), 0);
    for (const Meeting tip : meetings) {
      if (!is_among(tips_a_, tip.s) && !is_among(tips_b_, tip.t)) continue;
      std::optional<std::size_t> owner;
      for (std::size_t i = 0; i < groups.size(); ++i) {
        const bool holds = std::ranges::any_of(groups[i], [&](Meeting meeting) { return same(meeting, tip); });
        if (!holds && !together(groups[i].front(), tip, 2) && !together(groups[i].back(), tip, 2)) continue;
        const std::size_t former = owners[i];
        owner = owner.value_or(former);
        std::ranges::replace(owners, former, *owner);
      }
    }
    std::vector<std::vector<Meeting>> joined(groups.size());
    for (std::size_t i = 0; i < groups.size(); ++i) std::ranges::copy(groups[i], std::back_inserter(joined[owners[i]]));
    std::erase_if(joined, [](const auto& group) { return group.empty(); });
    for (auto& group : joined) std::ranges::sort(group, precedes);
    groups = std::move(joined);
  }

  [[nodiscard]] bool parallel_at(Meeting at) const {
    const Vec2 u = stops_at(a_, tips_a_, at.s) ? axis_at_stop(a_, at.s) : jet(a_, at.s).tangent;
    const Vec2 v = stops_at(b_, tips_b_, at.t) ? axis_at_stop(b_, at.t) : jet(b_, at.t).tangent;
    return std::abs(cross(u, v)) < parallel_sine;
  }

  /// One intersection for a connected group of meetings: at an end of a curve if it holds one, or else where a curve
  /// stops, for those are exact.
  void report(const std::vector<Meeting>& group) {
    const auto ends_and_stops = [&](Meeting m) {
      return std::pair(static_cast<int>(m.s == 0 || m.s == 1) + static_cast<int>(m.t == 0 || m.t == 1),
                       static_cast<int>(stops_at(a_, tips_a_, m.s)) + static_cast<int>(stops_at(b_, tips_b_, m.t)));
    };
    Meeting at = *std::ranges::max_element(group, {}, ends_and_stops);
    if (group.size() > 1 && ends_and_stops(at) == std::pair(0, 0)) {
      at = group[group.size() / 2];
      move_to_tangency(at);
    }
    report_at(at);
  }

  void report_at(Meeting at) {
    const Point point = at.t == 0 || at.t == 1 ? evaluate(b_, at.t) : evaluate(a_, at.s);
    const auto kind = parallel_at(at) ? Intersection::Kind::tangency : Intersection::Kind::crossing;
    result_.push_back({kind, point, at.s, at.t, at.s, at.t});
  }

  /// Newton's method on (a - b) · b' = 0 and a' × b' = 0. Moves `at` only if that finds a place of the same contact.
  void move_to_tangency(Meeting& at) const {
    Meeting next = at;
    for (int iteration = 0; iteration < 40; ++iteration) {
      const auto u = derivatives(a_, next.s);
      const auto v = derivatives(b_, next.t);
      const Vec2 gap = evaluate(a_, next.s) - evaluate(b_, next.t);
      const Vec2 value{dot(gap, v[0]), cross(u[0], v[0])};
      const Vec2 by_s{dot(u[0], v[0]), cross(u[1], v[0])};
      const Vec2 by_t{dot(gap, v[1]) - squared_norm(v[0]), cross(u[0], v[1])};
      if (cross(by_s, by_t) == 0) break;
      const Vec2 step = Vec2{cross(value, by_t), cross(by_s, value)} / cross(by_s, by_t);
      next = {next.s - step.x, next.t - step.y};
      if (!(next.s >= 0 && next.s <= 1 && next.t >= 0 && next.t <= 1)) return;
      if (norm(step) < 1e-14) break;
    }
    if (distance(evaluate(a_, next.s), evaluate(b_, next.t)) > 2 * tolerance_ || !together(at, next, 2)) return;
    at = next;
  }

  const A& a_;
  const B& b_;
  double tolerance_;
  MeetingSearch<A, B> search_;
  std::vector<double> tips_a_;  ///< Looked for only after a graze.
  std::vector<double> tips_b_;
  std::vector<Intersection> result_;
};

}  // namespace glyphcomb::detail
