#include "glyphcomb/font/detail/cff_table.hpp"

#include <functional>

#include "glyphcomb/core/detail/require_limit.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/font/detail/charstring.hpp"

namespace glyphcomb::detail {
namespace {

constexpr std::string_view cff_data = "the CFF data";

[[noreturn]] void damaged_cff() { throw InputError("the CFF data is damaged"); }

/// Two-byte operators are 1200 and their second byte.
enum class DictKey {
  charstrings = 17,
  private_dict = 18,
  subroutines = 19,
  default_width = 20,
  nominal_width = 21,
  variation_data = 22,
  blend = 23,
  variation_store = 24,
  charstring_type = 1206,
  font_matrix = 1207,
  registry = cff_registry_operator,
  subfonts = 1236,
  subfont_ranges = 1237,
};

double read_real(ByteReader& reader) {
  constexpr std::array<std::string_view, 15> symbols{"0", "1", "2", "3", "4",  "5", "6", "7",
                                                     "8", "9", ".", "e", "e-", "?", "-"};
  std::string text;
  while (true) {
    const unsigned byte = reader.u8();
    for (const unsigned nibble : {byte >> 4U, byte & 15U}) {
      if (nibble == 15) return parse_number(text).value_or(0);
      text += symbols[nibble];
    }
  }
}

class CffDict {
 public:
  /// `blend` takes the place of that operator, and leaves its results as operands.
  explicit CffDict(std::string_view bytes, const std::function<void(std::vector<double>&)>& blend = {}) {
    std::vector<double> operands;
    for (ByteReader reader(bytes, cff_data); !reader.at_end();) {
      const int lead = static_cast<int>(reader.u8());
      if (lead >= 32 && lead <= 254) {
        operands.push_back(small_number(lead, reader));
      } else if (lead >= 28 && lead <= 30) {
        operands.push_back(lead == 28 ? reader.i16() : lead == 29 ? reader.i32() : read_real(reader));
      } else if (blend && lead == static_cast<int>(DictKey::blend)) {
        blend(operands);
      } else {
        entries_[lead == 12 ? 1200 + static_cast<int>(reader.u8()) : lead] = operands;
        operands.clear();
      }
    }
  }

  [[nodiscard]] const CffOperands& operands() const { return entries_; }
  [[nodiscard]] bool has(DictKey key) const { return entries_.contains(static_cast<int>(key)); }

  [[nodiscard]] double number(DictKey key, std::size_t index = 0) const {
    const auto entry = entries_.find(static_cast<int>(key));
    if (entry == entries_.end() || index >= entry->second.size()) damaged_cff();
    return entry->second[index];
  }

  [[nodiscard]] std::size_t offset(DictKey key, std::size_t index = 0) const {
    const double value = number(key, index);
    if (value < 0 || value > 4e9) damaged_cff();
    return static_cast<std::size_t>(value);
  }

  [[nodiscard]] std::optional<Affine> font_matrix() const {
    if (!has(DictKey::font_matrix)) return std::nullopt;
    const auto m = [&](std::size_t i) { return number(DictKey::font_matrix, i); };
    return Affine{m(0), m(1), m(2), m(3), m(4), m(5)};
  }

 private:
  CffOperands entries_;
};

std::optional<Affine> combined_matrix(const std::optional<Affine>& top, const std::optional<Affine>& own) {
  if (!top || !own) return top ? top : own;
  // Some fonts state the scale to the em in both places; rasterisers apply it once.
  const double larger = std::max(std::abs(top->yy), std::abs(own->yy));
  const double repair = larger > 0 && larger < 0.1 ? 1 / larger : 1;
  return Affine::scaling(repair, repair) * *top * *own;
}

std::string_view private_bytes(const ByteReader& table, const CffDict& font) {
  return table.at(font.offset(DictKey::private_dict, 1)).bytes(font.offset(DictKey::private_dict, 0));
}

CffSubfont read_subfont(const ByteReader& table, const CffDict& font, bool cff2, std::size_t& dictionary_bytes) {
  CffSubfont subfont;
  subfont.font_matrix = font.font_matrix();
  if (!font.has(DictKey::private_dict)) return subfont;
  const std::size_t start = font.offset(DictKey::private_dict, 1);
  const std::string_view own = private_bytes(table, font);
  require_within(dictionary_bytes += own.size(), limits::cff_dictionaries, "MiB of CFF dictionaries");
  const CffDict values(own);
  subfont.private_dict = own;
  if (values.has(DictKey::default_width)) subfont.default_width = values.number(DictKey::default_width);
  if (values.has(DictKey::nominal_width)) subfont.nominal_width = values.number(DictKey::nominal_width);
  if (values.has(DictKey::variation_data)) subfont.variation_data = values.offset(DictKey::variation_data);
  if (values.has(DictKey::subroutines)) {
    ByteReader reader = table.at(start + values.offset(DictKey::subroutines));
    subfont.subroutines = CffIndex(reader, cff2);
  }
  return subfont;
}

void read_subfont_ranges(ByteReader reader, CffTable& table) {
  const unsigned format = reader.u8();
  if (format != 0 && format != 3 && format != 4) damaged_cff();
  const std::size_t width = format == 4 ? 4 : 2;
  const std::size_t count = format == 0 ? table.charstrings.size() : reader.number(width);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t first = format == 0 ? i : reader.number(width);
    const std::size_t subfont = reader.number(width / 2);
    if (subfont >= table.subfonts.size()) damaged_cff();
    if (i == 0 ? first != 0 : first < table.subfont_ranges.back().first) damaged_cff();
    table.subfont_ranges.emplace_back(first, subfont);
  }
}

void read_variation_store(const ByteReader& bytes, std::size_t start, CffTable& table) {
  ByteReader header = bytes.at(start + 2);
  ByteReader list = bytes.at(start + header.u32());
  const std::size_t axis_count = list.u16();
  require_within(list.at(list.position()).u16(), limits::masters, "masters");
  for (std::size_t left = list.u16(); left > 0; --left) {
    for (auto& axis : table.regions.emplace_back(axis_count)) axis = {list.i16(), list.i16(), list.i16()};
  }
  for (std::size_t left = header.u16(); left > 0; --left) {
    ByteReader data = bytes.at(start + header.u32() + 4);
    const std::size_t count = data.u16();
    if (count > 512) damaged_cff();  // More than the stack could ever blend.
    for (std::size_t& region : table.variation_data.emplace_back(count)) {
      region = data.u16();
      if (region >= table.regions.size()) damaged_cff();
    }
  }
}

}  // namespace

CffOperands cff_operands(std::string_view dictionary) { return CffDict(dictionary).operands(); }

CffIndex::CffIndex(ByteReader& reader, bool cff2) : count_(reader.number(cff2 ? 4 : 2)) {
  if (count_ == 0) return;
  offset_size_ = reader.u8();
  if (offset_size_ < 1 || offset_size_ > 4) damaged_cff();
  offsets_ = reader.bytes((count_ + 1) * offset_size_);
  data_ = reader.bytes(std::size_t{ByteReader(offsets_, cff_data).at(count_ * offset_size_).number(offset_size_)} - 1);
}

std::string_view CffIndex::at(std::size_t index) const {
  if (index >= count_) throw InputError("its charstring or a subroutine that it calls is missing");
  ByteReader offsets = ByteReader(offsets_, cff_data).at(index * offset_size_);
  const std::size_t begin = offsets.number(offset_size_);  // Offsets count from 1.
  const std::size_t end = offsets.number(offset_size_);
  return ByteReader(data_, cff_data).at(begin - 1).bytes(end - begin);
}

CffTable::CffTable(std::string_view bytes) {
  const ByteReader table(bytes, cff_data);
  cff2 = table.at(0).u8() == 2;
  ByteReader reader = table.at(table.at(2).u8());
  const auto next_index = [&] { return CffIndex(reader, cff2); };
  if (!cff2) next_index();  // Font names.
  const CffDict top(cff2 ? reader.bytes(table.at(3).u16()) : next_index().at(0));
  top_operands = top.operands();
  if (!cff2) strings = next_index();
  global_subroutines = next_index();
  if (top.has(DictKey::charstring_type) && top.number(DictKey::charstring_type) != 2) {
    throw InputError("the CFF data holds charstrings that are not of Type 2");
  }
  cid_keyed = top.has(DictKey::registry);
  reader = table.at(top.offset(DictKey::charstrings));
  charstrings = next_index();

  std::size_t dictionary_bytes = 0;  // Any number of subfonts can point to the same large one.
  if (!top.has(DictKey::subfonts)) {
    subfonts.push_back(read_subfont(table, top, cff2, dictionary_bytes));
    if (top.has(DictKey::private_dict)) first_private_operands = CffDict(private_bytes(table, top)).operands();
    return;
  }
  reader = table.at(top.offset(DictKey::subfonts));
  const CffIndex dictionaries = next_index();
  if (dictionaries.size() > 0xFFFF) damaged_cff();  // No more can be selected.
  for (std::size_t i = 0; i < dictionaries.size(); ++i) {
    subfonts.push_back(read_subfont(table, CffDict(dictionaries.at(i)), cff2, dictionary_bytes));
    subfonts.back().font_matrix = combined_matrix(top.font_matrix(), subfonts.back().font_matrix);
  }
  if (subfonts.empty()) damaged_cff();
  if (top.has(DictKey::subfont_ranges)) read_subfont_ranges(table.at(top.offset(DictKey::subfont_ranges)), *this);
  if (cff2 && top.has(DictKey::variation_store)) {
    read_variation_store(table, top.offset(DictKey::variation_store) + 2, *this);  // It follows its length.
  }
}

CffOperands CffTable::hint_entries(const CffSubfont& subfont, std::span<const double> region_weights) const {
  const auto blend = [&](std::vector<double>& operands) {
    if (operands.empty() || subfont.variation_data >= variation_data.size()) damaged_cff();
    const std::vector<std::size_t>& used = variation_data[subfont.variation_data];
    const auto count = static_cast<std::size_t>(std::clamp(operands.back(), 0.0, static_cast<double>(operands.size())));
    if (count * (used.size() + 1) >= operands.size()) damaged_cff();
    const std::size_t first = operands.size() - 1 - count * (used.size() + 1);
    for (std::size_t i = first, delta = first + count; i < first + count; ++i) {
      for (const std::size_t region : used) operands[i] += region_weights[region] * operands[delta++];
    }
    operands.resize(first + count);
  };
  CffOperands entries = CffDict(subfont.private_dict, blend).operands();
  // The zones and the standard stems; then BlueScale to ForceBold, LanguageGroup and ExpansionFactor.
  std::erase_if(entries, [](const auto& entry) {
    const int key = entry.first;
    return entry.second.empty() ||
           !((key >= 6 && key <= 11) || (key >= 1209 && key <= 1214) || key == 1217 || key == 1218);
  });
  return entries;
}

std::string CffTable::string(double id) const {
  constexpr std::array last_standard{"001.000", "001.001", "001.002", "001.003", "Black", "Bold",
                                     "Book",    "Light",   "Medium",  "Regular", "Roman", "Semibold"};
  const auto index = static_cast<std::size_t>(std::clamp(id, 0.0, 65535.0));
  if (index + last_standard.size() < cff_first_own_string) return {};
  if (index < cff_first_own_string) return last_standard.at(index + last_standard.size() - cff_first_own_string);
  return std::string(index - cff_first_own_string < strings.size() ? strings.at(index - cff_first_own_string) : "");
}

std::size_t CffTable::subfont_of(std::size_t glyph) const {
  const auto after = std::partition_point(subfont_ranges.begin(), subfont_ranges.end(),
                                          [&](const auto& range) { return range.first <= glyph; });
  return after == subfont_ranges.begin() ? 0 : std::prev(after)->second;
}

}  // namespace glyphcomb::detail
