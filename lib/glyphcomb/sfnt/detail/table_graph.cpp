#include "glyphcomb/sfnt/detail/table_graph.hpp"

#include <numeric>

#include "glyphcomb/core/detail/require_limit.hpp"

namespace glyphcomb::detail {

Subtable TableGraph::root() { return {*this, 0, 0}; }

std::string TableGraph::packed() const {
  std::vector<std::size_t> order(nodes_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t index) { return nodes_[index].start; });
  std::vector<std::size_t> places(nodes_.size());
  std::string table;
  for (const std::size_t index : order) {
    places[index] = table.size();
    table += nodes_[index].bytes;
  }
  for (std::size_t index = 0; index < nodes_.size(); ++index) {
    for (const Link& link : nodes_[index].links) {
      const std::uint64_t offset = places[link.target] - places[index];
      if (offset >> (8 * link.size) != 0) throw InputError("its offsets overflow when it is rewritten");
      std::string field;
      put(field, link.size, offset);
      table.replace(places[index] + link.position, link.size, field);
    }
  }
  return table;
}

Subtable::Subtable(TableGraph& graph, std::size_t start, std::size_t depth)
    : graph_(graph), index_(graph.nodes_.size()), depth_(depth), in_(ByteReader(graph.source_, "it").at(start)) {
  require_within(depth, limits::nesting, "levels of subtables");
  graph.nodes_.push_back({start});
}

std::uint32_t Subtable::read(std::size_t size) {
  require_few_offsets(++graph_.fields_read_);
  return in_.number(size);
}

void Subtable::copy_bytes(std::size_t count) {
  node().bytes += in_.bytes(count);
  graph_.fields_read_ += count / 2;
}

std::string_view Subtable::source_at(std::size_t offset) const {
  return graph_.source_.substr(in_.at(node().start + offset).position());
}

}  // namespace glyphcomb::detail
