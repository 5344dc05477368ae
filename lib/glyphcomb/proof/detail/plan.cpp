#include "glyphcomb/proof/detail/plan.hpp"

#include <fmt/format.h>

#include "glyphcomb/check/detail/urgency.hpp"
#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/norms/detail/shown_name.hpp"
#include "glyphcomb/proof/detail/glyph/pages.hpp"
#include "glyphcomb/proof/detail/review/norm_pages.hpp"
#include "glyphcomb/proof/detail/review/pages.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max() / cards_on_a_page;

/// What a part of the document asks for, and gets.
struct Claim {
  /// Of the pages, where all parts want more than there are. The findings are what the review is for; a dozen full
  /// pages and a few of norms are as many as people look at with care.
  double share = 0;
  std::size_t wanted = 0;
  std::size_t given = 0;
};

/// Two bowls and a spine show most of how a family's curves behave.
constexpr std::u32string_view family_letters = U"aSoO永عकא";
constexpr std::size_t family_pages_of_a_font = 2;

/// The pages about one glyph.
struct GlyphEntry {
  GlyphId id{};
  bool has_page = false;
  bool has_variation = false;
  bool has_joins = false;
  /// Where pages are limited, those of the table are laid out beforehand, to be counted.
  std::vector<Page> join_table;

  [[nodiscard]] std::size_t page_count() const {
    return (has_page ? 1 : 0) + (has_variation ? 1 : 0) + join_table.size();
  }
};

void name_for_glyph(Page& page, const Document& document, GlyphId id, std::string name, std::string section) {
  page.name = std::move(name);
  page.section = std::move(section);
  page.bookmark = shown_name(document.info(), document.load(id).value_or(Glyph{id, document.source.glyph_name(id)}));
}

class Planner {
 public:
  Planner(std::shared_ptr<Document> document, const Observer& observer)
      : owner_(std::move(document)),
        document_(*owner_),
        contents_(owner_->contents),
        observer_(observer),
        limit_(document_.options.max_pages.value_or(document_.is_review ? review_pages : unlimited)) {
    if (limit_ == 0) throw UsageError("a proof needs at least one page");
    limit_ = std::min(limit_, unlimited);
    contents_.one_page_each = limit_ != unlimited;
    if (document_.selection.whole_source && document_.options.sections.empty() && !document_.options.all_glyphs)
      contents_.most_pages_of_a_glyph = review_pages;
    book_.title = document_.info().title();
  }

  Book plan() {
    gather();
    share_out();
    if (wants(Section::cover)) add(cover_page);
    add_findings();
    // In a review the worst glyphs follow their findings. Otherwise they are many, and the rest leads to them.
    if (document_.is_review) add_glyphs();
    add_norms();
    add_family();
    add_contact_sheet();
    add_text();
    if (!document_.is_review) add_glyphs();
    if (has_legend_) {
      list({"Legend", "legend"});
      add(legend_page);
    }
    for (const ContentsEntry& entry : contents_.entries) {
      if (!wants(Section::cover) && contents_.one_page_each && !entry.rest.empty())
        observer_.warn(fmt::format("{}: {} fit in {}", entry.title, entry.extent, counted(limit_, "page")));
    }
    return std::move(book_);
  }

 private:
  [[nodiscard]] bool wants(Section section) const { return document_.sections.contains(section); }

  template <class LayOut>
  void add(LayOut lay_out) {
    book_.jobs.push_back(one_page([document = owner_, lay_out = std::move(lay_out)] { return lay_out(*document); }));
  }

  void add_finished(std::vector<Page>& pages) {
    for (Page& page : pages) book_.jobs.push_back(one_page([page = std::move(page)] { return page; }));
  }

  /// It comes before the pages that it is about.
  void list(ContentsEntry entry) {
    if (counts_pages_) entry.page = book_.jobs.size() + 1;
    contents_.entries.push_back(std::move(entry));
  }

  void list(std::string title, const std::string& first_page, std::size_t shown, std::size_t all,
            std::string_view thing, const std::string& options) {
    if (all == 0) return;
    const std::string extent = shown == all
                                   ? counted(all, thing)
                                   : fmt::format("{} of {}", shown == 0 ? "none" : grouped(shown), counted(all, thing));
    list({std::move(title), shown == 0 ? "" : first_page, 0, extent, shown == all ? "" : options});
  }

  /// The worst first for a review, in the order of the text where there is one, and else in that of the font.
  [[nodiscard]] std::vector<GlyphId> glyphs_in_order() const {
    const bool every_glyph = document_.options.all_glyphs || !document_.whole_font || !wants(Section::glyphs);
    std::vector<GlyphId> order;
    if (every_glyph) {
      std::vector<PlacedGlyph> line = document_.selection.line;
      // A right-to-left line is stored from the left, with each mark before its letter.
      if (!line.empty() && line.front().cluster > line.back().cluster) std::ranges::reverse(line);
      std::ranges::stable_sort(line, {}, &PlacedGlyph::cluster);
      std::ranges::transform(line, std::back_inserter(order), &PlacedGlyph::id);
      order.insert(order.end(), document_.selection.glyphs.begin(), document_.selection.glyphs.end());
    } else {  // A fault is mended where it is reported, so the glyphs that only inherit it need no page.
      std::vector<const Finding*> faults;
      for (const Finding& finding : document_.result.findings) {
        if (finding.severity > Severity::info) faults.push_back(&finding);
      }
      sort_by_urgency(faults);
      if (document_.is_review) faults = each_check_in_turn(faults);
      std::ranges::transform(faults, std::back_inserter(order), &Finding::glyph_id);
      if (!contents_.one_page_each) std::ranges::sort(order);
    }
    std::set<GlyphId> seen;
    std::erase_if(order, [&](GlyphId id) { return !seen.insert(id).second; });
    return order;
  }

  [[nodiscard]] GlyphEntry entry_for(GlyphId id, bool is_alone) const {
    const std::optional<Glyph> glyph = document_.load(id);
    const bool is_empty =
        glyph && glyph->contours.empty() && !is_alone &&
        (document_.findings_in(id).empty() || document_.findings_in(id).front().finding->severity == Severity::info);
    GlyphEntry entry{id};
    if (is_empty) return entry;
    entry.has_page = wants(Section::glyphs) || wants(Section::details);
    if (!glyph) return entry;
    if (wants(Section::variations) && !document_.masters_of(id).empty()) {
      const GlyphFinding* const fault = fault_of_variation(document_, id);
      entry.has_variation = !document_.whole_font || (fault != nullptr && lies_among_masters(fault->finding->check));
      // A review gives each glyph one page: the one that shows its worst fault.
      if (document_.is_review) {
        entry.has_variation = entry.has_variation && fault == &document_.findings_in(id).front();
        entry.has_page = !entry.has_variation;
      }
    }
    entry.has_joins = wants(Section::joins);
    if (entry.has_joins && contents_.one_page_each) entry.join_table = join_pages(document_, id);
    return entry;
  }

  [[nodiscard]] bool samples_the_family() const { return document_.options.sections.empty(); }

  [[nodiscard]] std::vector<GlyphId> glyphs_of_the_family() const {
    std::vector<GlyphId> ids;
    if (!samples_the_family()) {
      ids = document_.selection.glyphs;
    } else {
      for (const char32_t letter : family_letters) {
        if (const auto id = document_.source.find(letter)) ids.push_back(*id);
      }
      const std::vector<GlyphId>& all = document_.selection.glyphs;
      if (ids.empty()) ids = {all[all.size() / 3], all[2 * all.size() / 3]};
    }
    std::set<GlyphId> seen;
    std::erase_if(ids, [&](GlyphId id) {
      return !seen.insert(id).second || document_.masters_of(id).size() < 2 ||
             document_.load(id).value_or(Glyph{}).contours.empty();
    });
    if (samples_the_family()) ids.resize(std::min(ids.size(), family_pages_of_a_font));
    return ids;
  }

  /// More full pages of one cause would repeat each other, the sooner where `fix` mends it unasked.
  [[nodiscard]] std::size_t telling_glyph_pages() const {
    const CardLimits limits = card_limits();
    std::size_t pages = 0;
    for (const Cause& cause : contents_.causes) {
      if (!cause.tidy)
        pages += std::min(cause.cards.size(),
                          (cause.safe == cause.findings ? limits.safely_mended : limits.serious) / cards_on_a_page);
    }
    return pages;
  }

  [[nodiscard]] CardLimits card_limits() const {
    // One row shows what a kind of tidy slip looks like, and `fix` mends most without anyone looking.
    constexpr std::size_t tidy_sample = 4;
    // After four pages of one cause in sixty, a reader has seen the habit and turns to `fix` or to the full list.
    constexpr std::size_t pages_for_each_of_a_cause = 15;
    const std::size_t pages = std::max(limit_, review_pages) / pages_for_each_of_a_cause;
    const std::size_t serious = document_.is_review ? pages * cards_on_a_page : unlimited;
    // What `fix` mends unasked needs no decision, and gets a quarter of that.
    return {serious, document_.is_review ? serious / 4 : unlimited, document_.options.all_tidy ? serious : tidy_sample};
  }

  /// Finds what each part would have without a limit.
  void gather() {
    if (wants(Section::cover) || wants(Section::findings)) contents_.causes = causes_of(document_.result);
    if (wants(Section::findings)) {
      const std::vector<Card> all = choose_cards(contents_.causes, unlimited, card_limits());
      // A sample of tidy findings is not worth a last page that is nearly empty.
      const std::size_t last_page = all.size() % cards_on_a_page;
      const bool drops_last = document_.is_review && !document_.options.all_tidy && all.size() > cards_on_a_page &&
                              last_page > 0 && last_page <= cards_on_a_page / 3 &&
                              all[all.size() - last_page].finding->tidy;
      const std::size_t cards = all.size() - (drops_last ? last_page : 0);
      // Page one says so where there are none.
      findings_.wanted = std::max<std::size_t>(groups_of(cards_on_a_page, cards), wants(Section::cover) ? 0 : 1);
    }
    if (wants(Section::glyphs) || wants(Section::details) || wants(Section::variations) || wants(Section::joins)) {
      const std::vector<GlyphId> order = glyphs_in_order();
      const bool is_alone = order.size() == 1 && document_.selection.line.empty();
      entries_.resize(order.size());
      for_each_in_parallel(order.size(), 64, [&](std::size_t i) { entries_[i] = entry_for(order[i], is_alone); });
      std::erase_if(entries_, [](const GlyphEntry& entry) { return entry.page_count() == 0 && !entry.has_joins; });
      for (const GlyphEntry& entry : entries_) glyphs_.wanted += entry.page_count();
      if (document_.is_review) glyphs_.wanted = std::min(glyphs_.wanted, telling_glyph_pages());
    }
    if (wants(Section::norms)) norm_rows_ = norm_rows(document_);
    norms_.wanted = document_.is_review ? main_norm_pages(norm_rows_) : choose_norm_pages(norm_rows_, unlimited).size();
    if (wants(Section::family)) family_glyphs_ = glyphs_of_the_family();
    family_.wanted = family_glyphs_.size();
    if (wants(Section::contact)) contact_.wanted = contact_page_count(document_);
    if (wants(Section::text) && !document_.selection.line.empty()) text_pages_ = text_pages(document_);
    text_.wanted = text_pages_.size();
  }

  void share_out() {
    constexpr std::size_t fewest_pages_with_a_legend = 8;  // In fewer, the keys at the foot of the pages must do.
    has_legend_ = wants(Section::cover) && limit_ >= fewest_pages_with_a_legend;
    const std::size_t room = limit_ - (wants(Section::cover) ? 1 : 0) - (has_legend_ ? 1 : 0);
    const auto share_of = [](const Claim& claim, std::size_t pages) {
      return static_cast<std::size_t>(claim.share * static_cast<double>(pages));
    };
    if (document_.is_review) {  // Pages that the findings do not need are saved, and not filled.
      const std::size_t pages = std::max(limit_, review_pages);
      for (Claim* const claim : {&glyphs_, &norms_}) claim->wanted = std::min(claim->wanted, share_of(*claim, pages));
      if (contact_.wanted > share_of(contact_, limit_)) contact_.wanted = 0;  // A part of it would serve no one.
    }
    const std::array claims{&text_, &findings_, &glyphs_, &norms_, &family_, &contact_};
    std::size_t left = room;
    for (const bool within_shares : {true, false}) {
      for (Claim* const claim : claims) {
        const std::size_t more =
            std::min({claim->wanted - claim->given, left, within_shares ? share_of(*claim, room) : left});
        claim->given += more;
        left -= more;
      }
    }
  }

  void add_findings() {
    contents_.cards = choose_cards(contents_.causes, findings_.given * cards_on_a_page, card_limits());
    contents_.first_card_page = book_.jobs.size() + 1;
    if (!wants(Section::findings)) return;
    for (const bool tidy : {false, true}) {
      std::size_t shown = 0;
      std::size_t all = 0;
      for (const Cause& cause : contents_.causes) {
        shown += cause.tidy == tidy ? cause.pictured : 0;
        all += cause.tidy == tidy ? cause.findings : 0;
      }
      const auto first = std::ranges::find(contents_.cards, tidy, [](const Card& card) { return card.finding->tidy; });
      const std::size_t page = static_cast<std::size_t>(first - contents_.cards.begin()) / cards_on_a_page;
      list(tidy ? "Untidy places" : "Errors and warnings", findings_page_name(page), shown, all,
           tidy ? "place" : "finding", tidy ? "--sections findings --show tidy" : "--sections findings");
      if (all > 0) contents_.entries.back().page += page;
    }
    for (std::size_t i = 0; i < findings_.given; ++i)
      add([i](const Document& document) { return findings_page(document, i); });
  }

  void add_glyphs() {
    std::size_t taken = 0;
    for (std::size_t left = glyphs_.given; taken < entries_.size() && (left > 0 || !contents_.one_page_each); ++taken) {
      GlyphEntry& entry = entries_[taken];
      if (entry.page_count() > left && taken > 0) break;
      if (entry.page_count() > left) {  // The first glyph gets what fits.
        observer_.warn(fmt::format("{} of the {} pages of '{}' fit", left, entry.page_count(),
                                   document_.source.glyph_name(entry.id)));
        entry.has_variation = entry.has_variation && (left > 1 || !entry.has_page);
        entry.join_table.resize(
            std::min(entry.join_table.size(), left - (entry.page_count() - entry.join_table.size())));
      }
      left -= entry.page_count();
    }
    if (entries_.empty() && document_.is_review) {
      list({"Glyph pages", "", 0, "none", "--all-glyphs"});
    } else if (document_.is_review) {
      list("Worst glyphs", page_name(entries_.front().id), taken, entries_.size(), "glyph", "--sections glyphs");
    } else if (!entries_.empty()) {
      list("Glyphs", page_name(entries_.front().id), taken, entries_.size(), "glyph", "a higher --max-pages");
    }
    for (GlyphEntry& entry : std::span(entries_).first(taken)) {
      const GlyphId id = entry.id;
      if (entry.has_page || entry.has_variation) contents_.paged.insert(id);
      if (entry.has_page) book_.jobs.emplace_back([document = owner_, id] { return glyph_pages(*document, id); });
      add_finished(entry.join_table);
      if (entry.has_joins && !contents_.one_page_each)
        book_.jobs.emplace_back([document = owner_, id] { return join_pages(*document, id); });
      if (!entry.has_variation) continue;
      add([id, is_first = !entry.has_page](const Document& document) {
        Page page = variation_page(document, id, fault_of_variation(document, id));
        if (is_first) name_for_glyph(page, document, id, page_name(id), "Glyphs");
        return page;
      });
    }
    counts_pages_ = contents_.one_page_each || taken == 0;
  }

  void add_norms() {
    const std::size_t all = norm_rows_.size();
    std::vector<NormPage> pages = choose_norm_pages(std::move(norm_rows_), norms_.given);
    std::size_t shown = 0;
    for (const NormPage& rows : pages) shown += rows.size();
    list("Norms", "norms1", shown, all, "row", "--sections norms");
    std::optional<NormKind> kind;
    for (std::size_t i = 0; i < pages.size(); ++i) {
      const bool opens_a_kind = kind != pages[i].front().kind;
      kind = pages[i].front().kind;
      add([i, opens_a_kind, rows = std::move(pages[i])](const Document& document) {
        Page page = norm_page(document, rows);
        if (opens_a_kind) page.name = fmt::format("norms{}", i + 1);
        return page;
      });
    }
  }

  void add_family() {
    const std::size_t all =
        samples_the_family() && !family_glyphs_.empty() ? document_.selection.glyphs.size() : family_glyphs_.size();
    list("Across the masters", "family1", family_.given, all, "glyph", "--sections family");
    for (std::size_t i = 0; i < family_.given; ++i) {
      add([i, id = family_glyphs_[i]](const Document& document) {
        Page page = variation_page(document, id, nullptr);
        name_for_glyph(page, document, id, fmt::format("family{}", i + 1), "Family");
        return page;
      });
    }
  }

  void add_contact_sheet() {
    if (wants(Section::contact))
      list("Contact sheet", "contact", contact_.given, contact_page_count(document_), "page", "--sections contact");
    for (std::size_t i = 0; i < contact_.given; ++i)
      add([i](const Document& document) { return contact_page(document, i); });
  }

  void add_text() {
    list("Text", "text", text_.given, text_.wanted, "page", "--sections text");
    text_pages_.resize(text_.given);
    add_finished(text_pages_);
  }

  std::shared_ptr<Document> owner_;  ///< Each job keeps it alive.
  const Document& document_;
  Contents& contents_;
  const Observer& observer_;
  std::size_t limit_;
  Book book_;
  bool counts_pages_ = true;  ///< Whether each job so far gives just one page.
  bool has_legend_ = false;

  Claim findings_{0.5};
  Claim glyphs_{0.2};
  Claim norms_{0.12};
  Claim family_{0.04};
  Claim contact_{0.1};
  Claim text_{0.04};
  std::vector<GlyphEntry> entries_;
  std::vector<NormRow> norm_rows_;
  std::vector<GlyphId> family_glyphs_;
  std::vector<Page> text_pages_;
};

}  // namespace

Book proof_book(const GlyphSource& source, const Selection& selection, const ProofOptions& options, Paper paper,
                const LabelFont& font, const Observer& observer) {
  return Planner(std::make_shared<Document>(source, selection, options, paper, font, observer), observer).plan();
}

}  // namespace glyphcomb::detail
