#pragma once

#include <vector>

#include "lkh/graph.hpp"

namespace sortie::lkh {

// Adds candidates between the ends of the tour's longest edges. Alpha offers few edges between
// clusters, and hardly ever at those ends, so the order of the clusters would never change.
Graph with_gaps_bridged(Graph candidates, const std::vector<int>& tour, const Metric& metric,
                        const Deadline& deadline);

}  // namespace sortie::lkh
