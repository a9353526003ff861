#include "lkh/ascent.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>

#include "lkh/one_tree.hpp"

namespace sortie::lkh {
namespace {

constexpr int kFewestRounds = 30;
constexpr int kMostNodeRounds = 1'000'000;
constexpr double kMomentum = 0.5;  // Damps the zigzag between one round's tree and the next.
constexpr double kCooling = 5;     // Steps shrink by about e to this power over the ascent.

// The tour's edges keep the graph connected, and the bound below the tour's length.
void complete(Graph& graph, const std::vector<int>& tour, const Metric& metric) {
  for (int node = 0; node < metric.size; ++node) {
    for (std::size_t i = 0; i < graph[node].size(); ++i) {
      join(graph, node, graph[node][i].to, metric);
    }
    join(graph, tour[node], tour[(node + 1) % metric.size], metric);
  }
}

}  // namespace

std::vector<double> ascend(Instance instance, Graph graph, const std::vector<int>& tour,
                           const Deadline& deadline) {
  const int size = instance.size();
  const int rounds = std::max(kFewestRounds, std::min(size, kMostNodeRounds / size));
  const double upper_bound = length_of(tour, instance.metric);
  complete(graph, tour, instance.metric);

  std::vector<double> best = instance.penalties, direction(size);
  double best_bound = -std::numeric_limits<double>::infinity(), boldness = 1;
  for (int round = 0; round < rounds; ++round, boldness *= 1 - kCooling / rounds) {
    const OneTree tree(instance, graph, deadline);
    const double bound = tree.lower_bound(instance);
    if (bound > best_bound) best_bound = bound, best = instance.penalties;

    const std::vector<int> degrees = tree.degrees();
    int excess = 0;
    for (int degree : degrees) excess += std::abs(degree - 2);
    if (excess == 0 || bound >= upper_bound) break;
    const double step = boldness * (upper_bound - best_bound) / excess;
    for (int node = 0; node < size; ++node) {
      direction[node] = kMomentum * direction[node] + (1 - kMomentum) * (degrees[node] - 2);
      instance.penalties[node] += step * direction[node];
    }
  }
  return best;
}

}  // namespace sortie::lkh
