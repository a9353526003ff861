#pragma once

#include <vector>

#include "search/assembler.hpp"
#include "search/tuning.hpp"

namespace sortie::search {

// Edge-assembly crossover, extended to fleets and to plans that visit different targets. The child
// is its mother, with a few of the cycles in which the father differs taken from him.
class Crossover {
 public:
  explicit Crossover(const Instance& instance) : instance_(instance), assembler_(instance) {}

  // The child's routes may be over their limits.
  Routes cross(const Routes& mother, const Routes& father, const Tariff& tariff,
               const RouteTuning& tuning, Random& random);

 private:
  void align_terminals();
  double promise(const Cycle& cycle, double price) const;

  const Instance& instance_;
  Assembler assembler_;
  Graph mother_, father_, adopted_, trial_;
};

}  // namespace sortie::search
