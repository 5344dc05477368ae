#include "glyphcomb/sfnt/detail/instance_names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/detail/locations.hpp"
#include "glyphcomb/sfnt/detail/header_tables.hpp"
#include "glyphcomb/sfnt/detail/style_attributes.hpp"
#include "glyphcomb/sfnt/detail/style_linking.hpp"

namespace glyphcomb::detail {
namespace {

std::string letters_and_digits(std::string text) {
  std::erase_if(text, [](char c) { return (c < '0' || c > '9') && (c < 'A' || c > 'Z') && (c < 'a' || c > 'z'); });
  return text;
}

/// The shortest decimal that gives the same 16.16 number, as Technical Note 5902 asks.
std::string coordinate_text(double value) {
  constexpr int most_decimals = 5;  // These tell all 16.16 numbers apart.
  for (int decimals = 0; decimals < most_decimals; ++decimals) {
    std::string text = rounded_text(value, decimals);
    if (std::llround(parse_number(text).value_or(0) * fixed_one) == std::llround(value * fixed_one)) return text;
  }
  return rounded_text(value, most_decimals);
}

class InstanceNamer {
 public:
  InstanceNamer(const Tables& tables, const SourceInfo& info, hb_face_t* face)
      : info_(info),
        face_(face),
        stat_(about_table("STAT", [&] { return StyleAttributes(table_of(tables, "STAT")); })) {
    for (std::size_t i = 0; i < info.axes.size(); ++i) {
      location_[info.axes[i].tag] = info.location[i];
      default_location_[info.axes[i].tag] = info.axes[i].default_value;
    }
    instance_ = instance_at_location(info, info.style);
    // An italic without an axis for that is italic everywhere.
    const bool flagged =
        (parsed<HeadTable>(table_of(tables, "head")).macStyle & HeadTable::mac_italic) != 0 ||
        (tables.contains("OS/2") && (parsed<Os2Table>(tables.at("OS/2")).fsSelection & Os2Table::italic) != 0);
    italic_design_ =
        location_.contains("ital") ? location_["ital"] >= 0.5 : flagged && value_of(default_location_, "slnt") == 0;
    choose_style();
  }

  void write(Tables& tables) const {
    const NameTable old = about_table("name", [&] { return NameTable(table_of(tables, "name")); });
    NameTable names = old;
    for (const unsigned id :
         {name_id::family, name_id::subfamily, name_id::unique_id, name_id::full_name, name_id::postscript_name,
          name_id::typographic_family, name_id::typographic_subfamily, name_id::compatible_full_name,
          name_id::cid_findfont_name, name_id::wws_family, name_id::wws_subfamily, name_id::variations_prefix})
      names.erase(id);
    const LinkedStyle linked = link(info_.family);
    name_style(names, info_.family, style_, linked);
    for (const unsigned language : old.languages_of(
             old.text(name_id::typographic_family).empty() ? name_id::family : name_id::typographic_family)) {
      if (language != NameTable::english) name_in_language(names, old, language);
    }
    const std::string postscript = postscript_name();
    names.set(name_id::postscript_name, postscript);
    names.set(name_id::unique_id, unique_id(tables, postscript));
    // STAT may borrow a name that has just changed, such as the "Regular" of name 2.
    std::map<unsigned, unsigned> moved;
    const auto new_name_id = [&](unsigned id) {
      if (names.text(id) == old.text(id)) return id;
      if (!moved.contains(id)) moved[id] = names.add_copy(old, id);
      return moved[id];
    };
    if (tables.contains("STAT"))
      tables["STAT"] = about_table("STAT", [&] { return stat_.table_at(location_, new_name_id); });
    tables["name"] = names.bytes();
    flag_style(tables, linked);
  }

 private:
  static double value_of(const StyleAttributes::Location& location, std::string_view tag) {
    const auto found = location.find(tag);
    return found == location.end() ? 0 : found->second;
  }

  [[nodiscard]] unsigned instance_index() const { return static_cast<unsigned>(instance_ - info_.instances.data()); }

  [[nodiscard]] LinkedStyle link(const std::string& family) const {
    LinkedStyle linked = linked_style(family, style_);
    linked.italic = linked.italic || value_of(location_, "slnt") != 0;
    return linked;
  }

  /// Whether a named instance at another location has this style. `earlier_only` lets the first of equals keep it.
  [[nodiscard]] bool is_taken(const std::string& style, bool earlier_only) const {
    return std::ranges::any_of(info_.instances, [&](const NamedInstance& other) {
      const bool rival =
          instance_ == nullptr || (other.location != instance_->location && (!earlier_only || &other < instance_));
      return rival && ascii_lowercase(other.name) == ascii_lowercase(style);
    });
  }

  /// "wght550". Each such word makes the style one that is not named in the font.
  std::string coordinate_word(const std::string& tag) {
    if (tag == "ital" && location_.at(tag) == 1) return "Italic";
    has_coordinates_ = true;
    return tag + coordinate_text(location_.at(tag));
  }

  /// On an axis that does not vary, STAT may list the whole family, and does not say which value is this font's.
  [[nodiscard]] bool speaks_of_this_font(const StyleAttributes::AxisValue& value) const {
    const auto varies = [&](const auto& place) { return location_.contains(stat_.axes[place.axis].tag); };
    if (std::ranges::any_of(value.places, varies)) return true;
    const auto on_same_axis = [&](const auto& other) {
      return !other.of_sibling && other.places[0].axis == value.places[0].axis;
    };
    const bool in_family_name =
        (info_.family + " ").find(" " + name_entry(face_, value.name_id) + " ") != std::string::npos;
    return std::ranges::count_if(stat_.values, on_same_axis) == 1 && !in_family_name;
  }

  /// The values that name the location, those for several axes first and none for an axis twice.
  [[nodiscard]] std::vector<const StyleAttributes::AxisValue*> naming_values() const {
    std::vector<const StyleAttributes::AxisValue*> found;
    for (const auto& value : stat_.values) {
      if (!value.of_sibling && speaks_of_this_font(value) && stat_.is_at(value, location_) &&
          !name_entry(face_, value.name_id).empty())
        found.push_back(&value);
    }
    std::ranges::stable_sort(found, std::greater(), [](const auto* value) { return value->places.size(); });
    std::set<std::size_t> named;
    std::erase_if(found, [&](const StyleAttributes::AxisValue* value) {
      if (std::ranges::any_of(value->places, [&](const auto& place) { return named.contains(place.axis); }))
        return true;
      for (const auto& place : value->places) named.insert(place.axis);
      return false;
    });
    return found;
  }

  /// Leaving the name out must not make the style read like that of another location.
  [[nodiscard]] bool may_elide(const StyleAttributes::AxisValue& value) const {
    if (!value.elidable || stat_.is_at(value, default_location_)) return value.elidable;
    const auto others = [&](const auto& test) {
      return std::ranges::any_of(stat_.values, [&](const auto& other) {
        return &other != &value && other.places[0].axis == value.places[0].axis && test(other);
      });
    };
    const bool default_is_named = others([&](const auto& other) { return stat_.is_at(other, default_location_); });
    return default_is_named &&
           !others([&](const auto& other) { return other.elidable && !stat_.is_at(other, location_); });
  }

  /// Empty where neither STAT nor a coordinate says anything.
  std::string style_from_attributes() {
    std::multimap<unsigned, std::string> words;  // By the ordering of their axes.
    std::set<std::string> named;
    for (const StyleAttributes::AxisValue* const value : naming_values()) {
      unsigned ordering = 0xFFFF;
      for (const auto& place : value->places) {
        named.insert(stat_.axes[place.axis].tag);
        ordering = std::min(ordering, stat_.axes[place.axis].ordering);
      }
      if (!may_elide(*value)) words.emplace(ordering, name_entry(face_, value->name_id));
    }
    for (const Axis& axis : info_.axes) {
      if (named.contains(axis.tag) || location_.at(axis.tag) == axis.default_value) continue;
      const auto known = std::ranges::find(stat_.axes, axis.tag, &StyleAttributes::DesignAxis::tag);
      words.emplace(known == stat_.axes.end() ? 0xFFFF : known->ordering, coordinate_word(axis.tag));
    }
    std::string style;
    for (const auto& word : words) style += (style.empty() ? "" : " ") + word.second;
    return style.empty() && !named.empty() ? name_entry(face_, stat_.elided_name_id) : style;
  }

  std::string style_from_coordinates() {
    std::vector<std::string> words;
    for (const Axis& axis : info_.axes) {
      if (location_ == default_location_ || location_.at(axis.tag) != axis.default_value)
        words.push_back(coordinate_word(axis.tag));
    }
    has_coordinates_ = true;
    return fmt::format("{}", fmt::join(words, " "));
  }

  void choose_style() {
    if (instance_ != nullptr && is_taken(instance_->name, true)) instance_ = nullptr;
    style_ = instance_ != nullptr ? instance_->name : style_from_attributes();
    if (style_.empty()) style_ = name_entry(face_, name_id::typographic_subfamily);
    if (style_.empty()) style_ = name_entry(face_, name_id::subfamily);
    if (instance_ == nullptr && (style_.empty() || is_taken(style_, false))) style_ = style_from_coordinates();
    if (italic_design_ && !linked_style("", style_).italic)
      style_ = style_ == "Regular" ? "Italic" : style_ + " Italic";
  }

  void name_in_language(NameTable& names, const NameTable& old, unsigned language) const {
    std::string family = old.text(name_id::typographic_family, language);
    if (family.empty()) family = old.text(name_id::family, language);
    const std::string style =
        instance_ == nullptr
            ? ""
            : old.text(hb_ot_var_named_instance_get_subfamily_name_id(face_, instance_index()), language);
    name_style(names, family, style.empty() ? style_ : style, link(family), language);
  }

  /// The name that `fvar` gives the instance, unless an earlier instance elsewhere has it too.
  [[nodiscard]] std::string stated_postscript_name() const {
    const auto name_of = [&](unsigned index) {
      const hb_ot_name_id_t id = hb_ot_var_named_instance_get_postscript_name_id(face_, index);
      const bool allowed = id == name_id::postscript_name || (id > 255 && id < 0x8000);  // By the rules of `fvar`.
      return allowed ? postscript_characters(name_entry(face_, id)) : "";
    };
    if (instance_ == nullptr) return "";
    std::string name = name_of(instance_index());
    for (unsigned i = 0; i < instance_index(); ++i) {
      if (info_.instances[i].location != instance_->location && name_of(i) == name) return "";
    }
    return name;
  }

  /// By Adobe's Technical Note 5902.
  [[nodiscard]] std::string postscript_name() const {
    std::string prefix = letters_and_digits(name_entry(face_, name_id::variations_prefix));
    if (prefix.empty()) prefix = letters_and_digits(info_.family);
    if (prefix.empty()) prefix = letters_and_digits(name_entry(face_, name_id::postscript_name));
    if (prefix.empty()) prefix = "Untitled";
    if (const std::string stated = stated_postscript_name(); !stated.empty())
      return within_postscript_limit(stated, prefix);
    const bool spelled_in_full =
        std::ranges::none_of(style_, [](char c) { return static_cast<unsigned char>(c) > 0x7F; });
    if (!has_coordinates_ && spelled_in_full)
      return within_postscript_limit(prefix + "-" + letters_and_digits(style_), prefix);
    std::string name = prefix;
    // The upright and the italic font of a family often have the same prefix and axes.
    if (italic_design_ && !location_.contains("ital") && ascii_lowercase(prefix).find("italic") == std::string::npos)
      name += "Italic";
    for (const Axis& axis : info_.axes) {
      if (location_ == default_location_ || location_.at(axis.tag) != axis.default_value)
        name += "_" + coordinate_text(location_.at(axis.tag)) + letters_and_digits(axis.tag);
    }
    return within_postscript_limit(name, prefix);
  }

  /// The source's with the new name in place of the old, or else the usual "1.000;VEND;Name".
  [[nodiscard]] std::string unique_id(const Tables& tables, const std::string& postscript) const {
    std::string id = name_entry(face_, name_id::unique_id);
    const std::string old = name_entry(face_, name_id::postscript_name);
    if (const std::size_t at = id.rfind(old); !old.empty() && at != std::string::npos)
      return id.replace(at, old.size(), postscript);
    std::string vendor;
    if (tables.contains("OS/2")) {
      for (const std::uint8_t letter : parsed<Os2Table>(tables.at("OS/2")).achVendID)
        vendor += static_cast<char>(letter);
    }
    const double revision = parsed<HeadTable>(table_of(tables, "head")).fontRevision / fixed_one;
    return fmt::format("{:.3f};{};{}", revision, postscript_characters(vendor), postscript);
  }

  const SourceInfo& info_;
  hb_face_t* face_;
  StyleAttributes stat_;
  StyleAttributes::Location location_;
  StyleAttributes::Location default_location_;
  const NamedInstance* instance_ = nullptr;
  bool italic_design_ = false;
  bool has_coordinates_ = false;
  std::string style_;
};

}  // namespace

void name_instance(Tables& tables, const SourceInfo& info, hb_face_t* face) {
  const Tables source = picked(tables, {"head", "OS/2", "STAT"});  // The namer refers into STAT, which it replaces.
  InstanceNamer(source, info, face).write(tables);
}

}  // namespace glyphcomb::detail
