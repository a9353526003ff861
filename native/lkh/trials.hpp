#pragma once

#include <vector>

#include "lkh/graph.hpp"
#include "lkh/instance.hpp"
#include "lkh/lkh.hpp"

namespace sortie::lkh {

// Descends from `order` to a local optimum, and then runs trials: kick the tour, descend again, and
// keep the result unless it is longer. When that stalls, one trial kicks many times and is kept
// whatever its length. Returns the shortest tour seen.
std::vector<int> run_trials(const Instance& instance, const Graph& candidates,
                            const std::vector<int>& order, const Options& options,
                            const Deadline& deadline);

}  // namespace sortie::lkh
