#include "timed/moves.hpp"

#include <algorithm>

namespace sortie::timed {
namespace {

constexpr int kFirstRanks = 5;  // A partner is sought from one of the nearest so many on.
constexpr int kLastRankToReverse = 20;
constexpr double kLatenessRisked = 2;  // In mean times from stop to stop.

}  // namespace

void force(Timetable& table, int target, int sortie) {
  const Instance& instance = table.instance();
  const Site& site = instance.site(target);
  const Sortie& terms = instance.sortie(sortie);
  if (!instance.admits(terms, target)) return;
  const Route& route = table.route(sortie);
  int best = 0;
  double least = HUGE_VAL;
  for (int after = 0; after <= route.size(); ++after) {
    const Stop &from = route.stops[after], &to = route.stops[after + 1];
    const double in = terms.pace * instance.distance(target, from.node);
    const double out = terms.pace * instance.distance(target, to.node);
    const double arrival = std::max(from.leave + in, site.opens);
    const double onward = std::min(arrival, site.closes) + terms.stop_seconds + site.dwell + out;
    const double lateness =
        std::max(0.0, arrival - site.closes) + std::max(0.0, onward - to.latest);
    const double harm = in + out - terms.pace * from.leg + lateness;
    if (harm < least) least = harm, best = after;
  }
  table.insert(target, sortie, best);
}

bool swap_tails(Timetable& table, int target, Random& random, std::vector<int>& seams) {
  const Instance& instance = table.instance();
  const int* neighbours = instance.neighbours().of(target);
  const int ours = table.sortie_of(target), cut = table.index_of(target);
  const std::vector<Stop>& stops = table.route(ours).stops;
  const double risked = kLatenessRisked * stops.back().busy / (stops.size() - 1);
  const auto may_join = [&](const Stop& from, const Stop& to) {
    const double way = instance.sortie(ours).pace * instance.distance(from.node, to.node);
    return from.leave + way <= to.latest + risked;
  };
  for (int rank = random.below(kFirstRanks); rank < instance.neighbours().count(); ++rank) {
    const int theirs = table.sortie_of(neighbours[rank]), join = table.index_of(neighbours[rank]);
    if (theirs == Timetable::kNone || theirs == ours) continue;
    const std::vector<Stop>& others = table.route(theirs).stops;
    if (!may_join(stops[cut], others[join]) || !may_join(others[join - 1], stops[cut + 1]))
      continue;
    seams.insert(seams.end(), {target, others[join - 1].node});
    std::vector<int> first = table.targets(ours), second = table.targets(theirs);
    const std::vector<int> tail(first.begin() + cut, first.end());
    first.resize(cut);
    first.insert(first.end(), second.begin() + join - 1, second.end());
    second.resize(join - 1);
    second.insert(second.end(), tail.begin(), tail.end());
    table.assign(theirs, {});
    table.assign(ours, first);
    table.assign(theirs, second);
    return true;
  }
  return false;
}

bool reverse(Timetable& table, int target, Random& random, std::vector<int>& seams) {
  const Instance& instance = table.instance();
  const int* neighbours = instance.neighbours().of(target);
  const int sortie = table.sortie_of(target), index = table.index_of(target);
  const std::vector<Stop>& stops = table.route(sortie).stops;
  const int ranks = std::min(kLastRankToReverse, instance.neighbours().count());
  for (int rank = random.below(kFirstRanks); rank < ranks; ++rank) {
    if (table.sortie_of(neighbours[rank]) != sortie) continue;
    const int other = table.index_of(neighbours[rank]), shift = random.below(2);
    const int first = std::min(index, other) + shift, last = std::max(index, other) - 1 + shift;
    if (last - first < 2 || instance.site(stops[first].node).closes < stops[last - 1].leave)
      continue;
    seams.insert(seams.end(), {stops[first - 1].node, stops[first].node});
    std::vector<int> targets = table.targets(sortie);
    std::reverse(targets.begin() + first - 1, targets.begin() + last);
    table.assign(sortie, targets);
    return true;
  }
  return false;
}

void turn_or_trade(Timetable& table, int sortie, Random& random) {
  const int other = random.below(table.instance().sorties());
  std::vector<int> ours = table.targets(sortie);
  if (other == sortie || random.chance(0.5)) std::reverse(ours.begin(), ours.end());
  const std::vector<int> theirs = table.targets(other);
  if (other != sortie) {
    table.assign(other, {});
    table.assign(sortie, theirs);
  }
  table.assign(other, ours);
}

}  // namespace sortie::timed
