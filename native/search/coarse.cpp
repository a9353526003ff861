#include "search/coarse.hpp"

#include <algorithm>

namespace sortie::search {
namespace {

// In a coarse plan.
constexpr double kLeastStops = 140;
constexpr double kStopsPerRoute = 7;
constexpr double kChoice = 3.5;  // The cost of all groups, in budgets of the whole fleet.
constexpr double kWayPerTree = 1.2;
// Of a group's width, which the legs from centre to centre pay for already.
constexpr double kCrossedShare = 0.65;
constexpr std::size_t kLegsTried = 40;

// About what it would cost to visit every target, if they were spread evenly.
double cost_of_all(const Problem& problem, const std::vector<int>& targets) {
  const Agent mean = problem.mean_agent();
  double stops = 0, across = 0;
  for (int target : targets) {
    stops += problem.stop_cost(mean, target);
    across = std::max(across, problem.metric(targets.front(), target));
  }
  return stops + across * std::sqrt(targets.size());
}

}  // namespace

Coarse::Coarse(const Problem& fine, const std::vector<int>& targets, double fineness)
    : fine_(fine) {
  const double budget = std::clamp(std::min(fine.fleet_budget(), cost_of_all(fine, targets)), 1e-30,
                                   Metric::kLargest);
  const double stops = fineness * std::max(kLeastStops, kStopsPerRoute * fine.agents.size());
  groups_ = groups_of(fine, targets, budget / stops, kChoice * budget);
  for (const Group& group : groups_) group_size_ += 1.0 * group.targets.size() / groups_.size();
  route_stops_ = group_size_ * stops / fine.agents.size();

  const Metric& metric = fine.metric;
  coarse_.metric.kind = metric.kind;
  for (const Group& group : groups_) {
    const double count = group.targets.size();
    double x = 0, y = 0, spread = 0;
    for (int target : group.targets) x += metric.x[target] / count, y += metric.y[target] / count;
    for (int a : group.targets) spread = std::max(spread, metric(a, group.targets.back()));
    const double winding = std::max(0.0, kWayPerTree * group.length - kCrossedShare * spread);
    add_node(x, y, group.reward, group.cost - group.length + winding);
  }
  for (Agent agent : fine.agents) {
    for (int* end : {&agent.start, &agent.end}) {
      add_node(metric.x[*end], metric.y[*end], 0, 0);
      *end = coarse_.metric.size - 1;
    }
    // A group's dwell is its cost to the mean agent, which this one's stops scale.
    double ours = 1e-30, mean = 1e-30;
    for (std::size_t at = 0; at < groups_.size(); ++at) {
      const Group& group = groups_[at];
      mean += coarse_.dwells[at];
      ours += coarse_.dwells[at] - (group.cost - group.length);
      for (int target : group.targets) ours += fine.stop_cost(agent, target);
    }
    agent.stop_cost = 0;
    agent.dwell_cost = std::max(0.0, ours / mean);
    coarse_.agents.push_back(agent);
  }
}

void Coarse::add_node(double x, double y, double reward, double dwell) {
  coarse_.metric.x.push_back(x);
  coarse_.metric.y.push_back(y);
  ++coarse_.metric.size;
  coarse_.rewards.push_back(reward);
  coarse_.dwells.push_back(dwell);
}

Routes Coarse::expanded(const Routes& routes) const {
  const Metric& metric = fine_.metric;
  Routes expanded;
  for (std::size_t index = 0; index < routes.size(); ++index) {
    std::vector<int> nodes{fine_.agents[index].start};
    for (int group : routes[index]) nodes.push_back(groups_[group].targets.front());
    nodes.push_back(fine_.agents[index].end);
    // Each further target goes into the cheapest of the legs round its group's first.
    std::vector<int> way{nodes[0]};
    for (std::size_t at = 1; at < nodes.size(); ++at) {
      way.push_back(nodes[at]);
      if (at == 1) continue;
      const std::vector<int>& targets = groups_[routes[index][at - 2]].targets;
      const std::size_t first = way.size() - std::min<std::size_t>(way.size(), kLegsTried);
      for (std::size_t member = 1; member < targets.size(); ++member) {
        const int target = targets[member];
        std::size_t best = first + 1;
        double least = HUGE_VAL;
        for (std::size_t leg = first + 1; leg < way.size(); ++leg) {
          const int from = way[leg - 1], to = way[leg];
          const double detour = metric(from, target) + metric(target, to) - metric(from, to);
          best = detour < least ? leg : best;
          least = std::min(least, detour);
        }
        way.insert(way.begin() + best, target);
      }
    }
    expanded.emplace_back(way.begin() + 1, way.end() - 1);
  }
  return expanded;
}

}  // namespace sortie::search
