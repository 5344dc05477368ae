// Designspaces, UFOs and single GLIF files.

#include <fmt/format.h>

#include <atomic>

#include "glyphcomb/convert/detail/source_copy.hpp"
#include "glyphcomb/core/detail/output_folder.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/core/output.hpp"
#include "glyphcomb/fix/detail/glif_mender.hpp"
#include "glyphcomb/fix/detail/source_writer.hpp"

namespace glyphcomb::detail {
namespace {

namespace fs = std::filesystem;

class GlifSourceWriter final : public SourceWriter {
 public:
  explicit GlifSourceWriter(const Family& family) : SourceWriter(family), family_(family) {
    for (const FamilyGlyph& glyph : family.data().glyphs) {
      for (const StoredDrawing& drawing : glyph.drawings) remember_state_of(drawing.file);
    }
  }

  [[nodiscard]] std::map<GlyphId, std::string> locked_glyphs() const override {
    std::map<GlyphId, std::string> locked;
    const std::vector<FamilyGlyph>& glyphs = family_.data().glyphs;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
      std::set<fs::path> files;
      for (const StoredDrawing& drawing : glyphs[i].drawings) {
        if (!files.insert(fs::path(drawing.file).lexically_normal()).second)
          locked[glyph_id(i)] = "one of its files serves for two masters";
      }
    }
    return locked;
  }

  void write(const Repair& repair, const fs::path& output, const Observer& observer) const override {
    const std::string& format = family_.info().format;
    std::map<fs::path, const MendedDrawing*> by_file;
    for (const MendedDrawing& mended : repair.drawings) by_file[real_path(mended.before.file)] = &mended;
    std::atomic<std::size_t> hinted = 0;
    const auto new_bytes = [&](const InputFile& old) {
      const auto own = by_file.find(real_path(old.name()));
      return own == by_file.end() ? std::string(old.bytes()) : mended_bytes(old, *own->second, hinted);
    };
    if (format.starts_with("designspace")) {
      const bool is_folder = !output.has_extension() || fs::is_directory(output);
      const fs::path document = is_folder ? output / fs::path(file()).filename() : output;
      require_suffix(document, {".designspace"});
      write_designspace_copy(family_, document, {{}, new_bytes}, observer);
    } else if (format.starts_with("UFO")) {
      if (output.has_extension()) require_suffix(output, {".ufo"});
      write_ufo_copy(family_, output, {{}, new_bytes}, observer);
    } else {
      require_suffix(output, {".glif"});
      refuse_overwriting(file(), output);
      require_regular_file(file());
      OutputFile out(output);
      out.write(new_bytes(InputFile::open(file())));
      out.commit();
    }
    warn_of_hints(hinted, observer);
  }

  void write_in_place(const Repair& repair, const Observer& observer) const override {
    if (repair.drawings.empty()) return;
    std::vector<fs::path> files;
    fs::path root = real_path(repair.drawings.front().before.file).parent_path();
    for (const MendedDrawing& mended : repair.drawings) {
      if (!fs::is_regular_file(mended.before.file) &&
          fs::is_regular_file(family_.info().masters[mended.before.master].file))
        throw UsageError(mended.before.file + ": lies in a zipped UFO, which is not fixed in place; name a new output");
      require_regular_file(mended.before.file);
      const fs::path& own = files.emplace_back(real_path(mended.before.file));
      while (*own.lexically_relative(root).begin() == "..") root = root.parent_path();
    }
    for (fs::path& own : files) own = own.lexically_relative(root);
    OutputFolder folder(root, files);
    std::atomic<std::size_t> hinted = 0;
    for (std::size_t i = 0; i < files.size(); ++i)
      folder.write(files[i], mended_bytes(InputFile::open(repair.drawings[i].before.file), repair.drawings[i], hinted));
    for (const MendedDrawing& mended : repair.drawings) require_unchanged(mended.before.file);
    folder.commit();
    warn_of_hints(hinted, observer);
  }

 private:
  static void require_regular_file(const std::string& name) {
    if (!fs::is_regular_file(name))
      throw InputError(name + ": is no file that can be read again, so nothing is written");
  }

  static std::string mended_bytes(const InputFile& old, const MendedDrawing& mended, std::atomic<std::size_t>& hinted) {
    MendedGlif glif = mend_glif(old, mended);
    if (glif.has_hints) ++hinted;
    return std::move(glif.bytes);
  }

  void warn_of_hints(std::size_t count, const Observer& observer) const {
    if (count > 0)
      observer.warn(fmt::format("{}: the hints of {} were made for the old points; hint again", file(),
                                counted(count, "mended glyph file")));
  }

  const Family& family_;
};

}  // namespace

std::unique_ptr<SourceWriter> glif_source_writer(const Family& family) {
  return std::make_unique<GlifSourceWriter>(family);
}

}  // namespace glyphcomb::detail
