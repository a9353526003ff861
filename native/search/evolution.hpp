#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "search/breeder.hpp"
#include "search/search.hpp"
#include "search/team.hpp"

namespace sortie::search {

// The search as a whole. An epoch founds a population as large as the remaining effort can bring to
// agreement, and breeds it while letting the worst go. Winners of epochs are then bred with each
// other. Tasks have their own seeds, so the threads that run them make no difference to the result.
class Evolution {
 public:
  Evolution(const Instance& instance, const Options& options, const Deadline& deadline);

  Routes run(const Routes& initial);

 private:
  using Population = std::vector<Individual>;

  Population make(int count, const std::function<Individual(Breeder&, int)>& make_one);
  Population found(double steps, double heir_share);
  void evolve(Population& population, double steps);
  void rank(Population& population) const;
  double fitness(const Individual& individual) const;
  double even_horizon() const;
  double seconds_left() const;
  double steps_left() const;
  double patience() const;
  bool finished() const;

  const Instance& instance_;
  const Options& options_;
  const Deadline& deadline_;
  Random random_;
  Team team_;
  std::vector<std::unique_ptr<Breeder>> breeders_;
  Individual best_;
  std::int64_t spent_ = 0, improved_at_ = 0;
};

}  // namespace sortie::search
