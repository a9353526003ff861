#pragma once

#include "common/deadline.hpp"
#include "common/random.hpp"
#include "timed/instance.hpp"

namespace sortie::timed {

// Plans a long day in the order of time: the vehicle that is free first flies to what brings most
// for the time that it takes. Insertion in any other order ties sorties to hours by chance, and
// leaves gaps between them that no pack fits. The routes may break a bound.
Routes march(const Instance& instance, Random& random, const Deadline& deadline);

}  // namespace sortie::timed
