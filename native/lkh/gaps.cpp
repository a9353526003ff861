#include "lkh/gaps.hpp"

#include "common/nearest.hpp"
#include "lkh/instance.hpp"

namespace sortie::lkh {
namespace {

constexpr double kMeanEdgesPerGap = 6;
constexpr int kBridges = 6;

}  // namespace

Graph with_gaps_bridged(Graph candidates, const std::vector<int>& tour, const Metric& metric,
                        const Deadline& deadline) {
  const int size = metric.size;
  const double gap = kMeanEdgesPerGap * length_of(tour, metric) / size;
  std::vector<int> ends;
  for (int at = 0; at < size; ++at) {
    const int previous = tour[(at + size - 1) % size], node = tour[at],
              next = tour[(at + 1) % size];
    if (metric(previous, node) > gap || metric(node, next) > gap) ends.push_back(node);
  }
  const Metric among_ends = metric.restricted_to(ends);
  const Nearest nearest(among_ends);
  for (int end = 0; end < among_ends.size; ++end) {
    keep(deadline);
    for (int other : nearest.to(end, kBridges)) add_arc(candidates, ends[end], ends[other], metric);
  }
  return candidates;
}

}  // namespace sortie::lkh
