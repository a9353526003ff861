#pragma once

#include <vector>

#include "common/random.hpp"
#include "timed/timetable.hpp"

// Changes that may break a bound, to be followed by a repair. Those that take `seams` add the
// nodes whose legs are new, and say whether they found anything to do.
namespace sortie::timed {

// Puts an unplanned target where it makes the least detour and lateness.
void force(Timetable& table, int target, int sortie);

// Lets a planned target lead to a neighbour on another route, and trades what follows them.
bool swap_tails(Timetable& table, int target, Random& random, std::vector<int>& seams);

// Makes a planned target the neighbour of another on its route, by reversing the stops between.
bool reverse(Timetable& table, int target, Random& random, std::vector<int>& seams);

// Flies a sortie backwards, or trades all of its stops with another's.
void turn_or_trade(Timetable& table, int sortie, Random& random);

}  // namespace sortie::timed
