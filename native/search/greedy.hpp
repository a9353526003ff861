#pragma once

#include "common/deadline.hpp"
#include "common/random.hpp"
#include "search/tariff.hpp"

namespace sortie::search {

// The planned node, on `route`, after which `target` makes the least detour. Walks the whole route.
int cheapest_edge(const Plan& plan, int target, int route);

// Drops the stops that give least for their cost until every route is within its limit.
void trim(Plan& plan, const Tariff& tariff);

// Puts in the few unplanned targets that are far richer than the stops, where that gains more than
// trimming then loses. A short search would come upon them only by chance.
void make_room_for_richest(Plan& plan, const Tariff& tariff);

// Inserts the targets that give most for their detour until none that it tries fits a limit.
void fill(Plan& plan, const Tariff& tariff, Random& random, const Deadline& deadline);

}  // namespace sortie::search
