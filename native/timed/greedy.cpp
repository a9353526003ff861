#include "timed/greedy.hpp"

#include <algorithm>

#include "timed/insertion.hpp"
#include "timed/repair.hpp"

namespace sortie::timed {
namespace {

// So many are tried even when the time is up, so that a small plan is always whole.
constexpr std::size_t kTargetsPerLook = 256;
constexpr int kRounds = 6;
constexpr double kYieldStep = 2;

// What a target brings for a second, if it is reached from a neighbour.
double yield_nearby(const Instance& instance, int target) {
  const Sortie& sortie = instance.sortie(0);
  const int count = std::min(4, instance.neighbours().count());
  const int from = count > 0 ? instance.neighbours().of(target)[count - 1] : sortie.start;
  const Site& site = instance.site(target);
  const double seconds =
      sortie.pace * instance.distance(from, target) + sortie.stop_seconds + site.dwell;
  return instance.usual_reward() / std::max(seconds, 1e-30);
}

}  // namespace

void adopt(Timetable& table, const Routes& routes) {
  table.load(Routes(routes.size()));
  table.commit();
  std::vector<int> dropped;
  const auto reward_with = [&](int sortie, const std::vector<int>& targets) {
    table.rollback();
    table.assign(sortie, targets);
    remove_barred(table, dropped);
    repair(table, dropped);
    return table.score().reward;
  };
  for (int sortie = 0; sortie < static_cast<int>(routes.size()); ++sortie) {
    const std::vector<int>& given = routes[sortie];
    dropped.clear();
    const double forwards = reward_with(sortie, given);
    if (!dropped.empty() && reward_with(sortie, {given.rbegin(), given.rend()}) <= forwards) {
      reward_with(sortie, given);
    }
    table.commit();
  }
}

void fill(Timetable& table, const std::vector<int>& targets, double least_yield, Random& random,
          const Deadline& deadline) {
  const Instance& instance = table.instance();
  Inserter inserter(table, random);
  for (int sortie = 0; sortie < instance.sorties(); ++sortie) inserter.use_sortie(sortie);
  for (std::size_t at = 0; at < targets.size(); ++at) {
    if ((at + 1) % kTargetsPerLook == 0 && deadline.passed()) break;
    if (table.has(targets[at])) continue;
    const Insertion place = inserter.cheapest(targets[at]);
    if (!place.found() || instance.site(targets[at]).reward < least_yield * place.seconds) continue;
    table.insert(targets[at], place.sortie, place.after);
  }
  // The test of an insertion relies on the triangle inequality, which a table of costs may break.
  std::vector<int> dropped;
  repair(table, dropped);
  table.commit();
}

void grow(Timetable& table, Random& random, const Deadline& deadline) {
  const Instance& instance = table.instance();
  std::vector<std::pair<double, int>> ranked;
  for (int target = 0; target < instance.targets(); ++target) {
    if (table.has(target)) continue;
    ranked.emplace_back(-instance.site(target).reward * random.between(1, 2), target);
  }
  if (ranked.empty()) return;
  std::sort(ranked.begin(), ranked.end());
  std::vector<int> targets;
  for (const auto& [key, target] : ranked) targets.push_back(target);
  double least_yield = yield_nearby(instance, targets[targets.size() / 2]);
  for (int round = 1; round < kRounds && !deadline.passed(); ++round, least_yield /= kYieldStep) {
    fill(table, targets, least_yield, random, deadline);
  }
  fill(table, targets, 0, random, deadline);
}

}  // namespace sortie::timed
