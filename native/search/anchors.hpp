#pragma once

#include "common/random.hpp"
#include "search/tariff.hpp"

namespace sortie::search {

// The target in the richest surroundings, of so many drawn at random, that is not on `route`.
// Plan::kNone if they all are.
int rich_target(const Plan& plan, int route, int draws, Random& random);

// Stakes out each route with a few targets from all over the field, for `fill` to grow from. Plans
// that start in different clusters are what lets the search choose between clusters.
void anchor(Plan& plan, const Tariff& tariff, double route_stops, Random& random);

}  // namespace sortie::search
