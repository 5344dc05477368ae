#include <fmt/format.h>

#include "glyphcomb/core/detail/json_reader.hpp"
#include "glyphcomb/core/detail/with_context.hpp"
#include "glyphcomb/core/limits.hpp"
#include "glyphcomb/formats/json/outline_json_reader.hpp"
#include "glyphcomb/formats/svg/path_data.hpp"
#include "glyphcomb/outline/glyph_list.hpp"

namespace glyphcomb {
namespace {

using Json = nlohmann::json;

std::optional<double> number_member(const Json& object, const char* key) {
  const auto found = object.find(key);
  if (found == object.end() || found->is_null()) return std::nullopt;
  if (!found->is_number() || std::abs(found->get<double>()) > limits::coordinate)
    throw InputError(fmt::format("\"{}\" is no number up to {:g}", key, limits::coordinate));
  return found->get<double>();
}

std::string text_member(const Json& object, const char* key) {
  const auto found = object.find(key);
  if (found == object.end() || found->is_null()) return {};
  if (!found->is_string()) throw InputError(fmt::format("\"{}\" is no string", key));
  return found->get<std::string>();
}

Glyph glyph_from_json(const Json& entry, std::size_t index) {
  if (!entry.contains("path")) throw InputError("it has no \"path\"");
  Glyph glyph{{}, text_member(entry, "name"), {}, number_member(entry, "advance").value_or(0)};
  if (glyph.name.empty()) glyph.name = fmt::format("gid{}", index);
  for (const Json& code : entry.value("unicodes", Json::array())) {
    const double value = code.is_number() ? code.get<double>() : -1;
    if (value < 0 || value > 0x10FFFF || value != std::floor(value))
      throw InputError("\"unicodes\" holds something that is no code point");
    glyph.unicodes.push_back(static_cast<char32_t>(value));
  }
  PathData path = parse_path_data(text_member(entry, "path"));
  glyph.contours = std::move(path.contours);
  glyph.reading_error = path.arc_error;
  const double id = std::clamp(number_member(entry, "id").value_or(static_cast<double>(index)), 0.0, 4e9);
  glyph.recorded = {static_cast<GlyphId>(static_cast<std::uint32_t>(id)),
                    {number_member(entry, "x").value_or(0), number_member(entry, "y").value_or(0)}};
  return glyph;
}

SourceInfo info_from_json(const Json& document) {
  if (!document.contains("glyphs") || !document["glyphs"].is_array())
    throw InputError("is not glyphcomb's outline JSON: it has no list of \"glyphs\"");
  SourceInfo info{"", "outline JSON", OutlineFormat::json};
  info.family = text_member(document, "family");
  info.style = text_member(document, "style");
  info.units_per_em = number_member(document, "units_per_em").value_or(1000);
  if (!detail::is_usable_em(info.units_per_em))
    throw InputError(fmt::format("\"units_per_em\": {}", detail::unusable_em));
  info.metrics = {number_member(document, "ascender"), number_member(document, "descender"),
                  number_member(document, "x_height"), number_member(document, "cap_height")};
  info.italic_angle = number_member(document, "italic_angle").value_or(0);
  return info;
}

}  // namespace

std::unique_ptr<GlyphSource> read_outline_json(const InputFile& file, const Observer& observer) {
  const Json document = detail::read_json(file);
  SourceInfo info = detail::with_context(file.name(), [&] { return info_from_json(document); });
  info.file = file.name();
  std::vector<Glyph> glyphs;
  std::size_t index = 0;
  for (const Json& entry : document["glyphs"]) {
    try {
      const std::string place = fmt::format("{}: glyph {} of the list", file.name(), index);
      glyphs.push_back(detail::with_context(place, [&] { return glyph_from_json(entry, index); }));
    } catch (const LimitError& error) {  // `fail` throws the type that it is given.
      observer.fail(error);
    } catch (const InputError& error) {
      observer.fail(error);
    }
    ++index;
  }
  return std::make_unique<GlyphList>(std::move(info), std::move(glyphs));
}

}  // namespace glyphcomb
