#include "search/groups.hpp"

#include <algorithm>
#include <queue>

namespace sortie::search {
namespace {

constexpr int kBlockTargets = 600;
// A group ends when the next target gives less than this share of what the group does for its cost,
// counting this share of its size for the way there.
constexpr double kLeastYield = 0.2;
constexpr double kApproach = 0.3;

using Place = std::vector<int>::iterator;

// The targets of one part of the field that are in no group yet.
struct Block {
  Place begin, end;
  double yield;  // Of its last group.
  bool operator<(const Block& other) const {
    return yield != other.yield ? yield < other.yield : begin < other.begin;
  }
};

void split(const Metric& metric, Place begin, Place end, std::priority_queue<Block>& blocks) {
  if (end - begin <= kBlockTargets) return blocks.push({begin, end, HUGE_VAL});
  const auto along = [](const std::vector<double>& axis) {
    return [&axis](int a, int b) { return axis[a] < axis[b]; };
  };
  const auto extent = [&](const std::vector<double>& axis) {
    const auto [low, high] = std::minmax_element(begin, end, along(axis));
    return axis[*high] - axis[*low];
  };
  const Place middle = begin + (end - begin) / 2;
  std::nth_element(begin, middle, end,
                   along(extent(metric.x) >= extent(metric.y) ? metric.x : metric.y));
  split(metric, begin, middle, blocks);
  split(metric, middle, end, blocks);
}

// Starts at the block's richest target, and joins on those that give most for their stop and link.
Group take_group(const Problem& problem, const Agent& mean, Block& block, double size) {
  const auto stop = [&](int target) { return problem.stop_cost(mean, target); };
  const double link = size / 100;  // Any will do, where stops cost nothing.
  const auto poorer = [&](int a, int b) {
    return problem.rewards[a] * (stop(b) + link) < problem.rewards[b] * (stop(a) + link);
  };
  Group group;
  std::vector<double> links(block.end - block.begin, HUGE_VAL);
  int next = static_cast<int>(std::max_element(block.begin, block.end, poorer) - block.begin);
  links[next] = 0;
  while (true) {
    const int joined = block.begin[next];
    group.targets.push_back(joined);
    group.reward += problem.rewards[joined];
    group.length += links[next];
    group.cost += links[next] + stop(joined);
    std::swap(block.begin[next], *--block.end);
    links[next] = links.back();
    links.pop_back();
    double best = 0;
    for (int at = 0; at < static_cast<int>(links.size()); ++at) {
      const int target = block.begin[at];
      links[at] = std::min(links[at], problem.metric(joined, target));
      const double yield = problem.rewards[target] / (links[at] + stop(target) + 1e-30);
      next = yield > best ? at : next;
      best = std::max(best, yield);
    }
    if (best == 0 || group.cost + links[next] + stop(block.begin[next]) > size) return group;
    if (best < kLeastYield * group.reward / (group.cost + kApproach * size)) return group;
  }
}

}  // namespace

std::vector<Group> groups_of(const Problem& problem, std::vector<int> targets, double size,
                             double total) {
  const Agent mean = problem.mean_agent();
  std::priority_queue<Block> blocks;
  split(problem.metric, targets.begin(), targets.end(), blocks);
  std::vector<Group> groups;
  while (!blocks.empty() && (total > 0 || blocks.top().yield == HUGE_VAL)) {
    Block block = blocks.top();
    blocks.pop();
    const Group& group = groups.emplace_back(take_group(problem, mean, block, size));
    // A group that ends early has nothing else near it.
    const double cost = std::max(group.cost, size / 2);
    total -= cost;
    block.yield = group.reward / cost;
    if (block.begin != block.end) blocks.push(block);
  }
  return groups;
}

}  // namespace sortie::search
