#include "lkh/kick.hpp"

#include <algorithm>

namespace sortie::lkh {
namespace {

constexpr int kWalkSteps = 30;

// Four nodes in tour order, after each of which the tour may be cut. They are met on a random walk
// over the candidates, so they are close enough for the search to mend the cuts in a new way.
std::array<int, 4> choose_cuts(const Tour& tour, const Instance& instance, const Graph& candidates,
                               Random& random) {
  std::array<int, 4> cuts;
  int node = random.below(instance.size());
  for (auto cut = cuts.begin(); cut != cuts.end(); ++cut) {
    for (int step = 0; step < kWalkSteps; ++step) node = random.pick(candidates[node]).to;
    while (std::count(cuts.begin(), cut, node) || instance.fixed(node, tour.after(node))) {
      node = tour.after(node);
    }
    *cut = node;
  }
  std::sort(cuts.begin(), cuts.end(),
            [&](int a, int b) { return tour.position(a) < tour.position(b); });
  return cuts;
}

}  // namespace

double kick(Tour& tour, const Instance& instance, const Graph& candidates, Random& random) {
  // Each stretch ends at the node of its name, and begins at the one named with a 0.
  const auto [a, b, c, d] = choose_cuts(tour, instance, candidates, random);
  const int b0 = tour.after(a), c0 = tour.after(b), d0 = tour.after(c), a0 = tour.after(d);
  tour.apply({3, {a, b0, d, a0, b, c0}});  // A C D B
  tour.apply({3, {a, c0, d, b0, c, d0}});  // A D C B
  const Metric& length = instance.metric;
  return (length(a, d0) + length(d, c0) + length(c, b0) + length(b, a0)) -
         (length(a, b0) + length(b, c0) + length(c, d0) + length(d, a0));
}

}  // namespace sortie::lkh
