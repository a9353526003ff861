#pragma once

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

  void open(int centre);  // Empties it.
  void add(int from) {    // The edge that leaves a planned node.
    if (added_.add(from)) push(from);
  }

  const std::vector<int>& routes() const { return routes_; }
  Place cheapest(int target, int route) const;
  void insert(int target, const Place& place);

 private:
  struct Group {
    EdgeColumns edges;
    int from[EdgeColumns::kCapacity];
  };

  void push(int from);
  void write(Group& group, int slot, int from);
  float x(int node) const { return static_cast<float>((metric_.x[node] - x_) * scale_); }
  float y(int node) const { return static_cast<float>((metric_.y[node] - y_) * scale_); }

  Plan& plan_;
  const Metric& metric_;
  EdgeScan scan_;
  double x_ = 0, y_ = 0, scale_;
  float bias_;
  Marks added_;
  std::vector<Group> groups_;
  std::vector<int> routes_;
};

}  // namespace sortie::search
