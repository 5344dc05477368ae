#include "glyphcomb/formats/svg/svg_reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/formats/detail/folders.hpp"
#include "glyphcomb/formats/svg/detail/drawings.hpp"

namespace glyphcomb {
namespace {

namespace fs = std::filesystem;

/// Drawings whose heights differ by more than this were not made for one em.
constexpr double widest_spread_of_ems = 1.05;

/// "a, b, c and 4 more".
std::string first_few(const std::vector<std::string>& names) {
  constexpr std::size_t most_named = 8;
  const auto named = std::span(names).first(std::min(names.size(), most_named));
  return fmt::format(
      "{}{}", fmt::join(named, ", "),
      names.size() > most_named ? fmt::format(" and {} more", detail::grouped(names.size() - most_named)) : "");
}

/// The glyphs of one or more files, with all that is to be said of them.
class SvgSet {
 public:
  explicit SvgSet(std::string name) {
    info_.file = std::move(name);
    info_.outlines = OutlineFormat::svg;
    info_.is_design_source = true;
  }

  [[nodiscard]] bool empty() const { return glyphs_.empty(); }

  void add(detail::SvgFile file) {
    for (const detail::Omission& omission : file.omissions) {
      Warning& warning = warnings_[omission.cause];
      if (warning.files++ > 0) continue;
      warning.first = fmt::format("{}:{}: {}{}{}", file.name, omission.line, omission.cause,
                                  omission.detail.empty() ? "" : ": ", omission.detail);
    }
    if (info_.family.empty()) info_.family = std::move(file.family);
    std::ranges::move(file.unread, std::back_inserter(info_.unread));
    for (detail::SvgGlyph& entry : file.glyphs) {
      if (entry.lost) lost_.push_back(file.kind == detail::SvgFile::Kind::drawing ? file.name : entry.glyph.name);
      add(std::move(entry));
    }
  }

  std::unique_ptr<GlyphSource> finish(std::string format, const Observer& observer) {
    for (const auto& [cause, warning] : warnings_) {
      observer.warn(
          warning.first +
          (warning.files > 1 ? fmt::format(" (also in {})", detail::counted(warning.files - 1, "other file")) : ""));
    }
    if (ems_.max.x > widest_spread_of_ems * ems_.min.x) {
      observer.warn(fmt::format("{}: the drawings are from {:g} to {:g} units high; --em scales them all to one size",
                                info_.file, ems_.min.x, ems_.max.x));
    }
    if (!renamed_.empty())
      observer.warn(fmt::format("{}: names are taken twice, so it has {}", info_.file, first_few(renamed_)));
    if (!clashes_.empty())
      observer.warn(fmt::format("{}: a code point stays with its first glyph: {}", info_.file, first_few(clashes_)));
    if (lost_.size() == 1 && lost_.front() == info_.file) {
      observer.fall_short(info_.file + ": paints something, but gives an empty glyph");
    } else if (!lost_.empty()) {
      observer.fall_short(
          fmt::format("{}: these paint something, but give empty glyphs: {}", info_.file, first_few(lost_)));
    }
    info_.format = std::move(format);
    info_.units_per_em = ems_.max.x;
    // A font that glyphcomb wrote as SVGs has its alternates without code points on purpose.
    info_.is_icon_set = !all_own_ || 2 * owners_.size() < glyphs_.size();
    return std::make_unique<GlyphList>(std::move(info_), std::move(glyphs_), std::move(places_));
  }

 private:
  struct Warning {
    std::string first;
    std::size_t files = 0;
  };

  void add(detail::SvgGlyph entry) {
    Glyph& glyph = entry.glyph;
    const std::string wanted = glyph.name;
    for (std::size_t& count = name_counts_[wanted]; !names_.insert(glyph.name).second;)
      glyph.name = fmt::format("{}.{}", wanted, ++count);
    if (glyph.name != wanted) renamed_.push_back(glyph.name);
    std::erase_if(glyph.unicodes, [&](char32_t code) {
      const auto [owner, is_first] = owners_.try_emplace(code, glyph.name);
      if (!is_first)
        clashes_.push_back(
            fmt::format("U+{:04X} with {}, not {}", static_cast<std::uint32_t>(code), owner->second, glyph.name));
      return !is_first;
    });
    take_metrics(entry);
    ems_.include(Point{entry.units_per_em, 0});
    all_own_ = all_own_ && entry.is_own;
    glyphs_.push_back(std::move(glyph));
    places_.push_back(std::move(entry.place));
  }

  /// The largest em has the say. Among equal ones the least frame does, for glyphcomb widens a frame to hold the ink.
  void take_metrics(const detail::SvgGlyph& entry) {
    VerticalMetrics& kept = info_.metrics;
    if (!kept.ascender || entry.units_per_em > ems_.max.x) {
      kept = entry.metrics;
    } else if (entry.metrics.ascender && entry.units_per_em == ems_.max.x) {
      kept.ascender = std::min(kept.ascender, entry.metrics.ascender);
      kept.descender = std::max(kept.descender, entry.metrics.descender);
    }
  }

  SourceInfo info_;
  std::vector<Glyph> glyphs_;
  std::vector<ContourLines> places_;
  Box ems_;
  bool all_own_ = true;
  std::set<std::string> names_;
  std::map<std::string, std::size_t> name_counts_;
  std::map<char32_t, std::string> owners_;
  std::map<std::string, Warning> warnings_;  ///< By their causes.
  std::vector<std::string> renamed_;
  std::vector<std::string> clashes_;
  std::vector<std::string> lost_;
};

void warn_of_subfolders(const fs::path& folder, const Observer& observer) {
  std::set<std::string> names;
  std::error_code error;
  for (fs::recursive_directory_iterator it(folder, fs::directory_options::skip_permission_denied, error);
       !error && it != fs::recursive_directory_iterator(); it.increment(error)) {
    std::error_code ignored;
    if (!it->is_directory(ignored)) continue;
    const std::string top = it->path().lexically_relative(folder).begin()->string();
    if (!top.starts_with('.') && !names.contains(top) && !detail::svg_files_in(it->path()).empty()) names.insert(top);
    if (top.starts_with('.') || names.contains(top)) it.disable_recursion_pending();
  }
  if (names.empty()) return;
  observer.warn(fmt::format("{}: the SVGs in its subfolders are not read: {}", folder.string(),
                            first_few({names.begin(), names.end()})));
}

}  // namespace

std::unique_ptr<GlyphSource> read_svg(const InputFile& file, const SvgOptions& options, const Observer& observer) {
  using Kind = detail::SvgFile::Kind;
  detail::SvgFile read = detail::read_svg_file(file, options, false);
  const Kind kind = read.kind;
  SvgSet set(file.name());
  set.add(std::move(read));
  if (kind == Kind::drawing) return set.finish("SVG", observer);
  return set.finish(kind == Kind::font ? "SVG font" : "SVG sprite", observer);
}

std::unique_ptr<GlyphSource> read_svg_folder(const fs::path& folder, const SvgOptions& options,
                                             const Observer& observer) {
  const std::vector<fs::path> files = detail::svg_files_in(folder);
  SvgSet set(folder.string());
  detail::map_in_order(
      files.size(), observer,
      [&](std::size_t i) { return detail::read_svg_file(InputFile::open(files[i]), options, true); },
      [&](detail::SvgFile file) { set.add(std::move(file)); });
  warn_of_subfolders(folder, observer);
  if (set.empty()) throw InputError(fmt::format("{}: the folder holds no SVG that can be read", folder.string()));
  return set.finish("folder of SVGs", observer);
}

}  // namespace glyphcomb
