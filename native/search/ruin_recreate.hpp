#pragma once

#include <cstdint>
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

 private:
  void ruin_around(int centre);
  void remove_string(int stop);
  void survey(int centre, int second);
  void look_around(int target, int count);
  void look_at(int node) { seen_.add_if(node, is_seen_.add(node)); }
  void take_edge(int from) { edges_.add_if(from, is_edge_.add(from)); }
  void order_candidates(int centre);
  void offer(int target, double eagerness);
  void drop_unprofitable();
  void drop_excess(int route, int spared);
  double loss_from_keeping(int stop) const;

  Plan& plan_;
  const Instance& instance_;
  const Tariff& tariff_;
  Random& random_;
  Window window_;
  Marks is_seen_, is_edge_;
  NodeList seen_, gaps_, stops_, edges_, candidates_, inserted_;
  std::vector<std::pair<float, int>> keyed_;
};

}  // namespace sortie::search
