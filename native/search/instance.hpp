#pragma once

#include <memory>
#include <vector>

#include "common/neighbours.hpp"
#include "search/problem.hpp"

namespace sortie::search {

std::vector<int> reachable_targets(const Problem& problem);

// A problem laid out for searching, and shared by all threads. It holds only the given targets,
// which someone can reach, numbered so that neighbours are close in memory, and only the agents
// that can reach one. After the targets come a start and an end of its own for each agent.
class Instance {
 public:
  Instance(const Problem& problem, const std::vector<int>& targets);

  int targets() const { return targets_; }
  int nodes() const { return metric_.size; }
  int fleet() const { return static_cast<int>(agents_.size()); }
  bool is_target(int node) const { return node < targets_; }
  const Metric& metric() const { return metric_; }
  const Agent& agent(int route) const { return agents_[route]; }
  double reward(int node) const { return rewards_[node]; }
  double distance(int from, int to) const { return metric_(from, to); }

  double stop_cost(int route, int target) const {
    return agents_[route].stop_cost + agents_[route].dwell_cost * dwells_[target];
  }

  double seconds(int route, double cost) const {
    return agents_[route].delay + agents_[route].pace * cost;
  }

  const int* neighbours(int target) const { return neighbours_->of(target); }
  int neighbour_count() const { return neighbours_->count(); }

  // Between the problem's numbering and ours. Whatever has no number here is left out.
  Routes imported(const Routes& routes) const;
  Routes exported(const Routes& routes) const;

 private:
  const Problem& problem_;
  std::vector<int> problem_nodes_, problem_agents_;
  int targets_ = 0;
  Metric metric_;
  std::vector<double> rewards_, dwells_;
  std::vector<Agent> agents_;
  std::unique_ptr<Neighbours> neighbours_;
};

}  // namespace sortie::search
