#pragma once

#include <cmath>
#include <vector>

namespace sortie::fence {

// Metres east and north.
struct Point {
  double x, y;
};

// The open side is on its left.
struct Edge {
  Point from, to;
};

inline double span(Point a, Point b) {
  return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

// Positive when `point` is on the edge's open side. Mirrors src/geo/fence/boundary.ts.
inline double side_of(const Edge& edge, Point point) {
  return (edge.to.x - edge.from.x) * (point.y - edge.from.y) -
         (edge.to.y - edge.from.y) * (point.x - edge.from.x);
}

// What can be seen from one place. It sorts the edges by direction, so each test tries a few.
class Viewpoint {
 public:
  // Keeps a reference.
  Viewpoint(Point eye, const std::vector<Edge>& edges);

  Point eye() const { return eye_; }
  bool sees(Point place);

 private:
  int sector_towards(Point place) const;

  Point eye_;
  const std::vector<Edge>& edges_;
  int sectors_;
  std::vector<int> firsts_;  // Where each sector begins in `listed_`.
  std::vector<int> listed_;
};

}  // namespace sortie::fence
