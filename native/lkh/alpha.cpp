#include "lkh/alpha.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace sortie::lkh {
namespace {

// Finds the dearest edge on the tree's path between two nodes. It merges the nodes along the
// edges, cheapest first, into a forest of logarithmic depth in which costs rise towards the root.
class Bottlenecks {
 public:
  Bottlenecks(int size, std::vector<OneTree::Edge> edges) : links_(size) {
    std::stable_sort(edges.begin(), edges.end(), [](auto& a, auto& b) { return a.cost < b.cost; });
    std::vector<int> sizes(size, 1);
    for (int rank = 0; rank < static_cast<int>(edges.size()); ++rank) {
      int small = root_of(edges[rank].from), large = root_of(edges[rank].to);
      if (sizes[small] > sizes[large]) std::swap(small, large);
      sizes[large] += sizes[small];
      links_[small] = {large, rank, edges[rank].cost};
    }
  }

  double between(int a, int b) const {
    double dearest = 0;
    while (a != b) {
      if (links_[a].rank > links_[b].rank) std::swap(a, b);
      dearest = links_[a].cost;
      a = links_[a].parent;
    }
    return dearest;
  }

 private:
  struct Link {
    int parent = -1;
    int rank = std::numeric_limits<int>::max();
    double cost = 0;
  };

  int root_of(int node) const {
    while (links_[node].parent >= 0) node = links_[node].parent;
    return node;
  }

  std::vector<Link> links_;
};

}  // namespace

Graph alpha_nearest(const Instance& instance, const Graph& graph, const OneTree& tree,
                    std::size_t count, const Deadline& deadline) {
  const Bottlenecks bottlenecks(instance.size(), tree.branches);
  Graph nearest(instance.size());
  std::vector<std::tuple<double, double, int>> ranked;
  for (int node = 0; node < instance.size(); ++node) {
    keep(deadline);
    ranked.clear();
    for (const auto& [to, length] : graph[node]) {
      if (instance.fixed(node, to)) continue;
      const double cost = length + (instance.penalties[node] + instance.penalties[to]);
      const double replaced = node && to ? bottlenecks.between(node, to) : tree.second.cost;
      ranked.emplace_back(std::max(0.0, cost - replaced), length, to);
    }
    const auto end = ranked.begin() + std::min(count, ranked.size());
    std::partial_sort(ranked.begin(), end, ranked.end());
    nearest[node].reserve(count);
    for (auto entry = ranked.begin(); entry != end; ++entry) {
      nearest[node].push_back({std::get<2>(*entry), std::get<1>(*entry)});
    }
  }
  return nearest;
}

}  // namespace sortie::lkh
