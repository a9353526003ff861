#pragma once

#include <cstdint>
#include <vector>

#include "search/annealer.hpp"
#include "search/crossover.hpp"

namespace sortie::search {

// A plan at rest, with the prices that it was last annealed under.
struct Individual {
  Routes routes;
  Score score;
  Tariff tariff;
  int stops = 0;
  std::int64_t steps = 0;  // Spent on making it.
};

// One thread's workshop. What it makes depends on its arguments and seed alone.
class Breeder {
 public:
  Breeder(const Instance& instance, const Deadline& deadline, bool vectors);

  void seed(std::uint64_t seed) { random_ = Random(seed); }

  // Greedily, from routes that may be over budget. Empty ones are first anchored, if asked.
  Individual build(const Routes& start, bool anchored);
  Individual anneal(const Individual& individual, const Schedule& schedule);
  Individual mate(const Individual& mother, const Individual& father);

 private:
  void reset_limits();
  void take_up(const Individual& individual, const Routes& routes);
  Individual finish(std::int64_t steps);

  const Instance& instance_;
  const Deadline& deadline_;
  Random random_{0};
  Plan plan_;
  Tariff tariff_;
  Annealer annealer_;
  Crossover crossover_;
};

}  // namespace sortie::search
