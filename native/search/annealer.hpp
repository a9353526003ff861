#pragma once

#include <cstdint>
#include <vector>

#include "common/deadline.hpp"
#include "search/ruin_recreate.hpp"
#include "search/score.hpp"

namespace sortie::search {

struct Schedule {
  std::int64_t steps;
  double heat;  // The first temperature, in mean legs.
};

// Simulated annealing of a plan under a tariff, whose prices it steers so that each route hovers
// round its limit.
class Annealer {
 public:
  Annealer(Plan& plan, Tariff& tariff, Random& random, const Deadline& deadline, bool vectors);

  // Leaves the best feasible plan that it met, not counting the one that it started from. Steps
  // centre on the `focus` half the time, if there is one.
  void run(const Schedule& schedule, const std::vector<int>& focus = {});

 private:
  int pick_centre(const std::vector<int>& focus);
  void step(int centre, double temperature, double leg_worth);
  void steer_prices(int steps);
  void note_if_best();

  Plan& plan_;
  const Instance& instance_;
  Tariff& tariff_;
  Random& random_;
  const Deadline& deadline_;
  RuinRecreate mover_;
  Score best_;
};

double mean_leg(const Plan& plan);

}  // namespace sortie::search
