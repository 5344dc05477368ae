#include "glyphcomb/page/detail/pdf_part.hpp"

#include <fmt/format.h>

#include <qpdf/QPDF.hh>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/error.hpp"

namespace glyphcomb::detail {
namespace {

std::string raw_data(QPDFObjectHandle stream) {
  const auto buffer = stream.getRawStreamData();
  return {reinterpret_cast<const char*>(buffer->getBuffer()), buffer->getSize()};
}

/// Writes objects out, and gathers those that they refer to.
class ObjectCopier {
 public:
  void write_entries(QPDFObjectHandle dictionary, PdfSyntax& out) {
    for (const std::string& key : dictionary.getKeys()) {
      if (key == "/Length") continue;  // Cairo keeps a stream's length in an object of its own.
      out.text += QPDFObjectHandle::newName(key).unparse() + ' ';
      write_or_refer(dictionary.getKey(key), out);
    }
  }

  [[nodiscard]] std::vector<PdfSyntax> objects() {
    std::vector<PdfSyntax> all;
    while (all.size() < referred_.size()) {  // Writing one may add more.
      const QPDFObjectHandle object = referred_[all.size()];
      write(object, all.emplace_back());
    }
    return all;
  }

 private:
  void write_or_refer(QPDFObjectHandle object, PdfSyntax& out) {
    if (object.isIndirect()) {
      const auto [entry, is_new] = indices_.try_emplace(object.getObjectID(), referred_.size());
      if (is_new) referred_.push_back(object);
      out.references.push_back({out.text.size(), entry->second});
    } else {
      write(object, out);
    }
    out.text += ' ';
  }

  void write(QPDFObjectHandle object, PdfSyntax& out) {
    if (object.isStream()) {
      const std::string data = raw_data(object);
      out.text += "<<";
      write_entries(object.getDict(), out);
      out.text += fmt::format("/Length {}>>\nstream\n{}\nendstream", data.size(), data);
    } else if (object.isDictionary()) {
      out.text += "<<";
      write_entries(object, out);
      out.text += ">>";
    } else if (object.isArray()) {
      out.text += '[';
      for (const QPDFObjectHandle& item : object.getArrayAsVector()) write_or_refer(item, out);
      out.text += ']';
    } else {
      out.text += object.unparseResolved();
    }
  }

  std::map<int, std::size_t> indices_;
  std::vector<QPDFObjectHandle> referred_;
};

}  // namespace

std::string PdfSyntax::numbered_from(std::size_t first_number) const {
  std::string result;
  std::size_t done = 0;
  for (const Reference& reference : references) {
    result.append(text, done, reference.offset - done);
    result += fmt::format("{} 0 R", first_number + reference.object);
    done = reference.offset;
  }
  return result.append(text, done);
}

PdfPart::PdfPart(const std::string& bytes) try {
  QPDF pdf;
  pdf.setSuppressWarnings(true);
  pdf.setAttemptRecovery(false);
  pdf.processMemoryFile("a part", bytes.data(), bytes.size());
  ObjectCopier copier;
  for (QPDFObjectHandle page : pdf.getAllPages()) {
    QPDFObjectHandle contents = page.getKey("/Contents");
    if (!contents.getDict().getKey("/Filter").isNameAndEquals("/FlateDecode"))
      throw std::runtime_error("a page is not compressed");
    Content& content = pages.emplace_back();
    content.deflated = raw_data(contents);
    copier.write_entries(page.getKey("/Resources"), content.resources);
  }
  objects = copier.objects();
} catch (const std::runtime_error& error) {
  throw OutputError(fmt::format("the pages that Cairo painted cannot be joined: {}", error.what()));
}

std::string pdf_string(std::string_view text) { return QPDFObjectHandle::newUnicodeString(printable(text)).unparse(); }

std::string pdf_stream(std::string_view entries, std::string_view data) {
  return fmt::format("<<{}/Length {}>>\nstream\n{}\nendstream", entries, data.size(), data);
}

}  // namespace glyphcomb::detail
