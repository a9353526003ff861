#include "search/anchors.hpp"

#include "search/greedy.hpp"

namespace sortie::search {
namespace {

constexpr int kSurroundings = 12;
constexpr double kMostAnchors = 30;
constexpr double kMostDraws = 2.5;
// Routes of so many stops are always staked out densely: with a share of their stops.
constexpr double kDenseFrom = 1500;
constexpr double kLeastDenseShare = 0.06, kMostDenseShare = 0.25;
constexpr double kLeastDenseDraws = 4, kMostDenseDraws = 10;
constexpr double kMostStakedShare = 0.95;  // Of a route's limit.

// The reward near a target, for the cost of collecting it.
double richness(const Instance& instance, int target, int route) {
  const int count = std::min(kSurroundings, instance.neighbour_count());
  const int* neighbours = instance.neighbours(target);
  double reward = instance.reward(target);
  for (int rank = 0; rank < count; ++rank) reward += instance.reward(neighbours[rank]);
  const double spacing = count > 0 ? instance.distance(target, neighbours[count - 1]) / 2 : 0;
  return reward / std::max(spacing + instance.stop_cost(route, target), 1e-30);
}

}  // namespace

int rich_target(const Plan& plan, int route, int draws, Random& random) {
  int best = Plan::kNone;
  double most = -1;
  for (; draws > 0; --draws) {
    const int target = random.below(plan.instance().targets());
    if (plan.route(target) == route) continue;
    const double worth = richness(plan.instance(), target, route);
    if (worth > most) best = target;
    most = std::max(most, worth);
  }
  return best;
}

void anchor(Plan& plan, const Tariff& tariff, double route_stops, Random& random) {
  // A long route spans many clusters, and greedy growth would never cross the gaps between them.
  const bool densely = route_stops > kDenseFrom / 10 && random.chance(route_stops / kDenseFrom);
  const int draws = static_cast<int>(densely ? random.between(kLeastDenseDraws, kMostDenseDraws)
                                             : 1 + random.unit() * kMostDraws);
  const int anchors =
      static_cast<int>(densely ? route_stops * random.between(kLeastDenseShare, kMostDenseShare)
                               : std::pow(kMostAnchors, random.unit()));
  // In a large fleet, most routes do best growing from home.
  const double coverage = std::pow(random.unit(), (plan.instance().fleet() - 1) / 9.0);
  const double share = random.between(0.2, kMostStakedShare);
  for (int route = 0; route < plan.instance().fleet(); ++route) {
    if (!random.chance(coverage)) continue;
    const Plan::Totals& totals = plan.totals(route);
    const double for_growth = (1 - share) * (tariff.rates[route].limit - totals.cost);
    for (int tries = 0; tries < 4 * anchors + 16 && totals.stops < anchors; ++tries) {
      const int target = rich_target(plan, route, draws, random);
      if (target == Plan::kNone || plan.has(target)) continue;
      const int after = cheapest_edge(plan, target, route);
      const double held_back = totals.stops == 0 && tries > 4 ? 0 : for_growth;
      if (tariff.overshoots(plan, route, plan.detour(target, after) + held_back)) continue;
      plan.insert(target, after);
    }
  }
  plan.commit();
}

}  // namespace sortie::search
