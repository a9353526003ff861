// `driver FIRST COUNT` runs the native solvers on the cases with those seeds, and checks that what
// they return is feasible. `driver plans` prints the rewards of a few seeded plans, to compare
// between processors. scripts/sanitize and scripts/test-arm64 build it.

#include <algorithm>
#include <cstdio>
#include <limits>
#include <numeric>
#include <set>
#include <string>
#include <thread>

#include "cases.hpp"
#include "common/require.hpp"
#include "fence_check.hpp"
#include "lkh/lkh.hpp"
#include "search/search.hpp"
#include "search/tuning.hpp"
#include "timed/search.hpp"

namespace sortie::test {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();
constexpr std::int64_t kEndless = std::int64_t{1} << 53;
constexpr double kTolerance = 1e-10;

int any_size(Dice& dice) {
  return 1 + dice.below(dice.one_of({4, 12, 40, 40, 150, 150, 500, 3000}));
}

// Calls `solve(steps, deadline)` so that it ends by its steps, by the clock or by a cancellation.
template <class Solve>
auto with_any_ending(std::int64_t steps, Dice& dice, Solve solve) {
  const int ending = dice.below(4);
  const int milliseconds = dice.one_of({0, 1, 10, 60});
  if (ending == 0) return solve(kEndless, Deadline(milliseconds / 1e3));
  const Deadline deadline(kNever);
  if (ending > 1) return solve(steps, deadline);

  // Cancels once the solver has had some time, or as soon as it is done.
  const Deadline patience(milliseconds / 1e3);
  std::thread canceller([&] {
    while (!patience.passed()) std::this_thread::yield();
    deadline.cancel();
  });
  auto result = solve(kEndless, deadline);
  patience.cancel();
  canceller.join();
  return result;
}

double length_of(const Metric& metric, const std::vector<int>& tour) {
  double length = metric(tour.back(), tour.front());
  for (std::size_t i = 1; i < tour.size(); ++i) length += metric(tour[i - 1], tour[i]);
  return length;
}

void check_tour(Dice& dice) {
  const Metric metric = any_metric(std::min(any_size(dice), 200), dice);
  metric.validate();
  lkh::Options options;
  options.fixed_ends = dice.below(2);
  options.seed = dice.below(1000);
  const auto tour = with_any_ending(dice.below(4), dice, [&](auto steps, const Deadline& deadline) {
    options.trials = steps;
    return lkh::shorten(metric, options, deadline);
  });
  std::vector<int> given(metric.size);
  std::iota(given.begin(), given.end(), 0);
  require(std::is_permutation(tour.begin(), tour.end(), given.begin(), given.end()),
          "the tour does not visit each node once");
  require(tour.front() == 0 && (!options.fixed_ends || tour.back() == given.back()),
          "the tour has the wrong ends");
  require(length_of(metric, tour) <= length_of(metric, given) * (1 + kTolerance), "the tour grew");
}

void require_feasible(const search::Problem& problem, const search::Routes& routes) {
  require(routes.size() == problem.agents.size(), "there is not one route for each agent");
  std::set<int> taken;
  for (const auto& agent : problem.agents) taken.insert({agent.start, agent.end});
  for (std::size_t index = 0; index < routes.size(); ++index) {
    const search::Agent& agent = problem.agents[index];
    double cost = 0;
    int here = agent.start;
    for (int node : routes[index]) {
      require(problem.rewards.at(node) > 0 && taken.insert(node).second, "a stop is not free");
      cost +=
          problem.metric(here, node) + (agent.stop_cost + agent.dwell_cost * problem.dwells[node]);
      here = node;
    }
    cost += problem.metric(here, agent.end);
    require(routes[index].empty() || cost <= agent.budget * (1 + kTolerance),
            "a route is too long");
  }
}

// Plans from nothing or from nonsense, and then again from that plan.
void check_search(int size, Dice& dice) {
  const search::Problem problem = any_problem(size, dice);
  problem.validate();
  search::Routes routes = dice.below(2) ? any_routes(problem, dice) : search::Routes{};
  for (int round = 0; round < 2; ++round) {
    search::Options options;
    options.seed = dice.below(1000);
    options.threads = dice.one_of({1, 2, 2, 5});
    options.vectors = dice.below(2);
    const int most_steps = problem.metric.size <= 60 ? 8000 : 600;
    const int steps = dice.one_of({0, 1, 100, most_steps});
    routes = with_any_ending(steps, dice, [&](auto iterations, const Deadline& deadline) {
      options.iterations = iterations;
      return search::solve(problem, routes, options, deadline);
    });
    require_feasible(problem, routes);
  }
}

void require_on_time(const timed::Problem& problem, const search::Routes& routes) {
  double down = -kNever;
  for (std::size_t index = 0; index < routes.size(); ++index) {
    const search::Agent& agent = problem.untimed.agents[index];
    const timed::Terms& terms = problem.terms[index];
    if (!terms.follows) down = -kNever;
    if (routes[index].empty() && !terms.under_way) continue;
    double time = std::max(terms.ready_at, down + terms.turnaround) + terms.take_off;
    int here = agent.start;
    for (int node : routes[index]) {
      time = std::max(problem.opens[node], time + agent.pace * problem.untimed.metric(here, node));
      require(time <= problem.closes[node] * (1 + kTolerance), "a stop is late");
      require(terms.barred.empty() || !terms.barred[node], "a stop is barred");
      time += terms.stop_seconds + problem.untimed.dwells[node];
      here = node;
    }
    down =
        time + agent.pace * problem.untimed.metric(here, agent.end) + agent.delay - terms.take_off;
    require(routes[index].empty() || down <= terms.end_by * (1 + kTolerance), "a route ends late");
  }
}

void check_timed_search(Dice& dice) {
  const timed::Problem problem = with_any_times(any_problem(any_size(dice), dice), dice);
  problem.validate();
  std::vector<search::Routes> drafts(dice.below(3));
  for (auto& draft : drafts) draft = any_routes(problem.untimed, dice);
  search::Options options;
  options.seed = dice.below(1000);
  options.threads = dice.one_of({1, 2, 5});
  const int steps = dice.one_of({0, 1, 100, problem.opens.size() <= 60 ? 4000 : 400});
  const auto routes = with_any_ending(steps, dice, [&](auto iterations, const Deadline& deadline) {
    options.iterations = iterations;
    return timed::solve(problem, drafts, options, deadline);
  });
  require_feasible(problem.untimed, routes);
  require_on_time(problem, routes);
}

void check_case(int seed) {
  Dice dice(seed);
  check_tour(dice);
  check_search(any_size(dice), dice);
  check_timed_search(dice);
  check_fence(dice);
  if (seed % 5 == 0) check_search(2 * search::kLargeField, dice);
}

void print_plans() {
  const auto print = [](const char* name, const auto& problem, const search::Routes& routes) {
    require_feasible(problem, routes);
    double reward = 0;
    for (const auto& route : routes) {
      for (int node : route) reward += problem.rewards[node];
    }
    std::printf("%s %.0f\n", name, reward);
  };
  Dice dice(1);
  const search::Options options{40'000, 1, 2};
  const Deadline never(kNever);
  const search::Problem fleet = survey(400, 4, 5000, dice), large = survey(6000, 10, 5000, dice),
                        lone = survey(2000, 1, 80'000, dice);
  print("fleet", fleet, search::solve(fleet, {}, options, never));
  print("large-field", large, search::solve(large, {}, options, never));
  print("long-route", lone, search::solve(lone, {}, options, never));
  const timed::Problem windows = with_windows(fleet, dice);
  const search::Routes routes = timed::solve(windows, {}, options, never);
  require_on_time(windows, routes);
  print("windows", fleet, routes);
}

}  // namespace
}  // namespace sortie::test

int main(int argc, char** argv) {
  if (argc == 2 && argv[1] == std::string("plans")) return sortie::test::print_plans(), 0;
  if (argc != 3) return std::fprintf(stderr, "Usage: %s FIRST COUNT | plans\n", argv[0]), 2;
  const int first = std::stoi(argv[1]), count = std::stoi(argv[2]);
  for (int seed = first; seed < first + count; ++seed) {
    // A sanitizer ends the process at once, so the last line must already name the case.
    std::fprintf(stderr, "case %d\n", seed);
    sortie::test::check_case(seed);
  }
}
