#pragma once

#include "common/random.hpp"
#include "search/tariff.hpp"

// Changes too large for annealing to make. Each leaves a plan with gaps, for `fill` to close.

namespace sortie::search {

// Replaces the route that overlaps one of the donor's with that one.
void graft_route(Plan& plan, const Routes& donor, Random& random);

// Cuts a long string out of one route, and sends that route to a target elsewhere.
void redirect_route(Plan& plan, const Tariff& tariff, Random& random);

// Sends one route to a rich target and raises its limit, so that it takes the cluster there before
// `trim` decides what has to go.
void overreach(Plan& plan, Tariff& tariff, Random& random);

}  // namespace sortie::search
