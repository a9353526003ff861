#include "search/groups.hpp"

#include <algorithm>
#include <queue>

namespace sortie::search {
namespace {

constexpr int kBlockTargets = 600, kPatchTargets = 40;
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

// Divides a field into blocks, and notes how closely the targets lie round each one.
struct Survey {
  const Metric& metric;
  std::vector<double> spacings = std::vector<double>(metric.size);
  std::priority_queue<Block> blocks{};

  void split(Place begin, Place end, bool in_block) {
    const bool is_block = !in_block && end - begin <= kBlockTargets;
    if (is_block) blocks.push({begin, end, HUGE_VAL});
    const auto along = [](const std::vector<double>& axis) {
      return [&axis](int a, int b) { return axis[a] < axis[b]; };
    };
    const auto extent = [&](const std::vector<double>& axis) {
      double low = HUGE_VAL, high = -HUGE_VAL;
      for (Place target = begin; target != end; ++target) {
        low = std::min(low, axis[*target]);
        high = std::max(high, axis[*target]);
      }
      return high - low;
    };
    const double width = extent(metric.x), height = extent(metric.y);
    if (end - begin <= kPatchTargets) {
      const double spacing = (width + height) / 2 / std::sqrt(end - begin);
      for (Place target = begin; target != end; ++target) spacings[*target] = spacing;
      return;
    }
    const Place middle = begin + (end - begin) / 2;
    std::nth_element(begin, middle, end, along(width >= height ? metric.x : metric.y));
    split(begin, middle, in_block || is_block);
    split(middle, end, in_block || is_block);
  }
};

// Starts at the block's most promising target, and joins on those that give most for their stop and
// link.
Group take_group(const Problem& problem, const Agent& mean, const std::vector<double>& promises,
                 Block& block, double size) {
  const auto stop = [&](int target) { return problem.stop_cost(mean, target); };
  const auto poorer = [&](int a, int b) { return promises[a] < promises[b]; };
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
  Survey survey{problem.metric};
  survey.split(targets.begin(), targets.end(), false);
  std::priority_queue<Block>& blocks = survey.blocks;
  std::vector<double> promises(problem.metric.size);
  for (int target : targets) {
    const double cost = problem.stop_cost(mean, target) + survey.spacings[target];
    promises[target] = problem.rewards[target] / (cost + 1e-30);
  }
  std::vector<Group> groups;
  while (!blocks.empty() && (total > 0 || blocks.top().yield == HUGE_VAL)) {
    Block block = blocks.top();
    blocks.pop();
    const Group& group = groups.emplace_back(take_group(problem, mean, promises, block, size));
    // A group that ends early has nothing else near it.
    const double cost = std::max(group.cost, size / 2);
    total -= cost;
    block.yield = group.reward / cost;
    if (block.begin != block.end) blocks.push(block);
  }
  return groups;
}

}  // namespace sortie::search
