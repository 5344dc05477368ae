// Every repeat is a candidate. Each glyph, and each candidate that is called, takes its cheapest spelling, where a call
// costs its own bytes and a share of the subroutine's. A few rounds of that settle the shares, and candidates that do
// not pay for themselves drop out.

#include "glyphcomb/sfnt/detail/subroutines.hpp"

#include <atomic>
#include <numeric>

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/sfnt/detail/repeats.hpp"

namespace glyphcomb::detail {
namespace {

class Subroutiniser {
 public:
  Subroutiniser(std::span<const std::string> charstrings, const SubroutineOptions& options)
      : options_(options), list_count_(options.only_global ? 1 : 2), text_(charstrings) {
    constexpr float call_size = 2.5;  // Before the ranks are known: between the two commonest sizes.
    // A body is mostly calls itself. Taking it at its full length would price the long ones out, and cost 5%.
    constexpr int least_body = 4;
    constexpr int shrinking = 10;
    Repeats repeats = find_repeats(text_, call_size);
    longest_at_ = std::move(repeats.longest_at);
    candidates_.reserve(repeats.all.size());
    for (const Repeats::Repeat& repeat : repeats.all) {
      const auto length = static_cast<std::uint16_t>(repeat.length);
      Candidate& own =
          candidates_.emplace_back(Candidate{repeat.start, repeat.shorter, repeat.count, 0, length, length});
      own.size = static_cast<std::uint16_t>(std::min<int>(length, least_body + length / shrinking));
      own.price = call_size + own.overhead() / static_cast<float>(own.uses);
    }
  }

  Subroutinised run() {
    // The last rounds leave the shares out, so that what stays is used wherever it saves a byte. More rounds of either
    // kind gain less than a thousandth.
    for (const bool with_shares : {true, false, false}) {
      count_uses();
      drop_unprofitable(with_shares);
    }
    limit_depths();
    count_uses();
    return written();
  }

 private:
  using Index = Repeats::Index;
  using Position = CharstringText::Position;
  static constexpr Index none = Repeats::none;
  static constexpr int deepest = 9;                   // The format allows 10.
  static constexpr std::size_t most_in_list = 33000;  // From 33,900 on, the first numbers would take three bytes.
  static constexpr std::size_t batch = 128;

  struct Candidate {
    Position start = 0;
    Index shorter = none;
    std::uint32_t uses = 0;
    float price = 0;  ///< What a call counts for in a spelling.
    std::uint16_t length = 0;
    std::uint16_t size = 0;  ///< Of its body, with the calls in it.
    std::uint8_t call_size = 3;
    std::uint8_t depth = 1;

    [[nodiscard]] float overhead() const { return static_cast<float>(size + subroutine_overhead); }
    [[nodiscard]] float saving() const {
      return static_cast<float>(uses) * static_cast<float>(size - call_size) - overhead();
    }
    [[nodiscard]] Position size_in_caller() const { return saving() > 0 ? call_size : size; }
  };

  /// Calls `visit(position, index)` for each step of the cheapest spelling: with a candidate, or `none` for one token.
  /// It is found by dynamic programming from the end. A subroutine may call only shorter ones.
  template <class Visit>
  void spell(Position start, Position end, bool is_subroutine, const Visit& visit) const {
    struct Choice {
      float cost = 0;  ///< From here to the end.
      Index candidate = none;
    };
    thread_local std::vector<Choice> choices;  // By bytes from the start. Both keep their memory between calls.
    thread_local std::vector<Position> tokens;
    choices.resize(std::max<std::size_t>(choices.size(), end - start + 1));
    choices[end - start] = {};
    tokens.clear();
    for (Position at = start; at < end; at += text_.token_size(at)) tokens.push_back(at);
    Position next = end;
    for (std::size_t i = tokens.size(); i-- > 0; next = tokens[i]) {
      const Position at = tokens[i];
      Choice best{choices[next - start].cost + static_cast<float>(next - at)};
      for (Index id = longest_at_[at]; id != none; id = candidates_[id].shorter) {
        const Candidate& own = candidates_[id];
        if (at + own.length > end || (is_subroutine && (own.length == end - start || own.depth >= deepest))) continue;
        if (const float cost = choices[at + own.length - start].cost + own.price; cost < best.cost) best = {cost, id};
      }
      choices[at - start] = best;
    }
    for (Position at = start; at < end;) {
      const Index id = choices[at - start].candidate;
      visit(at, id);
      at += id == none ? text_.token_size(at) : candidates_[id].length;
    }
  }

  template <class Visit>
  void spell(const Candidate& own, const Visit& visit) const {
    spell(own.start, own.start + own.length, true, visit);
  }

  [[nodiscard]] std::vector<std::vector<Index>> by_length() const {
    std::vector<std::vector<Index>> ids(CharstringText::longest_repeat + 1);
    for (Index id = 0; id < candidates_.size(); ++id) ids[candidates_[id].length].push_back(id);
    return ids;
  }

  void count_uses() {
    std::vector<std::atomic<std::uint32_t>> uses(candidates_.size());
    const auto count = [&](Position /*at*/, Index id) {
      if (id != none) uses[id].fetch_add(1, std::memory_order_relaxed);
    };
    for_each_in_parallel(text_.charstring_count(), batch,
                         [&](std::size_t i) { spell(text_.start_of(i), text_.end_of(i), false, count); });
    std::vector<std::vector<Index>> groups = by_length();
    std::ranges::reverse(groups);
    for (std::vector<Index>& group : groups) {  // The longest first. Those of one length do not call each other.
      for (const Index id : group) candidates_[id].uses = uses[id];
      std::erase_if(group, [&](Index id) { return candidates_[id].uses == 0; });
      for_each_in_parallel(group.size(), 8 * batch, [&](std::size_t i) { spell(candidates_[group[i]], count); });
    }
  }

  /// From the shortest on. A candidate that will drop out counts in full in those that call it.
  void measure_sizes() {
    for (std::vector<Index>& group : by_length()) {
      std::erase_if(group, [&](Index id) { return candidates_[id].uses == 0; });
      for_each_in_parallel(group.size(), 8 * batch, [&](std::size_t i) {
        Position size = 0;
        spell(candidates_[group[i]], [&](Position at, Index id) {
          size += id == none ? text_.token_size(at) : candidates_[id].size_in_caller();
        });
        candidates_[group[i]].size = static_cast<std::uint16_t>(size);
      });
    }
  }

  /// From the shortest on, so that no spelling calls one that is already as deep as may be.
  void limit_depths() {
    for (const std::vector<Index>& group : by_length()) {
      for (const Index index : group) {
        Candidate& own = candidates_[index];
        spell(own, [&](Position /*at*/, Index id) {
          if (id != none) own.depth = std::max(own.depth, static_cast<std::uint8_t>(candidates_[id].depth + 1));
        });
      }
    }
  }

  /// Those that are used, the most used first. They get the shortest numbers.
  [[nodiscard]] std::vector<Index> ranked() const {
    std::vector<Index> ids;
    for (Index id = 0; id < candidates_.size(); ++id) {
      if (candidates_[id].uses > 0) ids.push_back(id);
    }
    std::stable_sort(ids.begin(), ids.end(),
                     [&](Index a, Index b) { return candidates_[a].uses > candidates_[b].uses; });
    return ids;
  }

  /// The operator, and a number of one, two or three bytes.
  [[nodiscard]] std::uint8_t call_size_at(std::size_t rank) const {
    constexpr std::size_t one_byte_numbers = 215;
    constexpr std::size_t short_numbers = 2263;
    if (rank < list_count_ * one_byte_numbers) return 2;
    return rank < list_count_ * short_numbers ? 3 : 4;
  }

  void drop_unprofitable(bool with_shares) {
    const std::vector<Index> ids = ranked();
    std::size_t rank = 0;
    for (const Index id : ids) {
      candidates_[id].call_size = call_size_at(rank);
      if (candidates_[id].saving() > 0) ++rank;
    }
    measure_sizes();
    std::vector<std::pair<float, Index>> losses;  // They are negative.
    for (const Index id : ids) {
      Candidate& own = candidates_[id];
      own.price = static_cast<float>(own.call_size) + (with_shares ? own.overhead() / static_cast<float>(own.uses) : 0);
      if (own.saving() > 0) losses.emplace_back(-own.saving(), id);
    }
    std::sort(losses.begin(), losses.end());
    losses.resize(std::min(losses.size(), list_count_ * most_in_list));
    std::vector<bool> stays(candidates_.size());
    for (const auto& entry : losses) stays[entry.second] = true;
    keep_only(stays, losses.size());
  }

  /// The few that stay are packed together, where the processor's cache holds them.
  void keep_only(const std::vector<bool>& stays, std::size_t count) {
    std::vector<Candidate> kept(count);
    std::vector<Index> successors(candidates_.size());  // Of each: itself, or else the next shorter that stays.
    for (std::size_t id = candidates_.size(); id-- > 0;) {
      Candidate own = candidates_[id];
      if (own.shorter != none) own.shorter = successors[own.shorter];
      successors[id] = stays[id] ? static_cast<Index>(--count) : own.shorter;
      if (stays[id]) kept[count] = own;
    }
    candidates_ = std::move(kept);
    for_each_in_parallel(text_.charstring_count(), batch, [&](std::size_t i) {
      for (Position at = text_.start_of(i); at < text_.end_of(i); ++at) {
        if (longest_at_[at] != none) longest_at_[at] = successors[longest_at_[at]];
      }
    });
  }

  /// What is subtracted from a subroutine's index to give its number.
  static int bias_of(std::size_t count) {
    if (count < 1240) return 107;
    return count < 33900 ? 1131 : 32768;
  }

  /// The indices of a list of that size, from the one with the shortest number on.
  static std::vector<int> indices_by_size(std::size_t count) {
    std::vector<int> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    std::ranges::stable_sort(indices, {}, [&](int index) { return std::abs(index - bias_of(count)); });
    return indices;
  }

  /// Replaces `out` if that brings the charstring under `most_tokens_run`, and says whether it does.
  bool spell_without_calls(std::size_t charstring, std::string& out) const {
    std::string plain;
    std::size_t tokens = 0;
    for (Position at = text_.start_of(charstring); at < text_.end_of(charstring); at += text_.token_size(at), ++tokens)
      text_.put_token(plain, at);
    if (tokens < most_tokens_run) out = std::move(plain);
    return tokens < most_tokens_run;
  }

  Subroutinised written() {
    const std::vector<Index> ids = ranked();
    Subroutinised result{std::vector<std::string>(text_.charstring_count())};
    std::vector<std::string> calls(candidates_.size());
    std::vector<std::string*> bodies(candidates_.size());
    for (std::size_t list = 0; list < list_count_; ++list) {  // The lists take turns.
      std::vector<std::string>& own = list == 0 ? result.global : result.local;
      own.resize((ids.size() + list_count_ - 1 - list) / list_count_);
      const std::vector<int> indices = indices_by_size(own.size());
      for (std::size_t i = 0; i < indices.size(); ++i) {
        const Index id = ids[i * list_count_ + list];
        put_charstring_integer(calls[id], indices[i] - bias_of(own.size()));
        put_operator(calls[id], list == 0 ? Operator::callgsubr : Operator::callsubr);
        bodies[id] = &own[indices[i]];
      }
    }
    std::vector<std::size_t> tokens_run(candidates_.size());  // By a call of each.
    const auto write = [&](Position start, Position end, bool is_subroutine, std::string& out) {
      std::size_t tokens = 0;
      spell(start, end, is_subroutine, [&](Position at, Index id) {
        tokens += id == none ? 1 : tokens_run[id];
        if (id == none) {
          text_.put_token(out, at);
        } else {
          out += calls[id];
        }
      });
      return tokens;
    };
    std::vector<Index> shortest_first = ids;
    std::ranges::stable_sort(shortest_first, {}, [&](Index id) { return candidates_[id].length; });
    for (const Index id : shortest_first) {
      constexpr std::size_t number_call_and_return = 3;
      const Position end = candidates_[id].start + candidates_[id].length;
      tokens_run[id] = number_call_and_return + write(candidates_[id].start, end, true, *bodies[id]);
      const bool ends_glyph = *text_.at(end) == 0;
      if (!options_.cff2 && !ends_glyph) put_operator(*bodies[id], Operator::subr_return);
    }
    std::vector<std::size_t> tokens(result.charstrings.size());
    for_each_in_parallel(tokens.size(), batch, [&](std::size_t i) {
      tokens[i] = write(text_.start_of(i), text_.end_of(i), false, result.charstrings[i]);
    });
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      if (tokens[i] >= most_tokens_run && !spell_without_calls(i, result.charstrings[i])) result.too_long.push_back(i);
    }
    return result;
  }

  SubroutineOptions options_;
  std::size_t list_count_;
  CharstringText text_;
  std::vector<Index> longest_at_;
  std::vector<Candidate> candidates_;
};

}  // namespace

Subroutinised subroutinise(std::span<const std::string> charstrings, const SubroutineOptions& options) {
  return Subroutiniser(charstrings, options).run();
}

}  // namespace glyphcomb::detail
