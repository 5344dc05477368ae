// The places at which tokens start are sorted by the text that follows them. The places of one repeat are then
// neighbours, and those of longer repeats lie within them. Places that differ in their first two bytes share no repeat
// worth having, so each such bucket is sorted and searched on its own.

#include "glyphcomb/sfnt/detail/repeats.hpp"

#include <cstring>
#include <numeric>
#include <utility>

#include "glyphcomb/core/detail/parallel.hpp"

namespace glyphcomb::detail {
namespace {

using Position = CharstringText::Position;

constexpr std::size_t bucket_count = 1U << 16U;

std::size_t bucket_of(const CharstringText& text, Position position) {
  return std::size_t{text.at(position)[0]} << 8U | text.at(position)[1];
}

template <class Visit>
void each_token(const CharstringText& text, const Visit& visit) {
  for (std::size_t i = 0; i < text.charstring_count(); ++i) {
    for (Position at = text.start_of(i); at < text.end_of(i); at += text.token_size(at)) visit(at);
  }
}

/// A place with the eight bytes after those of its bucket, which settle most comparisons without a look at the text.
struct KeyedPlace {
  static constexpr std::size_t known_bytes = 10;

  std::uint64_t key = 0;
  Position position = 0;
  unsigned char byte_before = 0;  ///< Zero at the start of a charstring.
};

std::vector<KeyedPlace> sorted_places(const CharstringText& text, std::span<const Position> places) {
  std::vector<KeyedPlace> keyed;
  keyed.reserve(places.size());
  for (const Position place : places) {
    std::uint64_t key = 0;
    for (std::size_t i = 2; i < KeyedPlace::known_bytes; ++i) key = key << 8U | text.at(place)[i];
    keyed.push_back({key, place, place == 0 ? std::uint8_t{0} : *text.at(place - 1)});
  }
  std::sort(keyed.begin(), keyed.end(), [&](const KeyedPlace& a, const KeyedPlace& b) {
    if (a.key != b.key) return a.key < b.key;
    const int order = std::memcmp(text.at(a.position), text.at(b.position), CharstringText::longest_repeat);
    return order != 0 ? order < 0 : a.position < b.position;
  });
  return keyed;
}

/// The bytes of the whole tokens that two places start with alike.
Position common_length(const CharstringText& text, Position a, Position b) {
  const unsigned char* const first = text.at(a);
  const auto same =
      static_cast<Position>(std::mismatch(first, first + CharstringText::longest_repeat, text.at(b)).first - first);
  Position length = 0;
  while (length < same && first[length] != 0 && length + text.token_size(a + length) <= same)
    length += text.token_size(a + length);
  return length;
}

/// The repeats of one bucket. Its indices, also those that it puts in `longest_at`, count from its own first.
std::vector<Repeats::Repeat> repeats_among(const CharstringText& text, std::span<const Position> bucket,
                                           double call_size, std::vector<Repeats::Index>& longest_at) {
  struct Open {
    std::size_t first;  ///< Among the sorted places.
    Position length;
  };
  const std::vector<KeyedPlace> places = sorted_places(text, bucket);
  std::vector<Repeats::Repeat> found;
  std::vector<Open> open;
  std::vector<std::pair<std::size_t, std::size_t>>
      outermost;                       // The repeats that no shorter one holds yet, with `first`.
  std::vector<std::size_t> unclaimed;  // The places that no repeat holds yet.
  std::size_t same_before_from = 0;    // The places from here to the one at hand all follow the same byte.
  for (std::size_t end = 1; end <= places.size(); ++end) {
    if (const unsigned char before = places[end - 1].byte_before;
        before == 0 || before != places[same_before_from].byte_before)
      same_before_from = end - 1;
    unclaimed.push_back(end - 1);
    const Position same = end < places.size() ? common_length(text, places[end - 1].position, places[end].position) : 0;
    std::size_t first = end - 1;
    for (; !open.empty() && open.back().length > same; open.pop_back()) {
      first = open.back().first;
      const Repeats::Repeat repeat{places[first].position, open.back().length, static_cast<std::uint32_t>(end - first)};
      // A repeat that always follows the same byte is the tail of a longer one, which serves as well.
      if (same_before_from <= first) continue;
      if (repeat.count * (repeat.length - call_size) <= repeat.length + subroutine_overhead) continue;
      const auto index = static_cast<Repeats::Index>(found.size());
      found.push_back(repeat);
      for (; !outermost.empty() && outermost.back().second >= first; outermost.pop_back())
        found[outermost.back().first].shorter = index;
      outermost.emplace_back(index, first);
      for (; !unclaimed.empty() && unclaimed.back() >= first; unclaimed.pop_back())
        longest_at[places[unclaimed.back()].position] = index;
    }
    if (same > 0 && (open.empty() || open.back().length < same)) open.push_back({first, same});
  }
  return found;
}

}  // namespace

CharstringText::CharstringText(std::span<const std::string> charstrings) {
  std::size_t total = longest_repeat;
  for (const std::string& charstring : charstrings) total += charstring.size() + 1;
  require_within(total, limits::font_size, "MiB of charstrings");
  bytes_.reserve(total);
  for (const std::string& charstring : charstrings) append(charstring);
  bytes_.resize(bytes_.size() + longest_repeat);
}

/// A mask has a bit for each stem, so the stems before it are counted.
void CharstringText::append(std::string_view charstring) {
  constexpr unsigned first_number_lead = 32;
  std::size_t numbers = 0;
  std::size_t stems = 0;
  while (!charstring.empty()) {
    const auto lead = static_cast<unsigned char>(charstring.front());
    const auto op = static_cast<Operator>(lead);
    if (op == Operator::hstemhm || op == Operator::vstemhm) stems += numbers / 2;
    numbers = lead >= first_number_lead || op == Operator::shortint ? numbers + 1 : 0;
    const bool is_mask = sizes_by_lead[lead] == 0;
    const std::size_t rest = is_mask ? (stems + 7) / 8 : sizes_by_lead[lead] - 1U;
    bytes_.push_back(lead);
    if (is_mask) bytes_.push_back(static_cast<unsigned char>(rest));
    for (const char byte : charstring.substr(1, rest)) bytes_.push_back(static_cast<unsigned char>(byte));
    charstring.remove_prefix(1 + rest);
  }
  bytes_.push_back(0);
  starts_.push_back(static_cast<Position>(bytes_.size()));
}

void CharstringText::put_token(std::string& out, Position position) const {
  const bool is_mask = sizes_by_lead[bytes_[position]] == 0;
  out += static_cast<char>(bytes_[position]);
  for (Position i = is_mask ? 2 : 1; i < token_size(position); ++i) out += static_cast<char>(bytes_[position + i]);
}

Repeats find_repeats(const CharstringText& text, double call_size) {
  constexpr std::size_t buckets_at_once = 64;
  std::vector<Position> ends(bucket_count);  // Of the buckets, once the places are dealt.
  each_token(text, [&](Position at) { ++ends[bucket_of(text, at)]; });
  std::vector<Position> places(std::reduce(ends.begin(), ends.end()));
  std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), Position{0});
  each_token(text, [&](Position at) { places[ends[bucket_of(text, at)]++] = at; });
  const auto bucket = [&](std::size_t i) {
    return std::span(places.data() + (i == 0 ? 0 : ends[i - 1]), places.data() + ends[i]);
  };

  Repeats repeats{{}, std::vector(text.size(), Repeats::none)};
  std::vector<std::vector<Repeats::Repeat>> found(bucket_count);
  for_each_in_parallel(bucket_count, buckets_at_once, [&](std::size_t i) {
    if (bucket(i).size() > 1) found[i] = repeats_among(text, bucket(i), call_size, repeats.longest_at);
  });
  places = std::vector<Position>();

  std::vector<Repeats::Index> firsts;
  for (std::vector<Repeats::Repeat>& own : found) {
    firsts.push_back(static_cast<Repeats::Index>(repeats.all.size()));
    for (Repeats::Repeat repeat : std::exchange(own, {})) {
      if (repeat.shorter != Repeats::none) repeat.shorter += firsts.back();
      repeats.all.push_back(repeat);
    }
  }
  for (Position at = 0; at < text.size(); ++at) {
    if (repeats.longest_at[at] != Repeats::none) repeats.longest_at[at] += firsts[bucket_of(text, at)];
  }
  return repeats;
}

}  // namespace glyphcomb::detail
