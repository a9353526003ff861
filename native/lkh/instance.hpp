#pragma once

#include <vector>

#include "common/metric.hpp"

namespace sortie::lkh {

// The costs that LKH works with. A node's penalty is added to both of its tour edges, so penalties
// change which edges look short but not which tour is shortest.
struct Instance {
  const Metric& metric;
  bool fixed_ends;
  std::vector<double> penalties = std::vector<double>(metric.size);

  int size() const { return metric.size; }
  double cost(int a, int b) const { return metric(a, b) + (penalties[a] + penalties[b]); }

  bool fixed(int a, int b) const { return fixed_ends && (a == 0 || b == 0) && a + b == size() - 1; }
};

inline double length_of(const std::vector<int>& order, const Metric& metric) {
  double length = 0;
  int previous = order.back();
  for (int node : order) {
    length += metric(previous, node);
    previous = node;
  }
  return length;
}

}  // namespace sortie::lkh
