#pragma once

#include <random>

#include "timed/problem.hpp"

namespace sortie::test {

// The same draws with every standard library, and no code shared with the solvers' generator.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  int below(int count) { return static_cast<int>(engine_() % count); }
  double share() { return engine_() / 0x1p32; }

  template <class T>
  T one_of(std::initializer_list<T> choices) {
    return choices.begin()[below(static_cast<int>(choices.size()))];
  }

 private:
  std::mt19937 engine_;
};

// Scattered, clustered, collinear or coincident points, under any rounding or as a table.
Metric any_metric(int size, Dice& dice);

// A mixed fleet on open and closed routes, with budgets from less than nothing to unlimited.
search::Problem any_problem(int size, Dice& dice);

// The same with windows, sorties in turn and barred targets.
timed::Problem with_any_times(const search::Problem& problem, Dice& dice);

// An ordinary one: targets in a field 4 km wide, for vehicles from different pads.
search::Problem survey(int targets, int fleet, double budget, Dice& dice);
timed::Problem with_windows(const search::Problem& problem, Dice& dice);

// A plan to start from, with repeats, depots and routes far over budget.
search::Routes any_routes(const search::Problem& problem, Dice& dice);

}  // namespace sortie::test
