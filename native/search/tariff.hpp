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
    double limit, price;
  };

  std::vector<Rate> rates;
  double within = 1, beyond = 1;  // Multiples of the price.
  bool keep_all = false;          // No target may be dropped, at any price.

  double mean_price() const {
    double sum = 0;
    for (const Rate& rate : rates) sum += rate.price;
    return sum / rates.size();
  }

  double charge(int route, double cost) const {
    const Rate& rate = rates[route];
    const double excess = cost - rate.limit;
    return rate.price * (within * cost + (beyond - within) * std::max(excess, 0.0));
  }

  // What it adds to a route's charge to make it longer by `extra`.
  double surcharge(const Plan& plan, int route, double extra) const {
    const double cost = plan.totals(route).cost;
    return charge(route, cost + extra) - charge(route, cost);
  }

  double profit(int route, const Plan::Totals& totals) const {
    return totals.reward - charge(route, totals.cost);
  }

  double profit(const std::vector<Plan::Totals>& routes) const {
    double sum = 0;
    for (std::size_t route = 0; route < routes.size(); ++route) sum += profit(route, routes[route]);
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
