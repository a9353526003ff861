#include "search/tiny.hpp"

#include <algorithm>

#include "search/score.hpp"

namespace sortie::search {
namespace {

using Set = unsigned;  // A bit for each target.

// The cheapest route of one vehicle through each set of targets, by Held and Karp's recursion.
class Tours {
 public:
  Tours(const Instance& instance, int route)
      : instance_(instance),
        agent_(instance.agent(route)),
        size_(instance.targets()),
        ending_at_((1u << size_) * size_) {
    for (Set set = 0; set < 1u << size_; ++set) {
      for (int last = 0; last < size_; ++last) {
        if (!(set >> last & 1)) continue;
        ending_at_[set * size_ + last] =
            cheapest_way(set ^ 1u << last, last).first + instance.stop_cost(route, last);
      }
      const double cost = cheapest_way(set, agent_.end).first;
      costs_.push_back(set == 0 || cost <= agent_.budget ? cost : HUGE_VAL);
    }
  }

  double cost(Set set) const { return costs_[set]; }  // Infinite if it is over budget.

  std::vector<int> stops(Set set) const {
    std::vector<int> stops;
    for (int node = agent_.end; set != 0; set ^= 1u << node) {
      stops.insert(stops.begin(), node = cheapest_way(set, node).second);
    }
    return stops;
  }

 private:
  // Through all of `set` to `node`: the cost, and the last stop before it.
  std::pair<double, int> cheapest_way(Set set, int node) const {
    if (set == 0) return {instance_.distance(agent_.start, node), agent_.start};
    std::pair<double, int> best{HUGE_VAL, 0};
    for (int last = 0; last < size_; ++last) {
      if (!(set >> last & 1)) continue;
      const double cost = ending_at_[set * size_ + last] + instance_.distance(last, node);
      if (cost < best.first) best = {cost, last};
    }
    return best;
  }

  const Instance& instance_;
  const Agent& agent_;
  int size_;
  std::vector<double> ending_at_, costs_;
};

// For each number of vehicles and each set: the best value of sharing the set among the first so
// many, and what the last of them takes.
struct Share {
  double value = HUGE_VAL;
  Set taken = 0;
};
using Shares = std::vector<std::vector<Share>>;

template <class Extend>
Shares share_out(const Instance& instance, Extend extend) {
  Shares shares(instance.fleet() + 1, std::vector<Share>(1u << instance.targets()));
  shares[0][0].value = 0;
  for (int route = 0; route < instance.fleet(); ++route) {
    for (Set set = 0; set < shares[0].size(); ++set) {
      Share& best = shares[route + 1][set];
      Set taken = set;
      do {
        const double value = extend(shares[route][set ^ taken].value, route, taken);
        if (value < best.value) best = {value, taken};
        taken = (taken - 1) & set;
      } while (taken != set);
    }
  }
  return shares;
}

Set richest_set(const Instance& instance, const std::vector<Share>& costs) {
  Set best = 0;
  Score best_score;
  for (Set set = 0; set < costs.size(); ++set) {
    if (costs[set].value == HUGE_VAL) continue;
    Score score;
    score.reward = 0;
    score.cost = costs[set].value;
    score.complete = set + 1 == costs.size();
    for (int target = 0; set >> target; ++target) {
      if (set >> target & 1) score.reward += instance.reward(target);
    }
    if (!score.beats(best_score)) continue;
    best = set;
    best_score = score;
  }
  return best;
}

}  // namespace

bool is_tiny(const Instance& instance) {
  return instance.targets() <= 12 && instance.fleet() * std::pow(3, instance.targets()) < 3e6;
}

Routes solve_tiny(const Instance& instance) {
  std::vector<Tours> tours;
  for (int route = 0; route < instance.fleet(); ++route) tours.emplace_back(instance, route);
  const auto seconds = [&](int route, Set taken) {
    return taken == 0 ? 0 : instance.seconds(route, tours[route].cost(taken));
  };
  // Infinite unless every target fits, and only then a constraint.
  const double makespan =
      share_out(instance, [&](double others, int route,
                              Set taken) { return std::max(others, seconds(route, taken)); })
          .back()
          .back()
          .value;
  const Shares costs = share_out(instance, [&](double others, int route, Set taken) {
    const bool late = seconds(route, taken) > makespan * (1 + 1e-12);
    return late ? HUGE_VAL : others + tours[route].cost(taken);
  });
  Routes routes(instance.fleet());
  Set set = richest_set(instance, costs.back());
  for (int route = instance.fleet(); route-- > 0;) {
    const Set taken = costs[route + 1][set].taken;
    routes[route] = tours[route].stops(taken);
    set ^= taken;
  }
  return routes;
}

}  // namespace sortie::search
