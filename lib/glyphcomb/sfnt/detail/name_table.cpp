#include "glyphcomb/sfnt/detail/name_table.hpp"

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

constexpr unsigned macintosh_platform = 1;
constexpr unsigned windows_platform = 3;
constexpr unsigned windows_unicode = 1;
constexpr std::size_t name_record_size = 12;

/// The places in a `NameTable::Key`.
enum NameKeyPart : std::size_t { key_platform, key_encoding, key_language, key_name_id };

std::string utf16_of(std::string_view text) {
  std::string bytes;
  for (const char32_t c : decode_utf8(text)) {
    if (c > 0xFFFF) {  // A pair of surrogates.
      put16(bytes, 0xD800 + ((c - 0x10000) >> 10U), 0xDC00 + (c & 0x3FFU));
    } else {
      put16(bytes, c);
    }
  }
  return bytes;
}

std::string utf8_of(std::string_view utf16) {
  std::string text;
  for (ByteReader units = table_reader(utf16.substr(0, utf16.size() / 2 * 2)); !units.at_end();) {
    char32_t c = units.u16();
    if (c >= 0xD800 && c < 0xDC00 && !units.at_end()) c = 0x10000 + ((c - 0xD800) << 10U | (units.u16() & 0x3FFU));
    append_utf8(text, c >= 0xD800 && c < 0xE000 ? replacement_character : c);
  }
  return text;
}

}  // namespace

NameTable::NameTable(std::string_view bytes) {
  if (bytes.empty()) return;
  ByteReader table = table_reader(bytes);
  const unsigned version = table.u16();
  // Records that start past the reach of the storage's offset cannot be valid.
  const std::size_t count = std::min<std::size_t>(table.u16(), 0xFFFF / name_record_size);
  const std::size_t storage = table.u16();
  const auto next_string = [&] {
    const std::size_t size = table.u16();
    return std::string(table.at(storage + table.u16()).bytes(size));
  };
  for (std::size_t i = 0; i < count; ++i) {
    const Key key{table.u16(), table.u16(), table.u16(), table.u16()};
    records_[key] = next_string();
  }
  for (std::size_t left = version == 1 ? std::min<std::size_t>(table.u16(), count) : 0; left > 0; --left)
    language_tags_.push_back(next_string());
}

std::string NameTable::bytes() const {
  const std::size_t tags_size = language_tags_.empty() ? 0 : 2 + 4 * language_tags_.size();
  std::string table;
  std::string storage;
  const auto put_string = [&](const std::string& text) {
    if (storage.find(text) == std::string::npos) storage += text;
    put16(table, text.size(), storage.find(text));
    if (std::max({storage.find(text), text.size(), table.size()}) > 0xFFFF)
      throw InputError("its names are too long for a name table");
  };
  put16(table, language_tags_.empty() ? 0 : 1, records_.size(), 6 + name_record_size * records_.size() + tags_size);
  for (const auto& [key, text] : records_) {
    put16(table, key[key_platform], key[key_encoding], key[key_language], key[key_name_id]);
    put_string(text);
  }
  if (!language_tags_.empty()) put16(table, language_tags_.size());
  std::ranges::for_each(language_tags_, put_string);
  return table + storage;
}

std::string NameTable::text(unsigned id, unsigned language) const {
  const auto found = records_.find({windows_platform, windows_unicode, language, id});
  return found == records_.end() ? "" : utf8_of(found->second);
}

std::vector<unsigned> NameTable::languages_of(unsigned id) const {
  std::vector<unsigned> languages;
  for (const auto& [key, text] : records_) {
    if (key[key_platform] == windows_platform && key[key_encoding] == windows_unicode && key[key_name_id] == id)
      languages.push_back(key[key_language]);
  }
  return languages;
}

void NameTable::erase(unsigned id) {
  std::erase_if(records_, [&](const auto& record) { return record.first[key_name_id] == id; });
}

void NameTable::set(unsigned id, std::string_view text, unsigned language) {
  if (!text.empty()) set_record({windows_platform, windows_unicode, language, id}, text);
}

unsigned NameTable::add_copy(const NameTable& other, unsigned id) {
  unsigned free_id = 256;  // The lower ones have a meaning of their own.
  for (const auto& record : records_) free_id = std::max(free_id, record.first[key_name_id] + 1);
  for (const auto& [key, text] : other.records_) {
    if (key[key_name_id] == id) records_[{key[key_platform], key[key_encoding], key[key_language], free_id}] = text;
  }
  return free_id;
}

bool NameTable::set_record(const Key& key, std::string_view text) {
  const bool one_byte = key[key_platform] == macintosh_platform;
  if (one_byte && std::ranges::any_of(text, [](char c) { return static_cast<unsigned char>(c) > 0x7F; })) return false;
  records_[key] = one_byte ? std::string(text) : utf16_of(text);
  return true;
}

}  // namespace glyphcomb::detail
