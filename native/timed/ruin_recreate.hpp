#pragma once

#include <vector>

#include "timed/insertion.hpp"

namespace sortie::timed {

// The search's basic step: disturbs the routes near a target, and offers the room to the stops that
// were taken out and to the unplanned targets around. The step is left open, for the caller to
// commit or roll back, and its result may not fit.
class RuinRecreate {
 public:
  RuinRecreate(Timetable& table, Random& random);

  // `price` is the reward that a second usually brings. See `Inserter::Taste` for `horizon`.
  void step(int centre, double price, double horizon);

 private:
  bool reconnect(int centre);
  void ruin_around(int centre);
  void remove_string(int target);
  void list_candidates(int centre);
  void recreate(double least_yield);

  Timetable& table_;
  const Instance& instance_;
  Random& random_;
  Inserter inserter_;
  search::Marks is_seen_;
  std::vector<int> removed_, seams_, put_off_;
  std::vector<std::pair<float, int>> candidates_;
};

}  // namespace sortie::timed
