#pragma once

#include <cstdint>
#include <vector>

#include "common/deadline.hpp"
#include "search/ruin_recreate.hpp"
#include "search/score.hpp"
#include "search/tuning.hpp"

namespace sortie::search {

struct Schedule {
  std::int64_t steps;
  double heat;              // The first temperature, as the price of so many mean legs.
  double until = HUGE_VAL;  // On the deadline's clock. A run that would end later cools faster.
};

// Simulated annealing of a plan under a tariff, whose prices it steers so that each route hovers
// round its limit. Towards the end, overshooting grows dear and unspent budget cheap.
class Annealer {
 public:
  Annealer(Plan& plan, Tariff& tariff, Random& random, const Deadline& deadline, bool vectors);

  // Leaves the best feasible plan that it met, if any. Most steps centre on the `focus`, if there
  // is one. Returns the number of steps.
  std::int64_t run(const Schedule& schedule, const std::vector<int>& focus = {});

 private:
  int pick_centre(const std::vector<int>& focus);
  void step(int centre, double temperature, double leg_price);
  void steer_prices();
  void keep_if_best();

  Plan& plan_;
  const Instance& instance_;
  const FieldTuning& field_;
  Tariff& tariff_;
  Random& random_;
  const Deadline& deadline_;
  RuinRecreate ruin_recreate_;
  Score best_;
  std::vector<int> pending_;
};

}  // namespace sortie::search
