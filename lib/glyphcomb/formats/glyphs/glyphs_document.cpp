#include "glyphcomb/formats/glyphs/glyphs_document.hpp"

#include <fmt/format.h>

#include <set>

#include "glyphcomb/core/detail/output_folder.hpp"
#include "glyphcomb/core/detail/parallel.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/output.hpp"
#include "glyphcomb/formats/detail/source_files.hpp"
#include "glyphcomb/formats/glyphs/detail/glyphs_family.hpp"
#include "glyphcomb/formats/glyphs/detail/glyphs_setup.hpp"
#include "glyphcomb/formats/glyphs/detail/layer_editor.hpp"

namespace glyphcomb {
namespace {

using detail::PlistValue;

PlistValue layer_of(PlistValue glyph, std::string_view layer_id) {
  for (const PlistValue& layer : glyph["layers"].items()) {
    if (layer["layerId"].text() == layer_id) return layer;
  }
  throw UsageError(fmt::format("{}: glyph '{}' has no layer '{}'", glyph.file(), glyph["glyphname"].text(), layer_id));
}

}  // namespace

struct GlyphsDocument::State {
  /// One property list of the source.
  struct File {
    explicit File(const InputFile& file) : stored(file), text(stored.file()) {}

    detail::EditableText stored;
    detail::OpenStepText text;
  };

  struct Entry {
    std::size_t file;
    PlistValue stored;
    /// The glyph's own text once it has been edited, so that an edit need not read the whole file again.
    std::unique_ptr<detail::OpenStepText> edited;

    [[nodiscard]] PlistValue value() const { return edited ? edited->root() : stored; }
  };

  /// `contents` are the font's file, and in a package then the glyphs' files and perhaps their order.
  State(std::string source_name, std::vector<InputFile> contents, std::vector<std::string> names_in_package = {})
      : name(std::move(source_name)), file_names(std::move(names_in_package)) {
    detail::map_in_order(
        contents.size(), {}, [&](std::size_t i) { return std::make_shared<File>(contents[i]); },
        [&](std::shared_ptr<File> file) { files.push_back(std::move(file)); });
    format = detail::glyphs_format(font());
    for (const PlistValue& glyph : font()["glyphs"].items()) glyphs.push_back({0, glyph});
    std::map<std::string, std::size_t> order;
    for (std::size_t i = 1; i < files.size(); ++i) {
      const PlistValue root = files[i]->text.root();
      if (file_names[i] != "order.plist") glyphs.push_back({i, root});
      for (const PlistValue& glyph : root.items()) order.try_emplace(glyph.text(), order.size());
    }
    if (!order.empty()) {
      std::ranges::stable_sort(glyphs, {}, [&](const Entry& entry) {
        const auto place = order.find(entry.stored["glyphname"].text());
        return place == order.end() ? order.size() : place->second;
      });
    }
    for (std::size_t i = 0; i < glyphs.size(); ++i) by_name.try_emplace(glyphs[i].stored["glyphname"].text(), i);
  }

  [[nodiscard]] PlistValue font() const { return files.front()->text.root(); }

  Entry& entry_of(std::string_view glyph) {
    const auto found = by_name.find(glyph);
    if (found == by_name.end()) throw UsageError(fmt::format("{}: no glyph '{}'", name, glyph));
    return glyphs[found->second];
  }

  template <class Change>
  void edit(std::string_view glyph, std::string_view layer_id, const Change& change) {
    Entry& entry = entry_of(glyph);
    const detail::OpenStepText before(InputFile(entry.stored.file(), std::string(entry.value().spelling())));
    try {
      detail::LayerEditor editor(before.file().bytes(), layer_of(before.root(), layer_id), format);
      change(editor);
      auto after = std::make_unique<detail::OpenStepText>(
          InputFile(entry.stored.file(), detail::edited(before.file().bytes(), editor.edits())));
      const std::string error = detail::read_glyphs_layer(layer_of(after->root(), layer_id), format).drawing.error;
      if (!error.empty()) throw UsageError("the layer would not be valid: " + error.substr(error.rfind(": ") + 2));
      entry.edited = std::move(after);
    } catch (const UsageError& error) {
      throw UsageError(fmt::format("{}: glyph '{}': {}", name, glyph, error.what()));
    }
  }

  /// The bytes of each file, with the edits.
  [[nodiscard]] std::vector<InputFile> contents() const {
    std::vector<std::vector<detail::TextEdit>> edits(files.size());
    for (const Entry& entry : glyphs) {
      if (entry.edited)
        edits[entry.file].push_back({entry.stored.begin(), entry.stored.end(), std::string(entry.value().spelling())});
    }
    std::vector<InputFile> all;
    for (std::size_t i = 0; i < files.size(); ++i) {
      const detail::EditableText& stored = files[i]->stored;
      all.emplace_back(stored.file().name(), stored.encoded(detail::edited(stored.text(), std::move(edits[i]))));
    }
    return all;
  }

  [[nodiscard]] FamilyData family(const Observer& observer) const {
    std::vector<PlistValue> values;
    values.reserve(glyphs.size());
    for (const Entry& entry : glyphs) values.push_back(entry.stored);
    return detail::glyphs_family(font(), values, name, observer);
  }

  std::string name;
  std::vector<std::string> file_names;  ///< Within a package; none for a file.
  std::vector<std::shared_ptr<File>> files;
  int format = 2;
  std::vector<Entry> glyphs;
  std::map<std::string, std::size_t, std::less<>> by_name;
};

GlyphsDocument::GlyphsDocument(const InputFile& file)
    : state_(std::make_unique<State>(file.name(), std::vector{file})) {}

GlyphsDocument::GlyphsDocument(const std::filesystem::path& path) {
  if (std::error_code error; !std::filesystem::is_directory(path, error)) {
    *this = GlyphsDocument(InputFile::open(path));
    return;
  }
  const detail::SourceFiles package(path);
  std::vector<std::string> names{"fontinfo.plist"};
  for (std::string& name : package.list()) {
    if (name == "order.plist" ||
        (name.starts_with("glyphs/") && name.ends_with(".glyph") && !name.starts_with("glyphs/._")))
      names.push_back(std::move(name));
  }
  std::vector<InputFile> contents;
  contents.reserve(names.size());
  // As copies, for a process may map only so many files.
  for (const std::string& name : names)
    contents.emplace_back(package.full_name(name), std::string(package.open(name).bytes()));
  state_ = std::make_unique<State>(path.string(), std::move(contents), std::move(names));
}

GlyphsDocument::GlyphsDocument(GlyphsDocument&& other) noexcept = default;
GlyphsDocument& GlyphsDocument::operator=(GlyphsDocument&& other) noexcept = default;
GlyphsDocument::~GlyphsDocument() = default;

std::unique_ptr<Family> GlyphsDocument::source(const FamilyOptions& options, const Observer& observer) const {
  // After edits the files are read again, so that lines are those of the document as it would be saved.
  const bool edited =
      std::ranges::any_of(state_->glyphs, [](const State::Entry& entry) { return entry.edited != nullptr; });
  return std::make_unique<Family>(
      edited ? State(state_->name, state_->contents(), state_->file_names).family(observer) : state_->family(observer),
      options, observer);
}

bool GlyphsDocument::is_smart(std::string_view glyph) const {
  return !state_->entry_of(glyph).value()["partsSettings"].items().empty();
}

bool GlyphsDocument::has_effects(std::string_view glyph) const {
  const auto is_effect = [](const auto& entry) { return entry.first.text() != "identifier"; };
  const auto is_styled = [&](const PlistValue& shape) {
    return std::ranges::any_of(shape["attr"].entries(), is_effect);
  };
  const auto is_brush = [](const PlistValue& hint) {
    return detail::ascii_lowercase(hint["type"].text()) == "brush" ||
           detail::ascii_lowercase(hint["type"].text()) == "segment";
  };
  return std::ranges::any_of(state_->entry_of(glyph).value()["layers"].items(), [&](const PlistValue& layer) {
    return std::ranges::any_of(layer["shapes"].items(), is_styled) ||
           std::ranges::any_of(layer["hints"].items(), is_brush);
  });
}

std::vector<std::string> GlyphsDocument::layer_ids(std::string_view glyph) const {
  std::vector<std::string> ids;
  for (const PlistValue& layer : state_->entry_of(glyph).value()["layers"].items())
    ids.push_back(layer["layerId"].text());
  return ids;
}

StoredDrawing GlyphsDocument::layer(std::string_view glyph, std::string_view layer_id) const {
  const State::Entry& entry = state_->entry_of(glyph);
  StoredDrawing drawing = detail::read_glyphs_layer(layer_of(entry.value(), layer_id), state_->format).drawing;
  if (!drawing.error.empty()) throw InputError(drawing.error);
  drawing.glyph.name = glyph;
  // The lines of an edited glyph are known only once the whole file is read again.
  return entry.edited ? StoredDrawing{0, std::move(drawing.glyph)} : drawing;
}

void GlyphsDocument::set_contour(std::string_view glyph, std::string_view layer_id, std::size_t index,
                                 const Contour& contour, std::span<const std::optional<std::size_t>> origins) {
  state_->edit(glyph, layer_id, [&](detail::LayerEditor& editor) { editor.set_contour(index, contour, origins); });
}

void GlyphsDocument::remove_contour(std::string_view glyph, std::string_view layer_id, std::size_t index) {
  state_->edit(glyph, layer_id, [&](detail::LayerEditor& editor) { editor.remove_contour(index); });
}

void GlyphsDocument::set_component_transform(std::string_view glyph, std::string_view layer_id, std::size_t index,
                                             const Affine& transform) {
  state_->edit(glyph, layer_id, [&](detail::LayerEditor& editor) { editor.set_component_transform(index, transform); });
}

void GlyphsDocument::remove_component(std::string_view glyph, std::string_view layer_id, std::size_t index) {
  state_->edit(glyph, layer_id, [&](detail::LayerEditor& editor) { editor.remove_component(index); });
}

void GlyphsDocument::set_anchor(std::string_view glyph, std::string_view layer_id, std::string_view name,
                                Point position) {
  state_->edit(glyph, layer_id, [&](detail::LayerEditor& editor) { editor.set_anchor(name, position); });
}

void GlyphsDocument::remove_anchor(std::string_view glyph, std::string_view layer_id, std::string_view name) {
  state_->edit(glyph, layer_id, [&](detail::LayerEditor& editor) { editor.remove_anchor(name); });
}

void GlyphsDocument::save(const std::filesystem::path& path) const {
  const std::vector<InputFile> contents = state_->contents();
  if (state_->file_names.empty()) {
    OutputFile file(path);
    file.write(contents.front().bytes());
    return file.commit();
  }
  if (std::error_code error; std::filesystem::exists(path, error) && !is_glyphs_package(path))
    throw UsageError(path.string() + ": is not a Glyphs package, and is not replaced by one");
  detail::OutputFolder folder(path);
  const detail::SourceFiles package(state_->name);
  const std::set<std::string> held(state_->file_names.begin(), state_->file_names.end());
  for (const std::string& name : package.list()) {
    if (!held.contains(name))
      folder.write(name, name.ends_with('/') ? std::string() : std::string(package.open(name).bytes()));
  }
  for (std::size_t i = 0; i < contents.size(); ++i) folder.write(state_->file_names[i], contents[i].bytes());
  folder.commit();
}

bool is_glyphs_package(const std::filesystem::path& path) {
  std::error_code error;
  return detail::ascii_lowercase((path / "").parent_path().extension().string()) == ".glyphspackage" &&
         std::filesystem::is_directory(path, error);
}

bool looks_like_glyphs(std::string_view bytes) {
  constexpr std::size_t first_entry = 400;  // Bytes; enough for the first key in UTF-32 too.
  const std::string_view start = bytes.substr(0, first_entry);
  return detail::first_character(bytes) == '{' && start.find('=') < start.find(':');
}

}  // namespace glyphcomb
