// Rewrites a table that is made of subtables joined by offsets, such as GPOS or COLR.
//
// A function for each kind of subtable reads it field by field and writes what takes its place. Subtables that were
// shared stay shared, those that nothing leads to any more are left out, and the rest keep their order. So where no
// subtable grows, no offset does, and none can overflow.
#pragma once

#include <deque>
#include <tuple>
#include <typeindex>

#include "glyphcomb/sfnt/detail/tables.hpp"

namespace glyphcomb::detail {

class Subtable;

class TableGraph {
 public:
  /// `source` starts with the root subtable, and must outlive the graph.
  explicit TableGraph(std::string_view source) : source_(source) {}

  /// Call it once.
  [[nodiscard]] Subtable root();
  /// Throws `InputError` if an offset no longer fits.
  [[nodiscard]] std::string packed() const;

 private:
  friend class Subtable;

  struct Link {
    std::size_t position;
    std::size_t size;
    std::size_t target;
  };
  struct Node {
    std::size_t start;  ///< In the source.
    std::string bytes;
    std::vector<Link> links;
  };

  std::string_view source_;
  std::deque<Node> nodes_;
  std::map<std::tuple<std::size_t, std::type_index, std::uint32_t>, std::size_t> rewritten_;
  std::size_t fields_read_ = 0;  ///< Subtables may overlap, so a small table can spell a huge one.
};

/// How `Subtable::link` follows an offset.
struct LinkOptions {
  std::size_t size = 2;       ///< Of the offset, in bytes.
  std::uint32_t variant = 0;  ///< All that the rewriting depends on beside the target's own bytes.
};

/// A place in one subtable of the source, and the end of its replacement. Sizes are in bytes.
class Subtable {
 public:
  std::uint32_t read(std::size_t size = 2);
  int read_signed() { return static_cast<std::int16_t>(read()); }
  void write(std::integral auto value, std::size_t size = 2) { put(node().bytes, size, value); }
  std::uint32_t copy(std::size_t size = 2) {
    const std::uint32_t value = read(size);
    write(value, size);
    return value;
  }
  void copy_bytes(std::size_t count);
  /// The source from `offset` bytes after the start of this subtable.
  [[nodiscard]] std::string_view source_at(std::size_t offset) const;

  /// Reads an offset, and writes one to what `rewrite(Subtable&)` makes of its target. A null offset stays null.
  /// A target is rewritten once for each type of `rewrite` and each variant, so give each kind of subtable one lambda.
  template <class Rewrite>
  void link(const Rewrite& rewrite, LinkOptions options = {}) {
    link_to(read(options.size), rewrite, options);
  }

  /// The same for an offset that has been read.
  template <class Rewrite>
  void link_to(std::size_t offset, const Rewrite& rewrite, LinkOptions options = {}) {
    if (offset != 0) {
      const auto [entry, is_new] = graph_.rewritten_.try_emplace(
          {node().start + offset, typeid(Rewrite), options.variant}, graph_.nodes_.size());
      node().links.push_back({node().bytes.size(), options.size, entry->second});
      if (is_new) {
        Subtable target(graph_, node().start + offset, depth_ + 1);
        rewrite(target);
      }
    }
    write(0, options.size);
  }

 private:
  friend class TableGraph;

  Subtable(TableGraph& graph, std::size_t start, std::size_t depth);
  [[nodiscard]] TableGraph::Node& node() const { return graph_.nodes_[index_]; }

  TableGraph& graph_;
  std::size_t index_;
  std::size_t depth_;
  ByteReader in_;
};

}  // namespace glyphcomb::detail
