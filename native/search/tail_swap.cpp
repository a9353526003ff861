#include "search/tail_swap.hpp"

namespace sortie::search {
namespace {

// A route's stops from `cut` to one of its ends. There are none if `cut` is that end.
struct Piece {
  int cut, far;
  bool is_tail;
  double inner_cost = 0;  // To the vehicle that flies it now.

  Piece(const Plan& plan, int from, bool tail) : cut(from), far(from), is_tail(tail) {
    const Instance& instance = plan.instance();
    for (int node = cut; instance.is_target(node); node = step(plan, node)) {
      if (node != cut) inner_cost += plan.leg(is_tail ? far : node);
      inner_cost += instance.stop_cost(plan.route(node), node);
      far = node;
    }
  }

  int step(const Plan& plan, int node) const { return is_tail ? plan.next(node) : plan.prev(node); }

  void list(const Plan& plan, std::vector<int>& stops) const {
    for (int node = cut; plan.instance().is_target(node); node = step(plan, node)) {
      stops.push_back(node);
    }
  }
};

// The route that flies `in` towards its cut, and then `out` away from its own.
struct Splice {
  int route;
  const Piece &in, &out;

  double cost(const Instance& instance) const {
    double cost = in.inner_cost + out.inner_cost;
    int here = instance.agent(route).start;
    if (instance.is_target(in.cut)) cost += instance.distance(std::exchange(here, in.cut), in.far);
    if (instance.is_target(out.cut)) {
      cost += instance.distance(std::exchange(here, out.far), out.cut);
    }
    return cost + instance.distance(here, instance.agent(route).end);
  }

  std::vector<int> stops(const Plan& plan) const {
    std::vector<int> stops;
    in.list(plan, stops);
    std::reverse(stops.begin(), stops.end());
    out.list(plan, stops);
    return stops;
  }
};

// Mostly a neighbour on another route. Otherwise the start of one, which may be empty.
int partner_of(const Plan& plan, int target, Random& random) {
  const Instance& instance = plan.instance();
  const int* neighbours = instance.neighbours(target);
  for (int rank = 0; rank < instance.neighbour_count(); ++rank) {
    const int other = neighbours[rank];
    if (plan.has(other) && plan.route(other) != plan.route(target) && random.chance(0.4)) {
      return other;
    }
  }
  return instance.agent(random.below(instance.fleet())).start;
}

}  // namespace

bool tail_swap(Plan& plan, const Tariff& tariff, int target, double allowed_loss, Random& random) {
  const Instance& instance = plan.instance();
  int partner = partner_of(plan, target, random);
  const int a = plan.route(target), b = plan.route(partner);
  if (a == b) return false;
  if (random.chance(0.5)) target = plan.prev(target);
  if (instance.is_target(partner) && random.chance(0.5)) partner = plan.prev(partner);
  const Piece head_a(plan, target, false), tail_a(plan, plan.next(target), true);
  const Piece head_b(plan, partner, false), tail_b(plan, plan.next(partner), true);
  const Splice ways[2][2] = {{{a, head_a, tail_b}, {b, head_b, tail_a}},
                             {{a, head_a, head_b}, {b, tail_a, tail_b}}};
  const Splice* best = nullptr;
  for (const auto& way : ways) {
    double loss = 0;
    for (const Splice& splice : way) {
      const double extra = splice.cost(instance) - plan.totals(splice.route).cost;
      loss += tariff.surcharge(plan, splice.route, extra);
    }
    if (loss >= allowed_loss) continue;
    allowed_loss = loss;
    best = way;
  }
  if (!best) return false;
  const std::vector<int> stops_a = best[0].stops(plan), stops_b = best[1].stops(plan);
  plan.clear(a);
  plan.clear(b);
  plan.append(a, stops_a);
  plan.append(b, stops_b);
  return true;
}

}  // namespace sortie::search
