#include "glyphcomb/sfnt/detail/table_account.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb {

std::string_view to_string(TableFate::Fate fate) {
  switch (fate) {
    case TableFate::Fate::kept:
      return "kept";
    case TableFate::Fate::rewritten:
      return "rewritten";
    case TableFate::Fate::added:
      return "added";
    case TableFate::Fate::dropped:
      break;
  }
  return "dropped";
}

namespace detail {
namespace {

struct TableRule {
  std::vector<std::string_view> tags;
  std::vector<FontChange> depends_on;
  std::string_view content;  ///< What a user loses with them.
};

const TableRule& rule_for(std::string_view tag) {
  using enum FontChange;
  static const std::vector<TableRule> rules{
      {{"glyf", "loca", "CFF ", "CFF2"}, {glyph_ids, outlines}, "outlines"},
      {{"head"}, {variations, outlines}, "the header"},
      {{"maxp", "hmtx", "vmtx", "VORG"}, {glyph_ids, outlines}, "metrics"},
      {{"hhea", "vhea"}, {variations, glyph_ids, outlines}, "metrics"},
      {{"OS/2", "post"}, {variations, glyph_ids}, "metrics and names"},
      {{"name", "STAT", "PCLT", "fdsc"}, {variations}, "descriptions of the style"},
      {{"cmap"}, {glyph_ids}, "the character map"},
      {{"fvar", "avar", "MVAR"}, {variations}, "variations"},
      {{"HVAR", "VVAR"}, {variations, glyph_ids}, "variations"},
      {{"gvar"}, {variations, glyph_ids, outlines}, "variations"},
      {{"cvt ", "cvar", "gasp"}, {variations, points}, "hints"},
      {{"fpgm", "prep", "TTFA"}, {points}, "hints"},
      {{"hdmx", "LTSH"}, {glyph_ids, outlines}, "device metrics"},
      {{"VDMX"}, {outlines}, "device metrics"},
      {{"GSUB"}, {variations, glyph_ids}, "OpenType layout"},
      {{"GPOS", "GDEF", "BASE"}, {variations, glyph_ids, points}, "OpenType layout"},
      {{"JSTF"}, {variations, glyph_ids, points}, "justification"},
      {{"MATH"}, {glyph_ids}, "mathematical layout"},
      {{"kern"}, {variations, glyph_ids, to_cff}, "legacy kerning"},
      // Graphite reads glyph boxes from `glyf`, and refuses a font with collision data that has none.
      {{"Silf", "Glat", "Gloc", "Feat", "Sill", "Sile"}, {glyph_ids, to_cff}, "Graphite layout"},
      {{"morx", "mort", "feat", "just", "prop", "Zapf"}, {glyph_ids}, "AAT layout"},
      {{"kerx", "ankr"}, {variations, glyph_ids, points}, "AAT layout"},
      {{"bsln", "lcar", "opbd", "acnt", "fmtx"}, {glyph_ids, points}, "AAT layout"},
      {{"COLR"}, {variations, glyph_ids}, "colour glyphs"},
      {{"SVG "}, {glyph_ids}, "SVG glyphs"},
      {{"sbix", "CBDT", "CBLC"}, {glyph_ids}, "colour bitmaps"},
      // These stand in for the outlines of the default location at some sizes.
      {{"EBDT", "EBLC", "EBSC", "bdat", "bloc"}, {variations, glyph_ids}, "bitmaps"},
      {{"MERG"}, {glyph_ids}, "rules for merging glyphs"},
      {{"CPAL", "meta", "ltag", "trak", "FFTM"}, {}, "notes on the font"},
      {{"DSIG"}, {file}, "the signature"},
      {{woff_metadata}, {to_sfnt}, "blocks of the web font"},
      {{woff_private_data}, {to_sfnt, variations, glyph_ids, outlines}, "blocks of the web font"},
  };
  static const TableRule unknown{{}, {variations, glyph_ids, outlines}, "unknown tables"};
  const auto found =
      std::ranges::find_if(rules, [&](const TableRule& rule) { return std::ranges::count(rule.tags, tag) > 0; });
  return found == rules.end() ? unknown : *found;
}

std::string reason_for_dropping(FontChange change) {
  switch (change) {
    case FontChange::file:
      return "it holds only for the source's exact bytes";
    case FontChange::variations:
      return "it may depend on the location, and cannot be instanced";
    case FontChange::glyph_ids:
      return "it may refer to glyph ids, and cannot be subset";
    case FontChange::outlines:
      return "it may depend on the outlines, which have changed";
    case FontChange::points:
      return "it depends on point numbers, which have changed";
    case FontChange::to_cff:
      return "it works only beside TrueType outlines";
    case FontChange::to_sfnt:
      break;
  }
  return "only a web font can hold it";
}

/// The checksum adjustment in `head` belongs to the file, and is set when that is written.
bool same_content(std::string_view tag, std::string_view before, std::string_view after) {
  if (tag != "head" || before.size() != after.size() || before.size() < 12) return before == after;
  return before.substr(0, 8) == after.substr(0, 8) && before.substr(12) == after.substr(12);
}

}  // namespace

TableAccount::TableAccount(std::vector<TableView> source, bool replaces_outlines) : source_(std::move(source)) {
  for (const auto& [tag, bytes] : source_) {
    const std::string name(tag);
    if (replaces_outlines && std::ranges::count(rule_for("glyf").tags, tag) > 0) {
      dropped_[name] = {name, TableFate::Fate::dropped, "the outlines are in another table"};
    } else {
      tables_.try_emplace(name, bytes);
    }
  }
  apply({FontChange::file});
}

void TableAccount::apply(std::initializer_list<FontChange> changes, Renewal renewal) {
  for (auto table = tables_.begin(); table != tables_.end();) {
    const std::string& tag = table->first;
    const auto absorbed = renewal.absorbed.find(tag);
    const auto* const cause = std::ranges::find_first_of(changes, rule_for(tag).depends_on);
    const bool lost = absorbed == renewal.absorbed.end();
    if (renewal.written.contains(tag) || (lost && cause == changes.end())) {
      ++table;
      continue;
    }
    dropped_[tag] = {tag, TableFate::Fate::dropped, lost ? reason_for_dropping(*cause) : absorbed->second, lost};
    table = tables_.erase(table);
  }
  for (auto& [tag, bytes] : renewal.written) {
    dropped_.erase(tag);
    tables_[tag] = std::move(bytes);
  }
  partial_losses_.insert(partial_losses_.end(), renewal.losses.begin(), renewal.losses.end());
}

std::vector<TableFate> TableAccount::fates() const {
  std::vector<TableFate> all;
  for (const auto& [tag, bytes] : tables_) {
    const std::string_view before = in_source(tag);
    using enum TableFate::Fate;
    if (before.empty()) {
      all.push_back({tag, added});
    } else {
      all.push_back({tag, same_content(tag, before, bytes) ? kept : rewritten});
    }
  }
  for (const auto& [tag, fate] : dropped_) {
    if (fate.lost || !in_source(tag).empty()) all.push_back(fate);
  }
  std::ranges::sort(all, {}, &TableFate::tag);
  return all;
}

std::vector<std::string> TableAccount::losses() const {
  std::map<std::string_view, std::vector<std::string>> tags_by_content;
  for (const auto& [tag, fate] : dropped_) {
    if (fate.lost) tags_by_content[rule_for(tag).content].push_back("'" + printable(tag) + "'");
  }
  std::vector<std::string> all = partial_losses_;
  for (const auto& [content, tags] : tags_by_content)
    all.push_back(fmt::format("{} ({})", content, fmt::join(tags, ", ")));
  return all;
}

}  // namespace detail
}  // namespace glyphcomb
