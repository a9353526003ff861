#include "search/ab_cycles.hpp"

namespace sortie::search {

void Graph::assign(const Instance& instance, const Routes& routes) {
  beside.resize(instance.nodes());
  for (int target = 0; target < instance.targets(); ++target) beside[target] = {target, target};
  for (int route = 0; route < instance.fleet(); ++route) {
    int here = instance.agent(route).start;
    beside[here][0] = kOpen;
    const auto fly_to = [&](int node) {
      beside[here][1] = node;
      beside[node] = {std::exchange(here, node), kOpen};
    };
    for (int target : routes[route]) fly_to(target);
    fly_to(instance.agent(route).end);
  }
}

std::vector<Cycle> ab_cycles(Graph a, Graph b, Random& random) {
  constexpr int kOpen = Graph::kOpen;
  const auto has_edge = [](const Graph& graph, int node) {
    return graph.beside[node][0] != kOpen || graph.beside[node][1] != kOpen;
  };
  std::vector<int> starts;
  for (int node = 0; node < static_cast<int>(a.beside.size()); ++node) {
    for (int& ours : a.beside[node]) {
      for (int& theirs : b.beside[node]) {
        if (ours == theirs) ours = theirs = kOpen;
      }
    }
    if (has_edge(a, node)) starts.push_back(node);
  }
  random.shuffle(starts);

  std::vector<Cycle> cycles;
  std::vector<int> walk;
  std::vector<std::array<int, 2>> place(a.beside.size(), {-1, -1});  // In `walk`, by parity.
  const auto arrive = [&](int node) {
    const int parity = walk.size() % 2, earlier = place[node][parity];
    if (earlier < 0) {
      place[node][parity] = static_cast<int>(walk.size());
      return walk.push_back(node);
    }
    Cycle& cycle = cycles.emplace_back(walk.begin() + earlier + parity, walk.end());
    if (parity == 1) cycle.push_back(node);
    for (; static_cast<int>(walk.size()) > earlier + 1; walk.pop_back()) {
      place[walk.back()][(walk.size() - 1) % 2] = -1;
    }
  };
  for (int start : starts) {
    arrive(start);
    while (walk.size() > 1 || has_edge(a, start)) {
      Graph& parent = walk.size() % 2 ? a : b;
      const int here = walk.back();
      auto& sides = parent.beside[here];
      const int side = sides[0] == kOpen || (sides[1] != kOpen && random.chance(0.5));
      const int there = std::exchange(sides[side], kOpen);
      parent.relink(there, here, kOpen);
      arrive(there);
    }
    place[start][0] = -1;
    walk.clear();
  }
  return cycles;
}

}  // namespace sortie::search
