#include "search/shortlist.hpp"

#include <algorithm>
#include <functional>

namespace sortie::search {
namespace {

// A target stays if it is among the best, so many for each stop of a draft.
constexpr double kKeptPerStop = 2.5;
// It also stays if its stop gives this many times what the draft gets for its budget.
constexpr double kAmpleWorth = 1.5;

}  // namespace

std::vector<int> worth_a_stop(const Problem& problem, std::vector<int> targets,
                              const std::vector<Routes>& plans) {
  const Agent mean = problem.mean_agent();
  const auto worth = [&](int target) {
    return problem.rewards[target] / (problem.stop_cost(mean, target) + 1e-30);
  };
  double stops = 0, reward = 0;
  for (const auto& route : plans.front()) {
    stops += route.size();
    for (int stop : route) reward += problem.rewards[stop];
  }
  const auto rank = static_cast<std::size_t>(kKeptPerStop * stops);
  if (rank >= targets.size()) return targets;
  std::vector<double> worths(targets.size());
  std::transform(targets.begin(), targets.end(), worths.begin(), worth);
  std::nth_element(worths.begin(), worths.begin() + rank, worths.end(), std::greater<>());
  const double bar =
      std::min(worths[rank], kAmpleWorth * reward / (problem.fleet_budget() + 1e-30));

  std::vector<char> planned(problem.metric.size);
  for (const Routes& plan : plans) {
    for (const auto& route : plan) {
      for (int node : route) {
        if (node >= 0 && node < problem.metric.size) planned[node] = true;
      }
    }
  }
  const auto goes = [&](int target) { return !planned[target] && worth(target) < bar; };
  targets.erase(std::remove_if(targets.begin(), targets.end(), goes), targets.end());
  return targets;
}

}  // namespace sortie::search
