#include "glyphcomb/sfnt/detail/new_font.hpp"

#include <fmt/format.h>

#include <chrono>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/font/detail/metadata.hpp"
#include "glyphcomb/font/detail/postscript_info.hpp"
#include "glyphcomb/sfnt/detail/character_coverage.hpp"
#include "glyphcomb/sfnt/detail/style_linking.hpp"

namespace glyphcomb::detail {
namespace {

/// What a font gets where its source is silent, as shares of the em. They are those of the common font compilers.
namespace usual {
constexpr double ascender = 0.8;
constexpr double underline_position = -0.1;
constexpr double line_thickness = 0.05;
constexpr double strikeout_position = 0.3;
constexpr double script_width = 0.65;
constexpr double script_height = 0.6;
constexpr double subscript_drop = 0.075;
constexpr double superscript_rise = 0.35;
}  // namespace usual

/// The class of the first of `words` that `style` holds, without regard to case, spaces and hyphens.
std::optional<int> class_named_in(std::string_view style, std::initializer_list<std::pair<const char*, int>> words) {
  std::string key = ascii_lowercase(style);
  std::erase_if(key, [](char c) { return c == ' ' || c == '-'; });
  for (const auto& [word, value] : words) {
    if (key.find(word) != std::string::npos) return value;
  }
  return std::nullopt;
}

std::optional<int> weight_named_in(std::string_view style) {
  return class_named_in(style, {{"thin", 100},
                                {"hairline", 100},
                                {"extralight", 200},
                                {"ultralight", 200},
                                {"light", 300},
                                {"medium", 500},
                                {"semibold", 600},
                                {"demi", 600},
                                {"extrabold", 800},
                                {"ultrabold", 800},
                                {"bold", 700},
                                {"black", 900},
                                {"heavy", 900},
                                {"regular", 400}});
}

std::optional<int> width_named_in(std::string_view style) {
  return class_named_in(style, {{"ultracondensed", 1},
                                {"extracondensed", 2},
                                {"semicondensed", 4},
                                {"condensed", 3},
                                {"narrow", 3},
                                {"semiexpanded", 6},
                                {"extraexpanded", 8},
                                {"ultraexpanded", 9},
                                {"expanded", 7},
                                {"extended", 7}});
}

/// Seconds since 1904, of "2024/03/31 23:59:00".
std::int64_t stated_time(std::string_view text) {
  using namespace std::chrono;
  std::vector<int> parts;
  for (const std::string_view part : split_list(text, "/: "))
    parts.push_back(static_cast<int>(std::clamp(parse_number(part).value_or(-1), -1.0, 9999.0)));
  const bool numbers = parts.size() == 6 && std::ranges::min(parts) >= 0;
  const auto date = numbers ? year(parts[0]) / parts[1] / parts[2] : year(0) / 0 / 0;
  if (!date.ok())
    throw InputError(fmt::format("openTypeHeadCreated is '{}', and should be like 2024/03/31 23:59:00", text));
  return (sys_days(date) - sys_days(year(1904) / 1 / 1) + hours(parts[3]) + minutes(parts[4]) + seconds(parts[5]))
      .count();
}

class NewFont {
 public:
  NewFont(const SourceInfo& info, Statements& stated, const Box& ink)
      : info_(info),
        stated_(stated),
        em_(info.units_per_em),
        ink_(ink),
        ascender_(info.metrics.ascender.value_or(std::max(ink.max.y, usual::ascender * em_))),
        descender_(info.metrics.descender.value_or(std::min(ink.min.y, std::round(ascender_) - em_))) {}

  Renewal make(const CharacterMap& characters, FontOutlines outlines) {
    Tables& tables = result_.written;
    tables = {{"cmap", character_map_table(characters)},
              {"head", serialised(head())},
              {"hhea", serialised(hhea())},
              {"OS/2", serialised(os2(characters))},
              {"post", serialised(post())}};
    const LinkedStyle linked = style();
    tables["name"] = names(linked).bytes();
    flag_style(tables, linked);
    if (stated_.states_any("openTypeVhea")) tables["vhea"] = serialised(vhea());
    if (outlines == FontOutlines::truetype) write_gasp();
    write_meta();
    return std::move(result_);
  }

 private:
  /// The first number in the version's text: 1.004 in "Version 001.004; build 7".
  [[nodiscard]] std::string_view number_in_version() const {
    const std::string_view text =
        std::string_view(info_.version)
            .substr(std::min(info_.version.find_first_of("0123456789"), info_.version.size()));
    const std::size_t whole = text.find_first_not_of("0123456789");
    return text.substr(0, whole != std::string_view::npos && text[whole] == '.'
                              ? text.find_first_not_of("0123456789", whole + 1)
                              : whole);
  }

  double revision() {
    const auto major = stated_.number("versionMajor");
    const auto minor = stated_.number("versionMinor");
    if (!major && !minor) return parse_number(number_in_version()).value_or(1);
    // The minor version counts thousandths, and more digits than three simply follow the point.
    return parse_number(fmt::format("{:.0f}.{:03.0f}", major.value_or(0), minor.value_or(0))).value_or(1);
  }

  /// Installers want it to start with "Version " and the number.
  std::string version_text() {
    std::string_view text = trimmed(info_.version);
    if (ascii_lowercase(text).starts_with("version ")) text = trimmed(text.substr(8));
    if (text.empty() || text.data() != number_in_version().data())
      return fmt::format("Version {:.3f}{}{}", revision(), text.empty() ? "" : "; ", text);
    while (text.size() > 1 && text[0] == '0' && text[1] >= '0' && text[1] <= '9') text.remove_prefix(1);
    return "Version " + std::string(text);
  }

  std::string vendor() {
    const std::string id = stated_.text("openTypeOS2VendorID");
    return id.empty() ? "NONE" : (id + "    ").substr(0, 4);
  }

  HeadTable head() {
    constexpr std::int64_t year_2000 = 3029529600;  // A fixed date, so that the same source gives the same bytes.
    constexpr double smallest_readable_size = 6;    // Pixels to the em.
    HeadTable table;
    table.fontRevision = revision() * fixed_one;
    table.flags =
        stated_.bits("openTypeHeadFlags").value_or(HeadTable::baseline_at_zero | HeadTable::bearing_at_x_min) & 0xFFFFU;
    table.unitsPerEm = em_;
    const std::string created = stated_.text("openTypeHeadCreated");
    table.created = table.modified = created.empty() ? year_2000 : stated_time(created);
    stated_.set(table.lowestRecPPEM, "openTypeHeadLowestRecPPEM", smallest_readable_size);
    return table;
  }

  HheaTable hhea() {
    HheaTable table;
    stated_.set(table.ascender, "openTypeHheaAscender", ascender_);
    stated_.set(table.descender, "openTypeHheaDescender", descender_);
    stated_.set(table.lineGap, "openTypeHheaLineGap", 0);
    stated_.set(table.caretSlopeRise, "openTypeHheaCaretSlopeRise", info_.italic_angle == 0 ? 1 : em_);
    stated_.set(table.caretSlopeRun, "openTypeHheaCaretSlopeRun",
                -table.caretSlopeRise * std::tan(to_radians(info_.italic_angle)));
    stated_.set(table.caretOffset, "openTypeHheaCaretOffset", 0);
    return table;
  }

  HheaTable vhea() {
    constexpr unsigned version_1_1 = 0x1000;
    HheaTable table;
    table.minorVersion = version_1_1;
    stated_.set(table.ascender, "openTypeVheaVertTypoAscender", em_ / 2);
    stated_.set(table.descender, "openTypeVheaVertTypoDescender", -em_ / 2);
    stated_.set(table.lineGap, "openTypeVheaVertTypoLineGap", 0);
    stated_.set(table.caretSlopeRise, "openTypeVheaCaretSlopeRise", 0);
    stated_.set(table.caretSlopeRun, "openTypeVheaCaretSlopeRun", 1);
    stated_.set(table.caretOffset, "openTypeVheaCaretOffset", 0);
    return table;
  }

  PostTable post() {
    PostTable table;
    table.italicAngle = info_.italic_angle * fixed_one;
    stated_.set(table.underlinePosition, "postscriptUnderlinePosition", usual::underline_position * em_);
    stated_.set(table.underlinePosition, "public.openTypePostUnderlinePosition", table.underlinePosition);
    stated_.set(table.underlineThickness, "postscriptUnderlineThickness", usual::line_thickness * em_);
    const Property* const fixed_pitch = stated_.take("postscriptIsFixedPitch", Property::Kind::boolean);
    table.isFixedPitch = fixed_pitch == nullptr ? 0 : fixed_pitch->number;
    return table;
  }

  void classify(Os2Table& table) {
    constexpr int normal_weight = 400;
    constexpr int normal_width = 5;
    const auto stated_weight = weight_named_in(stated_.text("postscriptWeightName"));
    stated_.set(table.usWeightClass, "openTypeOS2WeightClass",
                weight_named_in(info_.style).value_or(stated_weight.value_or(normal_weight)));
    stated_.set(table.usWidthClass, "openTypeOS2WidthClass", width_named_in(info_.title()).value_or(normal_width));
    table.fsType = stated_.bits("openTypeOS2Type").value_or(0) & embedding_bits;
    const auto family_class = stated_.numbers("openTypeOS2FamilyClass").value_or(std::vector<double>{});
    if (family_class.size() == 2) table.sFamilyClass = 256 * family_class[0] + family_class[1];
    const auto panose = stated_.numbers("openTypeOS2Panose").value_or(std::vector<double>{});
    std::copy_n(panose.begin(), std::min(panose.size(), table.panose.size()), table.panose.begin());
    std::ranges::transform(vendor(), table.achVendID.begin(), [](char c) { return static_cast<std::uint8_t>(c); });
  }

  void size_lines(Os2Table& table) {
    // Made-up metrics are to be read alike everywhere. A source that states its own also says which are to be used.
    const bool own_metrics = stated_.states_any("openTypeOS2Typo") || stated_.states_any("openTypeOS2Win") ||
                             stated_.states_any("openTypeHheaAscender");
    table.fsSelection =
        stated_.bits("openTypeOS2Selection").value_or(own_metrics ? 0 : Os2Table::use_typo_metrics) & 0xFFFFU;
    stated_.set(table.sTypoAscender, "openTypeOS2TypoAscender", ascender_);
    stated_.set(table.sTypoDescender, "openTypeOS2TypoDescender", descender_);
    stated_.set(table.sTypoLineGap, "openTypeOS2TypoLineGap", 0);
    stated_.set(table.usWinAscent, "openTypeOS2WinAscent", std::max(ascender_, ink_.max.y));
    table.usWinDescent =
        std::abs(stated_.number("openTypeOS2WinDescent").value_or(std::min({0.0, descender_, ink_.min.y})));
    table.sxHeight = info_.metrics.x_height.value_or(0);
    table.sCapHeight = info_.metrics.cap_height.value_or(0);
  }

  Os2Table os2(const CharacterMap& characters) {
    Os2Table table;
    classify(table);
    size_lines(table);
    const double lean = -std::tan(to_radians(info_.italic_angle));
    stated_.set(table.ySubscriptXSize, "openTypeOS2SubscriptXSize", usual::script_width * em_);
    stated_.set(table.ySubscriptYSize, "openTypeOS2SubscriptYSize", usual::script_height * em_);
    stated_.set(table.ySubscriptYOffset, "openTypeOS2SubscriptYOffset", usual::subscript_drop * em_);
    stated_.set(table.ySubscriptXOffset, "openTypeOS2SubscriptXOffset", -lean * table.ySubscriptYOffset);
    stated_.set(table.ySuperscriptXSize, "openTypeOS2SuperscriptXSize", table.ySubscriptXSize);
    stated_.set(table.ySuperscriptYSize, "openTypeOS2SuperscriptYSize", table.ySubscriptYSize);
    stated_.set(table.ySuperscriptYOffset, "openTypeOS2SuperscriptYOffset", usual::superscript_rise * em_);
    stated_.set(table.ySuperscriptXOffset, "openTypeOS2SuperscriptXOffset", lean * table.ySuperscriptYOffset);
    stated_.set(table.yStrikeoutSize, "openTypeOS2StrikeoutSize", post().underlineThickness);
    stated_.set(table.yStrikeoutPosition, "openTypeOS2StrikeoutPosition", usual::strikeout_position * em_);
    state_coverage(table, characters);
    const auto take_bits = [&](auto& words, std::string_view key) {
      for (unsigned i = 0; i < words.size(); ++i) words.at(i) = stated_.bits(key, 32 * i).value_or(words.at(i));
    };
    take_bits(table.ulUnicodeRange, "openTypeOS2UnicodeRanges");
    take_bits(table.ulCodePageRange, "openTypeOS2CodePageRanges");
    return table;
  }

  std::string text_or(std::string_view key, const std::string& fallback) {
    const std::string text = stated_.text(key);
    return text.empty() ? fallback : text;
  }

  LinkedStyle style() {
    LinkedStyle linked = linked_style(text_or("openTypeNamePreferredFamilyName", info_.family),
                                      text_or("openTypeNamePreferredSubfamilyName", info_.style));
    linked.italic = linked.italic || info_.italic_angle != 0;
    linked.family = text_or("styleMapFamilyName", linked.family);
    const std::string mapped = stated_.text("styleMapStyleName");
    if (mapped.empty()) return linked;
    const LinkedStyle flags = linked_style("", mapped);
    return {linked.family, flags.bold, flags.italic};
  }

  NameTable names(const LinkedStyle& linked) {
    NameTable table;
    for (const NameKey& name : plain_name_keys) table.set(name.id, stated_.text(name.ufo_key));
    // In a PostScript font without a Copyright, the Notice holds that.
    if (!info_.is_design_source && table.text(name_id::copyright).empty()) {
      table.set(name_id::copyright, table.text(name_id::trademark));
      table.erase(name_id::trademark);
    }
    name_style(table, text_or("openTypeNamePreferredFamilyName", info_.family),
               text_or("openTypeNamePreferredSubfamilyName", info_.style), linked);
    std::string postscript =
        postscript_characters(info_.postscript_name.empty() ? info_.family + "-" + info_.style : info_.postscript_name);
    postscript = postscript.size() < 2 ? "Untitled" : within_postscript_limit(postscript, postscript);
    table.set(name_id::postscript_name, postscript);
    table.set(name_id::full_name, stated_.text("postscriptFullName"));
    table.set(name_id::version, version_text());
    table.set(name_id::unique_id,
              text_or("openTypeNameUniqueID", fmt::format("{:.3f};{};{}", revision(), trimmed(vendor()), postscript)));
    table.set(name_id::compatible_full_name, stated_.text("openTypeNameCompatibleFullName"));
    table.set(name_id::wws_family, stated_.text("openTypeNameWWSFamilyName"));
    table.set(name_id::wws_subfamily, stated_.text("openTypeNameWWSSubfamilyName"));
    add_name_records(table);
    return table;
  }

  static const Property& member(const Property& record, std::string_view list, std::string_view key) {
    const Property* const value = record.find(key);
    if (value == nullptr) throw InputError(fmt::format("an entry of {} has no {}", list, key));
    return *value;
  }

  void add_name_records(NameTable& table) {
    constexpr std::string_view key = "openTypeNameRecords";
    const Property* const records = stated_.take(key, Property::Kind::list);
    if (records == nullptr) return;
    for (const Property& record : records->items) {
      const auto id = [&](std::string_view name) -> unsigned { return Uint16(member(record, key, name).number); };
      if (!table.set_record({id("platformID"), id("encodingID"), id("languageID"), id("nameID")},
                            member(record, key, "string").text))
        result_.losses.push_back(fmt::format("the Macintosh record of name {}, which is not ASCII", id("nameID")));
    }
  }

  void write_gasp() {
    constexpr std::string_view key = "openTypeGaspRangeRecords";
    const Property* const records = stated_.take(key, Property::Kind::list);
    if (records == nullptr || records->items.empty()) return;
    std::map<std::uint16_t, unsigned> behaviour;  // By the largest size that it holds for.
    for (const Property& record : records->items) {
      unsigned& flags = behaviour[Uint16(member(record, key, "rangeMaxPPEM").number)];
      for (const Property& bit : member(record, key, "rangeGaspBehavior").items)
        flags |= 1U << static_cast<unsigned>(std::clamp(bit.number, 0.0, 3.0));
    }
    behaviour.try_emplace(0xFFFF, behaviour.rbegin()->second);  // The last range must reach all sizes.
    std::string& gasp = result_.written["gasp"];
    put16(gasp, 1, behaviour.size());
    for (const auto& [size, flags] : behaviour) put16(gasp, size, flags);
  }

  void write_meta() {
    const Property* const entries = stated_.take("public.openTypeMeta", Property::Kind::dictionary);
    if (entries == nullptr) return;
    std::map<std::string, std::string> data;
    for (const Property& entry : entries->items) {
      if (entry.key.size() != 4 || entry.kind == Property::Kind::data) {
        result_.losses.push_back(fmt::format("'{}' of public.openTypeMeta", entry.key));
        continue;
      }
      std::string& text = data[entry.key] = entry.text;
      for (const Property& language : entry.items) text += (text.empty() ? "" : ",") + language.text;
    }
    if (data.empty()) return;
    const std::size_t data_at = 16 + 12 * data.size();
    std::string& meta = result_.written["meta"];
    std::string texts;
    put32(meta, 1, 0, data_at, data.size());  // version, flags, reserved (once the data's offset), dataMapsCount
    for (const auto& [tag, text] : data) {
      meta += tag;
      put32(meta, data_at + texts.size(), text.size());
      texts += text;
    }
    meta += texts;
  }

  const SourceInfo& info_;
  Statements& stated_;
  double em_;
  Box ink_;
  double ascender_;
  double descender_;
  Renewal result_;
};

}  // namespace

Renewal new_font_tables(const SourceInfo& info, Statements& stated, std::span<const CompiledGlyph> glyphs,
                        const CharacterMap& characters, FontOutlines outlines) {
  const double em = info.units_per_em;
  if (em < 16 || em > 16384 || em != std::floor(em))
    throw InputError(fmt::format("a font's em is a whole number from 16 to 16,384, not {:g}", em));
  return NewFont(info, stated, font_bounds(glyphs)).make(characters, outlines);
}

}  // namespace glyphcomb::detail
