#pragma once

#include "timed/timetable.hpp"

namespace sortie::timed {

// What the annealing maximises. It is smoother than a score: time that is saved may soon turn into
// reward.
struct Objective {
  // Of the price, for time that nothing has a use for yet.
  static constexpr double kTimeShare = 0.3;
  // Once every target fits: the seconds of work that are worth one of makespan, for each vehicle.
  static constexpr double kHaste = 3;

  double price = 0;  // The reward that a second usually brings.
  bool complete = false;

  // Minus infinity for a plan that does not fit.
  double profit(const Timetable& table, const Score& score) const {
    if (!score.feasible()) return -HUGE_VAL;
    const double haste = complete ? kHaste * table.instance().vehicles() * score.makespan : 0;
    return score.reward - kTimeShare * price * (table.work() + haste);
  }
};

}  // namespace sortie::timed
