#pragma once

#include <cstdint>
#include <vector>

#include "search/problem.hpp"

namespace sortie::timed {

using search::Routes;

// These mirror src/planner/problem.ts, where the fields are described.
struct Terms {
  double ready_at, take_off, stop_seconds, end_by, turnaround;
  bool follows, under_way;
  std::vector<std::uint8_t> barred;  // Empty, or one for each node.
};

struct Problem {
  search::Problem untimed;
  std::vector<double> opens, closes;
  std::vector<std::uint8_t> required;  // Their rewards already outweigh all the others.
  std::vector<Terms> terms;            // One for each agent.

  // Throws std::invalid_argument unless every index and number is in range.
  void validate() const;
};

}  // namespace sortie::timed
