#pragma once

#include <vector>

#include "search/problem.hpp"

namespace sortie::search {

// Leaves out the targets that give too little for their stop. In a crowded field they would fill
// every list of neighbours. The first of `plans` is the draft to judge by, and the stops of all
// stay.
std::vector<int> worth_a_stop(const Problem& problem, std::vector<int> targets,
                              const std::vector<Routes>& plans);

}  // namespace sortie::search
