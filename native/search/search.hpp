#pragma once

#include <atomic>
#include <cmath>
#include <cstdint>
#include <memory>
#include <vector>

#include "common/deadline.hpp"
#include "search/problem.hpp"

namespace sortie::search {

struct Options {
  std::int64_t iterations = 0;  // The most ruin-and-recreate steps, over all threads.
  std::uint64_t seed = 0;
  int threads = 1;
  bool vectors = true;  // Whether to use the processor's widest vectors.
  // The search keeps this at the reward of its best plan, for other threads to watch.
  std::shared_ptr<std::atomic<double>> best_reward = std::make_shared<std::atomic<double>>(0);
  // And this at the steps that it has taken for each stop of that plan. An exact answer takes none.
  std::shared_ptr<std::atomic<double>> sweeps = std::make_shared<std::atomic<double>>(HUGE_VAL);
};

// Returns the best routes found for a valid problem, all within budget. `initial` may be empty;
// whatever in it is not a target, or does not fit, is left out.
Routes solve(const Problem& problem, const Routes& initial, const Options& options,
             const Deadline& deadline);

}  // namespace sortie::search
