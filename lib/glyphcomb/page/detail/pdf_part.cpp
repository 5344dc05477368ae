#include "glyphcomb/page/detail/pdf_part.hpp"

#include <fmt/format.h>
#include <qpdf/qpdf-c.h>

#include <cstdlib>
#include <map>
#include <memory>

#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/error.hpp"

namespace glyphcomb::detail {
namespace {

/// Through qpdf's C interface, for Clang 14 cannot compile its C++ headers as C++20. Errors wait until they are asked
/// for, and the calls after one give null objects.
class Qpdf {
 public:
  Qpdf() {
    qpdf_silence_errors(data_);
    qpdf_set_suppress_warnings(data_, QPDF_TRUE);
    qpdf_set_attempt_recovery(data_, QPDF_FALSE);
  }
  Qpdf(const Qpdf&) = delete;
  Qpdf& operator=(const Qpdf&) = delete;
  ~Qpdf() { qpdf_cleanup(&data_); }

  [[nodiscard]] qpdf_data get() const { return data_; }

  [[noreturn]] static void fail(std::string_view cause) {
    throw OutputError(fmt::format("the pages that Cairo painted cannot be joined: {}", cause));
  }
  void require_no_error() const {
    if (qpdf_has_error(data_) != QPDF_FALSE) fail(qpdf_get_error_full_text(data_, qpdf_get_error(data_)));
  }

  [[nodiscard]] std::string raw_data(qpdf_oh stream) const {
    unsigned char* bytes = nullptr;
    std::size_t size = 0;
    qpdf_oh_get_stream_data(data_, stream, qpdf_dl_none, nullptr, &bytes, &size);
    const std::unique_ptr<unsigned char, void (*)(void*)> owner(bytes, std::free);
    require_no_error();
    return {reinterpret_cast<const char*>(bytes), size};
  }

  [[nodiscard]] std::vector<std::string> keys_of(qpdf_oh dictionary) const {
    std::vector<std::string> keys;
    qpdf_oh_begin_dict_key_iter(data_, dictionary);
    while (qpdf_oh_dict_more_keys(data_) != QPDF_FALSE) keys.emplace_back(qpdf_oh_dict_next_key(data_));
    return keys;
  }

 private:
  qpdf_data data_ = qpdf_init();
};

/// Writes objects out, and gathers those that they refer to.
class ObjectCopier {
 public:
  explicit ObjectCopier(const Qpdf& pdf) : pdf_(pdf), data_(pdf.get()) {}

  void write_entries(qpdf_oh dictionary, PdfSyntax& out) {
    for (const std::string& key : pdf_.keys_of(dictionary)) {
      if (key == "/Length") continue;  // Cairo keeps a stream's length in an object of its own.
      out.text += qpdf_oh_unparse(data_, qpdf_oh_new_name(data_, key.c_str()));
      out.text += ' ';
      write_or_refer(qpdf_oh_get_key(data_, dictionary, key.c_str()), out);
    }
  }

  [[nodiscard]] std::vector<PdfSyntax> objects() {
    std::vector<PdfSyntax> all;
    while (all.size() < referred_.size()) {  // Writing one may add more.
      const qpdf_oh object = referred_[all.size()];
      write(object, all.emplace_back());
    }
    return all;
  }

 private:
  void write_or_refer(qpdf_oh object, PdfSyntax& out) {
    if (qpdf_oh_is_indirect(data_, object) != QPDF_FALSE) {
      const auto [entry, is_new] = indices_.try_emplace(qpdf_oh_get_object_id(data_, object), referred_.size());
      if (is_new) referred_.push_back(object);
      out.references.push_back({out.text.size(), entry->second});
    } else {
      write(object, out);
    }
    out.text += ' ';
  }

  void write(qpdf_oh object, PdfSyntax& out) {
    const qpdf_object_type_e type = qpdf_oh_get_type_code(data_, object);
    if (type == ot_stream) {
      const std::string data = pdf_.raw_data(object);
      out.text += "<<";
      write_entries(qpdf_oh_get_dict(data_, object), out);
      out.text += fmt::format("/Length {}>>\nstream\n{}\nendstream", data.size(), data);
    } else if (type == ot_dictionary) {
      out.text += "<<";
      write_entries(object, out);
      out.text += ">>";
    } else if (type == ot_array) {
      out.text += '[';
      for (int i = 0; i < qpdf_oh_get_array_n_items(data_, object); ++i)
        write_or_refer(qpdf_oh_get_array_item(data_, object, i), out);
      out.text += ']';
    } else {
      out.text += qpdf_oh_unparse_resolved(data_, object);
    }
  }

  const Qpdf& pdf_;
  qpdf_data data_;
  std::map<int, std::size_t> indices_;
  std::vector<qpdf_oh> referred_;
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

PdfPart::PdfPart(const std::string& bytes) {
  const Qpdf pdf;
  qpdf_data data = pdf.get();
  qpdf_read_memory(data, "a part", bytes.data(), bytes.size(), nullptr);
  pdf.require_no_error();
  ObjectCopier copier(pdf);
  const int page_count = qpdf_get_num_pages(data);
  for (int i = 0; i < page_count; ++i) {
    const qpdf_oh page = qpdf_get_page_n(data, static_cast<std::size_t>(i));
    const qpdf_oh contents = qpdf_oh_get_key(data, page, "/Contents");
    const qpdf_oh filter = qpdf_oh_get_key(data, qpdf_oh_get_dict(data, contents), "/Filter");
    if (qpdf_oh_is_name_and_equals(data, filter, "/FlateDecode") == QPDF_FALSE) Qpdf::fail("a page is not compressed");
    Content& content = pages.emplace_back();
    content.deflated = pdf.raw_data(contents);
    copier.write_entries(qpdf_oh_get_key(data, page, "/Resources"), content.resources);
  }
  objects = copier.objects();
  pdf.require_no_error();
}

std::string pdf_string(std::string_view text) {
  const Qpdf pdf;
  return qpdf_oh_unparse(pdf.get(), qpdf_oh_new_unicode_string(pdf.get(), printable(text).c_str()));
}

std::string pdf_stream(std::string_view entries, std::string_view data) {
  return fmt::format("<<{}/Length {}>>\nstream\n{}\nendstream", entries, data.size(), data);
}

}  // namespace glyphcomb::detail
