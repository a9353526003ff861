#include "search/two_opt.hpp"

namespace sortie::search {
namespace {

constexpr int kNeighboursTried = 10;

// Joins a to b, and what follows a to what follows b.
void exchange(Plan& plan, int a, int b) {
  const Instance& instance = plan.instance();
  for (int from_a = plan.next(a), from_b = plan.next(b);;) {
    if (from_a == b || !instance.is_target(from_b)) return plan.reverse(plan.next(a), b);
    if (from_b == a || !instance.is_target(from_a)) return plan.reverse(plan.next(b), a);
    from_a = plan.next(from_a);
    from_b = plan.next(from_b);
  }
}

void improve(Plan& plan, int a, std::vector<int>& pending) {
  const Instance& instance = plan.instance();
  const int* neighbours = instance.neighbours(a);
  const int count = std::min(kNeighboursTried, instance.neighbour_count());
  const double longer_leg = std::max(plan.leg(a), plan.leg(plan.prev(a)));
  for (int rank = 0; rank < count; ++rank) {
    const int b = neighbours[rank];
    if (plan.route(b) != plan.route(a) || b == plan.next(a) || b == plan.prev(a)) continue;
    const double joining = instance.distance(a, b);
    if (joining >= longer_leg) break;
    for (const bool forward : {true, false}) {
      const int from_a = forward ? a : plan.prev(a), from_b = forward ? b : plan.prev(b);
      const int c = forward ? plan.next(a) : from_a, d = forward ? plan.next(b) : from_b;
      const double old_legs = plan.leg(from_a) + plan.leg(from_b);
      if (joining + instance.distance(c, d) >= old_legs * (1 - 1e-12)) continue;
      exchange(plan, from_a, from_b);
      pending.insert(pending.end(), {a, b, c, d});
      return;
    }
  }
}

}  // namespace

void two_opt(Plan& plan, std::vector<int>& pending) {
  while (!pending.empty()) {
    const int node = pending.back();
    pending.pop_back();
    if (plan.instance().is_target(node) && plan.has(node)) improve(plan, node, pending);
  }
}

void list_changed_stops(const Plan& plan, std::vector<int>& pending) {
  for (const auto& [node, old] : plan.changed_links()) {
    const bool same_sides = (old.next ^ old.prev) == (plan.next(node) ^ plan.prev(node));
    if (plan.has(node) && (old.route == Plan::kNone || !same_sides)) pending.push_back(node);
  }
}

}  // namespace sortie::search
