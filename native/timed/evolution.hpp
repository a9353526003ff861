#pragma once

#include <vector>

#include "search/workforce.hpp"
#include "timed/breeder.hpp"

namespace sortie::timed {

// The search as a whole. An epoch founds a population as large as the remaining effort can bring to
// agreement, and breeds it while letting the worst go.
class Evolution {
 public:
  Evolution(const Instance& instance, const search::Options& options, const Deadline& deadline);

  // Improves on the best of some plans, each of which may be empty or break any bound.
  Routes run(const std::vector<Routes>& drafts);

 private:
  using Population = std::vector<Individual>;

  void set_objective();
  Population found(double steps, double heir_share);
  void evolve(Population& population, double steps);
  bool admit(Population& population, int mother, Individual child, double least_difference);
  bool outdated() const;

  const Instance& instance_;
  const Deadline& deadline_;
  Random random_;
  Objective objective_;
  search::Workforce<Breeder, Individual> work_;
  std::vector<int> successors_;
};

}  // namespace sortie::timed
