#pragma once

#include <cstdint>
#include <vector>

#include "common/deadline.hpp"
#include "timed/objective.hpp"
#include "timed/ruin_recreate.hpp"

namespace sortie::timed {

// A plan at rest. It always fits.
struct Individual {
  Routes routes;
  Score score;
  // The most profitable plan that was met on the way. It may have less reward, but is the better
  // parent.
  Routes genes;
  double profit = -HUGE_VAL;
  double work = 0;  // Seconds of flight.
  int stops = 0;
  std::int64_t steps = 0;  // The work of making it.
};

struct Schedule {
  double steps;
  double first_heat, last_heat;  // Temperatures, in usual rewards.
  double until = HUGE_VAL;  // On the deadline's clock. A run that would end later cools faster.
};

// One thread's workshop. What it makes depends on its arguments, the objective and its seed alone.
class Breeder {
 public:
  Breeder(const Instance& instance, const Objective& objective, const Deadline& deadline);

  void seed(std::uint64_t seed) { random_ = Random(seed); }

  // Greedily, from routes that may be empty or break any bound.
  Individual complete(const Routes& routes);

  Individual anneal(const Individual& individual, const Schedule& schedule);

  // By crossover, and a short anneal of what changed.
  Individual mate(const Individual& mother, const Individual& father);

 private:
  Individual anneal(const Schedule& schedule, const std::vector<int>& focus);
  std::vector<int> richest_unplanned() const;
  int pick_centre(const std::vector<int>& focus);
  void record(Individual& individual, const Score& score, double profit) const;

  const Instance& instance_;
  const Objective& objective_;
  const Deadline& deadline_;
  Random random_{0};
  Timetable table_, father_;
  RuinRecreate ruin_recreate_;
};

}  // namespace sortie::timed
