#pragma once

#include <algorithm>
#include <cstring>
#include <vector>

#include "search/edge_scan.hpp"
#include "search/plan.hpp"

namespace sortie::search {

// The few edges of a plan on which one step may insert targets, grouped by route.
class Window {
 public:
  struct Place {
    int route, slot;
    double detour;  // Good to about five digits, and without the stop.
  };

  Window(Plan& plan, bool vectors);

  // Takes the edges that leave these planned nodes, and forgets all others.
  void open(int centre, const NodeList& edges);

  const NodeList& routes() const { return routes_; }

  Place cheapest(int target, int route) const {
    if (!metric_.planar()) return cheapest_by_matrix(target, route);
    const EdgeKey key = scan_(groups_[route].edges, {x(target), y(target), bias_});
    const int slot = key & (EdgeColumns::kCapacity - 1);
    const EdgeKey bits = key ^ slot;
    float detour;
    std::memcpy(&detour, &bits, sizeof detour);
    return {route, slot, detour};
  }

  void insert(int target, const Place& place);

 private:
  struct Group {
    EdgeColumns edges;
    int from[EdgeColumns::kCapacity];
  };

  Place cheapest_by_matrix(int target, int route) const;
  void push(Group& group, int from);
  void write(Group& group, int slot, int from);
  float x(int node) const { return static_cast<float>((metric_.x[node] - x_) * scale_); }
  float y(int node) const { return static_cast<float>((metric_.y[node] - y_) * scale_); }

  Plan& plan_;
  const Metric& metric_;
  EdgeScan scan_;
  double x_ = 0, y_ = 0, scale_;
  float bias_;
  std::vector<Group> groups_;
  NodeList routes_;
};

}  // namespace sortie::search
