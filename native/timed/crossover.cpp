#include "timed/crossover.hpp"

#include <algorithm>

namespace sortie::timed {
namespace {

constexpr double kWholeRouteChance = 0.44;

struct String {
  int sortie, first, last;
};

// Every stop is as likely to be in it as any other.
String any_string(const Timetable& father, int sortie, Random& random) {
  const int size = father.route(sortie).size();
  const bool has_others = father.instance().sorties() > 1;
  if (has_others && random.chance(kWholeRouteChance)) return {sortie, 1, size};
  const int length = 1 + random.below(size), last = 1 + random.below(size + length - 1);
  return {sortie, std::max(1, last - length + 1), std::min(size, last)};
}

// One of those that have most of its stops.
int likest_sortie(const Timetable& child, const Route& donor, String string, Random& random) {
  std::vector<double> votes(child.instance().sorties());
  for (double& vote : votes) vote = random.unit();
  votes[string.sortie] += random.unit();
  for (int at = string.first; at <= string.last; ++at) {
    const int target = donor.stops[at].node;
    if (child.has(target)) votes[child.sortie_of(target)] += 2 * random.unit();
  }
  return static_cast<int>(std::max_element(votes.begin(), votes.end()) - votes.begin());
}

}  // namespace

std::vector<int> graft(Timetable& child, const Timetable& father, Random& random) {
  int from = random.below(father.instance().sorties());
  if (father.stops() == 0) return {};
  while (father.route(from).size() == 0) from = random.below(father.instance().sorties());
  const Route& donor = father.route(from);
  const String string = any_string(father, from, random);
  const Stop &first = donor.stops[string.first], &last = donor.stops[string.last];
  const int to = likest_sortie(child, donor, string, random);
  const Route& route = child.route(to);
  const double shift = route.ready - donor.ready;

  std::vector<int> head, tail, unsettled{first.node, last.node};
  for (int at = 1; at <= route.size(); ++at) {
    const Stop& stop = route.stops[at];
    const int index = father.sortie_of(stop.node) == from ? father.index_of(stop.node) : 0;
    if (index >= string.first && index <= string.last) continue;
    const bool before = string.first > 1 && stop.leave < first.leave + shift;
    const bool after = string.last < donor.size() && stop.leave > last.leave + shift;
    (before ? head : after ? tail : unsettled).push_back(stop.node);
  }
  for (int at = string.first; at <= string.last; ++at) {
    const int target = donor.stops[at].node;
    head.push_back(target);
    if (!child.has(target) || child.sortie_of(target) == to) continue;
    child.remove(child.sortie_of(target), child.index_of(target), 1);
    unsettled.push_back(target);
  }
  head.insert(head.end(), tail.begin(), tail.end());
  child.assign(to, head);
  return unsettled;
}

}  // namespace sortie::timed
