#include "timed/calendar.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

namespace sortie::timed {
namespace {

// Among fewer, the nearest in space are a good part of all.
constexpr int kLeastTargets = 400;
// So many of the windows are no wider than the usual one, and that spans this share of the day.
constexpr double kUsualShare = 0.8, kMostDayShare = 0.25;
// A vehicle is seldom at the very edge of a window, so a part of the time between middles counts.
constexpr double kOffsetShare = 0.2;

}  // namespace

Calendar::Calendar(const std::vector<Site>& sites, int targets, const Metric& metric, double pace)
    : sites_(sites), metric_(metric), pace_(pace) {
  if (targets <= kLeastTargets) return;
  by_opening_.resize(targets);
  std::iota(by_opening_.begin(), by_opening_.end(), 0);
  std::stable_sort(by_opening_.begin(), by_opening_.end(),
                   [&](int a, int b) { return sites[a].opens < sites[b].opens; });
  rank_.resize(targets);
  std::vector<double> widths;
  for (int rank = 0; rank < targets; ++rank) {
    const Site& site = sites[by_opening_[rank]];
    rank_[by_opening_[rank]] = rank;
    widths.push_back(site.closes - site.opens);
  }
  const auto usual = widths.begin() + static_cast<int>(kUsualShare * targets);
  std::nth_element(widths.begin(), usual, widths.end());
  usual_width_ = *usual;
  const double day = sites[by_opening_.back()].opens - sites[by_opening_.front()].opens;
  spans_long_ = usual_width_ < kMostDayShare * day;
}

std::vector<int> Calendar::nearest_to(int target, int count) const {
  const Site& own = sites_[target];
  const auto seconds_to = [&](int other) {
    const Site& site = sites_[other];
    const double wait = std::max({0.0, site.opens - own.closes, own.opens - site.closes});
    const double offset = std::min(std::abs(site.opens - own.opens), usual_width_);
    return std::max(pace_ * metric_(target, other), wait) + kOffsetShare * offset;
  };
  std::priority_queue<std::pair<double, int>> nearest;
  const int size = static_cast<int>(by_opening_.size());
  // Outwards through the day, until windows of the usual width are too far apart to count.
  for (int step = 1, sides = 2; sides > 0; ++step) {
    sides = 0;
    for (const int rank : {rank_[target] - step, rank_[target] + step}) {
      if (rank < 0 || rank >= size) continue;
      const int other = by_opening_[rank];
      const bool is_full = static_cast<int>(nearest.size()) == count;
      const double apart = std::abs(sites_[other].opens - own.opens);
      const double least =
          std::max(apart - usual_width_, 0.0) + kOffsetShare * std::min(apart, usual_width_);
      if (is_full && least >= nearest.top().first) continue;
      ++sides;
      const double seconds = seconds_to(other);
      if (is_full && seconds >= nearest.top().first) continue;
      if (is_full) nearest.pop();
      nearest.emplace(seconds, other);
    }
  }
  std::vector<int> targets(nearest.size());
  for (; !nearest.empty(); nearest.pop()) targets[nearest.size() - 1] = nearest.top().second;
  return targets;
}

}  // namespace sortie::timed
