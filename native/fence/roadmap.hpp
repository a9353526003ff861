#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "fence/viewpoint.hpp"

namespace sortie::fence {

// A corner that juts into the open. Shortest ways bend only at these. Its place is a little off the
// boundary, and `before` and `after` lie from there in the directions of its two edges.
struct Corner {
  Point place, before, after;
};

// The straight way to a corner, if a shortest way could go on round it.
struct Tangent {
  int corner;
  double length;
};
using Tangents = std::vector<Tangent>;

// The graph of tangents between corners, for any number of threads. Its parts are found on first
// use, as a single way needs few of them.
class Roadmap {
 public:
  // A corner's place is at most `stand_off` from the boundary.
  Roadmap(std::vector<Edge> edges, std::vector<Corner> corners, double stand_off);

  const std::vector<Edge>& edges() const { return edges_; }
  const std::vector<Corner>& corners() const { return corners_; }

  const Tangents& links_of(int corner) const;
  Tangents tangents_from(Viewpoint& view) const;

  // The same, kept for a place that will be asked about again.
  std::shared_ptr<const Tangents> tangents_of(Point place) const;

 private:
  // Unit vectors, from each of a corner's edges into the open.
  struct Normals {
    Point before, after;
  };

  bool grazes(Point from, int corner) const;

  std::vector<Edge> edges_;
  std::vector<Corner> corners_;
  std::vector<Normals> normals_;
  double slack_;
  mutable std::vector<Tangents> links_;
  mutable std::vector<std::once_flag> linked_;
  mutable std::map<std::pair<double, double>, std::shared_ptr<const Tangents>> kept_;
  mutable std::size_t kept_size_ = 0;
  mutable std::mutex keeping_;
};

}  // namespace sortie::fence
