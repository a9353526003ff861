#pragma once

#include <vector>

#include "search/ab_cycles.hpp"
#include "search/tariff.hpp"

namespace sortie::search {

// Makes routes of a graph that has right degrees but may hold loops that touch no start or end.
// Each loop is spliced into a neighbour, or dropped if it does not pay its way.
class Assembler {
 public:
  explicit Assembler(const Instance& instance);

  // Every loop must hold one of the `seams`. Fails if the paths' ends do not suit the fleet.
  bool assemble(Graph& graph, const std::vector<int>& seams, double price, bool keep_all);

  const Routes& routes() const { return routes_; }
  const std::vector<Plan::Totals>& totals() const { return totals_; }

  // Whether two starts or ends are at one place, so that either can stand for the other.
  bool same_site(int a, int b) const {
    return site_[a - instance_.targets()] == site_[b - instance_.targets()];
  }

 private:
  struct Splice {
    int a, b, c, d;  // Edges a-b and c-d become a-c and b-d.
    double cost = HUGE_VAL;
  };

  int trace(const Graph& graph, int terminal, std::vector<int>& stops) const;
  bool trace_routes(const Graph& graph);
  void trace_loop(const Graph& graph, int start);
  void consider(const Graph& graph, int a, int c, Splice& best) const;
  void resolve_loop(Graph& graph, const std::vector<int>& seams, double price, bool keep_all);
  void add_up(int route);

  const Instance& instance_;
  std::vector<int> site_, loop_;
  Marks routed_, in_loop_;
  Routes routes_;
  std::vector<Plan::Totals> totals_;
};

}  // namespace sortie::search
