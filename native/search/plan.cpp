#include "search/plan.hpp"

namespace sortie::search {

Plan::Plan(const Instance& instance)
    : instance_(instance),
      links_(instance.nodes()),
      totals_(instance.fleet()),
      place_in_planned_(instance.targets(), kNone),
      step_links_(instance.nodes()),
      kept_links_(instance.nodes()),
      step_totals_(instance.fleet()),
      kept_totals_(instance.fleet()) {
  load(Routes(instance.fleet()));
}

std::vector<int> Plan::stops(int route) const {
  std::vector<int> stops(totals(route).stops);
  int node = instance_.agent(route).start;
  for (int& stop : stops) stop = node = next(node);
  return stops;
}

Routes Plan::routes() const {
  Routes routes;
  for (int route = 0; route < instance_.fleet(); ++route) routes.push_back(stops(route));
  return routes;
}

void Plan::remove(int first, int last) {
  const int owner = route(first), before = prev(first), after = next(last);
  Totals& totals = edit_totals(owner);
  double saved = leg(before);
  for (int node = first; node != after; node = next(node)) {
    saved += leg(node) + instance_.stop_cost(owner, node);
    totals.reward -= instance_.reward(node);
    --totals.stops;
    edit(node).route = kNone;
  }
  totals.cost += join(before, after) - saved;
}

void Plan::reverse(int first, int last) {
  const int before = prev(first), after = next(last);
  const double old_legs = leg(before) + leg(last);
  double leg_behind = 0;
  for (int node = first; node != after; node = prev(node)) {
    Link& link = edit(node);
    std::swap(link.next, link.prev);
    std::swap(link.leg, leg_behind);
  }
  edit_totals(route(first)).cost += join(before, last) + join(first, after) - old_legs;
}

void Plan::clear(int route) {
  const Agent& agent = instance_.agent(route);
  if (totals(route).stops > 0) remove(next(agent.start), prev(agent.end));
}

void Plan::append(int route, const std::vector<int>& targets) {
  for (int target : targets) insert(target, prev(instance_.agent(route).end));
}

void Plan::load(const Routes& routes) {
  rollback();
  for (int target : planned_) links_[target].route = place_in_planned_[target] = kNone;
  planned_.clear();
  for (int route = 0; route < instance_.fleet(); ++route) {
    Totals& totals = totals_[route] = {};
    int here = instance_.agent(route).start;
    links_[here].route = route;
    const auto fly_to = [&](int node) {
      links_[here].next = node;
      totals.cost += links_[here].leg = instance_.distance(here, node);
      links_[node] = {kNone, here, route, 0};
      here = node;
    };
    for (int target : routes[route]) {
      fly_to(target);
      update_planned(target);
      totals.cost += instance_.stop_cost(route, target);
      totals.reward += instance_.reward(target);
      ++totals.stops;
    }
    fly_to(instance_.agent(route).end);
  }
  keep();
}

void Plan::update_planned(int node) {
  if (!instance_.is_target(node) || has(node) == (place_in_planned_[node] != kNone)) return;
  if (has(node)) {
    place_in_planned_[node] = static_cast<int>(planned_.size());
    planned_.push_back(node);
    return;
  }
  const int place = place_in_planned_[planned_.back()] = place_in_planned_[node];
  planned_[place] = planned_.back();
  planned_.pop_back();
  place_in_planned_[node] = kNone;
}

void Plan::commit() {
  for (const auto& [node, old] : step_links_) {
    kept_links_.note(node, old);
    update_planned(node);
  }
  for (const auto& [route, old] : step_totals_) kept_totals_.note(route, old);
  step_links_.clear();
  step_totals_.clear();
}

void Plan::rollback() {
  step_links_.undo(links_);
  step_totals_.undo(totals_);
  step_links_.clear();
  step_totals_.clear();
}

void Plan::keep() {
  kept_links_.clear();
  kept_totals_.clear();
}

void Plan::restore() {
  kept_links_.undo(links_);
  kept_totals_.undo(totals_);
  for (const auto& entry : kept_links_) update_planned(entry.index);
  keep();
}

}  // namespace sortie::search
