#include "glyphcomb/proof/detail/review/causes.hpp"

#include "glyphcomb/check/detail/urgency.hpp"

namespace glyphcomb::detail {
namespace {

/// A sample says more where it is of different glyphs.
void put_other_glyphs_first(std::vector<Card>& cards) {
  std::set<GlyphId> seen;
  std::vector<Card> again;
  std::vector<Card> first;
  for (const Card& card : cards) {
    const bool is_new_glyph = seen.insert(card.finding->glyph_id).second;
    if (is_new_glyph) {
      first.push_back(card);
    } else {
      again.push_back(card);
    }
  }
  cards = std::move(first);
  cards.insert(cards.end(), again.begin(), again.end());
}

}  // namespace

std::vector<Cause> causes_of(const CheckResult& result) {
  std::vector<const Finding*> findings;
  for (const Finding& finding : result.findings) {
    if (finding.severity > Severity::info || finding.tidy) findings.push_back(&finding);
  }
  sort_by_urgency(findings);
  std::vector<Cause> causes;
  std::map<std::pair<Check, bool>, std::size_t> cause_index;
  std::map<std::tuple<std::size_t, GlyphId, std::size_t>, std::size_t> card_index;
  for (const Finding* const finding : findings) {
    const auto [own, is_new] = cause_index.try_emplace({finding->check, finding->tidy}, causes.size());
    if (is_new) causes.push_back({finding->check, finding->tidy});
    Cause& cause = causes[own->second];
    ++cause.findings;
    cause.safe += finding->remedy == Remedy::safe ? 1 : 0;
    if (!finding->master.empty() && !lies_outside_the_outline(finding->check)) {
      const std::size_t first =
          card_index.try_emplace({own->second, finding->glyph_id, finding->point}, cause.cards.size()).first->second;
      if (first < cause.cards.size() && cause.cards[first].finding->master != finding->master) {
        ++cause.cards[first].other_masters;
        continue;
      }
    }
    cause.cards.push_back({finding, 0, own->second});
  }
  for (Cause& cause : causes) {
    if (cause.tidy) put_other_glyphs_first(cause.cards);
  }
  return causes;
}

std::vector<const Finding*> each_check_in_turn(const std::vector<const Finding*>& findings) {
  std::map<Check, std::set<GlyphId>> seen;
  std::multimap<std::size_t, const Finding*> by_turn;
  for (const Finding* const finding : findings) {
    std::set<GlyphId>& glyphs = seen[finding->check];
    if (glyphs.insert(finding->glyph_id).second) by_turn.emplace(glyphs.size(), finding);
  }
  std::vector<const Finding*> order;
  order.reserve(by_turn.size());
  for (const auto& entry : by_turn) order.push_back(entry.second);
  return order;
}

std::vector<Card> choose_cards(std::vector<Cause>& causes, std::size_t room, CardLimits limits) {
  std::vector<std::size_t> taken(causes.size());
  for (const bool tidy : {false, true}) {
    for (bool any = true; std::exchange(any, false);) {  // One more of each cause in turn.
      for (std::size_t i = 0; i < causes.size() && room > 0; ++i) {
        const std::size_t serious = causes[i].safe == causes[i].findings ? limits.safely_mended : limits.serious;
        const bool has_enough = taken[i] == (tidy ? limits.tidy : serious);
        if (causes[i].tidy != tidy || has_enough || taken[i] == causes[i].cards.size()) continue;
        ++taken[i];
        --room;
        any = true;
      }
    }
  }
  std::vector<Card> cards;
  for (std::size_t i = 0; i < causes.size(); ++i) {
    causes[i].pictured = 0;
    for (const Card& card : std::span(causes[i].cards).first(taken[i])) {
      cards.push_back(card);
      causes[i].pictured += 1 + card.other_masters;
    }
  }
  return cards;
}

}  // namespace glyphcomb::detail
