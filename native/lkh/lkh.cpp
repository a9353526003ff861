#include "lkh/lkh.hpp"

#include <algorithm>
#include <numeric>

#include "lkh/alpha.hpp"
#include "lkh/ascent.hpp"
#include "lkh/gaps.hpp"
#include "lkh/places.hpp"
#include "lkh/trials.hpp"

namespace sortie::lkh {
namespace {

constexpr int kLargestEnumerated = 8;
constexpr std::size_t kCandidates = 5;
constexpr std::size_t kAscentCandidates = 10;

std::vector<int> given_order(int size) {
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

void keep_shorter(std::vector<int>& best, const std::vector<int>& other, const Metric& metric) {
  if (length_of(other, metric) < length_of(best, metric)) best = other;
}

// So few nodes leave no room for kicks, and have few enough tours to try them all.
std::vector<int> enumerate(const Instance& instance) {
  std::vector<int> order = given_order(instance.size()), best = order;
  while (std::next_permutation(order.begin() + 1, order.end() - instance.fixed_ends)) {
    keep_shorter(best, order, instance.metric);
  }
  return best;
}

// A first descent comes before the ascent, so that a short time still gives a good tour.
std::vector<int> search(Instance instance, const Options& options, const Deadline& deadline) {
  std::vector<int> order = given_order(instance.size());
  try {
    const Graph graph = plausible_edges(instance.metric, deadline);
    const auto improve = [&](const Graph& candidates, const Options& effort) {
      const Graph bridged = with_gaps_bridged(candidates, order, instance.metric, deadline);
      order = run_trials(instance, bridged, order, effort, deadline);
    };
    const auto nearest = [&](const OneTree& tree, std::size_t count) {
      return alpha_nearest(instance, graph, tree, count, deadline);
    };
    const OneTree plain(instance, graph, deadline);
    keep_shorter(order, plain.depth_first_order(), instance.metric);
    improve(nearest(plain, kCandidates), Options{});

    instance.penalties = ascend(instance, nearest(plain, kAscentCandidates), order, deadline);
    improve(nearest(OneTree(instance, graph, deadline), kCandidates), options);
  } catch (const OutOfTime&) {
    // `order` is the best tour so far.
  }
  std::rotate(order.begin(), std::find(order.begin(), order.end(), 0), order.end());
  if (instance.fixed(0, order[1])) std::reverse(order.begin() + 1, order.end());
  return order;
}

}  // namespace

std::vector<int> shorten(const Metric& metric, const Options& options, const Deadline& deadline) {
  std::vector<int> best = given_order(metric.size);
  if (metric.size <= 3 || deadline.passed()) return best;
  const Instance whole{metric, options.fixed_ends};
  if (metric.size <= kLargestEnumerated) return enumerate(whole);

  const Places places(whole);
  const Metric distinct = metric.restricted_to(places.firsts());
  const Instance instance{distinct, options.fixed_ends};
  const std::vector<int> order = distinct.size <= kLargestEnumerated
                                     ? enumerate(instance)
                                     : search(instance, options, deadline);
  keep_shorter(best, places.nodes_of(order), metric);
  return best;
}

}  // namespace sortie::lkh
