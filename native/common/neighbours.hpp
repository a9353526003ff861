#pragma once

#include <algorithm>
#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "common/nearest.hpp"

namespace sortie {

// Lists of the nearest among the first `size` nodes of a metric, for any number of threads. Each is
// made on first use: most of a large field is never asked about.
class Neighbours {
 public:
  static constexpr int kMost = 40;

  // Gives so many of the nearest to a node, the nearest first.
  using Finder = std::function<std::vector<int>(int node, int count)>;

  Neighbours(const Metric& metric, int size)
      : Neighbours([nearest = std::make_shared<Nearest>(metric, size)](
                       int node, int count) { return nearest->to(node, count); },
                   size) {}

  // For another measure of what is near.
  Neighbours(Finder find, int size)
      : find_(std::move(find)),
        count_(std::min(kMost, size - 1)),
        lists_(new int[static_cast<std::size_t>(size) * kMost]),
        listed_(size) {}

  int count() const { return count_; }

  // Nearest first.
  const int* of(int node) const {
    if (!listed_[node].load(std::memory_order_acquire)) list(node);
    return &lists_[static_cast<std::size_t>(node) * kMost];
  }

 private:
  void list(int node) const;

  Finder find_;
  int count_;
  std::unique_ptr<int[]> lists_;
  mutable std::vector<std::atomic<bool>> listed_;
  mutable std::mutex listing_;
};

}  // namespace sortie
