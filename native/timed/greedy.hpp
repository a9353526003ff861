#pragma once

#include <vector>

#include "common/deadline.hpp"
#include "common/random.hpp"
#include "timed/timetable.hpp"

namespace sortie::timed {

// Loads routes that may break any bound, each in the direction in which less has to be dropped. It
// commits the plan.
void adopt(Timetable& table, const Routes& routes);

// Inserts those of `targets` that fit, in that order, and bring at least `least_yield` of reward
// for a second. It commits the plan, which must fit.
void fill(Timetable& table, const std::vector<int>& targets, double least_yield, Random& random,
          const Deadline& deadline);

// Fills in rounds, each content with less reward for a second, until nothing more fits.
void grow(Timetable& table, Random& random, const Deadline& deadline);

}  // namespace sortie::timed
