#include "glyphcomb/formats/detail/xml_tags.hpp"

#include <algorithm>

#include "glyphcomb/core/detail/text.hpp"

namespace glyphcomb::detail {
namespace {

std::size_t after_marker(std::string_view text, std::size_t from, std::string_view marker) {
  const std::size_t at = text.find(marker, from);
  return at == std::string_view::npos ? text.size() : at + marker.size();
}

/// After the tag or declaration that starts at `from`. A DOCTYPE counts only up to the declarations within it.
std::size_t after_tag(std::string_view text, std::size_t from) {
  for (std::size_t at = from; (at = text.find_first_of("\"'>[", at)) != std::string_view::npos;) {
    if (text[at] == '>' || text[at] == '[') return at + 1;
    at = after_marker(text, at + 1, text.substr(at, 1));
  }
  return text.size();
}

}  // namespace

XmlSpan xml_spans(std::string_view text) {
  std::vector<XmlSpan> open(1);
  for (std::size_t at = text.find('<'); at != std::string_view::npos;) {
    const std::string_view rest = text.substr(at);
    const std::size_t end = rest.starts_with("<!--")        ? after_marker(text, at, "-->")
                            : rest.starts_with("<![CDATA[") ? after_marker(text, at, "]]>")
                            : rest.starts_with("<?")        ? after_marker(text, at, "?>")
                                                            : after_tag(text, at);
    const bool closes = rest.starts_with("</");
    const bool opens = !closes && !rest.starts_with("<!") && !rest.starts_with("<?");
    if (opens) open.push_back({at, end});
    if ((closes || (opens && text[end - 2] == '/')) && open.size() > 1) {
      XmlSpan done = std::move(open.back());
      open.pop_back();
      done.content_end = closes ? at : end;
      done.end = end;
      open.back().children.push_back(std::move(done));
    }
    at = text.find('<', end);
  }
  return open.front().children.empty() ? XmlSpan{} : std::move(open.front().children.front());
}

std::string_view attribute_span(std::string_view text, const XmlSpan& element, std::string_view name) {
  const std::string_view tag = text.substr(element.begin, element.content_begin - element.begin);
  for (std::size_t at = tag.find_first_of(" \t\r\n"); at < tag.size();) {
    const std::size_t quote = tag.find_first_of("\"'", at);
    if (quote == std::string_view::npos) break;
    const std::size_t end = tag.find(tag[quote], quote + 1);
    if (trimmed(tag.substr(at, tag.find('=', at) - at)) == name) return tag.substr(quote + 1, end - quote - 1);
    at = std::min(end, tag.size()) + 1;
  }
  return {};
}

std::string_view space_before(std::string_view text, std::size_t position) {
  const std::size_t start = text.substr(0, position).find_last_not_of(" \t\r\n") + 1;
  return text.substr(start, position - start);
}

}  // namespace glyphcomb::detail
