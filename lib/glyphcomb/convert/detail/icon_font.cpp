#include "glyphcomb/convert/detail/icon_font.hpp"

#include <fmt/format.h>

#include <set>

#include "glyphcomb/convert/detail/style_sheet.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/font/font.hpp"
#include "glyphcomb/outline/glyph_list.hpp"

namespace glyphcomb::detail {
namespace {

// Unicode's Private Use Area, and the planes that take over when it is full.
constexpr char32_t first_private = 0xE000;
constexpr char32_t last_private = 0xF8FF;
constexpr char32_t first_private_plane = 0xF0000;
constexpr char32_t last_of_private_plane = 0xFFFFD;

/// HarfBuzz, and so most browsers, form no longer ligatures.
constexpr std::size_t longest_ligature = 64;

bool is_private(char32_t code) {
  return (code >= first_private && code <= last_private) || code >= first_private_plane;
}

/// In a set of icons all glyphs are. In another source, such as a UFO, letters are not, and nor are their alternates
/// that have no code point.
bool is_icon(const Glyph& glyph, bool in_icon_set) {
  if (glyph.name == ".notdef" || glyph.name == ".null") return false;
  return in_icon_set || std::ranges::any_of(glyph.unicodes, is_private);
}

/// The name under which the file of code points has it, for that holds only valid UTF-8.
std::string stored_name(const Glyph& glyph) {
  std::string name;
  for (const char32_t code : decode_utf8(glyph.name)) append_utf8(name, code);
  return name;
}

std::string unicode_name(char32_t code) { return fmt::format("U+{:04X}", static_cast<std::uint32_t>(code)); }

/// Puts the bottom of the frame `descent` below the baseline.
void lower(double descent, SourceInfo& info, std::vector<Glyph>& glyphs) {
  const double bottom = info.metrics.descender.value_or(0);
  const Vec2 shift{0, -descent - bottom};
  info.metrics = {info.metrics.ascender.value_or(bottom + info.units_per_em) + shift.y, 0 - descent};
  for (Glyph& glyph : glyphs) {
    glyph.contours = transformed(std::move(glyph.contours), Affine::translation(shift));
    for (Anchor& anchor : glyph.anchors) anchor.position = anchor.position + shift;
  }
}

void rename_family(const std::string& family, SourceInfo& info) {
  info.family = family;
  info.postscript_name.clear();
  for (const char* const key : {"styleMapFamilyName", "openTypeNamePreferredFamilyName", "postscriptFullName"})
    info.font_info.erase(key);
}

/// "icons/", "." and "icons.svg" all give "icons".
std::string name_of_source(const std::string& file) {
  std::error_code error;
  const std::filesystem::path path = std::filesystem::absolute(file, error).lexically_normal();
  return (path / "").parent_path().stem().string();
}

}  // namespace

bool makes_icon_font(const GlyphSource& source, const std::filesystem::path& output, const ConvertOptions& options) {
  const IconFontOptions& icons = options.icons;
  const bool to_font = is_font_format(*options.format);
  const bool for_the_web = icons.ligatures || !icons.css.empty();
  const bool asked = for_the_web || !icons.code_points.empty() || !icons.family.empty() || icons.descent;
  if (!asked) return source.info().is_icon_set && (to_font || options.format == OutputFormat::ufo);
  if (!to_font && (for_the_web || options.format != OutputFormat::ufo)) {
    throw UsageError(for_the_web
                         ? "--css and --ligatures need a font as the output; a UFO takes them when it is compiled"
                         : "--code-points, --family and --descent need a font or a UFO as the output");
  }
  if (!icons.css.empty() && output == "-")
    throw UsageError("a style sheet needs the font's file name; give one with -o");
  if (as_font(source) != nullptr || source.info().masters.size() > 1)
    throw UsageError(source.info().file + ": the options for icon fonts are for SVGs, single UFOs and outline JSON");
  if (!to_font && source.info().format.starts_with("UFO"))
    throw UsageError(source.info().file +
                     ": a UFO is copied as it is; give the options for icon fonts when it becomes a font");
  return true;
}

IconFont::IconFont(const GlyphSource& source, Selection selection, const ConvertOptions& options,
                   const Observer& observer)
    : options_(options), name_(source.info().file), selection_(std::move(selection)) {
  const IconFontOptions& wanted = options.icons;
  if (std::error_code error; std::filesystem::exists(wanted.code_points, error)) {
    earlier_file_ = InputFile::open(wanted.code_points);
    code_points_ = read_code_points(*earlier_file_);
  }
  if (!wanted.code_points.empty()) code_points_file_.emplace(wanted.code_points);
  if (!wanted.css.empty()) style_sheet_file_.emplace(wanted.css);

  SourceInfo info = source.info();
  std::vector<Glyph> glyphs;
  glyphs.reserve(info.glyph_count);
  for (std::size_t i = 0; i < info.glyph_count; ++i) glyphs.push_back(source.glyph(glyph_id(i)));
  // To ask for code points is to say that the glyphs without any are icons.
  all_are_icons_ = info.is_icon_set || !wanted.code_points.empty() ||
                   2 * std::ranges::count(glyphs, true, [](const Glyph& glyph) { return is_icon(glyph, false); }) >=
                       std::ranges::count(glyphs, true, [](const Glyph& glyph) { return !glyph.unicodes.empty(); });
  // All glyphs get theirs, so that a subset has the code points of the whole.
  follow_new_numbers(glyphs);
  restore_code_points(glyphs, observer);
  assign_code_points(glyphs);
  std::ranges::copy_if(selection_.glyphs, std::back_inserter(icons_),
                       [&](GlyphId id) { return is_icon(glyphs[index_of(id)], all_are_icons_); });
  if (wanted.ligatures) add_letters(glyphs, observer);
  if (wanted.descent) lower(*wanted.descent, info, glyphs);
  if (!wanted.family.empty()) rename_family(wanted.family, info);
  if (info.family.empty()) info.family = name_of_source(info.file);
  source_ = std::make_unique<GlyphList>(std::move(info), std::move(glyphs));
}

/// Icons of one name are told apart as "box" and "box.1", which a new one can shift. An entry then follows the icon
/// that claims its code point.
void IconFont::follow_new_numbers(const std::vector<Glyph>& glyphs) {
  const auto unnumbered = [](std::string_view name) {
    const std::size_t dot = name.find_last_not_of("0123456789");
    return dot != std::string_view::npos && name[dot] == '.' ? name.substr(0, dot) : name;
  };
  std::map<char32_t, std::string> claims;
  for (const Glyph& glyph : glyphs) {
    for (const char32_t code : glyph.unicodes) claims.try_emplace(code, stored_name(glyph));
  }
  IconCodePoints followed;
  for (const auto& [name, code] : code_points_) {
    const auto claim = claims.find(code);
    followed.try_emplace(claim != claims.end() && unnumbered(claim->second) == unnumbered(name) ? claim->second : name,
                         code);
  }
  if (followed.size() == code_points_.size()) code_points_ = std::move(followed);
}

/// What the file says comes before what a name says, for pages already rely on it.
void IconFont::restore_code_points(std::vector<Glyph>& glyphs, const Observer& observer) {
  std::map<char32_t, std::string> owners;
  for (const auto& [name, code] : code_points_) owners[code] = name;
  for (Glyph& glyph : glyphs) {
    const std::string name = stored_name(glyph);
    std::erase_if(glyph.unicodes, [&](char32_t code) {
      const auto owner = owners.find(code);
      if (owner != owners.end() && owner->second != name) {
        observer.warn(fmt::format("{}: keeps {} for '{}', so '{}' does not get it", options_.icons.code_points.string(),
                                  unicode_name(code), owner->second, name));
      }
      return owner != owners.end();
    });
    if (const auto stored = code_points_.find(name); stored != code_points_.end())
      glyph.unicodes.insert(glyph.unicodes.begin(), stored->second);
  }
}

/// The code point of an icon that has gone is not given again, or old pages would show the wrong icon.
void IconFont::assign_code_points(std::vector<Glyph>& glyphs) {
  std::set<char32_t> taken;
  for (const auto& entry : code_points_) taken.insert(entry.second);
  for (const Glyph& glyph : glyphs) taken.insert(glyph.unicodes.begin(), glyph.unicodes.end());
  char32_t next = first_private;
  for (Glyph& glyph : glyphs) {
    if (!is_icon(glyph, all_are_icons_)) continue;
    if (glyph.unicodes.empty()) {
      while (!taken.insert(next).second) next = next == last_private ? first_private_plane : next + 1;
      if (next > last_of_private_plane) throw InputError(name_ + ": has more icons than there are code points for");
      glyph.unicodes = {next};
    }
    code_points_.try_emplace(stored_name(glyph), glyph.unicodes.front());
  }
}

/// A ligature replaces glyphs, so each character of a name needs one. They are blank and have no width.
void IconFont::add_letters(std::vector<Glyph>& glyphs, const Observer& observer) {
  std::set<char32_t> letters;
  for (const GlyphId id : icons_) {
    const std::u32string name = decode_utf8(glyphs[index_of(id)].name);
    if (name.size() > longest_ligature) {
      observer.warn(fmt::format("{}: '{}' is too long for a ligature, which takes {} characters", name_,
                                glyphs[index_of(id)].name, longest_ligature));
    } else if (name.size() > 1) {
      spelled_.push_back(id);
      letters.insert(name.begin(), name.end());
    }
  }
  std::set<std::string> names;
  for (const Glyph& glyph : glyphs) names.insert(glyph.name);
  for (const GlyphId id : selection_.glyphs) {
    for (const char32_t code : glyphs[index_of(id)].unicodes) letters.erase(code);
  }
  for (const char32_t letter : letters) {
    std::string name = (letter > 0xFFFF ? "u" : "uni") + unicode_name(letter).substr(2);
    while (names.contains(name)) name += ".letter";
    selection_.glyphs.push_back(glyph_id(glyphs.size()));
    glyphs.push_back({{}, std::move(name), {letter}});
  }
}

void IconFont::write_files(const std::filesystem::path& font) {
  if (code_points_file_) {
    code_points_file_->write(code_points_json(code_points_, earlier_file_ ? &*earlier_file_ : nullptr));
    code_points_file_->commit();
  }
  if (!style_sheet_file_) return;
  std::vector<NamedIcon> icons;
  icons.reserve(icons_.size());
  for (const GlyphId id : icons_) icons.push_back({source_->glyph_name(id), source_->glyph(id).unicodes.front()});
  style_sheet_file_->write(icon_style_sheet(source_->info().family, font, options_, icons));
  style_sheet_file_->commit();
}

}  // namespace glyphcomb::detail
