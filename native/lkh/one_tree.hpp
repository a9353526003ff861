#pragma once

#include <vector>

#include "lkh/graph.hpp"
#include "lkh/instance.hpp"

namespace sortie::lkh {

// A minimum spanning tree on all nodes but node 0, and the two cheapest edges at node 0, of which
// a fixed edge is always one. Every tour is such a 1-tree, so none is cheaper than this.
struct OneTree {
  struct Edge {
    int from, to;
    double cost;
  };

  OneTree(const Instance& instance, const Graph& graph, const Deadline& deadline);

  std::vector<int> degrees() const;
  double lower_bound(const Instance& instance) const;

  // A tour that visits the spanning tree depth first.
  std::vector<int> depth_first_order() const;

  std::vector<Edge> branches;  // The spanning tree, each edge leading away from the last node.
  Edge first, second;          // At node 0. A new edge there would replace `second`.
};

}  // namespace sortie::lkh
