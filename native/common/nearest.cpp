#include "common/nearest.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace sortie {
namespace {

constexpr int kLeafSize = 12;

}  // namespace

// Gathers up to twice the wanted number before it discards any, which is cheaper than a heap.
struct Nearest::Query {
  int node;
  std::size_t count;
  double radius = std::numeric_limits<double>::infinity();
  std::vector<std::pair<double, int>> found{};

  void offer(int other, double distance) {
    if (distance >= radius || other == node) return;
    found.emplace_back(distance, other);
    if (found.size() == 2 * count) discard_far();
  }

  void discard_far() {
    if (found.size() <= count) return;
    std::nth_element(found.begin(), found.begin() + count - 1, found.end());
    found.resize(count);
    radius = found.back().first;
  }
};

Nearest::Nearest(const Metric& metric, int size)
    : metric_(metric), size_(size), order_(size), splits_on_x_(size) {
  std::iota(order_.begin(), order_.end(), 0);
  if (metric.planar()) split(0, size);
}

void Nearest::split(int begin, int end) {
  if (end - begin <= kLeafSize) return;
  const auto first = order_.begin() + begin, last = order_.begin() + end;
  const auto extent = [&](const std::vector<double>& axis) {
    double low = axis[*first], high = low;
    for (auto node = first; node != last; ++node) {
      low = std::min(low, axis[*node]);
      high = std::max(high, axis[*node]);
    }
    return high - low;
  };
  const int middle = (begin + end) / 2;
  splits_on_x_[middle] = extent(metric_.x) >= extent(metric_.y);
  const auto& axis = splits_on_x_[middle] ? metric_.x : metric_.y;
  std::nth_element(first, order_.begin() + middle, last,
                   [&](int a, int b) { return axis[a] < axis[b]; });
  split(begin, middle);
  split(middle + 1, end);
}

void Nearest::visit(int begin, int end, Query& query) const {
  const auto offer = [&](int other) {
    const double dx = metric_.x[other] - metric_.x[query.node];
    const double dy = metric_.y[other] - metric_.y[query.node];
    query.offer(other, dx * dx + dy * dy);
  };
  if (end - begin <= kLeafSize) {
    for (int i = begin; i < end; ++i) offer(order_[i]);
    return;
  }
  const int middle = (begin + end) / 2;
  const auto& axis = splits_on_x_[middle] ? metric_.x : metric_.y;
  const double gap = axis[query.node] - axis[order_[middle]];
  gap < 0 ? visit(begin, middle, query) : visit(middle + 1, end, query);
  if (gap * gap >= query.radius) return;
  offer(order_[middle]);
  gap < 0 ? visit(middle + 1, end, query) : visit(begin, middle, query);
}

std::vector<int> Nearest::to(int node, int count) const {
  if (count <= 0) return {};
  Query query{node, static_cast<std::size_t>(count)};
  query.found.reserve(2 * query.count);
  if (metric_.planar()) {
    visit(0, size_, query);
  } else {
    for (int other = 0; other < size_; ++other) query.offer(other, metric_(node, other));
  }
  query.discard_far();
  std::sort(query.found.begin(), query.found.end());
  std::vector<int> nodes;
  nodes.reserve(query.found.size());
  for (const auto& entry : query.found) nodes.push_back(entry.second);
  return nodes;
}

}  // namespace sortie
