#include "search/problem.hpp"

#include <algorithm>

#include "common/require.hpp"

namespace sortie::search {

double Problem::fleet_budget() const {
  double sum = 0;
  for (const Agent& agent : agents) sum += std::max(0.0, agent.budget);
  return sum;
}

Agent Problem::mean_agent() const {
  Agent mean{};
  for (const Agent& agent : agents) {
    mean.stop_cost += agent.stop_cost / agents.size();
    mean.dwell_cost += agent.dwell_cost / agents.size();
  }
  return mean;
}

void Problem::validate() const {
  metric.validate();
  const auto in_range = [](double value) { return value >= 0 && value <= Metric::kLargest; };
  const auto is_node = [&](int node) { return node >= 0 && node < metric.size; };
  const std::size_t size = metric.size;
  require(rewards.size() == size && dwells.size() == size, "a node lacks a reward or a dwell");
  for (double reward : rewards) require(in_range(reward), "a reward is not from 0 to 1e15");
  for (double dwell : dwells) require(in_range(dwell), "a dwell is not from 0 to 1e15");
  for (const Agent& agent : agents) {
    require(is_node(agent.start) && is_node(agent.end), "a start or an end is not a node");
    require(!std::isnan(agent.budget), "a budget is not a number");
    require(in_range(agent.stop_cost) && in_range(agent.dwell_cost) && in_range(agent.delay),
            "a stop cost, a dwell cost or a delay is not from 0 to 1e15");
    require(in_range(agent.pace) && agent.pace > 0, "a pace is not above 0 and within 1e15");
  }
}

}  // namespace sortie::search
