#pragma once

#include <vector>

#include "search/groups.hpp"

namespace sortie::search {

// A large problem in the plane, made small by taking each group of targets for one. Its plans say
// which parts of the field are worth whose flight, and that takes long to find target by target.
class Coarse {
 public:
  // Keeps a reference. `targets` are those that someone can reach. Groups are smaller by the factor
  // `fineness`.
  Coarse(const Problem& fine, const std::vector<int>& targets, double fineness);

  const Problem& problem() const { return coarse_; }

  // How many targets a stop stands for, and about how many a route will have.
  double group_size() const { return group_size_; }
  double route_stops() const { return route_stops_; }

  // The same routes through the groups' targets. They are untidy, and may be over budget.
  Routes expanded(const Routes& routes) const;

 private:
  void add_node(double x, double y, double reward, double dwell);

  const Problem& fine_;
  std::vector<Group> groups_;
  Problem coarse_;
  double group_size_ = 0, route_stops_ = 0;
};

}  // namespace sortie::search
