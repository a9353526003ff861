#include "common/neighbours.hpp"

namespace sortie {

void Neighbours::list(int node) const {
  const std::vector<int> nearest = find_(node, count_);
  const std::lock_guard<std::mutex> lock(listing_);
  if (listed_[node]) return;
  std::copy(nearest.begin(), nearest.end(), &lists_[static_cast<std::size_t>(node) * kMost]);
  listed_[node].store(true, std::memory_order_release);
}

}  // namespace sortie
