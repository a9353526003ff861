#include "lkh/trials.hpp"

#include "lkh/kick.hpp"
#include "lkh/lin_kernighan.hpp"

namespace sortie::lkh {
namespace {

// As a share of the tour's length: well above the rounding error in any chain's gain.
constexpr double kTolerance = 1e-12;

}  // namespace

std::vector<int> run_trials(const Instance& instance, const Graph& candidates,
                            const std::vector<int>& order, const Options& options,
                            const Deadline& deadline) {
  const double tolerance = kTolerance * length_of(order, instance.metric);
  Tour tour(instance.metric, order);
  LinKernighan search(instance, candidates, tour, tolerance);
  for (int node : order) search.wake(node);
  search.descend(deadline);
  tour.forget_history();

  Tour best = tour;
  Random random(options.seed);
  // After this many trials without a gain, each pair of nodes has had its chance.
  const std::int64_t patience = static_cast<std::int64_t>(instance.size()) * instance.size();
  std::int64_t last_gain = 0;
  for (std::int64_t trial = 0; trial < options.trials; ++trial) {
    if (trial - last_gain > patience || deadline.passed()) break;
    const double loss = kick(tour, instance, candidates, random);
    for (const Move& move : tour.history()) {
      for (int slot = 0; slot < 2 * move.edges; ++slot) search.wake(move.t[slot]);
    }
    const double gain = search.descend(deadline, &best) - loss;
    if (gain > tolerance) last_gain = trial;
    if (gain < -tolerance) tour.undo_to(0);
    for (const Move& move : tour.history()) best.apply(move);
    tour.forget_history();
    best.forget_history();
  }
  return best.order();
}

}  // namespace sortie::lkh
