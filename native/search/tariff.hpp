#pragma once

#include <algorithm>
#include <vector>

#include "search/plan.hpp"

namespace sortie::search {

// Turns each route's budget into a price, in reward for a unit of cost: lower within the route's
// limit and higher beyond it. A step that only shortens a route then counts as a gain, and a search
// may pass through plans that overshoot.
struct Tariff {
  struct Rate {
    double limit = 0, price = 1;
  };

  std::vector<Rate> rates;
  double within = 1, beyond = 1;  // Multiples of the price.
  double fine = 0;                // A cost added to any route that overshoots, however slightly.
  bool keep_all = false;          // No target may be dropped, at any price.

  // Limits each route to its budget, and to what it can fly in `seconds`.
  void set_limits(const Instance& instance, double seconds = HUGE_VAL) {
    rates.resize(instance.fleet());
    for (int route = 0; route < instance.fleet(); ++route) {
      const Agent& agent = instance.agent(route);
      // An unused route must not count as overshooting, or its price would rise without end.
      const double unused = instance.distance(agent.start, agent.end) + 1e-9 * seconds / agent.pace;
      rates[route].limit =
          std::min(agent.budget, std::max(unused, (seconds - agent.delay) / agent.pace));
    }
  }

  double mean_price() const {
    double sum = 0;
    for (const Rate& rate : rates) sum += rate.price;
    return sum / rates.size();
  }

  bool overshoots(const Plan& plan, int route, double extra = 0) const {
    return plan.totals(route).cost + extra > rates[route].limit;
  }

  double charge(int route, double cost) const {
    const Rate& rate = rates[route];
    const double excess = cost - rate.limit;
    const double over = (excess + std::abs(excess)) / 2;  // max(excess, 0), without a branch.
    return rate.price * (within * cost + (beyond - within) * over + fine * (excess > 0));
  }

  // What it adds to a route's charge to make it longer by `extra`.
  double surcharge(const Plan& plan, int route, double extra) const {
    const double cost = plan.totals(route).cost;
    return charge(route, cost + extra) - charge(route, cost);
  }

  double profit(const std::vector<Plan::Totals>& routes) const {
    double sum = 0;
    for (int route = 0; route < static_cast<int>(routes.size()); ++route) {
      sum += (keep_all ? 0 : routes[route].reward) - charge(route, routes[route].cost);
    }
    return sum;
  }

  // The change in profit that the plan's open step has made.
  double gain(const Plan& plan) const {
    double sum = 0;
    for (const auto& [route, old] : plan.changed_totals()) {
      const Plan::Totals& now = plan.totals(route);
      if (!keep_all) sum += now.reward - old.reward;
      sum -= charge(route, now.cost) - charge(route, old.cost);
    }
    return sum;
  }
};

}  // namespace sortie::search
