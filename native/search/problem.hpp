#pragma once

#include <vector>

#include "common/metric.hpp"

namespace sortie::search {

// These mirror src/planner/problem.ts, where the fields are described.
struct Agent {
  int start, end;
  double budget, stop_cost, dwell_cost, pace, delay;
};

struct Problem {
  Metric metric;
  std::vector<double> rewards, dwells;
  std::vector<Agent> agents;

  double stop_cost(const Agent& agent, int target) const {
    return agent.stop_cost + agent.dwell_cost * dwells[target];
  }

  double fleet_budget() const;

  // Only its costs of stopping mean anything.
  Agent mean_agent() const;

  // Throws std::invalid_argument unless every index and number is in range.
  void validate() const;
};

using Routes = std::vector<std::vector<int>>;

}  // namespace sortie::search
