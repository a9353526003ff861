#pragma once

#include <utility>
#include <vector>

#include "common/metric.hpp"

namespace sortie {

// Answers nearest-node queries: from a k-d tree in the plane, by scanning a row of a matrix.
class Nearest {
 public:
  // Among the first `size` nodes of a metric, to which it keeps a reference.
  Nearest(const Metric& metric, int size);
  explicit Nearest(const Metric& metric) : Nearest(metric, metric.size) {}

  // The `count` other nodes nearest to `node`, nearest first; fewer if there are no more.
  std::vector<int> to(int node, int count) const;

  // Every node, with those that are close in the plane mostly close in the list.
  const std::vector<int>& spatial_order() const { return order_; }

 private:
  struct Query;

  void split(int begin, int end);
  void visit(int begin, int end, Query& query) const;

  const Metric& metric_;
  int size_;
  std::vector<int> order_;
  std::vector<char> splits_on_x_;  // By the position in order_ of a range's median.
};

}  // namespace sortie
