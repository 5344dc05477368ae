#include "glyphcomb/formats/detail/xml.hpp"

#include <fmt/format.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <zlib.h>

#include <array>
#include <mutex>

#include "glyphcomb/core/detail/encoding.hpp"

#include "glyphcomb/core/detail/require_limit.hpp"

namespace glyphcomb::detail {
namespace {

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

InputFile unzipped(const InputFile& file) {
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(file.bytes().data()));
  stream.avail_in = static_cast<uInt>(file.bytes().size());
  std::string text;
  std::array<char, 65536> block{};
  for (int status = Z_OK; status != Z_STREAM_END;) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END)
      throw InputError(file.name() + ": the gzip data is damaged or cut short");
    text.append(block.data(), block.size() - stream.avail_out);
    if (text.size() > limits::xml_size) break;
  }
  return {file.name(), std::move(text)};
}

/// A tree takes many times the memory of its text, and libxml2 compares all pairs of an element's attributes.
void require_xml_limits(std::string_view text, const std::string& file) {
  std::size_t tags = 0;
  std::size_t attributes = 0;
  for (const char c : text) {
    if (c == '=') require_within(++attributes, limits::xml_attributes, "attributes of one element", file);
    if (c != '<') continue;
    require_within(++tags, limits::xml_tags, "tags", file);
    attributes = 0;
  }
}

/// libxml2 prints the errors of its decoders itself, unless the thread has a handler. The parser reports them again.
class QuietDecoders {
 public:
  QuietDecoders() : handler_(xmlStructuredError), data_(xmlStructuredErrorContext) {
    xmlSetStructuredErrorFunc(nullptr, [](void* /*data*/, auto* /*error*/) {});
  }
  QuietDecoders(const QuietDecoders&) = delete;
  QuietDecoders& operator=(const QuietDecoders&) = delete;
  ~QuietDecoders() { xmlSetStructuredErrorFunc(data_, handler_); }

 private:
  xmlStructuredErrorFunc handler_;
  void* data_;
};

std::string xml_text(const xmlChar* text) { return text == nullptr ? "" : reinterpret_cast<const char*>(text); }

XmlElement element_of(const xmlNode& node) {
  XmlElement element{xml_text(node.name), node.ns == nullptr ? "" : xml_text(node.ns->href), {}, {}, {},
                     xmlGetLineNo(&node)};
  for (const xmlAttr* attribute = node.properties; attribute != nullptr; attribute = attribute->next) {
    std::string key = xml_text(attribute->name);
    if (attribute->ns != nullptr) {
      key.insert(0, xml_text(attribute->ns->href) == "http://www.w3.org/1999/xlink"
                        ? "xlink:"
                        : xml_text(attribute->ns->prefix) + ":");
    }
    std::string value;
    for (const xmlNode* part = attribute->children; part != nullptr; part = part->next)
      value += xml_text(part->content);
    element.attributes.emplace_back(std::move(key), std::move(value));
  }
  for (const xmlNode* child = node.children; child != nullptr; child = child->next) {
    if (child->type == XML_ELEMENT_NODE) element.children.push_back(element_of(*child));
    if (child->type == XML_TEXT_NODE || child->type == XML_CDATA_SECTION_NODE) element.text += xml_text(child->content);
  }
  return element;
}

/// Keeps the first error, for those after it are its echoes.
void note_failure(xmlParserCtxt* context, int line, std::string_view cause) {
  auto* const failure = static_cast<std::string*>(context->_private);
  if (failure != nullptr && failure->empty())
    *failure = fmt::format("{}: {}", line, trimmed(cause.substr(0, cause.find('\n'))));
}

/// An external entity is never declared, so nothing can make the parser fetch it.
void declare_entity(void* data, const xmlChar* name, int type, const xmlChar* public_id, const xmlChar* system_id,
                    xmlChar* content) {
  auto* const context = static_cast<xmlParserCtxt*>(data);
  // The option that lifts libxml2's caps on sizes also lifts its guard against entities that multiply.
  context->options &= ~XML_PARSE_HUGE;
  if (public_id == nullptr && system_id == nullptr)
    return xmlSAX2EntityDecl(data, name, type, public_id, system_id, content);
  note_failure(context, xmlSAX2GetLineNumber(data),
               fmt::format("the entity '{}' refers to another file, which is never read", xml_text(name)));
  xmlStopParser(context);
}

void start_element(void* data, const xmlChar* name, const xmlChar* prefix, const xmlChar* name_space, int space_count,
                   const xmlChar** spaces, int attribute_count, int defaulted_count, const xmlChar** attributes) {
  auto* const context = static_cast<xmlParserCtxt*>(data);
  if (static_cast<std::size_t>(context->nameNr) <= limits::nesting) {
    return xmlSAX2StartElementNs(data, name, prefix, name_space, space_count, spaces, attribute_count, defaulted_count,
                                 attributes);
  }
  note_failure(context, xmlSAX2GetLineNumber(data),
               fmt::format("passes the limit of {} levels of nesting", limits::nesting));
  xmlStopParser(context);
}

}  // namespace

std::optional<std::string_view> XmlElement::attribute(std::string_view key) const {
  for (const auto& entry : attributes) {
    if (entry.first == key) return entry.second;
  }
  return std::nullopt;
}

bool looks_like_xml(std::string_view bytes) { return is_gzip(bytes) || first_character(bytes) == '<'; }

XmlElement parse_xml(const InputFile& file) {
  InputFile source = is_gzip(file.bytes()) ? unzipped(file) : file;
  require_within(source.bytes().size(), limits::xml_size, "MiB for XML", file.name());
  require_xml_limits(source.bytes(), file.name());
  // A file saved again as UTF-16 often still declares UTF-8, so what the bytes show counts for more.
  const bool marked = shows_unicode_encoding(source.bytes());
  if (marked) source = {file.name(), decode_text(source)};
  // Blank lines before the declaration are not allowed, but harm nothing.
  const std::string_view bytes =
      trimmed(source.bytes()).starts_with("<?xml") ? trimmed(source.bytes()) : source.bytes();

  static std::once_flag initialized;
  std::call_once(initialized, xmlInitParser);
  const QuietDecoders quiet;
  const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> context(xmlNewParserCtxt(), xmlFreeParserCtxt);
  if (!context) throw std::bad_alloc();
  std::string failure;
  context->_private = &failure;
  context->sax->entityDecl = declare_entity;
  context->sax->startElementNs = start_element;
  context->sax->externalSubset = nullptr;
  context->sax->serror = [](void* data, auto* error) {
    if (error->level == XML_ERR_FATAL)
      note_failure(static_cast<xmlParserCtxt*>(data), error->line,
                   error->message == nullptr ? "malformed XML" : error->message);
  };
  const int options =
      XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_BIG_LINES | XML_PARSE_HUGE | (marked ? XML_PARSE_IGNORE_ENC : 0);
  const std::unique_ptr<xmlDoc, void (*)(xmlDoc*)> document(
      xmlCtxtReadMemory(context.get(), bytes.data(), static_cast<int>(bytes.size()), nullptr,
                        marked ? "UTF-8" : nullptr, options),
      xmlFreeDoc);
  const xmlNode* const root = document ? xmlDocGetRootElement(document.get()) : nullptr;
  if (root == nullptr || !failure.empty())
    throw InputError(fmt::format("{}:{}", file.name(), failure.empty() ? "1: is not XML" : failure));
  return element_of(*root);
}

InputError error_at(std::string_view file, const XmlElement& element, std::string_view cause) {
  return InputError{fmt::format("{}:{}: {}", file, element.line, cause)};
}

}  // namespace glyphcomb::detail
