#pragma once

#include <vector>

#include "search/instance.hpp"
#include "search/journal.hpp"

namespace sortie::search {

// The routes that one thread is working on, as linked lists. Changes are journalled at two levels,
// so that neither rejecting a step nor remembering the best plan copies anything else.
class Plan {
 public:
  static constexpr int kNone = -1;

  struct Link {
    int next = kNone, prev = kNone, route = kNone;
    double leg = 0;  // To `next`.
  };

  struct Totals {
    double cost = 0, reward = 0;
    int stops = 0;
  };

  explicit Plan(const Instance& instance);

  const Instance& instance() const { return instance_; }
  int next(int node) const { return links_[node].next; }
  int prev(int node) const { return links_[node].prev; }
  int route(int node) const { return links_[node].route; }
  double leg(int node) const { return links_[node].leg; }
  bool has(int node) const { return links_[node].route != kNone; }
  const Totals& totals(int route) const { return totals_[route]; }
  const std::vector<Totals>& totals() const { return totals_; }
  std::vector<int> stops(int route) const;
  Routes routes() const;

  // The planned targets, in no order, as of the last commit.
  const std::vector<int>& planned() const { return planned_; }

  double detour(int target, int after) const {
    return instance_.distance(after, target) + instance_.distance(target, next(after)) -
           leg(after) + instance_.stop_cost(route(after), target);
  }

  double saving(int target) const {
    return leg(prev(target)) + leg(target) - instance_.distance(prev(target), next(target)) +
           instance_.stop_cost(route(target), target);
  }

  void insert(int target, int after);
  void remove(int target) { remove(target, target); }
  void remove(int first, int last);   // A string of targets, in route order.
  void reverse(int first, int last);  // Likewise.
  void clear(int route);
  void append(int route, const std::vector<int>& targets);
  void load(const Routes& routes);  // Commits and keeps them.

  // A step is every change since the last commit or rollback.
  const Journal<Link>& changed_links() const { return step_links_; }
  const Journal<Totals>& changed_totals() const { return step_totals_; }
  void commit();
  void rollback();

  // Between steps: remembers the plan, and goes back to it.
  void keep();
  void restore();

 private:
  Link& edit(int node) {
    step_links_.note(node, links_[node]);
    return links_[node];
  }

  Totals& edit_totals(int route) {
    step_totals_.note(route, totals_[route]);
    return totals_[route];
  }

  double join(int from, int to) {
    edit(to).prev = from;
    Link& link = edit(from);
    link.next = to;
    return link.leg = instance_.distance(from, to);
  }

  void update_planned(int node);

  const Instance& instance_;
  std::vector<Link> links_;
  std::vector<Totals> totals_;
  std::vector<int> planned_, place_in_planned_;
  Journal<Link> step_links_, kept_links_;
  Journal<Totals> step_totals_, kept_totals_;
};

inline void Plan::insert(int target, int after) {
  const int owner = edit(target).route = route(after), before = next(after);
  const double old_leg = leg(after);
  Totals& totals = edit_totals(owner);
  const double legs = join(after, target) + join(target, before);
  totals.cost += legs - old_leg + instance_.stop_cost(owner, target);
  totals.reward += instance_.reward(target);
  ++totals.stops;
}

}  // namespace sortie::search
