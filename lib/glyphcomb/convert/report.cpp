// A conversion's account of itself.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "glyphcomb/convert/convert.hpp"
#include "glyphcomb/core/detail/json_writer.hpp"
#include "glyphcomb/core/detail/text.hpp"
#include "glyphcomb/outline/detail/describe.hpp"

namespace glyphcomb {
namespace {

ConversionReport total_of(std::span<const ConversionReport> reports) {
  const auto append = [](auto& list, const auto& more) { list.insert(list.end(), more.begin(), more.end()); };
  ConversionReport total;
  total.outlines_untouched = std::ranges::all_of(reports, &ConversionReport::outlines_untouched);
  for (const ConversionReport& report : reports) {
    total.glyph_count += report.glyph_count;
    total.points_before += report.points_before;
    total.points_after += report.points_after;
    total.overlaps_removed += report.overlaps_removed;
    total.tolerance = std::max(total.tolerance, report.tolerance);
    if (report.worst.error > total.worst.error) total.worst = report.worst;
    append(total.past_tolerance, report.past_tolerance);
    append(total.overlaps_kept, report.overlaps_kept);
    append(total.incompatible, report.incompatible);
    append(total.vanished, report.vanished);
    append(total.layout_lost, report.layout_lost);
  }
  return total;
}

/// Tables that are lost have a warning of their own.
std::string tables_text(const ConversionReport& report) {
  std::vector<std::string> spent;
  for (const TableFate& table : report.tables) {
    if (table.fate == TableFate::Fate::dropped && !table.lost)
      spent.push_back(detail::printable(detail::trimmed(table.tag)));
  }
  std::string result = spent.empty() ? "" : fmt::format("tables no longer needed: {}\n", fmt::join(spent, ", "));
  for (const std::string& system : report.layout_lost)
    result +=
        fmt::format("its {} layout is lost and it has no other, so text that needs shaping is set wrongly\n", system);
  return result;
}

void write_tables(detail::JsonWriter& out, std::span<const TableFate> tables) {
  out.key("tables").begin_array();
  for (const TableFate& table : tables) {
    out.begin_object().member("tag", table.tag).member("fate", to_string(table.fate));
    if (table.fate == TableFate::Fate::dropped) out.member("reason", table.reason).member("lost", table.lost);
    out.end_object();
  }
  out.end_array();
}

}  // namespace

std::string conversion_text(const ConversionReport& report) {
  if (report.outlines_untouched) {
    return fmt::format("{}: {}, with the outlines untouched\n{}", detail::printable(report.output),
                       detail::counted(report.glyph_count, "glyph"), tables_text(report));
  }
  const auto place = [](const Deviation& entry) {
    std::string text = fmt::format("{:.4g} units in '{}' at {}", entry.error, detail::printable(entry.glyph),
                                   detail::describe(entry.position));
    if (!entry.location.empty())
      text += (entry.summed ? ", as a sum over its many axes; most at " : " for ") + detail::printable(entry.location);
    return text;
  };
  std::string result = fmt::format(
      "{}: {}, {} before and {} after; ", report.output == "-" ? "standard output" : detail::printable(report.output),
      detail::counted(report.glyph_count, "glyph"), detail::counted(report.points_before, "point"),
      detail::grouped(report.points_after));
  result += report.worst.error == 0
                ? "exact\n"
                : fmt::format("worst error {} (tolerance {:g})\n", place(report.worst), report.tolerance);
  if (report.overlaps_removed > 0)
    result += fmt::format("overlaps removed in {}\n", detail::counted(report.overlaps_removed, "glyph"));
  for (const Deviation& entry : report.past_tolerance) result += fmt::format("past the tolerance: {}\n", place(entry));
  for (const std::string& glyph : report.overlaps_kept) {
    result += fmt::format("overlaps left in '{}': they could not be resolved\n", detail::printable(glyph));
  }
  for (const std::string& glyph : report.incompatible) {
    result += fmt::format("'{}' was fitted alone: its masters do not have the same points\n", detail::printable(glyph));
  }
  for (const std::string& glyph : report.vanished)
    result += fmt::format("the offset leaves nothing of '{}'\n", detail::printable(glyph));
  return result + tables_text(report);
}

std::string conversion_json(std::span<const ConversionReport> reports) {
  std::string result;
  detail::JsonWriter out(result);
  const auto write_error = [&](const Deviation& entry) {
    out.begin_object().member("glyph", entry.glyph).member("error", entry.error);
    out.member("x", entry.position.x).member("y", entry.position.y);
    if (!entry.location.empty()) out.member("location", entry.location).member("summed", entry.summed);
    out.end_object();
  };
  const auto write_members = [&](const ConversionReport& report) {
    out.member("glyph_count", report.glyph_count).member("points_before", report.points_before);
    out.member("points_after", report.points_after).member("tolerance", report.tolerance).key("worst");
    if (report.worst.error > 0) {
      write_error(report.worst);
    } else {
      out.null();
    }
    out.key("past_tolerance").begin_array();
    for (const Deviation& entry : report.past_tolerance) write_error(entry);
    out.end_array()
        .member("overlaps_removed", report.overlaps_removed)
        .key("overlaps_kept")
        .array(report.overlaps_kept);
    out.key("incompatible").array(report.incompatible).member("outlines_untouched", report.outlines_untouched);
    out.key("layout_lost").array(report.layout_lost).key("vanished").array(report.vanished);
  };
  out.begin_object().member("schema", 1);
  write_members(total_of(reports));
  out.key("outputs").begin_array();
  for (const ConversionReport& report : reports) {
    out.begin_object().member("output", report.output);
    write_members(report);
    write_tables(out, report.tables);
    out.end_object();
  }
  out.end_array().end_object();
  return result + "\n";
}

}  // namespace glyphcomb
