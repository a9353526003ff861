#include "timed/instance.hpp"

#include <algorithm>

namespace sortie::timed {
namespace {

// A tenth of what src/planner/problem.ts allows: the rest is for sums in another order.
constexpr double kTolerance = 1e-11;
// A table of this many nodes stays in the cache, and is then quicker than a root.
constexpr int kMostTabled = 400;

double tolerant(double bound) { return bound * (1 + kTolerance); }

std::vector<Sortie> sorties_of(const Problem& problem) {
  std::vector<Sortie> sorties;
  for (int index = 0; index < static_cast<int>(problem.terms.size()); ++index) {
    const Terms& terms = problem.terms[index];
    const int first = terms.follows ? sorties.back().first : index;
    sorties.push_back({problem.untimed.agents[index], terms, first, index});
    for (int earlier = first; earlier < index; ++earlier) sorties[earlier].last = index;
    sorties.back().budget = tolerant(sorties.back().budget);
    sorties.back().end_by = tolerant(terms.end_by);
  }
  return sorties;
}

Site site_of(const Problem& problem, int node) {
  return {problem.untimed.rewards[node], problem.untimed.dwells[node], problem.opens[node],
          tolerant(problem.closes[node])};
}

// A wait in the air is not counted: a detour may cost less than hovering for as long.
bool reaches(const Problem& problem, const Sortie& sortie, int target) {
  if (!sortie.barred.empty() && sortie.barred[target]) return false;
  const Site site = site_of(problem, target);
  const Metric& metric = problem.untimed.metric;
  const double out = metric(sortie.start, target), back = metric(target, sortie.end);
  const double arrival =
      std::max(site.opens, sortie.ready_at + sortie.take_off + sortie.pace * out);
  const double landing =
      arrival + sortie.stop_seconds + site.dwell + sortie.pace * back + sortie.landing();
  return out + back + sortie.stop_cost + sortie.dwell_cost * site.dwell <= sortie.budget &&
         arrival <= site.closes && landing <= sortie.end_by;
}

std::vector<int> reachable_targets(const Problem& problem, const std::vector<Sortie>& sorties) {
  std::vector<char> is_end(problem.untimed.metric.size);
  for (const Sortie& sortie : sorties) is_end[sortie.start] = is_end[sortie.end] = true;
  std::vector<int> targets;
  for (int node = 0; node < problem.untimed.metric.size; ++node) {
    if (is_end[node] || problem.untimed.rewards[node] == 0) continue;
    const auto reaches_it = [&](const Sortie& sortie) { return reaches(problem, sortie, node); };
    if (std::any_of(sorties.begin(), sorties.end(), reaches_it)) targets.push_back(node);
  }
  return targets;
}

double median_reward(const Problem& problem, const std::vector<int>& targets) {
  std::vector<double> rewards;
  for (const bool required : {false, true}) {
    if (!rewards.empty()) break;
    for (int node : targets) {
      if (static_cast<bool>(problem.required[node]) == required) {
        rewards.push_back(problem.untimed.rewards[node]);
      }
    }
  }
  if (rewards.empty()) return 1;
  std::nth_element(rewards.begin(), rewards.begin() + rewards.size() / 2, rewards.end());
  return rewards[rewards.size() / 2];
}

Metric tabled(const Metric& metric) {
  Metric table;
  table.kind = Metric::Kind::kMatrix;
  table.size = metric.size;
  for (int from = 0; from < metric.size; ++from) {
    for (int to = 0; to < metric.size; ++to) table.costs.push_back(metric(from, to));
  }
  return table;
}

}  // namespace

Instance::Instance(const Problem& problem) : problem_(problem), sorties_(sorties_of(problem)) {
  problem_nodes_ = reachable_targets(problem, sorties_);
  targets_ = static_cast<int>(problem_nodes_.size());
  usual_reward_ = median_reward(problem, problem_nodes_);
  for (int node : problem_nodes_) sites_.push_back(site_of(problem, node));
  for (Sortie& sortie : sorties_) {
    vehicles_ += !sortie.follows;
    for (int* end : {&sortie.start, &sortie.end}) {
      problem_nodes_.push_back(std::exchange(*end, static_cast<int>(problem_nodes_.size())));
      sites_.emplace_back();
    }
  }
  metric_ = problem.untimed.metric.restricted_to(problem_nodes_);
  if (metric_.planar() && metric_.size <= kMostTabled) metric_ = tabled(metric_);
  calendar_ = std::make_unique<Calendar>(sites_, targets_, metric_,
                                         sorties_.empty() ? 1 : sorties_[0].pace);
  const auto in_time = [this](int target, int count) {
    return calendar_->nearest_to(target, count);
  };
  neighbours_ = calendar_->spans_long() ? std::make_unique<Neighbours>(in_time, targets_)
                                        : std::make_unique<Neighbours>(metric_, targets_);
}

Routes Instance::imported(const Routes& routes) const {
  const int size = problem_.untimed.metric.size;
  std::vector<int> free_target(size, -1);
  for (int target = 0; target < targets_; ++target) free_target[problem_nodes_[target]] = target;
  Routes ours(sorties());
  for (std::size_t index = 0; index < std::min(ours.size(), routes.size()); ++index) {
    for (int node : routes[index]) {
      if (node < 0 || node >= size || free_target[node] < 0) continue;
      ours[index].push_back(std::exchange(free_target[node], -1));
    }
  }
  return ours;
}

Routes Instance::exported(const Routes& routes) const {
  Routes theirs(sorties());
  for (std::size_t index = 0; index < routes.size(); ++index) {
    for (int node : routes[index]) theirs[index].push_back(problem_nodes_[node]);
  }
  return theirs;
}

}  // namespace sortie::timed
