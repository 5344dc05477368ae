// What must hold of every page, examined on the display list.
#pragma once

#include <gtest/gtest.h>

#include <set>

#include "glyphcomb/page/detail/book.hpp"

namespace glyphcomb::testing {

/// The first thing that is wrong with the page, or nothing.
inline std::string fault_of(const detail::Page& page) {
  const Box paper{{}, Point{} + page.size};
  std::vector<const detail::Label*> labels;
  std::vector<const detail::Panel*> panels;
  for (const detail::Panel& panel : page.panels) {
    panels.push_back(&panel);
    for (const detail::Imprints& imprints : panel.imprints) {
      const auto fits = [&](Point place) { return panel.frame.inflated(0.01).contains(place); };
      if (!imprints.stamp->drawing.labels.empty()) {
        panels.push_back(&imprints.stamp->drawing);
      } else if (!std::ranges::all_of(imprints.places, fits)) {
        return "a mark leaves " + panel.name;
      }
    }
  }
  for (const detail::Panel* const panel : panels) {
    const Box frame = panel->frame.inflated(0.01);
    if (!paper.contains(panel->frame)) return panel->name + " leaves the page";
    // What is clipped is also cropped, so that Cairo can store it.
    const Box limit = panel->clips ? paper.inflated(2 * paper.diagonal()) : frame;
    for (const detail::Shape& shape : panel->shapes) {
      if (!std::ranges::all_of(shape.path.points(), [&](Point point) { return limit.contains(point); }))
        return "a shape leaves " + panel->name;
    }
    for (const detail::Label& label : panel->labels) {
      if (!frame.contains(label.box)) return "'" + label.text + "' leaves " + panel->name;
      if (label.style.size < 6) return "'" + label.text + "' is too small";
      labels.push_back(&label);
    }
  }
  std::ranges::sort(labels, {}, [](const detail::Label* label) { return label->box.min.y; });
  for (std::size_t i = 0; i < labels.size(); ++i) {
    for (std::size_t j = i + 1; j < labels.size() && labels[j]->box.min.y < labels[i]->box.max.y; ++j) {
      if (labels[i]->box.intersects(labels[j]->box))
        return "'" + labels[i]->text + "' overprints '" + labels[j]->text + "'";
    }
  }
  return "";
}

/// Returns the number of pages.
inline std::size_t expect_clean_pages(const detail::Book& book, const detail::LabelFont& font) {
  std::size_t count = 0;
  std::size_t faults = 0;
  std::set<std::string> names;
  for_each_page(book, font, [&](const detail::Page& page) {
    ++count;
    if (const std::string fault = fault_of(page); !fault.empty() && ++faults <= 5)
      ADD_FAILURE() << "page " << count << " (" << page.panels.front().labels.at(1).text << "): " << fault;
    EXPECT_TRUE(page.name.empty() || names.insert(page.name).second) << page.name;
  });
  return count;
}

}  // namespace glyphcomb::testing
