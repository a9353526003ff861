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
  std::int64_t steps = 0;  // The work of making it.
};

// One thread's workshop. What it makes depends on its arguments and its seed alone.
class Breeder {
 public:
  Breeder(const Instance& instance, const Deadline& deadline, bool vectors);

  void seed(std::uint64_t seed) { random_ = Random(seed); }

  // Greedily, from routes that may be empty or over budget.
  Individual complete(const Routes& routes);

  // Greedily, from random anchors for a plan of about so many `stops`. With a finite `horizon`, in
  // seconds, routes are first held to that and then let out together, so that they end up about
  // equally long.
  Individual found(double horizon, int stops);

  Individual anneal(const Individual& individual, const Schedule& schedule);

  // By crossover or by mutation, and a short anneal of what changed.
  Individual mate(const Individual& mother, const Individual& father);

 private:
  void grow();
  void set_first_prices();
  void take_up(const Individual& individual);
  void mutate(const Individual& father);
  std::vector<int> novelties(const Individual& mother, const Individual& father);
  Individual finish(std::int64_t steps);

  const Instance& instance_;
  const Deadline& deadline_;
  Random random_{0};
  Plan plan_;
  Tariff tariff_;
  Annealer annealer_;
  Crossover crossover_;
  Graph mother_, father_;
};

}  // namespace sortie::search
