#pragma once

#include <vector>

#include "common/deadline.hpp"
#include "common/metric.hpp"

namespace sortie::lkh {

struct Arc {
  int to;
  double length;  // Without penalties.
};

using Graph = std::vector<std::vector<Arc>>;

// Thrown by the work that prepares a search, of which a part is no use.
struct OutOfTime {};

inline void keep(const Deadline& deadline) {
  if (deadline.passed()) throw OutOfTime{};
}

// These add an edge, in one direction or in both, unless it is there already.
void add_arc(Graph& graph, int from, int to, const Metric& metric);
void join(Graph& graph, int a, int b, const Metric& metric);

// The edges that a tour might use: all of them for a small metric, and otherwise a number that
// grows linearly. The graph stays connected without node 0.
Graph plausible_edges(const Metric& metric, const Deadline& deadline);

}  // namespace sortie::lkh
