#include "lkh/places.hpp"

#include <algorithm>
#include <numeric>

namespace sortie::lkh {
namespace {

// Orders nodes by their coordinates, or by their rows of the matrix.
bool precedes(const Metric& metric, int a, int b) {
  if (metric.planar()) {
    return std::pair(metric.x[a], metric.y[a]) < std::pair(metric.x[b], metric.y[b]);
  }
  int to = 0;
  while (to + 1 < metric.size && metric(a, to) == metric(b, to)) ++to;
  return metric(a, to) < metric(b, to);
}

}  // namespace

Places::Places(const Instance& instance) : twins_(instance.size()) {
  const auto before = [&](int a, int b) { return precedes(instance.metric, a, b); };
  std::vector<int> nodes(instance.size() - instance.fixed_ends);
  std::iota(nodes.begin(), nodes.end(), 0);
  std::stable_sort(nodes.begin(), nodes.end(), before);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (i == 0 || before(nodes[i - 1], nodes[i])) {
      firsts_.push_back(nodes[i]);
    } else {
      twins_[nodes[i - 1]] = nodes[i];
    }
  }
  std::sort(firsts_.begin(), firsts_.end());
  if (instance.fixed_ends) firsts_.push_back(instance.size() - 1);
}

std::vector<int> Places::nodes_of(const std::vector<int>& order) const {
  std::vector<int> nodes;
  for (int place : order) {
    nodes.push_back(firsts_[place]);
    while (twins_[nodes.back()]) nodes.push_back(twins_[nodes.back()]);
  }
  return nodes;
}

}  // namespace sortie::lkh
