#include "fence/viewpoint.hpp"

#include <algorithm>
#include <numeric>

namespace sortie::fence {
namespace {

constexpr std::size_t kEdgesPerSector = 8;

// Whether the way from one place to another runs into an edge from its open side.
bool blocks(const Edge& edge, const Edge& way) {
  return side_of(edge, way.to) < 0 && side_of(way, edge.from) <= 0 && side_of(way, edge.to) >= 0;
}

}  // namespace

Viewpoint::Viewpoint(Point eye, const std::vector<Edge>& edges)
    : eye_(eye),
      edges_(edges),
      sectors_(static_cast<int>(std::clamp<std::size_t>(edges.size() / kEdgesPerSector, 16, 512))),
      firsts_(sectors_ + 1) {
  struct Arc {
    int edge, first, last;
  };
  const auto for_each_sector = [&](const Arc& arc, auto visit) {
    for (int sector = arc.first;; sector = sector + 1 == sectors_ ? 0 : sector + 1) {
      visit(sector);
      if (sector == arc.last) return;
    }
  };
  std::vector<Arc> arcs(edges.size() + 1);
  std::size_t facing = 0;
  for (int edge = 0; edge < static_cast<int>(edges.size()); ++edge) {
    arcs[facing].edge = edge;
    facing += side_of(edges[edge], eye) >= 0;
  }
  arcs.resize(facing);
  for (Arc& arc : arcs) {
    arc.first = sector_towards(edges[arc.edge].from);
    arc.last = sector_towards(edges[arc.edge].to);
    for_each_sector(arc, [&](int sector) { ++firsts_[sector]; });
  }
  std::partial_sum(firsts_.begin(), firsts_.end(), firsts_.begin());
  listed_.resize(firsts_.back());
  for (const Arc& arc : arcs) {
    for_each_sector(arc, [&](int sector) { listed_[--firsts_[sector]] = arc.edge; });
  }
}

// Rises with the angle, anticlockwise. It needs no trigonometry.
int Viewpoint::sector_towards(Point place) const {
  const double east = place.x - eye_.x, north = place.y - eye_.y;
  const double slope = north / (std::abs(east) + std::abs(north) + 1e-300);
  const int sector = static_cast<int>((east < 0 ? 3 - slope : 1 + slope) * sectors_ / 4);
  return sector < sectors_ ? sector : 0;
}

bool Viewpoint::sees(Point place) {
  const int sector = sector_towards(place), first = firsts_[sector];
  for (int at = first; at < firsts_[sector + 1]; ++at) {
    if (!blocks(edges_[listed_[at]], {eye_, place})) continue;
    // What hides one place is likely to hide the next.
    std::swap(listed_[at], listed_[first]);
    return false;
  }
  return true;
}

}  // namespace sortie::fence
