#pragma once

#include <vector>

#include "common/random.hpp"
#include "timed/timetable.hpp"

namespace sortie::timed {

// Copies a string of the father's stops, or a whole route, into the child's most similar route, in
// place of what that does in the same hours. Returns the targets at which the child, which may no
// longer fit, needs attention.
std::vector<int> graft(Timetable& child, const Timetable& father, Random& random);

}  // namespace sortie::timed
