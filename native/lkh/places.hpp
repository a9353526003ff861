#pragma once

#include <vector>

#include "lkh/instance.hpp"

namespace sortie::lkh {

// Groups the nodes that coincide, so that a tour can visit them as one. Left apart, they would
// fill each other's candidate lists with edges that lead nowhere.
class Places {
 public:
  explicit Places(const Instance& instance);

  // The first node at each place, in rising order. A fixed last node has a place to itself.
  const std::vector<int>& firsts() const { return firsts_; }

  // The nodes of the places in `order`.
  std::vector<int> nodes_of(const std::vector<int>& order) const;

 private:
  std::vector<int> firsts_;
  std::vector<int> twins_;  // The next node at the same place, or 0.
};

}  // namespace sortie::lkh
