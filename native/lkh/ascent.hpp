#pragma once

#include <vector>

#include "lkh/graph.hpp"
#include "lkh/instance.hpp"

namespace sortie::lkh {

// Subgradient ascent: finds penalties under which the minimum 1-tree comes close to being a tour,
// which makes alpha a far better guide. It works on the edges of `graph` and of a good `tour`.
std::vector<double> ascend(Instance instance, Graph graph, const std::vector<int>& tour,
                           const Deadline& deadline);

}  // namespace sortie::lkh
