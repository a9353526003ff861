#pragma once

#include "common/deadline.hpp"
#include "common/random.hpp"
#include "search/tariff.hpp"

namespace sortie::search {

// The planned node, on `route`, after which `target` makes the least detour. Walks the whole route.
int cheapest_edge(const Plan& plan, int target, int route);

// Drops the stops that give least for their cost until every route is within its limit.
void trim(Plan& plan, const Tariff& tariff);

// Inserts the targets that give most for their detour until none that it tries fits a limit.
void fill(Plan& plan, const Tariff& tariff, Random& random, const Deadline& deadline);

}  // namespace sortie::search
