#include "glyphcomb/formats/detail/source_files.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <set>

#include "glyphcomb/core/detail/require_limit.hpp"

namespace glyphcomb::detail {
namespace {

using Archive = std::unique_ptr<zip_t, void (*)(zip_t*)>;

Archive open_archive(const InputFile& file) {
  zip_source_t* const source = zip_source_buffer_create(file.bytes().data(), file.bytes().size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  Archive archive(zip_open_from_source(source, ZIP_RDONLY, nullptr), zip_discard);
  if (archive) return archive;
  zip_source_free(source);
  throw InputError(file.name() + ": the zip archive is damaged or cut short");
}

/// The files below the one folder of the archive.
std::map<std::string, InputFile, std::less<>> unpacked_folder(const InputFile& file) {
  const Archive archive = open_archive(file);
  std::map<std::string, InputFile, std::less<>> files;
  std::string top;
  std::size_t total = 0;
  for (zip_int64_t i = 0; i < zip_get_num_entries(archive.get(), 0); ++i) {
    zip_stat_t entry;
    if (zip_stat_index(archive.get(), i, 0, &entry) != 0)
      throw InputError(file.name() + ": the zip archive is damaged");
    std::string name = entry.name;
    std::ranges::replace(name, '\\', '/');
    if (name.ends_with('/') || name.starts_with("__MACOSX/") || name == ".DS_Store") continue;
    const auto refuse = [&](std::string_view cause) {
      return InputError(fmt::format("{}: '{}' {}", file.name(), name, cause));
    };
    const std::size_t slash = name.find('/');
    if (top.empty()) top = name.substr(0, slash);
    const std::filesystem::path within = slash == std::string::npos ? "" : name.substr(slash + 1);
    if (within.empty() || name.substr(0, slash) != top || within.is_absolute() ||
        std::count(within.begin(), within.end(), "..") > 0)
      throw refuse("lies outside the one folder that the archive should hold");
    require_within(total += std::min<std::size_t>(entry.size, limits::archive_size + 1), limits::archive_size,
                   "MiB for an unpacked archive", file.name());
    std::string bytes(entry.size + 1, '\0');  // Reading past the end makes libzip compare the checksum.
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> opened(zip_fopen_index(archive.get(), i, 0), zip_fclose);
    if (!opened || zip_fread(opened.get(), bytes.data(), bytes.size()) != static_cast<zip_int64_t>(entry.size) ||
        zip_fread(opened.get(), &bytes.back(), 1) != 0)
      throw refuse("is damaged or encrypted");
    bytes.pop_back();
    files.try_emplace(within.string(), file.name() + "/" + within.string(), std::move(bytes));
  }
  return files;
}

}  // namespace

bool looks_like_zip(std::string_view bytes) { return bytes.starts_with("PK\3\4"); }

SourceFiles::SourceFiles(std::filesystem::path path) : path_(std::move(path)) {
  if (std::error_code error; std::filesystem::is_regular_file(path_, error))
    archive_ = unpacked_folder(InputFile::open(path_));
}

bool SourceFiles::has(std::string_view name) const {
  std::error_code error;
  if (!archive_) return std::filesystem::exists(path_ / name, error);
  const auto within = archive_->lower_bound(std::string(name) + "/");
  return archive_->contains(name) || (within != archive_->end() && within->first.starts_with(std::string(name) + "/"));
}

InputFile SourceFiles::open(std::string_view name) const {
  if (!archive_) return InputFile::open(path_ / name);
  const auto found = archive_->find(name);
  if (found == archive_->end()) throw InputError(full_name(name) + ": cannot be read: it is not in the archive");
  return found->second;
}

std::vector<std::string> SourceFiles::list() const {
  namespace fs = std::filesystem;
  std::vector<std::string> names;
  if (archive_) {
    for (const auto& entry : *archive_) names.push_back(entry.first);
    return names;
  }
  std::error_code error;
  std::set<fs::path> linked;
  for (fs::recursive_directory_iterator it(path_, fs::directory_options::follow_directory_symlink, error);
       !error && it != fs::recursive_directory_iterator(); it.increment(error)) {
    require_within(static_cast<std::size_t>(it.depth()), limits::nesting, "levels of folders", path_.string());
    const bool folder = it->is_directory(error);
    if (folder && it->is_symlink(error) && !linked.insert(fs::canonical(it->path(), error)).second)
      throw InputError(it->path().string() + ": is one of several links to the same folder");
    if (!folder && !it->is_regular_file(error))
      throw InputError(it->path().string() + ": is neither a file nor a folder");
    names.push_back(it->path().lexically_relative(path_).string() + (folder ? "/" : ""));
  }
  if (error) throw InputError(fmt::format("{}: cannot be read: {}", path_.string(), error.message()));
  std::ranges::sort(names);
  return names;
}

}  // namespace glyphcomb::detail
