#include "lkh/one_tree.hpp"

#include <limits>
#include <numeric>
#include <utility>

namespace sortie::lkh {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr std::size_t kNodesPerClockReading = 256;

// The nodes next to the growing tree, in a binary heap by the cost of joining it.
class Frontier {
 public:
  explicit Frontier(int size) : costs_(size, kInfinity), places_(size) {}

  bool empty() const { return heap_.empty(); }
  double cost(int node) const { return costs_[node]; }
  void exclude(int node) { costs_[node] = -kInfinity; }

  void lower(int node, double cost) {
    if (costs_[node] == kInfinity) {
      places_[node] = heap_.size();
      heap_.push_back(node);
    }
    costs_[node] = cost;
    rise(node, places_[node]);
  }

  int pop() {
    const int cheapest = heap_.front(), last = heap_.back();
    const std::size_t remaining = heap_.size() - 1;
    std::size_t hole = 0;
    for (std::size_t child = 1; child < remaining; child = 2 * hole + 1) {
      if (child + 1 < remaining) child += costs_[heap_[child + 1]] < costs_[heap_[child]];
      put(heap_[child], hole);
      hole = child;
    }
    rise(last, hole);
    heap_.pop_back();
    return cheapest;
  }

 private:
  void put(int node, std::size_t place) {
    heap_[place] = node;
    places_[node] = place;
  }

  void rise(int node, std::size_t place) {
    for (; place > 0 && costs_[node] < costs_[heap_[(place - 1) / 2]]; place = (place - 1) / 2) {
      put(heap_[(place - 1) / 2], place);
    }
    put(node, place);
  }

  std::vector<double> costs_;
  std::vector<std::size_t> places_;
  std::vector<int> heap_;
};

// Prim's algorithm.
std::vector<OneTree::Edge> span(const Instance& instance, const Graph& graph,
                                const Deadline& deadline) {
  std::vector<OneTree::Edge> branches;
  branches.reserve(instance.size());
  std::vector<int> parents(instance.size());
  Frontier frontier(instance.size());
  frontier.exclude(0);
  for (int node = instance.size() - 1;;) {
    if (branches.size() % kNodesPerClockReading == 0) keep(deadline);
    frontier.exclude(node);
    for (const Arc& arc : graph[node]) {
      const double cost = arc.length + (instance.penalties[node] + instance.penalties[arc.to]);
      if (cost >= frontier.cost(arc.to)) continue;
      frontier.lower(arc.to, cost);
      parents[arc.to] = node;
    }
    if (frontier.empty()) return branches;
    node = frontier.pop();
    branches.push_back({parents[node], node, frontier.cost(node)});
  }
}

OneTree::Edge cheapest_at_zero(const Instance& instance, const Graph& graph, int except) {
  OneTree::Edge best{0, 0, kInfinity};
  for (const Arc& arc : graph[0]) {
    const double cost = instance.cost(0, arc.to);
    if (arc.to != except && cost < best.cost) best = {0, arc.to, cost};
  }
  return best;
}

}  // namespace

OneTree::OneTree(const Instance& instance, const Graph& graph, const Deadline& deadline)
    : branches(span(instance, graph, deadline)) {
  const int last = instance.size() - 1;
  first = instance.fixed_ends ? Edge{0, last, instance.cost(0, last)}
                              : cheapest_at_zero(instance, graph, 0);
  second = cheapest_at_zero(instance, graph, first.to);
}

std::vector<int> OneTree::degrees() const {
  std::vector<int> degrees(branches.size() + 2);
  for (const Edge& edge : branches) ++degrees[edge.from], ++degrees[edge.to];
  for (const Edge& edge : {first, second}) ++degrees[edge.from], ++degrees[edge.to];
  return degrees;
}

double OneTree::lower_bound(const Instance& instance) const {
  double cost = first.cost + second.cost;
  for (const Edge& edge : branches) cost += edge.cost;
  return cost - 2 * std::accumulate(instance.penalties.begin(), instance.penalties.end(), 0.0);
}

std::vector<int> OneTree::depth_first_order() const {
  // Each node goes right after its parent, in a ring that starts as the last node and node 0.
  const int last = static_cast<int>(branches.size()) + 1;
  std::vector<int> next(last + 1), order{0};
  for (const Edge& edge : branches) next[edge.to] = std::exchange(next[edge.from], edge.to);
  for (int node = last; node != 0; node = next[node]) order.push_back(node);
  return order;
}

}  // namespace sortie::lkh
