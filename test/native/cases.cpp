#include "cases.hpp"

#include <algorithm>
#include <limits>

namespace sortie::test {
namespace {

using Kind = Metric::Kind;

constexpr int kLargestTable = 300;

Metric any_plane(int size, Dice& dice) {
  Metric plane;
  plane.kind = dice.one_of({Kind::kExact, Kind::kExact, Kind::kNearest, Kind::kUp, Kind::kAtt});
  plane.size = size;
  const double span = dice.one_of({1e-3, 3.0, 1e3, 1e3, 1e9});
  const int cells = dice.one_of({1, 3, 1000, 1000});
  const double spread = dice.one_of({0.0, 0.02});
  const double height = dice.one_of({0.0, span, span, span});
  const auto coordinate = [&] { return 1.0 * dice.below(cells) / cells + spread * dice.share(); };
  for (int node = 0; node < size; ++node) {
    plane.x.push_back(span * coordinate());
    plane.y.push_back(height * coordinate());
  }
  return plane;
}

// Noise breaks the triangle inequality.
Metric table_of(const Metric& plane, double noise, Dice& dice) {
  Metric table;
  table.kind = Kind::kMatrix;
  const int size = table.size = plane.size;
  table.costs.resize(size * size);
  for (int a = 0; a < size; ++a) {
    for (int b = 0; b < a; ++b) {
      table.costs[a * size + b] = table.costs[b * size + a] =
          plane(a, b) * (1 + noise * dice.share());
    }
  }
  return table;
}

search::Agent any_agent(int size, double span, double budget, Dice& dice) {
  const int start = dice.below(2) ? 0 : dice.below(size);
  return {start,
          dice.below(2) ? start : dice.below(size),
          budget * dice.one_of({1.0, 1.0, 1.0, 0.5, 2.0, -1.0}),
          span * dice.one_of({0.0, 0.0, 0.01, 0.3}),
          span * dice.one_of({0.0, 0.01}),
          dice.one_of({1.0, 0.1, 7.0}),
          dice.one_of({0.0, 30.0})};
}

}  // namespace

Metric any_metric(int size, Dice& dice) {
  const Metric plane = any_plane(size, dice);
  if (size > kLargestTable || dice.below(4) > 0) return plane;
  return table_of(plane, dice.one_of({0.0, 0.1, 5.0}), dice);
}

search::Problem any_problem(int size, Dice& dice) {
  search::Problem problem{any_metric(size, dice), {}, {}, {}};
  const int levels = dice.one_of({1, 2, 100});
  const double least = dice.one_of({0.0, 1e-12, 1.0});
  double span = 1e-6;
  for (int node = 0; node < size; ++node) {
    problem.rewards.push_back((least + dice.below(levels)) / levels);
    problem.dwells.push_back(dice.below(3));
    span = std::max(span, problem.metric(0, node));
  }
  const double unlimited = std::numeric_limits<double>::infinity();
  const double budget = span * dice.one_of({0.0, 1.0, 2.0, 3.0, 5.0, 10.0, 1e4, unlimited});
  for (int count = dice.one_of({0, 1, 1, 1, 2, 3, 4, 20}); count > 0; --count) {
    problem.agents.push_back(any_agent(size, span, budget, dice));
  }
  if (dice.below(3) == 0 && !problem.agents.empty()) {
    std::fill(problem.agents.begin() + 1, problem.agents.end(), problem.agents.front());
  }
  return problem;
}

timed::Problem with_any_times(const search::Problem& untimed, Dice& dice) {
  const double never = std::numeric_limits<double>::infinity();
  const int size = untimed.metric.size;
  double span = 1;
  for (int node = 0; node < size; ++node) span = std::max(span, untimed.metric(0, node));
  span = std::min(span * dice.one_of({2.0, 20.0}), 1e14);
  timed::Problem problem{untimed, {}, {}, {}, {}};
  // Many targets with narrow windows are searched in another way.
  const bool is_day = size > 400 && dice.below(2);
  for (int node = 0; node < size; ++node) {
    const double width = is_day && dice.below(10) > 0 ? 0.1 : dice.one_of({0.0, 0.1, 1.0, never});
    problem.opens.push_back((is_day || dice.below(2)) * span * dice.share());
    problem.closes.push_back(problem.opens.back() + span * width);
    problem.required.push_back(dice.below(20) == 0);
  }
  for (const search::Agent& agent : untimed.agents) {
    const bool follows = !problem.terms.empty() && dice.below(2);
    std::vector<std::uint8_t> barred(dice.below(2) * size);
    for (auto& flag : barred) flag = dice.below(3) == 0;
    problem.terms.push_back({dice.below(2) * span / 9, agent.delay / 2, dice.one_of({0.0, 2.0}),
                             span * dice.one_of({0.0, 1.0, 3.0, never}), dice.below(2) * span / 9,
                             follows, !follows && dice.below(2), barred});
  }
  return problem;
}

search::Problem survey(int targets, int fleet, double budget, Dice& dice) {
  search::Problem problem;
  problem.metric.size = targets + fleet;
  for (int node = 0; node < targets + fleet; ++node) {
    problem.metric.x.push_back(4000 * dice.share());
    problem.metric.y.push_back(4000 * dice.share());
    problem.rewards.push_back(1 + dice.below(10));
    problem.dwells.push_back(0);
    if (node >= targets) problem.agents.push_back({node, node, budget, 30, 10, 0.1, 0});
  }
  return problem;
}

timed::Problem with_windows(const search::Problem& untimed, Dice& dice) {
  timed::Problem problem{untimed, {}, {}, {}, {}};
  for (int node = 0; node < untimed.metric.size; ++node) {
    problem.opens.push_back(400 * dice.share());
    problem.closes.push_back(problem.opens.back() + 150);
    problem.required.push_back(false);
  }
  problem.terms.assign(untimed.agents.size(), {0, 0, 3, 700, 0, false, false, {}});
  return problem;
}

search::Routes any_routes(const search::Problem& problem, Dice& dice) {
  const int size = problem.metric.size;
  search::Routes routes(dice.below(static_cast<int>(problem.agents.size()) + 2));
  for (auto& route : routes) {
    for (int count = dice.below(size); count > 0; --count)
      route.push_back(dice.below(size + 2) - 1);
  }
  return routes;
}

}  // namespace sortie::test
