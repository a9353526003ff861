#include "search/ruin_recreate.hpp"

#include "search/greedy.hpp"

namespace sortie::search {
namespace {

constexpr double kMostStrings = 3.5;
constexpr double kLongestString = 6;
constexpr double kLongStringChance = 0.005;
constexpr int kLongestLongString = 50;
constexpr double kSecondSiteChance = 0.09;  // Lets one step move budget from one place to another.
constexpr int kNeighboursOfCentre = 24;
constexpr int kNeighboursOfRemoved = 3;
constexpr double kForceChance = 0.5;  // Of inserting an unplanned centre at any price.
constexpr double kSkipChance = 0.05;  // Of leaving the centre out at any price.
constexpr double kSortChance = 0.4;
// A target may go in at a loss, which its neighbours may then share.
constexpr double kMostEagerness = 3;
// Walking a whole route is done so rarely that it averages this many stops a step.
constexpr double kWalkToInsert = 6;
constexpr double kWalkWhenAlone = 120;
constexpr double kWalkToDrop = 18;
// It takes a walk for each stop that goes. On a longer route the price alone does that sooner.
constexpr int kLongestWalkedToDrop = 400;

}  // namespace

RuinRecreate::RuinRecreate(Plan& plan, const Tariff& tariff, Random& random, bool vectors)
    : plan_(plan),
      instance_(plan.instance()),
      tariff_(tariff),
      random_(random),
      window_(plan, vectors),
      is_seen_(instance_.nodes()),
      is_edge_(instance_.nodes()),
      seen_(instance_.nodes()),
      gaps_(instance_.nodes()),
      stops_(instance_.nodes()),
      edges_(instance_.nodes()),
      candidates_(instance_.nodes()),
      inserted_(instance_.nodes()) {}

bool RuinRecreate::step(int centre) {
  is_seen_.clear();
  is_edge_.clear();
  for (NodeList* list : {&seen_, &gaps_, &stops_, &edges_, &candidates_, &inserted_}) list->clear();
  const bool forced = !plan_.has(centre) && random_.chance(kForceChance);
  const bool two_sites = !plan_.planned().empty() && random_.chance(kSecondSiteChance);
  const int second = two_sites ? random_.pick(plan_.planned()) : Plan::kNone;
  if (two_sites) remove_string(second);
  ruin_around(centre);
  survey(centre, second);
  order_candidates(centre);

  if (tariff_.keep_all) {
    for (int target : candidates_) offer(target, HUGE_VAL);
    return inserted_.size() == candidates_.size();
  }
  if (forced) offer(centre, HUGE_VAL);
  const int passed_over = forced || random_.chance(kSkipChance) ? centre : Plan::kNone;
  const double luck = random_.unit();
  const double eagerness = 1 + (kMostEagerness - 1) * luck * luck;
  for (int target : candidates_) {
    if (target != passed_over) offer(target, eagerness);
  }
  drop_unprofitable();
  for (int route : window_.routes()) {
    const int stops = plan_.totals(route).stops;
    if (tariff_.overshoots(plan_, route) && random_.unit() * stops < kWalkToDrop &&
        stops < kLongestWalkedToDrop) {
      drop_excess(route, forced ? centre : Plan::kNone);
    }
  }
  return true;
}

void RuinRecreate::ruin_around(int centre) {
  int strings = 1 + static_cast<int>(random_.unit() * kMostStrings);
  const auto cut = [&](int target) {
    if (!plan_.has(target)) return;
    remove_string(target);
    --strings;
  };
  cut(centre);
  const int* neighbours = instance_.neighbours(centre);
  for (int rank = 0; strings > 0 && rank < instance_.neighbour_count(); ++rank) {
    cut(neighbours[rank]);
  }
}

void RuinRecreate::remove_string(int stop) {
  const double longest = random_.chance(kLongStringChance) ? kLongestLongString : kLongestString;
  int length = 1 + static_cast<int>(random_.unit() * longest);
  int first = stop;
  for (int back = random_.below(length); back-- > 0 && instance_.is_target(plan_.prev(first));) {
    first = plan_.prev(first);
  }
  int last = first;
  for (int node = first; length-- > 0 && instance_.is_target(node); node = plan_.next(node)) {
    look_at(last = node);
  }
  gaps_.add(plan_.prev(first));
  plan_.remove(first, last);
}

void RuinRecreate::look_around(int target, int count) {
  const int* neighbours = instance_.neighbours(target);
  count = std::min(count, instance_.neighbour_count());
  for (int rank = 0; rank < count; ++rank) look_at(neighbours[rank]);
}

void RuinRecreate::survey(int centre, int second) {
  for (std::size_t i = 0, removed = seen_.size(); i < removed; ++i) {
    look_around(seen_[i], kNeighboursOfRemoved);
  }
  const int reach = kNeighboursOfRemoved + random_.below(kNeighboursOfCentre);
  look_at(centre);
  look_around(centre, reach);
  if (second != Plan::kNone) look_around(second, reach);
  for (int from : gaps_) {
    if (!plan_.has(from)) continue;
    take_edge(from);
    for (int side : {from, plan_.next(from)}) {
      if (instance_.is_target(side)) look_at(side);
    }
  }
  for (int target : seen_) {
    stops_.add_if(target, plan_.has(target));
    candidates_.add_if(target, !plan_.has(target));
  }
  for (int stop : stops_) {
    take_edge(stop);
    take_edge(plan_.prev(stop));
  }
  // Neighbours do not show long edges that pass by, nor those at a route's ends.
  const int route = random_.below(instance_.fleet());
  const double walk = edges_.size() > 0 ? kWalkToInsert : kWalkWhenAlone;
  if (random_.unit() * plan_.totals(route).stops < walk) {
    take_edge(cheapest_edge(plan_, centre, route));
  }
  take_edge(instance_.agent(route).start);
  take_edge(plan_.prev(instance_.agent(route).end));
  window_.open(centre, edges_);
}

// At random, by reward, or by distance from the centre.
void RuinRecreate::order_candidates(int centre) {
  if (!random_.chance(kSortChance)) return random_.shuffle(candidates_);
  const int rule = random_.below(4);
  keyed_.clear();
  for (int target : candidates_) {
    const double key = rule < 2 ? -instance_.reward(target) * random_.between(1, 1.5)
                                : instance_.distance(centre, target) * (rule == 2 ? 1 : -1);
    keyed_.emplace_back(key, target);
  }
  std::sort(keyed_.begin(), keyed_.end());
  for (std::size_t i = 0; i < keyed_.size(); ++i) candidates_[i] = keyed_[i].second;
}

inline void RuinRecreate::offer(int target, double eagerness) {
  Window::Place best{};
  double least = HUGE_VAL;
  for (int route : window_.routes()) {
    const Window::Place place = window_.cheapest(target, route);
    const double price =
        tariff_.surcharge(plan_, route, place.detour + instance_.stop_cost(route, target));
    best.route = price < least ? route : best.route;
    best.slot = price < least ? place.slot : best.slot;
    least = std::min(least, price);
  }
  if (!(least < instance_.reward(target) * eagerness)) return;
  window_.insert(target, best);
  inserted_.add(target);
}

inline double RuinRecreate::loss_from_keeping(int stop) const {
  return -tariff_.surcharge(plan_, plan_.route(stop), -plan_.saving(stop)) - instance_.reward(stop);
}

void RuinRecreate::drop_unprofitable() {
  for (int stop : inserted_) {
    if (loss_from_keeping(stop) > 0) plan_.remove(stop);
  }
}

void RuinRecreate::drop_excess(int route, int spared) {
  while (tariff_.overshoots(plan_, route)) {
    int worst = Plan::kNone;
    double most = 0;
    for (int stop = plan_.next(instance_.agent(route).start); instance_.is_target(stop);
         stop = plan_.next(stop)) {
      const double loss = stop == spared ? 0 : loss_from_keeping(stop);
      worst = loss > most ? stop : worst;
      most = std::max(most, loss);
    }
    if (worst == Plan::kNone) return;
    plan_.remove(worst);
  }
}

}  // namespace sortie::search
