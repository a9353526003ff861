#pragma once

#include <cstdint>
#include <vector>

#include "common/deadline.hpp"
#include "common/metric.hpp"

namespace sortie::lkh {

struct Options {
  bool fixed_ends = false;  // Keeps the edge from the last node to the first.
  std::int64_t trials = 0;  // The most kicked trials.
  std::uint64_t seed = 0;
};

// Shortens the tour 0, 1, ..., size - 1 of a valid metric, and never lengthens it. The result
// starts with node 0 and, with fixed ends, finishes with the last node.
std::vector<int> shorten(const Metric& metric, const Options& options, const Deadline& deadline);

}  // namespace sortie::lkh
