#include "common/metric.hpp"

#include "common/require.hpp"

namespace sortie {

Metric Metric::restricted_to(const std::vector<int>& nodes) const {
  Metric part;
  part.kind = kind;
  part.size = static_cast<int>(nodes.size());
  if (!planar()) part.costs.reserve(nodes.size() * nodes.size());
  for (int from : nodes) {
    if (planar()) {
      part.x.push_back(x[from]);
      part.y.push_back(y[from]);
    } else {
      for (int to : nodes) part.costs.push_back((*this)(from, to));
    }
  }
  return part;
}

void Metric::validate() const {
  require(size >= 0, "the number of nodes is negative");
  const std::size_t count = size;
  if (planar()) {
    require(x.size() == count && y.size() == count, "x and y differ in length");
    for (int node = 0; node < size; ++node) {
      require(std::abs(x[node]) <= kLargest && std::abs(y[node]) <= kLargest,
              "a coordinate is not a number within 1e15");
    }
    return;
  }
  require(costs.size() == count * count, "the cost matrix is not square");
  for (int from = 0; from < size; ++from) {
    require((*this)(from, from) == 0, "the cost from a node to itself is not 0");
    for (int to = 0; to < from; ++to) {
      const double cost = (*this)(from, to);
      require(cost >= 0 && cost <= kLargest, "a cost is not a number from 0 to 1e15");
      require(cost == (*this)(to, from), "the cost matrix is not symmetric");
    }
  }
}

}  // namespace sortie
