#include "timed/insertion.hpp"

#include <algorithm>

#include "timed/objective.hpp"

namespace sortie::timed {
namespace {

constexpr double kOverlookChance = 0.02;  // Of the best place so far, so that steps do not repeat.
constexpr int kMostLegsScanned = 40;
constexpr int kNeighboursTried = 12;
constexpr std::size_t kMostLegsNoted = 8;

}  // namespace

// Tests one target against the legs of one sortie, each in constant time.
class Inserter::Test {
 public:
  Test(const Timetable& table, const Taste& taste, int target, int sortie)
      : table_(table),
        taste_(taste),
        terms_(table.instance().sortie(sortie)),
        route_(table.route(sortie)),
        site_(table.instance().site(target)),
        target_(target),
        sortie_(sortie),
        stay_(terms_.stop_seconds + site_.dwell),
        room_(terms_.budget - route_.flown - terms_.stop_cost - terms_.dwell_cost * site_.dwell) {}

  int sortie() const { return sortie_; }
  bool possible() const { return room_ >= 0 && table_.instance().admits(terms_, target_); }

  // The first leg that the target's window does not rule out, and the one after the last.
  std::pair<int, int> legs() const {
    const Stop* stops = route_.stops.data();
    const double done = site_.opens + stay_;
    // Both searches halve without a branch, which would be a toss-up.
    int first = 0, last = 0;
    for (int size = route_.size() + 1; size > 1; size -= size / 2) {
      first += stops[first + size / 2].latest < done ? size / 2 : 0;
      last += stops[last + size / 2].leave <= site_.closes ? size / 2 : 0;
    }
    return {first, last + 1};
  }

  // Infinite if it does not fit after that stop.
  double seconds(int after) const {
    const Stop &from = route_.stops[after], &to = route_.stops[after + 1];
    const double in = table_.instance().distance(target_, from.node);
    const double out = table_.instance().distance(target_, to.node);
    const double detour = in + out - from.leg;
    const double reached = from.leave + terms_.pace * in;
    const double arrival = std::max(reached, site_.opens);
    const double onward = arrival + stay_ + terms_.pace * out;
    if ((arrival > site_.closes) | (onward > to.latest) | (detour > room_)) return HUGE_VAL;

    const Stop& end = route_.stops.back();
    const double added = terms_.pace * detour + stay_;
    const double rest = end.busy - from.busy - terms_.pace * from.leg;
    const double down = std::max(end.leave, onward + rest);
    double seconds = added + taste_.idle_share * (arrival - reached);
    if (terms_.dwell_cost > 0) {
      const double there = from.busy + terms_.pace * in;
      const double last_launch = std::min({route_.stops[0].latest, site_.closes - there,
                                           to.latest - there - stay_ - terms_.pace * out});
      const double launch = terms_.under_way ? route_.ready : last_launch;
      const double wait = std::max(0.0, down - launch - end.busy - added);
      if (detour + terms_.dwell_cost * wait > room_) return HUGE_VAL;
      seconds += wait - route_.wait;
    }
    if (!table_.flies(sortie_)) seconds += end.busy;
    return taste_.horizon == HUGE_VAL ? seconds : seconds + overtime(down);
  }

 private:
  // The surcharge for being `down` then, which is taken to delay the vehicle's later sorties too.
  double overtime(double down) const {
    const double before = table_.finish(sortie_);
    const double since =
        table_.flies(sortie_) ? route_.stops.back().leave : std::min(before, route_.ready);
    const double beyond = before + down - since - std::max(before, taste_.horizon);
    return Objective::kHaste * table_.instance().vehicles() * std::max(0.0, beyond);
  }

  const Timetable& table_;
  const Taste& taste_;
  const Sortie& terms_;
  const Route& route_;
  const Site& site_;
  int target_, sortie_;
  double stay_, room_;
};

Inserter::Inserter(Timetable& table, Random& random)
    : table_(table),
      instance_(table.instance()),
      random_(random),
      is_used_(instance_.sorties()),
      is_long_(instance_.sorties()),
      sorties_(instance_.sorties()) {}

void Inserter::reset(const Taste& taste) {
  taste_ = taste;
  is_used_.clear();
  sorties_.clear();
  legs_.clear();
}

inline void Inserter::offer(const Test& test, int after, Insertion& best) {
  const double seconds = test.seconds(after);
  if (seconds < best.seconds && !(taste_.idle_share > 0 && random_.chance(kOverlookChance))) {
    best = {test.sortie(), after, seconds};
  }
}

Insertion Inserter::cheapest(int target) {
  Insertion best;
  bool any_long = false;
  is_long_.clear();
  for (int sortie : sorties_) {
    const Test test(table_, taste_, target, sortie);
    if (!test.possible()) continue;
    const auto [first, last] = test.legs();
    const bool is_long = last - first > kMostLegsScanned;
    if (is_long) any_long = is_long_.add(sortie);
    const int stride = is_long ? last - first - 1 : 1;  // Its two ends.
    for (int after = first; after < last; after += stride) offer(test, after, best);
  }
  if (any_long) offer_nearby(target, best);
  return best;
}

void Inserter::offer_nearby(int target, Insertion& best) {
  const auto offer_at = [&](int node, bool both_sides) {
    if (!table_.has(node) || !is_long_.has(table_.sortie_of(node))) return;
    const Test test(table_, taste_, target, table_.sortie_of(node));
    offer(test, table_.index_of(node), best);
    if (both_sides) offer(test, table_.index_of(node) - 1, best);
  };
  const int* neighbours = instance_.neighbours().of(target);
  const int count = std::min(kNeighboursTried, instance_.neighbours().count());
  for (int rank = 0; rank < count; ++rank) offer_at(neighbours[rank], true);
  for (std::size_t back = 1; back <= std::min(legs_.size(), kMostLegsNoted); ++back) {
    offer_at(legs_[legs_.size() - back], false);
  }
}

}  // namespace sortie::timed
