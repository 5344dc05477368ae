#include <fmt/format.h>

#include <set>

#include "glyphcomb/sfnt/detail/outline_tables.hpp"

namespace glyphcomb::detail {
namespace {

std::size_t component_depth(std::span<const CompiledGlyph> glyphs, std::size_t index) {
  std::size_t depth = 0;
  for (const GlyphId base : glyphs[index].components)
    depth = std::max(depth, 1 + component_depth(glyphs, index_of(base)));
  return depth;
}

std::string truetype_profile(std::span<const CompiledGlyph> glyphs) {
  std::array<std::size_t, 6> most{};  // Points and contours of simple glyphs, and of composite ones; parts; depth.
  for (std::size_t i = 0; i < glyphs.size(); ++i) {
    const auto raise = [&](std::size_t slot, std::size_t value) { most[slot] = std::max(most[slot], value); };
    const std::size_t kind = glyphs[i].components.empty() ? 0 : 2;
    raise(kind, glyphs[i].points);
    raise(kind + 1, glyphs[i].contours);
    raise(4, glyphs[i].components.size());
    raise(5, component_depth(glyphs, i));
  }
  std::string maxp;
  put16(maxp, 1, 0, glyphs.size(), most[0], most[1], most[2], most[3], 1, 0, 0, 0, 0, 0, 0, most[4], most[5]);
  return maxp;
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

void write_truetype_outlines(Tables& tables, std::span<const CompiledGlyph> glyphs, bool named) {
  std::string glyf;
  std::vector<std::size_t> offsets{0};
  for (const CompiledGlyph& glyph : glyphs) offsets.push_back(offsets.back() + glyph.data.size());
  glyf.reserve(offsets.back());
  for (const CompiledGlyph& glyph : glyphs) glyf += glyph.data;
  const bool long_offsets = glyf.size() > 0x1FFFE;
  std::string loca;
  for (const std::size_t offset : offsets) put(loca, long_offsets ? 4 : 2, long_offsets ? offset : offset / 2);
  tables["glyf"] = glyf.empty() ? std::string(2, '\0') : std::move(glyf);  // Sanitisers refuse an empty table.
  tables["loca"] = std::move(loca);
  tables["maxp"] = truetype_profile(glyphs);
  set16(tables["head"], 50, long_offsets ? 1 : 0);
  put16(tables["gasp"], 1, 1, 0xFFFF, 0x000A);  // Smooth at every size, without grid-fitting.

  // Indices below 258 stand for the Macintosh names; of those only .notdef is used.
  std::string& post = tables["post"];
  post.resize(32);
  named = named && glyphs.size() <= 0xFFFF - 258;
  set16(post, 0, named ? 2 : 3, 0);
  if (!named) return;
  put16(post, glyphs.size());
  for (std::size_t i = 0; i < glyphs.size(); ++i) put16(post, i == 0 ? 0 : 257 + i);
  for (const std::string& name : storable_names(glyphs)) {
    if (name != ".notdef") post.append(1, static_cast<char>(name.size())).append(name);
  }
}

}  // namespace glyphcomb::detail
