#pragma once

#include "search/search.hpp"
#include "timed/problem.hpp"

namespace sortie::timed {

// Returns the best routes found for a valid problem, all within their bounds. It starts from the
// best of `drafts`, if there are any; whatever in them is not a target, or does not fit, is left
// out.
Routes solve(const Problem& problem, const std::vector<Routes>& drafts,
             const search::Options& options, const Deadline& deadline);

}  // namespace sortie::timed
