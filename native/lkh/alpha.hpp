#pragma once

#include "lkh/one_tree.hpp"

namespace sortie::lkh {

// Keeps each node's `count` alpha-nearest arcs of `graph`, nearest first. An edge's alpha is how
// much dearer the minimum 1-tree gets when it must contain that edge. A fixed edge is left out.
Graph alpha_nearest(const Instance& instance, const Graph& graph, const OneTree& tree,
                    std::size_t count, const Deadline& deadline);

}  // namespace sortie::lkh
