#include "glyphcomb/region/detail/arrangement.hpp"

#include <map>

namespace glyphcomb::detail {
namespace {

// These four distances are in multiples of the tolerance.

/// A stretch no larger than this is dropped, and its ends become one vertex. Each end may be off by a tolerance, so a
/// smaller one could be the gap between two findings of the same contact.
constexpr double largest_dropped_stretch = 3;
/// Stretches between the same vertices count as running along each other where their middles are this close.
constexpr double companion_distance = 2;
/// How far beside a stretch its winding number is taken. That is well short of any curve that counts as apart.
constexpr double step_off_lone_stretch = 0.05;
/// The same for a stretch that others run along. It must pass `companion_distance`, to be beyond them all.
constexpr double step_off_shared_stretch = 2.5;

/// Where in its largest piece a stretch is sampled: off the middle, where symmetric drawings put their special cases.
constexpr double stretch_sample_fraction = 0.4713;

/// A bound on the rounding error that one piece adds to an area, as a share of the square of the outline's size.
constexpr double area_noise_per_piece = 1e-14;

/// Where a contact cuts an edge. The end of an edge is written as the start of the next.
struct Cut {
  std::uint32_t edge;
  double t;
  std::size_t contact;
};

class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parent_(count) { std::iota(parent_.begin(), parent_.end(), 0); }

  std::size_t find(std::size_t item) {
    while (parent_[item] != item) {
      parent_[item] = parent_[parent_[item]];  // This halves the path for later searches.
      item = parent_[item];
    }
    return item;
  }
  void unite(std::size_t a, std::size_t b) { parent_[find(a)] = find(b); }

 private:
  std::vector<std::size_t> parent_;
};

std::vector<Cut> sorted_cuts(const EdgeSet& edges, const std::vector<EdgeContact>& found) {
  std::vector<Cut> cuts;
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const std::size_t side : {0U, 1U}) {
      const std::uint32_t edge = found[i].edge[side];
      cuts.push_back(found[i].t[side] == 1 ? Cut{edges[edge].next, 0, i} : Cut{edge, found[i].t[side], i});
    }
  }
  std::ranges::sort(cuts, {}, [](const Cut& cut) { return std::tuple(cut.edge, cut.t, cut.contact); });
  return cuts;
}

/// The larger side of `range` at each cusp of `curve` in it. At a cusp, left and right cannot be told apart.
Interval clear_of_cusps(const Segment& curve, Interval range) {
  if (advances(curve)) return range;
  for (const double cusp : cusps(curve)) {
    const double fraction = range.fraction(cusp);
    if (fraction > 0 && fraction < 0.5) range.from = cusp;
    if (fraction >= 0.5 && fraction < 1) range.to = cusp;
  }
  return range;
}

/// Adds the stretch from one cut to the next; `wraps` where that passes the end of the contour. Returns false for a
/// stretch that is too small to keep.
[[gnu::flatten]] bool add_stretch(Arrangement& arrangement, Cut from, Cut to, bool wraps) {
  const EdgeSet& edges = arrangement.edges;
  const std::size_t first_piece = arrangement.pieces.size();
  Box extent;
  EdgePiece longest;
  double longest_size = -1;
  double swept = 0;
  const Point origin = edges.origin();
  const auto add_piece = [&](EdgePiece piece) {
    if (piece.range.length() <= 0) return;
    arrangement.pieces.push_back(piece);
    Box box = edges[piece.edge].box;
    if (piece.range == Interval{}) {
      swept += swept_area(edges[piece.edge].curve, origin);
    } else {
      const Segment curve = arrangement.curve_of(piece);
      box = control_box(curve);
      swept += swept_area(curve, origin);
    }
    extent.include(box);
    if (const double size = (box.max.x - box.min.x) + (box.max.y - box.min.y); size > longest_size) {
      longest = piece;
      longest_size = size;
    }
  };
  for (; from.edge != to.edge || wraps; from = {edges[from.edge].next, 0, 0}) {
    add_piece({from.edge, {from.t, 1}});
    wraps = wraps && edges[from.edge].next > from.edge;
  }
  add_piece({to.edge, {from.t, to.t}});
  if (extent.diagonal() <= largest_dropped_stretch * edges.tolerance()) {
    arrangement.pieces.resize(first_piece);
    return false;
  }
  const Edge& edge = edges[longest.edge];
  const double t = clear_of_cusps(edge.curve, longest.range).at(stretch_sample_fraction);
  arrangement.stretches.push_back({edge.contour, {edge.contour, edge.segment, t}, evaluate(edge.curve, t)});
  StretchLinks& link = arrangement.links.emplace_back();
  link.swept = swept;
  link.first_piece = first_piece;
  link.piece_count = arrangement.pieces.size() - first_piece;
  link.successor = arrangement.links.size();
  return true;
}

/// Moves each vertex exactly onto the horizontal and vertical edges through it, or onto a node if it is at one.
void place_vertices(Arrangement& arrangement, const std::vector<Cut>& cuts, DisjointSets& same_vertex) {
  const auto vertex_of = [&](const Cut& cut) -> Point& { return arrangement.vertices[same_vertex.find(cut.contact)]; };
  for (const Cut& cut : cuts) {
    const Box& box = arrangement.edges[cut.edge].box;
    if (box.width() == 0) vertex_of(cut).x = box.min.x;
    if (box.height() == 0) vertex_of(cut).y = box.min.y;
  }
  for (const Cut& cut : cuts) {
    if (cut.t == 0) vertex_of(cut) = arrangement.edges[cut.edge].curve.start();
  }
}

void cut_into_stretches(Arrangement& arrangement, const std::vector<EdgeContact>& found) {
  const EdgeSet& edges = arrangement.edges;
  const std::vector<Cut> cuts = sorted_cuts(edges, found);
  DisjointSets same_vertex(found.size());
  arrangement.pieces.reserve(edges.all().size() + cuts.size());
  arrangement.stretches.reserve(edges.contour_count() + cuts.size());
  arrangement.links.reserve(edges.contour_count() + cuts.size());
  std::size_t end = 0;
  for (std::size_t contour = 0; contour < edges.contour_count(); ++contour) {
    const std::size_t begin = end;
    while (end < cuts.size() && edges[cuts[end].edge].contour == contour) ++end;
    const std::size_t first_stretch = arrangement.links.size();
    if (begin == end && edges.contour_start(contour) < edges.contour_start(contour + 1)) {
      const Cut start{static_cast<std::uint32_t>(edges.contour_start(contour)), 0, 0};
      add_stretch(arrangement, start, start, true);
    }
    for (std::size_t i = begin; i < end; ++i) {
      const Cut& next = cuts[i + 1 == end ? begin : i + 1];
      if (add_stretch(arrangement, cuts[i], next, i + 1 == end)) {
        arrangement.links.back().from = cuts[i].contact;
        arrangement.links.back().to = next.contact;
      } else {
        same_vertex.unite(cuts[i].contact, next.contact);
      }
    }
    if (arrangement.links.size() > first_stretch) arrangement.links.back().successor = first_stretch;
  }
  for (StretchLinks& link : arrangement.links) {
    if (link.from == StretchLinks::no_vertex) continue;
    link.from = same_vertex.find(link.from);
    link.to = same_vertex.find(link.to);
  }
  place_vertices(arrangement, cuts, same_vertex);
}

Vec2 tangent_at_middle(const Arrangement& arrangement, std::size_t stretch) {
  const OutlinePlace& middle = arrangement.stretches[stretch].middle;
  const auto pieces = arrangement.pieces_of(stretch);
  const auto piece =
      std::ranges::find(pieces, middle.segment, [&](EdgePiece p) { return arrangement.edges[p.edge].segment; });
  return jet(arrangement.edges[piece->edge].curve, middle.t).tangent;
}

/// 1 or -1 where `other` passes through the middle of `stretch`, with or against `direction`; otherwise 0.
int runs_along(const Arrangement& arrangement, std::size_t stretch, Vec2 direction, std::size_t other) {
  for (const EdgePiece& piece : arrangement.pieces_of(other)) {
    const Segment curve = arrangement.curve_of(piece);
    const auto foot = nearest_point(curve, arrangement.stretches[stretch].point);
    if (foot.distance <= companion_distance * arrangement.edges.tolerance())
      return dot(jet(curve, foot.t).tangent, direction) > 0 ? 1 : -1;
  }
  return 0;
}

/// A contour that meets nothing winds once round its inside, the way that its area says. Returns false where rounding
/// could have changed that sign.
bool set_windings_of_simple_contour(Arrangement& arrangement, std::size_t index) {
  const double area = arrangement.links[index].swept;
  const double size = arrangement.edges.size();
  if (std::abs(area) < area_noise_per_piece * size * size * static_cast<double>(arrangement.links[index].piece_count))
    return false;
  Stretch& stretch = arrangement.stretches[index];
  stretch.winding_left = arrangement.edges.winding_number(stretch.point, stretch.contour) + (area > 0 ? 1 : 0);
  stretch.winding_right = stretch.winding_left - 1;
  return true;
}

void find_windings(Arrangement& arrangement) {
  auto& links = arrangement.links;
  // The stretches between each two vertices. Only those can run along each other.
  std::map<std::pair<std::size_t, std::size_t>, std::vector<std::size_t>> between;
  for (std::size_t i = 0; i < links.size(); ++i) {
    if (links[i].from != StretchLinks::no_vertex) between[std::minmax(links[i].from, links[i].to)].push_back(i);
  }
  for (std::size_t i = 0; i < links.size(); ++i) {
    if (!links[i].representative) continue;
    if (links[i].from == StretchLinks::no_vertex && set_windings_of_simple_contour(arrangement, i)) continue;
    const Vec2 direction = tangent_at_middle(arrangement, i);
    std::vector<std::pair<std::size_t, int>> companions;  // Those that run along it, with it (1) or against it (-1).
    int multiplicity = 1;                                 // By how much the winding number changes across them all.
    if (links[i].from != StretchLinks::no_vertex) {
      for (const std::size_t other : between[std::minmax(links[i].from, links[i].to)]) {
        const int sense = other > i && links[other].representative ? runs_along(arrangement, i, direction, other) : 0;
        if (sense != 0) companions.emplace_back(other, sense);
        multiplicity += sense;
      }
    }
    Stretch& stretch = arrangement.stretches[i];
    const double step =
        arrangement.edges.tolerance() * (companions.empty() ? step_off_lone_stretch : step_off_shared_stretch);
    stretch.winding_left = arrangement.edges.winding_number(stretch.point + step * perpendicular(direction));
    stretch.winding_right = stretch.winding_left - multiplicity;
    stretch.shared = !companions.empty();
    for (const auto& [other, sense] : companions) {
      links[other].representative = false;
      arrangement.stretches[other].shared = true;
      arrangement.stretches[other].winding_left = sense > 0 ? stretch.winding_left : stretch.winding_right;
      arrangement.stretches[other].winding_right = sense > 0 ? stretch.winding_right : stretch.winding_left;
    }
  }
}

}  // namespace

Arrangement::Arrangement(std::span<const Contour> contours, double relative_tolerance)
    : edges(contours, relative_tolerance) {
  const auto search = find_contacts(edges);
  too_tangled = !search;
  if (too_tangled) return;
  const std::vector<EdgeContact>& found = *search;
  for (const EdgeContact& contact : found) {
    const auto place = [&](std::size_t side) {
      return OutlinePlace{edges[contact.edge[side]].contour, edges[contact.edge[side]].segment, contact.t[side]};
    };
    contacts.push_back({contact.kind, contact.point, place(0), place(1)});
    vertices.push_back(contact.point);
  }
  cut_into_stretches(*this, found);
  find_windings(*this);
  consistent = found.empty() || (boundary_closes(InkRule::nonzero) && boundary_closes(InkRule::evenodd) &&
                                 boundary_closes(InkRule::twice));
}

Segment Arrangement::curve_of(const EdgePiece& piece) const {
  const Segment& whole = edges[piece.edge].curve;
  return piece.range == Interval{} ? whole : subrange(whole, piece.range.from, piece.range.to);
}

int Arrangement::boundary_sense(std::size_t stretch, InkRule rule) const {
  if (!links[stretch].representative) return 0;
  return static_cast<int>(is_ink(stretches[stretch].winding_left, rule)) -
         static_cast<int>(is_ink(stretches[stretch].winding_right, rule));
}

bool Arrangement::boundary_closes(InkRule rule) const {
  std::vector<int> surplus(vertices.size());
  for (std::size_t i = 0; i < links.size(); ++i) {
    if (links[i].from == StretchLinks::no_vertex) continue;
    surplus[links[i].from] -= boundary_sense(i, rule);
    surplus[links[i].to] += boundary_sense(i, rule);
  }
  return std::ranges::all_of(surplus, [](int count) { return count == 0; });
}

double Arrangement::ink_area(InkRule rule) const {
  double area = 0;
  const Point origin = edges.origin();
  for (std::size_t i = 0; i < stretches.size(); ++i) {
    const int sense = boundary_sense(i, rule);
    if (sense == 0) continue;
    const auto own = pieces_of(i);
    double swept = links[i].swept;
    if (links[i].from != StretchLinks::no_vertex) {  // The steps to its vertices close the boundary exactly.
      swept += swept_area(Line{vertices[links[i].from], curve_of(own.front()).start()}, origin) +
               swept_area(Line{curve_of(own.back()).end(), vertices[links[i].to]}, origin);
    }
    area += sense * swept;
  }
  return std::max(area, 0.0);
}

}  // namespace glyphcomb::detail
