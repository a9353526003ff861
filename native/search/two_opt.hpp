#pragma once

#include <vector>

#include "search/plan.hpp"

namespace sortie::search {

// Replaces two edges of a route by two shorter ones, reversing the stops between them. Starts from
// the edges at the `pending` nodes, and goes on from those that change until the list is empty.
void two_opt(Plan& plan, std::vector<int>& pending);

// Adds to `pending` the stops whose edges the plan's open step has changed.
void list_changed_stops(const Plan& plan, std::vector<int>& pending);

}  // namespace sortie::search
