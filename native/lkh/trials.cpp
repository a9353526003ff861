#include "lkh/trials.hpp"

#include <algorithm>

#include "lkh/kick.hpp"
#include "lkh/lin_kernighan.hpp"

namespace sortie::lkh {
namespace {

// As a share of the tour's length: well above the rounding error in any chain's gain.
constexpr double kTolerance = 1e-12;

// Enough to leave a local optimum for good, yet few enough to make between two clock readings.
int escape_kicks(int size) { return std::min(2 + size / 10, 200); }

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

  std::vector<int> best = tour.order();
  Tour settled = tour;
  double above_best = 0;
  Random random(options.seed);
  const std::int64_t size = instance.size();
  std::int64_t last_best = 0, last_change = 0;
  for (std::int64_t trial = 0; trial < options.trials && !deadline.passed(); ++trial) {
    if (trial - last_best > size * size) break;  // Each pair of nodes has had its chance.
    const bool stalled = trial - last_change > size;
    double gain = 0;
    for (int kicks = stalled ? escape_kicks(instance.size()) : 1; kicks > 0; --kicks) {
      gain -= kick(tour, instance, candidates, random);
    }
    search.wake_since(0);
    gain += search.descend(deadline, &settled);
    if (gain < -tolerance && !stalled) {
      tour.undo_to(0);
      continue;
    }
    for (const Move& move : tour.history()) settled.apply(move);
    tour.forget_history();
    settled.forget_history();
    if (gain > tolerance || stalled) last_change = trial;
    above_best -= gain;
    if (above_best < -tolerance) {
      best = tour.order();
      above_best = 0;
      last_best = trial;
    }
  }
  return best;
}

}  // namespace sortie::lkh
