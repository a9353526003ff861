#pragma once

#include "search/instance.hpp"

namespace sortie::search {

// Whether trying every subset of the targets takes no more than a few milliseconds.
bool is_tiny(const Instance& instance);

// The best plan there is, by dynamic programming over subsets.
Routes solve_tiny(const Instance& instance);

}  // namespace sortie::search
