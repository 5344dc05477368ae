// Every run of numbers and operators that repeats is a candidate, found with a suffix array. Each glyph and each
// candidate then takes its cheapest spelling, where a call costs its own bytes and a share of the subroutine's. A few
// rounds of that settle the shares, and candidates that do not pay for themselves drop out.

#include "glyphcomb/sfnt/detail/subroutines.hpp"

#include <cstdint>
#include <numeric>
#include <unordered_map>

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/sfnt/detail/charstring_writer.hpp"

namespace glyphcomb::detail {
namespace {

class Subroutiniser {
 public:
  explicit Subroutiniser(std::span<const std::string> charstrings) {
    std::unordered_map<std::string_view, Index> ids;
    for (std::string_view rest : charstrings) {
      const auto start = static_cast<Index>(tokens_.size());
      while (!rest.empty()) {
        const auto lead = static_cast<unsigned char>(rest.front());
        const std::string_view token = rest.substr(0, lead == 255 ? 5 : lead == 28 ? 3 : lead >= 247 ? 2 : 1);
        const auto entry = ids.try_emplace(token, static_cast<Index>(spellings_.size()));
        if (entry.second) spellings_.push_back(token);
        tokens_.push_back(entry.first->second);
        offsets_.push_back(offsets_.back() + static_cast<Index>(token.size()));
        rest.remove_prefix(token.size());
      }
      glyphs_.push_back({start, static_cast<Index>(tokens_.size()) - start});
    }
  }

  Subroutinised run() {
    find_candidates();
    for (int round = 0; round < 6; ++round) {
      count_uses();
      prune(round >= 3);
    }
    count_uses();
    return written();
  }

 private:
  using Index = std::uint32_t;
  static constexpr Index none = std::numeric_limits<Index>::max();
  static constexpr Index longest = 400;     // In tokens; it bounds the sort.
  static constexpr int deepest = 9;         // The format allows 10.
  static constexpr Index most = 2 * 33000;  // In both lists together.

  struct Range {
    Index start;
    Index length;
  };
  struct Candidate {
    Range range;
    Index parent = none;  ///< The next shorter candidate that starts wherever this one does.
    float uses = 0;
    float size = 0;    ///< Of its body, with the calls in it.
    float call = 2.5;  ///< The bytes of a call.
    int depth = 1;
    bool alive = true;
    Index number = 0;
    std::vector<Index> calls;  ///< The candidate at each step of its spelling, or `none` for one token.

    /// The body, its `return` and its entry in the index.
    [[nodiscard]] float overhead() const { return size + 3; }
  };

  [[nodiscard]] float bytes_of(Range range) const {
    return static_cast<float>(offsets_[range.start + range.length] - offsets_[range.start]);
  }

  [[nodiscard]] Index common_length(Index a, Index b) const {
    const Index limit = std::min({Index{room_[a]}, Index{room_[b]}});
    Index length = 0;
    while (length < limit && tokens_[a + length] == tokens_[b + length]) ++length;
    return length;
  }

  [[nodiscard]] std::vector<Index> sorted_suffixes() const {
    std::vector<Index> ends(spellings_.size());  // Of the suffixes that start with each token, once they are dealt.
    for (const Index token : tokens_) ++ends[token];
    std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), Index{0});
    std::vector<Index> order(tokens_.size());
    for (Index i = 0; i < tokens_.size(); ++i) order[ends[tokens_[i]]++] = i;
    for_each_in_parallel(ends.size(), 1, [&](std::size_t token) {
      sort_alike({order.data() + (token == 0 ? 0 : ends[token - 1]), order.data() + ends[token]});
    });
    return order;
  }

  /// Sorts suffixes that start with the same token. The next two settle most of it.
  void sort_alike(std::span<Index> suffixes) const {
    std::vector<std::pair<std::uint64_t, Index>> keyed;
    keyed.reserve(suffixes.size());
    for (const Index i : suffixes) {
      const auto token = [&](Index ahead) { return room_[i] > ahead ? std::uint64_t{tokens_[i + ahead]} + 1 : 0; };
      keyed.emplace_back(token(1) << 32U | token(2), i);
    }
    std::sort(keyed.begin(), keyed.end(), [&](const auto& x, const auto& y) {
      if (x.first != y.first) return x.first < y.first;
      const Index a = x.second;
      const Index b = y.second;
      const Index same = common_length(a, b);
      if (same < room_[a] && same < room_[b]) return tokens_[a + same] < tokens_[b + same];
      return std::pair(room_[a], a) < std::pair(room_[b], b);
    });
    for (std::size_t i = 0; i < keyed.size(); ++i) suffixes[i] = keyed[i].second;
  }

  /// Each run of sorted suffixes with a common start is one candidate, and those runs nest.
  void find_candidates() {
    for (const Range glyph : glyphs_) {
      for (Index left = glyph.length; left > 0; --left)
        room_.push_back(static_cast<std::uint16_t>(std::min(left, longest)));
    }
    const std::vector<Index> order = sorted_suffixes();
    first_candidate_.assign(tokens_.size(), none);
    std::vector<Range> open;                          // Where each run began in `order`, and its common length.
    std::vector<std::pair<Index, Index>> unparented;  // Candidates, with where their runs began.
    std::vector<Index> unclaimed;                     // Places in `order` that no candidate covers yet.
    for (Index i = 1; i <= order.size(); ++i) {
      unclaimed.push_back(i - 1);
      const Index same = i < order.size() ? common_length(order[i - 1], order[i]) : 0;
      Index begin = i - 1;
      for (; !open.empty() && open.back().length > same; open.pop_back()) {
        begin = open.back().start;
        const Range range{order[begin], open.back().length};
        const Candidate candidate{range, none, static_cast<float>(i - begin), bytes_of(range)};
        if (candidate.uses * (candidate.size - candidate.call) <= candidate.overhead()) continue;
        const auto id = static_cast<Index>(candidates_.size());
        candidates_.push_back(candidate);
        for (; !unparented.empty() && unparented.back().second >= begin; unparented.pop_back())
          candidates_[unparented.back().first].parent = id;
        unparented.emplace_back(id, begin);
        for (; !unclaimed.empty() && unclaimed.back() >= begin; unclaimed.pop_back())
          first_candidate_[order[unclaimed.back()]] = id;
      }
      if (same > 0 && (open.empty() || open.back().length < same)) open.push_back({begin, same});
    }
    by_length_.resize(candidates_.size());
    std::iota(by_length_.begin(), by_length_.end(), 0);
    std::stable_sort(by_length_.begin(), by_length_.end(),
                     [&](Index a, Index b) { return candidates_[a].range.length < candidates_[b].range.length; });
  }

  /// The cheapest spelling, by dynamic programming from the end. A subroutine may call only shorter ones.
  [[nodiscard]] std::vector<Index> spell(Range range, bool is_subroutine) const {
    std::vector<float> costs(range.length + 1);
    std::vector<Index> choices(range.length, none);
    for (Index i = range.length; i-- > 0;) {
      costs[i] = costs[i + 1] + bytes_of({range.start + i, 1});
      for (Index id = first_candidate_[range.start + i]; id != none; id = candidates_[id].parent) {
        const Candidate& c = candidates_[id];
        if (!c.alive || i + c.range.length > range.length ||
            (is_subroutine && (c.range.length == range.length || c.depth >= deepest)))
          continue;
        const float cost = costs[i + c.range.length] + c.call + (shares_settled_ ? 0 : c.overhead() / c.uses);
        if (cost < costs[i]) std::tie(costs[i], choices[i]) = std::pair(cost, id);
      }
    }
    std::vector<Index> steps;
    for (Index i = 0; i < range.length; i += choices[i] == none ? 1 : candidates_[choices[i]].range.length)
      steps.push_back(choices[i]);
    return steps;
  }

  void respell(Candidate& c) const {
    c.calls = spell(c.range, true);
    c.size = bytes_of(c.range);
    c.depth = 1;
    for (const Index callee : c.calls) {
      if (callee == none) continue;
      c.size -= bytes_of(candidates_[callee].range) - candidates_[callee].call;
      c.depth = std::max(c.depth, candidates_[callee].depth + 1);
    }
  }

  void count_uses() {
    // Candidates of one length do not call each other.
    for (auto first = by_length_.begin(); first != by_length_.end();) {
      const auto last = std::partition_point(first, by_length_.end(), [&](Index id) {
        return candidates_[id].range.length == candidates_[*first].range.length;
      });
      const std::span alike(first, last);
      for_each_in_parallel(alike.size(), 1024, [&](std::size_t i) { respell(candidates_[alike[i]]); });
      first = last;
    }
    std::vector<float> uses(candidates_.size());
    const auto count = [&](const std::vector<Index>& steps) {
      for (const Index id : steps) {
        if (id != none) ++uses[id];
      }
    };
    glyph_calls_.resize(glyphs_.size());
    for_each_in_parallel(glyphs_.size(), 128, [&](std::size_t i) { glyph_calls_[i] = spell(glyphs_[i], false); });
    std::ranges::for_each(glyph_calls_, count);
    for (std::size_t i = by_length_.size(); i-- > 0;) {
      if (uses[by_length_[i]] > 0) count(candidates_[by_length_[i]].calls);
    }
    for (const Index id : by_length_) candidates_[id].uses = uses[id];
  }

  /// The most used get the shortest numbers.
  std::vector<Index> ranked() {
    std::erase_if(by_length_, [&](Index id) {
      return !(candidates_[id].alive = candidates_[id].alive && candidates_[id].uses > 0);
    });
    std::vector<Index> ids = by_length_;
    std::stable_sort(ids.begin(), ids.end(),
                     [&](Index a, Index b) { return candidates_[a].uses > candidates_[b].uses; });
    return ids;
  }

  void prune(bool settle) {
    std::vector<std::pair<float, Index>> savings;
    std::size_t rank = 0;
    for (const Index id : ranked()) {
      Candidate& c = candidates_[id];
      c.call = rank < 2 * std::size_t{215} ? 2.F : rank < 2 * std::size_t{2263} ? 3.F : 4.F;
      const float saving = c.uses * (c.size - c.call) - c.overhead();
      c.alive = saving > 0;
      if (!c.alive) continue;
      savings.emplace_back(-saving, id);
      ++rank;
    }
    std::sort(savings.begin(), savings.end());
    for (std::size_t i = most; i < savings.size(); ++i) candidates_[savings[i].second].alive = false;
    std::erase_if(by_length_, [&](Index id) { return !candidates_[id].alive; });
    // Skipping the dead once keeps every later search short.
    const auto skip_dead = [&](Index& id) {
      while (id != none && !candidates_[id].alive) id = candidates_[id].parent;
    };
    for (std::size_t id = candidates_.size(); id-- > 0;) skip_dead(candidates_[id].parent);
    std::ranges::for_each(first_candidate_, skip_dead);
    shares_settled_ = settle;
  }

  static int bias_of(std::size_t count) { return count < 1240 ? 107 : count < 33900 ? 1131 : 32768; }

  Subroutinised written() {
    const std::vector<Index> ids = ranked();
    Subroutinised result;
    for (const std::size_t list : {0U, 1U}) {
      std::vector<Index> slots((ids.size() + 1 - list) / 2);
      std::iota(slots.begin(), slots.end(), 0);
      const int bias = bias_of(slots.size());
      std::stable_sort(slots.begin(), slots.end(), [&](Index a, Index b) {
        return std::abs(static_cast<int>(a) - bias) < std::abs(static_cast<int>(b) - bias);
      });
      for (std::size_t i = 0; i < slots.size(); ++i)
        candidates_[ids[2 * i + list]].number = 2 * slots[i] + static_cast<Index>(list);
      result.subroutines[list].resize(slots.size());
    }
    const auto bytes = [&](Index position, const std::vector<Index>& steps) {
      std::string out;
      for (const Index id : steps) {
        if (id == none) {
          out += spellings_[tokens_[position++]];
          continue;
        }
        const Index number = candidates_[id].number;
        put_charstring_integer(out, static_cast<int>(number / 2) - bias_of(result.subroutines[number % 2].size()));
        out += number % 2 == 0 ? '\x0A' : '\x1D';  // callsubr, callgsubr
        position += candidates_[id].range.length;
      }
      return out;
    };
    for (const Index id : ids) {
      const Candidate& c = candidates_[id];
      const bool ends_glyph = spellings_[tokens_[c.range.start + c.range.length - 1]] == "\x0E";
      result.subroutines[c.number % 2][c.number / 2] = bytes(c.range.start, c.calls) + (ends_glyph ? "" : "\x0B");
    }
    for (std::size_t i = 0; i < glyphs_.size(); ++i)
      result.charstrings.push_back(bytes(glyphs_[i].start, glyph_calls_[i]));
    return result;
  }

  std::vector<std::string_view> spellings_;
  std::vector<Index> tokens_;
  std::vector<Index> offsets_{0};       ///< The bytes before each token.
  std::vector<std::uint16_t> room_;     ///< How long a candidate that starts at each token may be.
  std::vector<Index> first_candidate_;  ///< The longest that starts at each token.
  std::vector<Range> glyphs_;
  std::vector<Candidate> candidates_;
  std::vector<Index> by_length_;  ///< The live candidates, the shortest first.
  std::vector<std::vector<Index>> glyph_calls_;

  bool shares_settled_ = false;
};

}  // namespace

Subroutinised subroutinise(std::span<const std::string> charstrings) { return Subroutiniser(charstrings).run(); }

}  // namespace glyphcomb::detail
