#include <fmt/format.h>

#include <set>

#include "glyphcomb/sfnt/detail/header_tables.hpp"
#include "glyphcomb/sfnt/detail/outline_tables.hpp"

namespace glyphcomb::detail {
namespace {

std::size_t component_depth(std::span<const CompiledGlyph> glyphs, std::size_t index) {
  std::size_t depth = 0;
  for (const GlyphId base : glyphs[index].components)
    depth = std::max(depth, 1 + component_depth(glyphs, index_of(base)));
  return depth;
}

/// Sets the fields of `maxp` that follow from the outlines. Its limits for the hints stay as they are.
MaxpTable truetype_profile(std::span<const CompiledGlyph> glyphs, MaxpTable maxp) {
  const auto most = [&](const auto& measure) {
    std::size_t found = 0;
    for (std::size_t i = 0; i < glyphs.size(); ++i) found = std::max<std::size_t>(found, measure(glyphs[i], i));
    return found;
  };
  using Entry = const CompiledGlyph&;
  maxp.numGlyphs = glyphs.size();
  maxp.maxPoints = most([](Entry glyph, auto) { return glyph.components.empty() ? glyph.points : 0; });
  maxp.maxContours = most([](Entry glyph, auto) { return glyph.components.empty() ? glyph.contours : 0; });
  maxp.maxCompositePoints = most([](Entry glyph, auto) { return glyph.components.empty() ? 0 : glyph.points; });
  maxp.maxCompositeContours = most([](Entry glyph, auto) { return glyph.components.empty() ? 0 : glyph.contours; });
  maxp.maxComponentElements = most([](Entry glyph, auto) { return glyph.components.size(); });
  maxp.maxComponentDepth = most([&](Entry, std::size_t index) { return component_depth(glyphs, index); });
  return maxp;
}

/// The header of `post` alone, in that version.
void start_post_table(Tables& tables, std::uint32_t version) {
  PostTable post = tables.contains("post") ? parsed<PostTable>(tables["post"]) : PostTable{};
  post.version = version;
  tables["post"] = serialised(post);
}

}  // namespace

std::vector<std::string> storable_names(std::span<const CompiledGlyph> glyphs) {
  std::vector<std::string> names;
  std::set<std::string> taken;
  for (const CompiledGlyph& glyph : glyphs) {
    std::string stem = names.empty() ? ".notdef" : glyph.name.substr(0, 127);
    for (char& c : stem)
      c = c <= ' ' || c > '~' || std::string_view("[](){}<>/%").find(c) != std::string_view::npos ? '_' : c;
    std::string name = stem;
    for (std::size_t number = names.size(); name.empty() || !taken.insert(name).second; ++number)
      name = fmt::format("{}.{}", stem.empty() ? "glyph" : stem, number);
    names.push_back(std::move(name));
  }
  return names;
}

void write_glyf_and_loca(Tables& tables, std::span<const std::string_view> entries) {
  std::string glyf;
  std::vector<std::size_t> offsets{0};
  for (const std::string_view entry : entries) offsets.push_back(offsets.back() + entry.size());
  glyf.reserve(offsets.back());
  for (const std::string_view entry : entries) glyf += entry;
  const bool long_offsets = glyf.size() > 0x1FFFE;  // A short offset is stored halved, in 16 bits.
  std::string loca;
  for (const std::size_t offset : offsets) put(loca, long_offsets ? 4 : 2, long_offsets ? offset : offset / 2);
  tables["glyf"] = std::move(glyf);
  tables["loca"] = std::move(loca);
  edit<HeadTable>(tables, "head", [&](HeadTable& head) { head.indexToLocFormat = long_offsets ? 1 : 0; });
}

void write_truetype_outlines(Tables& tables, std::span<const CompiledGlyph> glyphs, bool hinted) {
  std::vector<std::string_view> entries;
  std::ranges::transform(glyphs, std::back_inserter(entries), &CompiledGlyph::data);
  write_glyf_and_loca(tables, entries);
  tables["maxp"] = serialised(truetype_profile(glyphs, hinted ? parsed<MaxpTable>(tables["maxp"]) : MaxpTable{}));
}

void remove_glyph_names(Tables& tables) { start_post_table(tables, PostTable::without_names); }

void write_glyph_names(Tables& tables, std::span<const CompiledGlyph> glyphs) {
  // The first indices stand for the Macintosh names; of those only .notdef is used.
  constexpr std::size_t macintosh_names = 258;
  if (glyphs.size() > 0xFFFF - macintosh_names) return remove_glyph_names(tables);
  start_post_table(tables, PostTable::with_names);
  std::string& post = tables["post"];
  put16(post, glyphs.size());
  for (std::size_t i = 0; i < glyphs.size(); ++i) put16(post, i == 0 ? 0 : macintosh_names + i - 1);
  for (const std::string& name : storable_names(glyphs)) {
    if (name != ".notdef") post.append(1, static_cast<char>(name.size())).append(name);
  }
}

}  // namespace glyphcomb::detail
