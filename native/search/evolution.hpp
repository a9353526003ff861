#pragma once

#include <vector>

#include "search/breeder.hpp"
#include "search/workforce.hpp"

namespace sortie::search {

// The search as a whole. An epoch founds a population as large as the remaining effort can bring to
// agreement, and breeds it while letting the worst go. Winners of epochs are then bred with each
// other.
class Evolution {
 public:
  Evolution(const Instance& instance, const Options& options, const Deadline& deadline);

  // `drafts` are untidy plans in the right parts of the field, and found the first population.
  Routes run(const Routes& initial, const std::vector<Routes>& drafts);

 private:
  using Population = std::vector<Individual>;

  Population found_on(const Population& starts, std::size_t drafts, double steps);
  Population found(double steps, double heir_share);
  Population surviving(Population founders, bool with_best) const;
  void evolve(Population& population, double steps);
  void rank(Population& population) const;
  double fitness(const Individual& individual) const;
  double even_horizon() const;
  const RouteTuning& tuning() const { return route_tuning(work_.best().stops, instance_.fleet()); }

  const Instance& instance_;
  const Deadline& deadline_;
  Random random_;
  Workforce<Breeder, Individual> work_;
};

}  // namespace sortie::search
