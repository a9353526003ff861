#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

namespace sortie {

// Travel costs between nodes. Mirrors src/planner/metric.ts, so both give the same bits.
struct Metric {
  enum class Kind { kExact, kNearest, kUp, kAtt, kMatrix };

  Kind kind = Kind::kExact;
  int size = 0;
  std::vector<double> x, y;   // Empty for a matrix.
  std::vector<double> costs;  // Empty for a plane.

  bool planar() const { return kind != Kind::kMatrix; }

  double operator()(int from, int to) const {
    if (kind == Kind::kMatrix) return costs[static_cast<std::size_t>(from) * size + to];
    const double dx = x[from] - x[to], dy = y[from] - y[to];
    const double squared = dx * dx + dy * dy;
    if (kind == Kind::kExact) return std::sqrt(squared);
    if (kind == Kind::kNearest) return round_down(std::sqrt(squared) + 0.5);
    return round_up(std::sqrt(kind == Kind::kAtt ? squared / 10 : squared));
  }

  // The metric in which node i is this one's nodes[i].
  Metric restricted_to(const std::vector<int>& nodes) const;

  // Throws std::invalid_argument unless every cost is defined, symmetric and within kLargest.
  void validate() const;

  static constexpr double kLargest = 1e15;

 private:
  // std::floor is a library call on baseline x86-64.
  static double round_down(double v) { return static_cast<double>(static_cast<long long>(v)); }
  static double round_up(double v) { return round_down(v) + (round_down(v) < v); }
};

}  // namespace sortie
