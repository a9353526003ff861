#include "search/instance.hpp"

#include <algorithm>

namespace sortie::search {
namespace {

// A tenth of what src/planner/problem.ts allows: the rest is for the drift of running sums.
constexpr double kBudgetTolerance = 1e-11;

double tolerant(double budget) { return std::min(budget * (1 + kBudgetTolerance), 1e30); }

bool reaches(const Problem& problem, const Agent& agent, int target) {
  return problem.metric(agent.start, target) + problem.stop_cost(agent, target) +
             problem.metric(target, agent.end) <=
         tolerant(agent.budget);
}

std::vector<int> in_spatial_order(const Metric& metric, const std::vector<int>& nodes) {
  if (!metric.planar()) return nodes;
  const Metric part = metric.restricted_to(nodes);
  std::vector<int> ordered = Nearest(part).spatial_order();
  for (int& node : ordered) node = nodes[node];
  return ordered;
}

}  // namespace

std::vector<int> reachable_targets(const Problem& problem) {
  std::vector<char> is_end(problem.metric.size);
  for (const Agent& agent : problem.agents) is_end[agent.start] = is_end[agent.end] = true;
  std::vector<int> targets;
  for (int node = 0; node < problem.metric.size; ++node) {
    if (is_end[node] || problem.rewards[node] == 0) continue;
    const auto reaches_it = [&](const Agent& agent) { return reaches(problem, agent, node); };
    if (std::any_of(problem.agents.begin(), problem.agents.end(), reaches_it)) {
      targets.push_back(node);
    }
  }
  return targets;
}

Instance::Instance(const Problem& problem, const std::vector<int>& targets)
    : problem_(problem),
      problem_nodes_(in_spatial_order(problem.metric, targets)),
      targets_(static_cast<int>(problem_nodes_.size())) {
  for (int node : problem_nodes_) {
    rewards_.push_back(problem.rewards[node]);
    dwells_.push_back(problem.dwells[node]);
  }
  for (std::size_t index = 0; index < problem.agents.size(); ++index) {
    Agent agent = problem.agents[index];
    const auto in_reach = [&](int node) { return reaches(problem, agent, node); };
    if (std::none_of(problem_nodes_.begin(), problem_nodes_.begin() + targets_, in_reach)) continue;
    for (int* end : {&agent.start, &agent.end}) {
      problem_nodes_.push_back(*end);
      *end = static_cast<int>(problem_nodes_.size()) - 1;
    }
    agent.budget = tolerant(agent.budget);
    agents_.push_back(agent);
    problem_agents_.push_back(static_cast<int>(index));
  }
  metric_ = problem.metric.restricted_to(problem_nodes_);
  neighbours_ = std::make_unique<Neighbours>(metric_, targets_);
}

Routes Instance::imported(const Routes& routes) const {
  std::vector<int> free_target(problem_.metric.size, -1);
  for (int target = 0; target < targets_; ++target) free_target[problem_nodes_[target]] = target;
  Routes ours(fleet());
  for (int route = 0; route < fleet(); ++route) {
    if (problem_agents_[route] >= static_cast<int>(routes.size())) continue;
    for (int node : routes[problem_agents_[route]]) {
      if (node < 0 || node >= problem_.metric.size || free_target[node] < 0) continue;
      ours[route].push_back(std::exchange(free_target[node], -1));
    }
  }
  return ours;
}

Routes Instance::exported(const Routes& routes) const {
  Routes theirs(problem_.agents.size());
  for (std::size_t route = 0; route < routes.size(); ++route) {
    for (int node : routes[route]) theirs[problem_agents_[route]].push_back(problem_nodes_[node]);
  }
  return theirs;
}

}  // namespace sortie::search
