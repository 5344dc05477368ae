#include <fmt/format.h>

#include "glyphcomb/outline/detail/standard_names.hpp"
#include "glyphcomb/sfnt/detail/charstring_writer.hpp"
#include "glyphcomb/sfnt/detail/outline_tables.hpp"
#include "glyphcomb/sfnt/detail/subroutines.hpp"

namespace glyphcomb::detail {
namespace {

constexpr int first_own_string = 391;

std::string cff_index(std::span<const std::string> items) {
  std::string out;
  put16(out, items.size());
  if (items.empty()) return out;
  std::size_t end = 1;
  for (const std::string& item : items) end += item.size();
  const std::size_t width = end < 0x100 ? 1 : end < 0x10000 ? 2 : end < 0x1000000 ? 3 : 4;
  put(out, 1, width);
  put(out, width, end = 1);
  for (const std::string& item : items) put(out, width, end += item.size());
  for (const std::string& item : items) out += item;
  return out;
}

class DictWriter {
 public:
  DictWriter& number(double value) {
    if (value == std::floor(value) && std::abs(value) <= 32767) {
      put_charstring_integer(bytes_, static_cast<int>(value));
      return *this;
    }
    std::vector<std::size_t> nibbles;
    for (const char c : fmt::format("{:.12f}", value))
      nibbles.push_back(c == '.' ? 10 : c == '-' ? 14 : static_cast<std::size_t>(c - '0'));
    while (nibbles.back() == 0) nibbles.pop_back();
    nibbles.resize(nibbles.size() / 2 * 2 + 2, 15);
    put(bytes_, 1, 30);
    for (std::size_t i = 0; i < nibbles.size(); i += 2) put(bytes_, 1, nibbles[i] << 4U | nibbles[i + 1]);
    return *this;
  }
  /// Always five bytes, so that a dictionary's size is known before its offsets are.
  DictWriter& offset(std::size_t value) {
    put(bytes_, 1, 29);
    put32(bytes_, value);
    return *this;
  }
  /// Two-byte operators are 1200 and their second byte.
  DictWriter& key(int op) {
    put(bytes_, op >= 1200 ? 2 : 1, op >= 1200 ? 0x0C00 + op - 1200 : op);
    return *this;
  }
  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  std::string bytes_;
};

/// The commonest advance costs nothing, and the others are stored as their difference from the nominal one.
std::pair<int, int> default_and_nominal_width(std::span<const CompiledGlyph> glyphs) {
  std::map<int, std::size_t> counts;
  for (const CompiledGlyph& glyph : glyphs) ++counts[glyph.advance];
  const int usual = std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
  counts.erase(usual);
  std::pair<std::size_t, int> best{0, 0};
  for (const auto& low : counts) {
    std::size_t covered = 0;
    for (auto it = counts.find(low.first); it != counts.end() && it->first <= low.first + 214; ++it)
      covered += it->second;
    best = std::max(best, {covered, std::min(low.first + 107, 32767)});
  }
  return {usual, best.second};
}

std::string charset_of(std::span<const CompiledGlyph> glyphs, std::vector<std::string>& strings) {
  std::vector<std::size_t> ids;
  for (const std::string& name : storable_names(glyphs)) {
    if (name == ".notdef") continue;
    const auto standard = standard_string_id(name);
    ids.push_back(standard.value_or(first_own_string + strings.size()));
    if (!standard) strings.push_back(name);
  }
  std::string list(1, '\0');
  std::string ranges(1, '\1');
  for (std::size_t i = 0, start = 0; i < ids.size(); ++i) {
    put16(list, ids[i]);
    if (i + 1 < ids.size() && ids[i + 1] == ids[i] + 1 && i - start < 255) continue;
    put(ranges, 3, ids[start] << 8U | (i - start));
    start = i + 1;
  }
  return ranges.size() < list.size() ? ranges : list;
}

}  // namespace

std::string postscript_name_of(const SourceInfo& info) {
  std::string name = !info.postscript_name.empty() ? info.postscript_name : info.family + "-" + info.style;
  std::erase_if(name, [](char c) {
    return c <= ' ' || c > '~' || std::string_view("[](){}<>/%").find(c) != std::string_view::npos;
  });
  return name.size() < 2 ? "Untitled" : name.substr(0, 63);
}

void write_cff_outlines(Tables& tables, std::span<const CompiledGlyph> glyphs, bool named, const SourceInfo& info) {
  const auto [usual_width, nominal_width] = default_and_nominal_width(glyphs);
  std::vector<std::string> programs;
  for (const CompiledGlyph& glyph : glyphs) {
    std::string& program = programs.emplace_back();
    if (glyph.advance != usual_width) put_charstring_integer(program, glyph.advance - nominal_width);
    program.append(glyph.data).push_back('\x0E');
    if (program.size() > 0xFFFF)
      throw InputError(fmt::format("glyph '{}' needs more than the 65,535 bytes that CFF allows", glyph.name));
  }
  const Subroutinised packed = subroutinise(programs);

  const bool cid = (!named && glyphs.size() > 1) || glyphs.size() > 64000;
  std::vector<std::string> strings = cid ? std::vector<std::string>{"Adobe", "Identity"} : std::vector<std::string>{};
  std::string charset = cid ? "\2" : charset_of(glyphs, strings);
  std::string selector;
  if (cid) {
    put16(charset, 1, glyphs.size() - 2);
    put(selector, 6, std::uint64_t{0x030001000000});  // Format 3: one range, from glyph 0, in dictionary 0.
    put16(selector, glyphs.size());
  }
  DictWriter own;
  own.number(usual_width).key(20).number(nominal_width).key(21);
  const std::string local = packed.subroutines[0].empty() ? "" : cff_index(packed.subroutines[0]);
  if (!local.empty()) own.offset(own.bytes().size() + 6).key(19);
  const std::string charstrings = cff_index(packed.charstrings);
  const auto font_array = [&](std::size_t at) {
    return cid ? cff_index(std::array{DictWriter().offset(own.bytes().size()).offset(at).key(18).bytes()}) : "";
  };

  const Box box = font_bounds(glyphs);
  const auto front = [&](std::size_t start) {  // The charset stands at `start`, and the rest in order after it.
    const std::size_t programs_at = start + charset.size() + selector.size();
    const std::size_t private_at = programs_at + charstrings.size() + font_array(0).size();
    DictWriter top;
    if (cid)
      top.number(first_own_string).number(first_own_string + 1).number(0).key(1230).offset(glyphs.size()).key(1234);
    if (info.italic_angle != 0) top.number(info.italic_angle).key(1202);
    if (info.units_per_em != 1000)
      top.number(1 / info.units_per_em).number(0).number(0).number(1 / info.units_per_em).number(0).number(0).key(1207);
    top.number(box.min.x)
        .number(box.min.y)
        .number(box.max.x)
        .number(box.max.y)
        .key(5)
        .offset(start)
        .key(15)
        .offset(programs_at)
        .key(17);
    if (cid) top.offset(start + charset.size()).key(1237).offset(programs_at + charstrings.size()).key(1236);
    if (!cid) top.offset(own.bytes().size()).offset(private_at).key(18);
    return std::pair(std::string("\1\0\4\4", 4) + cff_index(std::array{postscript_name_of(info)}) +
                         cff_index(std::array{top.bytes()}) + cff_index(strings) + cff_index(packed.subroutines[1]),
                     private_at);
  };
  const auto placed = front(front(0).first.size());
  tables["CFF "] = placed.first + charset + selector + charstrings + font_array(placed.second) + own.bytes() + local;
  tables["maxp"].clear();
  put16(tables["maxp"], 0, 0x5000, glyphs.size());
  tables["post"].resize(32);
  set16(tables["post"], 0, 3, 0);
  set16(tables["head"], 50, 0);
}

}  // namespace glyphcomb::detail
