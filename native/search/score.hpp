#pragma once

#include <algorithm>
#include <vector>

#include "search/plan.hpp"

namespace sortie::search {

// How good a plan is: by reward, then, if it has every target, by when the last vehicle is home,
// then by cost. The default is worse than any plan, and stands for one that is over budget.
struct Score {
  double reward = -1, makespan = 0, cost = 0;
  bool complete = false;

  Score() = default;

  Score(const Instance& instance, const std::vector<Plan::Totals>& routes) {
    double sum = 0;
    int stops = 0;
    for (int route = 0; route < instance.fleet(); ++route) {
      const Plan::Totals& totals = routes[route];
      cost += totals.cost;
      if (totals.stops == 0) continue;
      if (totals.cost > instance.agent(route).budget) return;
      sum += totals.reward;
      stops += totals.stops;
      makespan = std::max(makespan, instance.seconds(route, totals.cost));
    }
    reward = sum;
    complete = stops == instance.targets();
  }

  explicit Score(const Plan& plan) : Score(plan.instance(), plan.totals()) {}

  bool feasible() const { return reward >= 0; }

  bool beats(const Score& other) const {
    if (!feasible() || !other.feasible()) return feasible();
    if (complete != other.complete) return complete;
    if (differ(reward, other.reward)) return reward > other.reward;
    if (complete && differ(makespan, other.makespan)) return makespan < other.makespan;
    return differ(cost, other.cost) && cost < other.cost;
  }

  // By more than running sums drift.
  static bool differ(double a, double b) { return std::abs(a - b) > 1e-11 * std::max(a, b); }
};

}  // namespace sortie::search
