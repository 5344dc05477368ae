// The one place that decides what becomes of each table of a font.
//
// A conversion is a series of changes, such as "glyphs have new ids". Each comes with the tables that were brought up
// to date for it. Every other table that depends on what changed is dropped here and named, so none can be stale.
#pragma once

#include <span>

#include "glyphcomb/font/detail/table_directory.hpp"
#include "glyphcomb/sfnt/detail/tables.hpp"
#include "glyphcomb/sfnt/table_fate.hpp"

namespace glyphcomb::detail {

/// The WOFF blocks pass through the account under these names, which no table can have.
inline constexpr std::string_view woff_metadata = "WOFF metadata";
inline constexpr std::string_view woff_private_data = "WOFF private data";

/// What a table can depend on.
enum class FontChange : std::uint8_t {
  file,        ///< The file is written anew, as it always is.
  variations,  ///< A variable font is fixed at one location.
  glyph_ids,   ///< Glyphs are left out, and the others get new ids.
  outlines,    ///< Points move.
  points,      ///< Points get new numbers.
  to_cff,      ///< The outlines go into a CFF table.
  to_sfnt,     ///< The file is no web font.
};

/// What one step of a conversion has done to the tables.
struct Renewal {
  Tables written;  ///< Made new, or examined and found to hold.
  /// The tables that go without a loss, each with the reason: "it is applied to the outlines".
  std::map<std::string, std::string, std::less<>> absorbed;
  std::vector<std::string> losses;  ///< Parts of tables that were left out, for people.

  /// Does `work` on a table that a font can do without. If the table is damaged it is lost, and the rest goes on.
  template <class Work>
  void unless_damaged(std::string_view tag, const Work& work) {
    try {
      about_table(tag, work);
    } catch (const LimitError&) {
      throw;
    } catch (const InputError& error) {
      written.erase(std::string(tag));
      losses.emplace_back(error.what());
    }
  }
};

class TableAccount {
 public:
  /// The bytes of `source` must outlive the account. Where the outlines will be replaced, their tables, which are by
  /// far the largest, are not copied.
  TableAccount(std::vector<TableView> source, bool replaces_outlines);

  /// The tables as they stand after the changes so far.
  [[nodiscard]] const Tables& tables() const { return tables_; }
  [[nodiscard]] std::string_view in_source(std::string_view tag) const { return table_in(source_, tag); }

  void apply(std::initializer_list<FontChange> changes, Renewal renewal = {});

  /// One entry for each table of the source or of the result, in the order of their tags.
  [[nodiscard]] std::vector<TableFate> fates() const;
  /// What the result lacks, for people: "Graphite layout (Feat, Glat, Gloc, Silf)".
  [[nodiscard]] std::vector<std::string> losses() const;

  /// Hands over the tables, to be written.
  [[nodiscard]] Tables release() && { return std::move(tables_); }

 private:
  std::vector<TableView> source_;
  Tables tables_;
  std::map<std::string, TableFate, std::less<>> dropped_;
  std::vector<std::string> partial_losses_;
};

}  // namespace glyphcomb::detail
