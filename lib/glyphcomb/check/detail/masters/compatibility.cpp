#include "glyphcomb/check/detail/masters/compatibility.hpp"

#include <fmt/ranges.h>

#include "glyphcomb/variation/axes.hpp"

namespace glyphcomb::detail {
namespace {

using Drawings = std::vector<const StoredDrawing*>;

/// The drawing that most others are like, so that the odd one out gets the finding. A tie goes to the earliest.
template <class Alike>
const StoredDrawing& most_usual(const Drawings& drawings, const Alike& alike) {
  std::vector<std::pair<const StoredDrawing*, std::size_t>> classes;
  for (const StoredDrawing* const drawing : drawings) {
    const auto found =
        std::ranges::find_if(classes, [&](const auto& one) { return alike(one.first->glyph, drawing->glyph); });
    if (found == classes.end())
      classes.emplace_back(drawing, 1);
    else
      ++found->second;
  }
  return *std::ranges::max_element(classes, {}, [](const auto& one) { return one.second; })->first;
}

std::set<std::string_view> anchor_names(const Glyph& glyph) {
  std::set<std::string_view> names;
  for (const Anchor& anchor : glyph.anchors) names.insert(anchor.name);
  return names;
}

std::string code_points_text(const Glyph& glyph) {
  std::set<std::string> codes;
  for (const char32_t code : glyph.unicodes) codes.insert(fmt::format("U+{:04X}", static_cast<std::uint32_t>(code)));
  return codes.empty() ? "no code point" : fmt::format("{}", fmt::join(codes, ", "));
}

}  // namespace

/// Of one glyph in one space.
class CompatibilityCheck::Comparison {
 public:
  Comparison(const CompatibilityCheck& owner, GlyphId id, const std::vector<std::size_t>& masters,
             std::vector<Sighting>& found)
      : owner_(owner),
        info_(owner.family_.info()),
        id_(id),
        glyph_(owner.family_.data().glyphs[index_of(id)]),
        found_(found) {
    for (const std::size_t master : masters) {
      const auto drawing = std::ranges::find(glyph_.drawings, master, &StoredDrawing::master);
      if (drawing == glyph_.drawings.end()) {
        if (owner.is_whole_[master]) lacking_.push_back(master);
      } else if (drawing->error.empty()) {
        drawings_.push_back(&*drawing);
        if (owner.is_whole_[master]) in_whole_masters_.push_back(&*drawing);
      }
    }
  }

  void run() {
    if (drawings_.empty()) return;
    compare_outlines();
    // A bracket layer repeats its glyph's anchors and gaps, and a part that is not exported has no use for the rest.
    if (glyph_.replaces) return;
    if (glyph_.exported) compare_component_scales();
    report_gaps();
    if (!glyph_.exported || in_whole_masters_.empty()) return;
    compare_anchors();
    compare_code_points();
  }

 private:
  [[nodiscard]] const std::string& master_of(const StoredDrawing& drawing) const {
    return info_.masters[drawing.master].name;
  }

  /// Null where the check is off. `subject` tells apart the findings of one check in one master.
  Finding* add(Check check, std::size_t master, const StoredDrawing& shown, std::string_view subject,
               std::string message) {
    if (owner_.options_.disabled.contains(check)) return nullptr;
    const Fingerprint print =
        Fingerprint().add(glyph_.name).add(info_of(check).name).add(info_.masters[master].name).add(subject);
    Finding finding{
        {finding_id(print), glyph_.name, id_}, check, chosen_severity(owner_.options_, check, info_of(check).severity)};
    finding.location = info_.masters[master].location;
    finding.message = std::move(message);
    finding.master = info_.masters[master].name;
    finding.source_file = shown.file;
    finding.line = shown.line;
    finding.advisory = is_advisory(owner_.options_, check);
    found_.push_back({std::move(finding), print.value()});
    return &found_.back().finding;
  }

  /// Findings count contours and points with the components flattened.
  void point_at_contour(const StoredDrawing& drawing, std::size_t index, std::size_t point, Finding& finding) const {
    const Contour& contour = drawing.glyph.contours[index];
    std::vector<Contour> all = drawing.glyph.contours;
    try {
      all = owner_.family_.stored_glyph(id_, finding.location).contours;
    } catch (const InputError&) {
      // That is reported when the master is checked, and the glyph's own contours will do.
    }
    const auto place = std::find(all.begin() + static_cast<std::ptrdiff_t>(index), all.end(), contour);
    finding.contour = place == all.end() ? index : static_cast<std::size_t>(place - all.begin());
    finding.point = point_count(std::span(all).first(finding.contour)) + point;
    if (point < contour.points.size()) finding.position = contour.points[point].position;
    finding.line = drawing.line_of_point(index, point);
  }

  void report(const Mismatch& mismatch, const StoredDrawing& drawing, const StoredDrawing& reference) {
    const bool is_anchor = mismatch.kind == Mismatch::Kind::anchor;
    const Check check = is_anchor                                  ? Check::incompatible_anchors
                        : mismatch.kind == Mismatch::Kind::contour ? Check::incompatible_contours
                                                                   : Check::incompatible_components;
    Finding* const finding = add(check, drawing.master, drawing, mismatch.subject,
                                 fmt::format("{} {} in {}, but {} in {}. {}", mismatch.subject, mismatch.own,
                                             master_of(drawing), mismatch.other, master_of(reference),
                                             is_anchor ? "Give all masters the same anchors."
                                                       : "The glyph cannot be interpolated until they match."));
    if (finding == nullptr || !mismatch.index) return;
    const std::size_t index = *mismatch.index;
    if (is_anchor) {
      finding->position = drawing.glyph.anchors[index].position;
      finding->line = drawing.line_of_anchor(index);
    } else if (mismatch.kind == Mismatch::Kind::component) {
      finding->position = drawing.glyph.components[index].transform(Point{});
      finding->line = drawing.line_of_component(index);
    } else {
      point_at_contour(drawing, index, mismatch.point, *finding);
    }
  }

  void compare_outlines() {
    const StoredDrawing& reference = most_usual(drawings_, can_interpolate);
    for (const StoredDrawing* const drawing : drawings_) {
      if (can_interpolate(drawing->glyph, reference.glyph)) continue;
      for (const Mismatch& mismatch : mismatches(drawing->glyph, reference.glyph)) {
        if (mismatch.kind != Mismatch::Kind::anchor) report(mismatch, *drawing, reference);
      }
    }
  }

  /// TrueType varies only a component's offset. A glyph that has contours too is decomposed anyway.
  void compare_component_scales() {
    constexpr double step = 1.0 / 16384;  // Of a scale as TrueType stores it.
    const StoredDrawing& first = *drawings_.front();
    for (const StoredDrawing* const drawing : drawings_) {
      if (!first.glyph.contours.empty() || !can_interpolate(drawing->glyph, first.glyph)) return;
      for (std::size_t k = 0; k < first.glyph.components.size(); ++k) {
        const Affine& a = first.glyph.components[k].transform;
        const Affine& b = drawing->glyph.components[k].transform;
        if (std::max({std::abs(a.xx - b.xx), std::abs(a.xy - b.xy), std::abs(a.yx - b.yx), std::abs(a.yy - b.yy)}) <
            step)
          continue;
        Finding* const finding = add(
            Check::transformed_component, drawing->master, *drawing, "",
            fmt::format(
                "The component '{}' is scaled or turned otherwise in {} than in {}. A variable font cannot vary that: "
                "compilers decompose the glyph, and older ones leave it static. Decompose it.",
                first.glyph.components[k].name, master_of(*drawing), master_of(first)));
        if (finding == nullptr) return;
        std::tie(finding->position, finding->line) = std::pair(b(Point{}), drawing->line_of_component(k));
        finding->tidy = finding->severity == Severity::info;
        return;
      }
    }
  }

  void compare_anchors() {
    const auto alike = [](const Glyph& a, const Glyph& b) { return anchor_names(a) == anchor_names(b); };
    const StoredDrawing& reference = most_usual(in_whole_masters_, alike);
    for (const StoredDrawing* const drawing : in_whole_masters_) {
      if (alike(drawing->glyph, reference.glyph)) continue;
      for (const Mismatch& mismatch : mismatches(drawing->glyph, reference.glyph)) {
        if (mismatch.kind == Mismatch::Kind::anchor) report(mismatch, *drawing, reference);
      }
    }
  }

  void compare_code_points() {
    const auto alike = [](const Glyph& a, const Glyph& b) {
      return a.unicodes == b.unicodes || code_points_text(a) == code_points_text(b);
    };
    const StoredDrawing& reference = most_usual(in_whole_masters_, alike);
    for (const StoredDrawing* const drawing : in_whole_masters_) {
      if (alike(drawing->glyph, reference.glyph)) continue;
      add(Check::code_point_mismatch, drawing->master, *drawing, "",
          fmt::format("The glyph has {} in {}, but {} in {}. A variable font takes those of the default master.",
                      code_points_text(drawing->glyph), master_of(*drawing), code_points_text(reference.glyph),
                      master_of(reference)));
    }
  }

  /// What is not there has no line, so the finding points at the glyph where it is.
  void report_gaps() {
    const StoredDrawing& present = *drawings_.front();
    for (const std::size_t master : lacking_) {
      const Master& lacks = info_.masters[master];
      const bool is_default = lacks.location == default_beside(info_.axes, lacks.location);
      add(Check::missing_glyph, master, present, "",
          fmt::format("The glyph is missing in {}, but {} has it. {}", lacks.name, master_of(present),
                      is_default ? "A variable font has only the glyphs of its default master, " + lacks.name + "."
                                 : "It is interpolated there from the other masters."));
    }
  }

  const CompatibilityCheck& owner_;
  const SourceInfo& info_;
  GlyphId id_;
  const FamilyGlyph& glyph_;
  std::vector<Sighting>& found_;
  Drawings drawings_;
  Drawings in_whole_masters_;
  std::vector<std::size_t> lacking_;
};

CompatibilityCheck::CompatibilityCheck(const Family& family, const CheckOptions& options)
    : family_(family), options_(options) {
  const SourceInfo& info = family.info();
  std::map<Location, std::vector<std::size_t>> by_origin;
  for (std::size_t i = 0; i < info.masters.size(); ++i) {
    const Location origin = default_beside(info.axes, info.masters[i].location);
    auto& masters = by_origin[origin];
    masters.insert(info.masters[i].location == origin ? masters.begin() : masters.end(), i);
  }
  is_whole_ = family.whole_masters();
  for (auto& [origin, masters] : by_origin) {
    std::stable_partition(masters.begin() + 1, masters.end(), [&](std::size_t i) { return is_whole_[i]; });
    spaces_.push_back(std::move(masters));
  }
}

std::vector<Sighting> CompatibilityCheck::examine(GlyphId id) const {
  std::vector<Sighting> found;
  for (const std::vector<std::size_t>& masters : spaces_) Comparison(*this, id, masters, found).run();
  return found;
}

}  // namespace glyphcomb::detail
