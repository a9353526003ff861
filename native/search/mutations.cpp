#include "search/mutations.hpp"

#include "search/anchors.hpp"
#include "search/greedy.hpp"

namespace sortie::search {
namespace {

constexpr int kTries = 20;
constexpr int kLongestCut = 60;
constexpr double kStealChance = 0.1;  // Of taking another route's target.
constexpr double kMostOverreach = 0.2;
constexpr double kMostOverreachDraws = 150;

void move_to(Plan& plan, int target, int route) {
  if (plan.has(target)) plan.remove(target);
  plan.insert(target, cheapest_edge(plan, target, route));
}

}  // namespace

void graft_route(Plan& plan, const Routes& donor, Random& random) {
  int route = random.below(donor.size());
  const std::vector<int>& graft = donor[route];
  if (graft.empty()) return;
  if (const int shared = random.pick(graft); plan.has(shared)) route = plan.route(shared);
  plan.clear(route);
  for (int target : graft) {
    if (plan.has(target)) plan.remove(target);
  }
  plan.append(route, graft);
  plan.commit();
}

void redirect_route(Plan& plan, const Tariff& tariff, Random& random) {
  const int route = random.below(plan.instance().fleet());
  if (const std::vector<int> stops = plan.stops(route); !stops.empty()) {
    const int length = 1 + random.below(std::min<std::size_t>(stops.size(), kLongestCut));
    const int first = random.below(stops.size() - length + 1);
    plan.remove(stops[first], stops[first + length - 1]);
  }
  for (int tries = 0; tries < kTries; ++tries) {
    const int target = rich_target(plan, route, 1, random);
    if (target == Plan::kNone || (plan.has(target) && !random.chance(kStealChance))) continue;
    const double detour = plan.detour(target, cheapest_edge(plan, target, route));
    if (tariff.overshoots(plan, route, detour)) continue;
    move_to(plan, target, route);
    break;
  }
  plan.commit();
}

void overreach(Plan& plan, Tariff& tariff, Random& random) {
  const int route = random.below(plan.instance().fleet());
  const int draws = static_cast<int>(std::pow(kMostOverreachDraws, random.unit()));
  for (int tries = 0; tries < kTries; ++tries) {
    const int target = rich_target(plan, route, draws, random);
    if (target == Plan::kNone || plan.has(target)) continue;
    move_to(plan, target, route);
    break;
  }
  plan.commit();
  const double luck = random.unit();
  tariff.rates[route].limit = plan.totals(route).cost * (1 + kMostOverreach * luck * luck);
}

}  // namespace sortie::search
