#include "search/assembler.hpp"

namespace sortie::search {
namespace {

constexpr int kNeighboursTried = 8;
constexpr int kSeamsTried = 24;

}  // namespace

Assembler::Assembler(const Instance& instance)
    : instance_(instance),
      routed_(instance.nodes()),
      in_loop_(instance.nodes()),
      routes_(instance.fleet()),
      totals_(instance.fleet()) {
  for (int terminal = instance.targets(); terminal < instance.nodes(); ++terminal) {
    int first = instance.targets();
    while (instance.distance(first, terminal) > 0) ++first;
    site_.push_back(first);
  }
}

bool Assembler::assemble(Graph& graph, const std::vector<int>& seams, double price, bool keep_all) {
  if (!trace_routes(graph)) return false;
  bool had_loops = false;
  for (int seam : seams) {
    while (graph.planned(seam) && !routed_.has(seam)) {
      trace_loop(graph, seam);
      resolve_loop(graph, seams, price, keep_all);
      had_loops = true;
    }
  }
  if (had_loops && !trace_routes(graph)) return false;
  for (int route = 0; route < instance_.fleet(); ++route) add_up(route);
  return true;
}

int Assembler::trace(const Graph& graph, int terminal, std::vector<int>& stops) const {
  stops.clear();
  int behind = terminal, node = graph.beyond(terminal, Graph::kOpen);
  for (; instance_.is_target(node); behind = std::exchange(node, graph.beyond(node, behind))) {
    stops.push_back(node);
  }
  return node;
}

bool Assembler::trace_routes(const Graph& graph) {
  routed_.clear();
  const int terminals = 2 * instance_.fleet();
  for (int route = 0; route < instance_.fleet(); ++route) {
    const Agent& agent = instance_.agent(route);
    // From its own start if it can, so that most paths stay with the vehicle they were made for.
    for (int tried = 0;; ++tried) {
      if (tried == terminals) return false;
      const int from = instance_.targets() + (2 * route + tried) % terminals;
      if (routed_.has(from) || !same_site(from, agent.start)) continue;
      const int to = trace(graph, from, routes_[route]);
      if (!same_site(to, agent.end)) continue;
      routed_.add(from);
      routed_.add(to);
      break;
    }
    for (int stop : routes_[route]) routed_.add(stop);
  }
  return true;
}

void Assembler::trace_loop(const Graph& graph, int start) {
  loop_.clear();
  in_loop_.clear();
  for (int behind = graph.beside[start][0], node = start; in_loop_.add(node);
       behind = std::exchange(node, graph.beyond(node, behind))) {
    loop_.push_back(node);
  }
}

void Assembler::consider(const Graph& graph, int a, int c, Splice& best) const {
  if (in_loop_.has(c) || !graph.planned(c)) return;
  const double joining = instance_.distance(a, c);
  for (int b : graph.beside[a]) {
    const double first_half = joining - instance_.distance(a, b);
    if (2 * first_half >= best.cost) continue;
    for (int d : graph.beside[c]) {
      if (d == Graph::kOpen) continue;
      const double cost = first_half + instance_.distance(b, d) - instance_.distance(c, d);
      if (cost < best.cost) best = {a, b, c, d, cost};
    }
  }
}

void Assembler::resolve_loop(Graph& graph, const std::vector<int>& seams, double price,
                             bool keep_all) {
  Splice best{};
  double reward = 0, cost = 0;
  int behind = loop_.back();
  for (int node : loop_) {
    reward += instance_.reward(node);
    cost += instance_.distance(std::exchange(behind, node), node) + instance_.stop_cost(0, node);
    const int* neighbours = instance_.neighbours(node);
    for (int rank = 0; rank < std::min(kNeighboursTried, instance_.neighbour_count()); ++rank) {
      consider(graph, node, neighbours[rank], best);
    }
  }
  if (best.cost == HUGE_VAL) {  // A cluster of its own.
    for (int node : loop_) {
      consider(graph, node, instance_.agent(0).start, best);
      for (std::size_t i = 0; i < seams.size(); i += 1 + seams.size() / kSeamsTried) {
        consider(graph, node, seams[i], best);
      }
    }
  }
  if (!keep_all && reward < price * (cost + best.cost)) {
    for (int node : loop_) graph.beside[node] = {node, node};
    return;
  }
  graph.relink(best.a, best.b, best.c);
  graph.relink(best.b, best.a, best.d);
  graph.relink(best.c, best.d, best.a);
  graph.relink(best.d, best.c, best.b);
  if (!routed_.has(best.c)) return;
  for (int node : loop_) routed_.add(node);
}

void Assembler::add_up(int route) {
  Plan::Totals totals{0, 0, static_cast<int>(routes_[route].size())};
  int here = instance_.agent(route).start;
  for (int stop : routes_[route]) {
    totals.cost += instance_.distance(here, stop) + instance_.stop_cost(route, stop);
    totals.reward += instance_.reward(here = stop);
  }
  totals.cost += instance_.distance(here, instance_.agent(route).end);
  totals_[route] = totals;
}

}  // namespace sortie::search
