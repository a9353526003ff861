#include "search/greedy.hpp"

#include <algorithm>
#include <queue>

#include "search/score.hpp"

namespace sortie::search {
namespace {

// So many are planned even when the time is up, so that a small plan is always whole.
constexpr std::size_t kStopsPerLook = 256;
constexpr int kNeighboursOffered = 12;
constexpr double kFarSamples = 12;
constexpr double kFarWalk = 10;
constexpr double kRich = 2;  // In mean rewards of a stop.
constexpr std::size_t kMostRich = 8;

double ratio(double reward, double cost) { return reward / std::max(cost, 1e-30); }

// Grows routes outwards: a target is offered the edges at its planned neighbours.
class Filler {
 public:
  Filler(Plan& plan, const Tariff& tariff)
      : plan_(plan), instance_(plan.instance()), tariff_(tariff), best_(instance_.targets()) {}

  void offer_around(int stop) {
    const int* neighbours = instance_.neighbours(stop);
    for (int rank = 0; rank < std::min(kNeighboursOffered, instance_.neighbour_count()); ++rank) {
      if (plan_.has(neighbours[rank])) continue;
      offer(neighbours[rank], stop);
      offer(neighbours[rank], plan_.prev(stop));
    }
  }

  // Neighbours never lead from one cluster to the next, nor to an empty route.
  void offer_everywhere(int target) {
    for (int route = 0; route < instance_.fleet(); ++route) {
      if (tariff_.overshoots(plan_, route, instance_.stop_cost(route, target))) continue;
      offer(target, cheapest_edge(plan_, target, route));
    }
  }

  // Says whether it inserted anything, and has time for more.
  bool take_offers(const Deadline& deadline) {
    int taken = 0;
    while (!offers_.empty()) {
      const Offer best = offers_.top();
      offers_.pop();
      if (plan_.has(best.target) || best.ratio != best_[best.target]) continue;
      const double detour = plan_.detour(best.target, best.after);
      if (plan_.next(best.after) != best.before ||
          tariff_.overshoots(plan_, plan_.route(best.after), detour)) {
        renew(best);
        continue;
      }
      plan_.insert(best.target, best.after);
      offer_around(best.target);
      if (++taken % kStopsPerLook == 0 && deadline.passed()) return false;
    }
    return taken > 0 && (plan_.planned().size() < kStopsPerLook || !deadline.passed());
  }

 private:
  struct Offer {
    double ratio;
    int target, after, before;
    bool operator<(const Offer& other) const {
      return ratio != other.ratio ? ratio < other.ratio : target < other.target;
    }
  };

  void offer(int target, int after) {
    const double detour = plan_.detour(target, after);
    const double worth = ratio(instance_.reward(target), detour);
    if (worth <= best_[target] || tariff_.overshoots(plan_, plan_.route(after), detour)) return;
    best_[target] = worth;
    offers_.push({worth, target, after, plan_.next(after)});
  }

  void renew(const Offer& stale) {
    best_[stale.target] = 0;
    offer(stale.target, stale.after);
    offer(stale.target, plan_.prev(stale.before));
    const int* neighbours = instance_.neighbours(stale.target);
    for (int rank = 0; rank < std::min(kNeighboursOffered, instance_.neighbour_count()); ++rank) {
      if (!plan_.has(neighbours[rank])) continue;
      offer(stale.target, neighbours[rank]);
      offer(stale.target, plan_.prev(neighbours[rank]));
    }
  }

  Plan& plan_;
  const Instance& instance_;
  const Tariff& tariff_;
  std::vector<double> best_;  // The ratio of each target's standing offer.
  std::priority_queue<Offer> offers_;
};

}  // namespace

int cheapest_edge(const Plan& plan, int target, int route) {
  const Instance& instance = plan.instance();
  const Agent& agent = instance.agent(route);
  int best = agent.start;
  double least = HUGE_VAL, from_here = instance.distance(agent.start, target);
  for (int node = agent.start; node != agent.end; node = plan.next(node)) {
    const double to_next = instance.distance(target, plan.next(node));
    const double detour = std::exchange(from_here, to_next) + to_next - plan.leg(node);
    best = detour < least ? node : best;
    least = std::min(least, detour);
  }
  return best;
}

void trim(Plan& plan, const Tariff& tariff) {
  const Instance& instance = plan.instance();
  const auto waste = [&](int stop) { return plan.saving(stop) / instance.reward(stop); };
  for (int route = 0; route < instance.fleet(); ++route) {
    if (!tariff.overshoots(plan, route)) continue;
    std::vector<std::pair<double, int>> stops;
    for (int stop : plan.stops(route)) stops.emplace_back(waste(stop), stop);
    std::priority_queue worst(std::less<>{}, std::move(stops));
    while (plan.totals(route).stops > 0 && tariff.overshoots(plan, route)) {
      const auto [listed, stop] = worst.top();
      worst.pop();
      if (!plan.has(stop) || listed != waste(stop)) continue;
      const int beside[] = {plan.prev(stop), plan.next(stop)};
      plan.remove(stop);
      for (int node : beside) {
        if (instance.is_target(node)) worst.emplace(waste(node), node);
      }
    }
  }
  plan.commit();
}

void make_room_for_richest(Plan& plan, const Tariff& tariff) {
  const Instance& instance = plan.instance();
  if (plan.planned().empty()) return;
  const double least = kRich * Score(plan).reward / plan.planned().size();
  std::vector<std::pair<double, int>> rich;
  for (int target = 0; target < instance.targets(); ++target) {
    const double reward = instance.reward(target);
    if (reward > least && !plan.has(target)) rich.emplace_back(-reward, target);
  }
  std::sort(rich.begin(), rich.end());
  rich.resize(std::min(rich.size(), kMostRich));
  for (const auto& [key, target] : rich) {
    int best = Plan::kNone;
    Score score(plan);
    const auto insert = [&, rich_one = target](int route) {
      plan.insert(rich_one, cheapest_edge(plan, rich_one, route));
      trim(plan, tariff);
    };
    plan.keep();
    for (int route = 0; route < instance.fleet(); ++route) {
      insert(route);
      if (Score(plan).beats(score)) best = route, score = Score(plan);
      plan.restore();
    }
    if (best != Plan::kNone) insert(best);
  }
}

void fill(Plan& plan, const Tariff& tariff, Random& random, const Deadline& deadline) {
  const int targets = plan.instance().targets();
  Filler filler(plan, tariff);
  for (int stop : plan.planned()) filler.offer_around(stop);
  std::vector<int> left;
  const auto list_unplanned = [&] {
    for (int target = 0; target < targets; ++target) {
      if (!plan.has(target)) left.push_back(target);
    }
    random.shuffle(left);
  };
  const auto has_empty_route = [&] {
    const auto is_empty = [](const Plan::Totals& route) { return route.stops == 0; };
    return std::any_of(plan.totals().begin(), plan.totals().end(), is_empty);
  };
  list_unplanned();
  for (bool grew = true; grew;) {
    // A target keeps only its best offer, so all may have gone to one route that is full by now.
    if (left.empty() && has_empty_route()) list_unplanned();
    // The fewer the edges, the longer they are, and the more targets can be tried against them all.
    const double samples =
        kFarSamples + kFarWalk * targets / (plan.planned().size() + plan.instance().fleet());
    for (int sampled = 0; sampled < samples && !left.empty(); left.pop_back()) {
      if (plan.has(left.back())) continue;
      filler.offer_everywhere(left.back());
      ++sampled;
    }
    grew = filler.take_offers(deadline);
    plan.commit();
  }
}

}  // namespace sortie::search
