#include "search/search.hpp"

#include <algorithm>

#include "search/coarse.hpp"
#include "search/evolution.hpp"
#include "search/shortlist.hpp"
#include "search/tiny.hpp"

namespace sortie::search {
namespace {

constexpr double kFinenesses[] = {0.9, 1.25};
constexpr double kLongestDrafted = 500;  // Stops on a route.
// Of the effort, and more where each group is only one target.
constexpr double kDraftingShare = 0.11, kUngroupedShare = 0.5;

Routes solve_among(const Problem& problem, const std::vector<int>& targets, const Routes& initial,
                   std::vector<Routes> drafts, const Options& options, const Deadline& deadline) {
  const Instance instance(problem, targets);
  if (is_tiny(instance)) return instance.exported(solve_tiny(instance));
  for (Routes& draft : drafts) draft = instance.imported(draft);
  return instance.exported(
      Evolution(instance, options, deadline).run(instance.imported(initial), drafts));
}

// Plans of the problem made coarse, each in its own way. None if its routes are too long for that.
std::vector<Routes> drafts_of(const Problem& problem, const std::vector<int>& targets, int count,
                              const Options& options, const Deadline& deadline) {
  std::vector<Routes> drafts(count);
  const int side_by_side = std::min(count, options.threads);
  Team(side_by_side).run(count, [&](int, int index) {
    const Coarse coarse(problem, targets, kFinenesses[index]);
    if (coarse.route_stops() > kLongestDrafted) return;
    // The less it simplifies, the more of the work is done here.
    const double share = kDraftingShare + kUngroupedShare / coarse.group_size();
    Options part{static_cast<std::int64_t>(options.iterations * share / count),
                 options.seed + index, options.threads / side_by_side, options.vectors};
    drafts[index] =
        coarse.expanded(solve_among(coarse.problem(), reachable_targets(coarse.problem()), {}, {},
                                    part, deadline.part(share * side_by_side / count)));
  });
  drafts.erase(std::remove(drafts.begin(), drafts.end(), Routes{}), drafts.end());
  return drafts;
}

std::size_t stops_of(const Routes& routes) {
  std::size_t stops = 0;
  for (const auto& route : routes) stops += route.size();
  return stops;
}

}  // namespace

Routes solve(const Problem& problem, const Routes& initial, const Options& options,
             const Deadline& deadline) {
  const std::vector<int> targets = reachable_targets(problem);
  const std::size_t planned = stops_of(initial);
  const bool is_large =
      problem.metric.planar() && targets.size() >= kLargeField && targets.size() > 2 * planned;
  const std::vector<Routes> drafts =
      is_large ? drafts_of(problem, targets, planned > 0 ? 1 : 2, options, deadline)
               : std::vector<Routes>{};
  if (drafts.empty()) return solve_among(problem, targets, initial, {}, options, deadline);
  std::vector<Routes> plans = drafts;
  plans.push_back(initial);
  Options rest = options;
  rest.iterations -= rest.iterations / 4;
  return solve_among(problem, worth_a_stop(problem, targets, plans), initial, drafts, rest,
                     deadline);
}

}  // namespace sortie::search
