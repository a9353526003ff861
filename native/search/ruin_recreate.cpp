#include "search/ruin_recreate.hpp"

#include "search/greedy.hpp"
#include "search/two_opt.hpp"

namespace sortie::search {
namespace {
constexpr double STR = 3;
constexpr double LEN = 6;
constexpr double PLONG = 0.02;
constexpr double KS = 24;
constexpr double KR = 5;
constexpr double P2 = 0.2;
constexpr double EAG = 3;
constexpr double PFORCE = 0.5;
constexpr double FULL = 30;
constexpr double DROP = 15;
constexpr double SKIP = 0.05;
constexpr double PALL = 0;
constexpr double PSORT = 0.5;
constexpr double PDROP = 1;
}  // namespace

RuinRecreate::RuinRecreate(Plan& plan, const Tariff& tariff, Random& random, bool vectors)
    : plan_(plan),
      instance_(plan.instance()),
      tariff_(tariff),
      random_(random),
      window_(plan, vectors),
      is_candidate_(instance_.targets()) {}

bool RuinRecreate::step(int centre) {
  is_candidate_.clear();
  for (auto* list : {&candidates_, &gaps_, &inserted_}) list->clear();
  const bool forced = !plan_.has(centre) && random_.chance(PFORCE);
  ruin_around(centre);
  int second = Plan::kNone;
  if (!plan_.planned().empty() && random_.chance(P2)) {
    second = random_.pick(plan_.planned());
    if (plan_.has(second))
      remove_string(second, 1 + random_.below(LEN));
    else
      second = Plan::kNone;
  }
  survey(centre);
  if (second != Plan::kNone) look_around(second, 1 + random_.below(KS));
  order_candidates(centre);
  if (forced) offer(centre, HUGE_VAL);
  const double eagerness =
      tariff_.keep_all ? HUGE_VAL : 1 + (EAG - 1) * random_.unit() * random_.unit();
  const int skipped = random_.chance(SKIP) && !tariff_.keep_all ? centre : Plan::kNone;
  for (int target : candidates_) {
    if (!plan_.has(target) && target != skipped) offer(target, eagerness);
  }
  if (tariff_.keep_all) return inserted_.size() == candidates_.size();
  if (random_.chance(PDROP)) drop_unprofitable();
  for (int route : window_.routes()) {
    if (plan_.totals(route).cost > tariff_.rates[route].limit &&
        random_.unit() * plan_.totals(route).stops < DROP) {
      drop_excess(route, forced ? centre : Plan::kNone);
    }
  }
  return true;
}

void RuinRecreate::ruin_around(int centre) {
  int strings = 1 + random_.below(STR);
  const auto cut = [&](int stop) {
    if (!plan_.has(stop)) return;
    const int stops = plan_.totals(plan_.route(stop)).stops;
    const int longest = random_.chance(PLONG) ? std::min(stops, 50) : std::min<int>(stops, LEN);
    remove_string(stop, 1 + random_.below(longest));
    --strings;
  };
  cut(centre);
  const int* neighbours = instance_.neighbours(centre);
  for (int rank = 0; strings > 0 && rank < instance_.neighbour_count(); ++rank) {
    cut(neighbours[rank]);
  }
}

void RuinRecreate::remove_string(int stop, int length) {
  int first = stop;
  for (int back = random_.below(length); back > 0 && instance_.is_target(plan_.prev(first));
       --back) {
    first = plan_.prev(first);
  }
  int last = first;
  for (int node = first; length-- > 0 && instance_.is_target(node); node = plan_.next(node)) {
    is_candidate_.add(node);
    candidates_.push_back(last = node);
  }
  gaps_.push_back(plan_.prev(first));
  plan_.remove(first, last);
}

void RuinRecreate::look_at(int stop) {
  window_.add(stop);
  window_.add(plan_.prev(stop));
}

void RuinRecreate::look_around(int target, int count) {
  const int* neighbours = instance_.neighbours(target);
  for (int rank = 0; rank < std::min(count, instance_.neighbour_count()); ++rank) {
    const int other = neighbours[rank];
    if (plan_.has(other)) {
      look_at(other);
    } else if (is_candidate_.add(other)) {
      candidates_.push_back(other);
    }
  }
}

void RuinRecreate::survey(int centre) {
  window_.open(centre);
  for (int from : gaps_) {
    if (!plan_.has(from)) continue;
    window_.add(from);
    if (instance_.is_target(from)) look_at(from);
    if (instance_.is_target(plan_.next(from))) look_at(plan_.next(from));
  }
  for (std::size_t i = 0, removed = candidates_.size(); i < removed; ++i) {
    look_around(candidates_[i], KR);
  }
  if (is_candidate_.add(centre)) candidates_.push_back(centre);
  look_around(centre, KR + random_.below(KS));
  // Neighbours do not show long edges that pass by, nor those at a route's ends.
  const int route = random_.below(instance_.fleet());
  if (window_.routes().empty() || random_.unit() * plan_.totals(route).stops < FULL * 0.3) {
    window_.add(cheapest_edge(plan_, centre, route));
  }
  window_.add(instance_.agent(route).start);
  window_.add(plan_.prev(instance_.agent(route).end));
}

void RuinRecreate::order_candidates(int centre) {
  if (!random_.chance(PSORT)) return random_.shuffle(candidates_);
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

bool RuinRecreate::offer(int target, double eagerness) {
  Window::Place best{Plan::kNone, 0, 0};
  double least = instance_.reward(target) * eagerness;
  for (int route : window_.routes()) {
    const Window::Place place = window_.cheapest(target, route);
    const double price =
        tariff_.surcharge(plan_, route, place.detour + instance_.stop_cost(route, target));
    if (price >= least) continue;
    least = price;
    best = place;
  }
  if (best.route == Plan::kNone) return false;
  window_.insert(target, best);
  inserted_.push_back(target);
  return true;
}

void RuinRecreate::drop_unprofitable() {
  for (int stop : inserted_) {
    const double refund = -tariff_.surcharge(plan_, plan_.route(stop), -plan_.saving(stop));
    if (refund > instance_.reward(stop)) plan_.remove(stop);
  }
}

void RuinRecreate::drop_excess(int route, int spared) {
  while (plan_.totals(route).cost > tariff_.rates[route].limit) {
    int worst = Plan::kNone;
    double most = 0;
    for (int stop = plan_.next(instance_.agent(route).start); instance_.is_target(stop);
         stop = plan_.next(stop)) {
      const double gain =
          -tariff_.surcharge(plan_, route, -plan_.saving(stop)) - instance_.reward(stop);
      if (gain <= most || stop == spared) continue;
      most = gain;
      worst = stop;
    }
    if (worst == Plan::kNone) return;
    plan_.remove(worst);
  }
}

void RuinRecreate::untangle() {
  for (const auto& [node, old] : plan_.changed_links()) {
    if (plan_.has(node) && (old.route == Plan::kNone || old.next != plan_.next(node) ||
                            old.prev != plan_.prev(node))) {
      pending_.push_back(node);
    }
  }
  two_opt(plan_, pending_);
}

}  // namespace sortie::search
