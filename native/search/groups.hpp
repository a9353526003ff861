#pragma once

#include <vector>

#include "search/problem.hpp"

namespace sortie::search {

// Targets that lie close together and are about equally worth their stops.
struct Group {
  std::vector<int> targets;
  double reward = 0;
  double length = 0;  // Of the tree that joins them.
  double cost = 0;    // That, and their stops for the mean agent.
};

// Divides the best of `targets` into groups that each cost about `size`, until they cost `total`.
// Every part of the field gets one at least. The problem must lie in a plane.
std::vector<Group> groups_of(const Problem& problem, std::vector<int> targets, double size,
                             double total);

}  // namespace sortie::search
