#include "lkh/graph.hpp"

#include <algorithm>
#include <numeric>

#include "common/nearest.hpp"

namespace sortie::lkh {
namespace {

constexpr int kLargestComplete = 1500;
constexpr int kNeighbours = 8;
constexpr std::size_t kThinning = 4;

Graph complete_graph(const Metric& metric, const Deadline& deadline) {
  Graph graph(metric.size);
  for (int from = 0; from < metric.size; ++from) {
    keep(deadline);
    graph[from].reserve(metric.size - 1);
    for (int to = 0; to < metric.size; ++to) {
      if (to != from) graph[from].push_back({to, metric(from, to)});
    }
  }
  return graph;
}

// Joins each of `nodes`, which are the nodes of `part`, to its nearest. Those all lie in its own
// cluster, so ever thinner samples are joined in the same way, until their edges span the gaps.
void join_neighbours(Graph& graph, const Metric& metric, const Metric& part,
                     const std::vector<int>& nodes, const Deadline& deadline) {
  const Nearest nearest(part);
  std::vector<int> sample;
  std::size_t seen = 0;
  int previous = 0;
  for (int index : nearest.spatial_order()) {
    keep(deadline);
    const int node = nodes[index];
    for (int other : nearest.to(index, kNeighbours)) join(graph, node, nodes[other], metric);
    if (seen++ % kThinning == 0) sample.push_back(node);
    if (node == 0) continue;
    if (previous != 0) join(graph, previous, node, metric);  // A chain connects all but node 0.
    previous = node;
  }
  if (part.size > kNeighbours) {
    join_neighbours(graph, metric, metric.restricted_to(sample), sample, deadline);
  }
}

}  // namespace

void add_arc(Graph& graph, int from, int to, const Metric& metric) {
  std::vector<Arc>& arcs = graph[from];
  const auto same = [to](const Arc& arc) { return arc.to == to; };
  if (std::none_of(arcs.begin(), arcs.end(), same)) arcs.push_back({to, metric(from, to)});
}

void join(Graph& graph, int a, int b, const Metric& metric) {
  add_arc(graph, a, b, metric);
  add_arc(graph, b, a, metric);
}

Graph plausible_edges(const Metric& metric, const Deadline& deadline) {
  if (metric.size <= kLargestComplete) return complete_graph(metric, deadline);
  Graph graph(metric.size);
  std::vector<int> nodes(metric.size);
  std::iota(nodes.begin(), nodes.end(), 0);
  join_neighbours(graph, metric, metric, nodes, deadline);
  return graph;
}

}  // namespace sortie::lkh
