#pragma once

#include "common/random.hpp"
#include "lkh/instance.hpp"
#include "lkh/tour.hpp"

namespace sortie::lkh {

// Makes a random double bridge: the stretches B C D between four cuts become D C B, each keeping
// its direction. No sequential move undoes that. Returns how much longer the tour has become.
double kick(Tour& tour, const Instance& instance, const Graph& candidates, Random& random);

}  // namespace sortie::lkh
