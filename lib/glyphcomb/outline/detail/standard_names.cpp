#include "glyphcomb/outline/detail/standard_names.hpp"

#include <map>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {

std::string standard_encoding_name(double code) {
  static const auto lower = split_list(
      "space exclam quotedbl numbersign dollar percent ampersand quoteright parenleft parenright asterisk plus comma "
      "hyphen period slash zero one two three four five six seven eight nine colon semicolon less equal greater "
      "question at A B C D E F G H I J K L M N O P Q R S T U V W X Y Z bracketleft backslash bracketright asciicircum "
      "underscore quoteleft a b c d e f g h i j k l m n o p q r s t u v w x y z braceleft bar braceright asciitilde",
      " ");
  static const auto upper = split_list(
      "exclamdown cent sterling fraction yen florin section currency quotesingle quotedblleft guillemotleft "
      "guilsinglleft guilsinglright fi fl - endash dagger daggerdbl periodcentered - paragraph bullet quotesinglbase "
      "quotedblbase quotedblright guillemotright ellipsis perthousand - questiondown - grave acute circumflex tilde "
      "macron breve dotaccent dieresis - ring cedilla - hungarumlaut ogonek caron emdash "
      "- - - - - - - - - - - - - - - - AE - ordfeminine - - - - Lslash Oslash OE ordmasculine - - - - - ae - - - "
      "dotlessi - - lslash oslash oe germandbls",
      " ");
  if (code >= 32 && code <= 126) return std::string(lower.at(static_cast<std::size_t>(code) - 32));
  if (code >= 161 && code <= 251) return std::string(upper.at(static_cast<std::size_t>(code) - 161));
  return "-";
}

std::optional<std::size_t> standard_string_id(std::string_view name) {
  static const auto ids = [] {
    std::map<std::string, std::size_t, std::less<>> numbered;
    for (int code = 0; code < 256; ++code) {
      if (standard_encoding_name(code) != "-") numbered.emplace(standard_encoding_name(code), numbered.size() + 1);
    }
    return numbered;
  }();
  const auto found = ids.find(name);
  return found == ids.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace glyphcomb::detail
