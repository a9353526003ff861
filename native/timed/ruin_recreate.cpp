#include "timed/ruin_recreate.hpp"

#include <algorithm>

#include "timed/moves.hpp"
#include "timed/repair.hpp"

namespace sortie::timed {
namespace {

constexpr double kMostStrings = 2.2;
constexpr double kLongestString = 5.4;
constexpr double kLongStringChance = 0.032;
constexpr double kLongestLongString = 20;
constexpr double kSecondSiteChance = 0.067;  // Lets one step move time from one place to another.
constexpr double kForceChance = 0.38;
constexpr double kTailSwapChance = 0.17;
constexpr double kReverseChance = 0.029;
constexpr double kTradeChance = 0.005;
constexpr int kNeighboursOfCentre = 26;
constexpr int kNeighboursOfRemoved = 4;
// Time that is freed in one place can be spent anywhere on the route.
constexpr int kFarCandidates = 15;
constexpr int kMostNewCandidates = 30;
constexpr double kMostIdleShare = 0.4;
constexpr double kMostNoise = 4;
constexpr double kShuffleChance = 0.068;
constexpr double kMostYield = 1.8;

}  // namespace

RuinRecreate::RuinRecreate(Timetable& table, Random& random)
    : table_(table),
      instance_(table.instance()),
      random_(random),
      inserter_(table, random),
      is_seen_(instance_.nodes()) {}

void RuinRecreate::step(int centre, double price, double horizon) {
  removed_.clear();
  seams_.clear();
  const bool forced = !table_.has(centre) && random_.chance(kForceChance);
  const bool reconnected = table_.has(centre) && reconnect(centre);
  if (!reconnected || random_.chance(0.5)) ruin_around(centre);
  const int any_sortie = random_.below(instance_.sorties());
  if (forced) {
    const search::NodeList& near = table_.changed();
    const bool stays_near = near.size() > 0 && random_.chance(0.7);
    force(table_, centre, stays_near ? near.begin()[random_.below(near.size())] : any_sortie);
  }
  if (reconnected) remove_barred(table_, removed_);
  repair(table_, removed_, centre);

  inserter_.reset({kMostIdleShare * random_.unit(), horizon});
  for (int sortie : table_.changed()) inserter_.use_sortie(sortie);
  inserter_.use_sortie(any_sortie);
  for (int node : seams_) inserter_.use_leg(node);
  list_candidates(centre);
  recreate(kMostYield * price * random_.unit());
}

bool RuinRecreate::reconnect(int centre) {
  if (random_.chance(kTailSwapChance)) return swap_tails(table_, centre, random_, seams_);
  if (random_.chance(kReverseChance)) return reverse(table_, centre, random_, seams_);
  if (!random_.chance(kTradeChance)) return false;
  turn_or_trade(table_, table_.sortie_of(centre), random_);
  return true;
}

void RuinRecreate::ruin_around(int centre) {
  if (random_.chance(kSecondSiteChance)) {
    const Route& route = table_.route(random_.below(instance_.sorties()));
    if (route.size() > 0) remove_string(route.stops[1 + random_.below(route.size())].node);
  }
  int strings = 1 + static_cast<int>(random_.unit() * kMostStrings);
  const int* neighbours = instance_.neighbours().of(centre);
  for (int rank = -1; strings > 0 && rank < instance_.neighbours().count(); ++rank) {
    const int target = rank < 0 ? centre : neighbours[rank];
    if (!table_.has(target)) continue;
    remove_string(target);
    --strings;
  }
}

void RuinRecreate::remove_string(int target) {
  const int sortie = table_.sortie_of(target), index = table_.index_of(target);
  const Route& route = table_.route(sortie);
  const double longest = random_.chance(kLongStringChance) ? kLongestLongString : kLongestString;
  const int length = 1 + static_cast<int>(random_.unit() * std::min<double>(longest, route.size()));
  const int first = std::clamp(index - random_.below(length), 1, route.size() + 1 - length);
  for (int at = first; at < first + length; ++at) removed_.push_back(route.stops[at].node);
  seams_.push_back(route.stops[first - 1].node);
  table_.remove(sortie, first, length);
}

// The richest first, give or take, or else at random.
void RuinRecreate::list_candidates(int centre) {
  const bool shuffled = random_.chance(kShuffleChance);
  const double luck = random_.unit(), noise = kMostNoise * luck * luck;
  const auto add = [&](int target) {
    if (table_.has(target) || !is_seen_.add(target)) return;
    const double merit =
        shuffled ? random_.unit() : instance_.site(target).reward * (1 + noise * random_.unit());
    candidates_.emplace_back(-merit, target);
  };
  const auto add_around = [&](int target, int count) {
    add(target);
    const int* neighbours = instance_.neighbours().of(target);
    std::for_each_n(neighbours, std::min(count, instance_.neighbours().count()), add);
  };
  is_seen_.clear();
  candidates_.clear();
  add_around(centre, 3 + random_.below(kNeighboursOfCentre));
  for (int target : removed_) add_around(target, kNeighboursOfRemoved);
  for (int i = 0; i < kFarCandidates; ++i) add(random_.below(instance_.targets()));
  std::sort(candidates_.begin(), candidates_.end());
  candidates_.resize(
      std::min<std::size_t>(candidates_.size(), removed_.size() + kMostNewCandidates));
}

// Those that bring less than `least_yield` for a second get what room the others leave.
void RuinRecreate::recreate(double least_yield) {
  put_off_.clear();
  for (const auto& [key, target] : candidates_) {
    const Insertion place = inserter_.cheapest(target);
    if (!place.found()) continue;
    if (instance_.site(target).reward < least_yield * place.seconds) {
      put_off_.push_back(target);
    } else {
      table_.insert(target, place.sortie, place.after);
    }
  }
  for (int target : put_off_) {
    const Insertion place = inserter_.cheapest(target);
    if (place.found()) table_.insert(target, place.sortie, place.after);
  }
}

}  // namespace sortie::timed
