#pragma once

#include <vector>

#include "common/random.hpp"
#include "search/tariff.hpp"
#include "search/window.hpp"

namespace sortie::search {

// The search's basic step: takes short strings of stops out of the routes near a target, and offers
// the gaps to those stops and to the unplanned targets around them. Its cost does not grow with the
// size of the plan. The step is left open, for the caller to commit or roll back.
class RuinRecreate {
 public:
  RuinRecreate(Plan& plan, const Tariff& tariff, Random& random, bool vectors);

  // Says whether the plan is still one that the tariff allows.
  bool step(int centre);

  // Goes on to shorten what the step changed.
  void untangle();

 private:
  void ruin_around(int centre);
  void remove_string(int stop, int length);
  void survey(int centre);
  void look_around(int target, int count);
  void look_at(int stop);
  void order_candidates(int centre);
  bool offer(int target, double eagerness);
  void drop_unprofitable();
  void drop_excess(int route, int spared);

  Plan& plan_;
  const Instance& instance_;
  const Tariff& tariff_;
  Random& random_;
  Window window_;
  Marks is_candidate_;
  std::vector<int> candidates_, gaps_, inserted_, pending_;
  std::vector<std::pair<float, int>> keyed_;
};

}  // namespace sortie::search
