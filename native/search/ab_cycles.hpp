#pragma once

#include <array>
#include <vector>

#include "common/random.hpp"
#include "search/instance.hpp"

namespace sortie::search {

// A plan without directions: the two nodes beside each node. An unplanned target is beside itself
// twice, so that all plans have the same degree everywhere. A start or an end has one open side.
struct Graph {
  static constexpr int kOpen = -1;

  std::vector<std::array<int, 2>> beside;

  void assign(const Instance& instance, const Routes& routes);
  bool planned(int node) const { return beside[node][0] != node; }
  bool joins(int a, int b) const { return beside[a][0] == b || beside[a][1] == b; }
  void relink(int node, int from, int to) { beside[node][beside[node][0] != from] = to; }
  int beyond(int node, int behind) const { return beside[node][0] ^ beside[node][1] ^ behind; }
};

// A closed walk whose edges come from two plans in turn, starting with the first plan's. Swapping
// the one kind for the other leaves every node with its degree.
using Cycle = std::vector<int>;

// Splits the edges that only one of two plans has into such walks, at random.
std::vector<Cycle> ab_cycles(Graph a, Graph b, Random& random);

}  // namespace sortie::search
