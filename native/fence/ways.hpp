#pragma once

#include <optional>
#include <vector>

#include "common/deadline.hpp"
#include "fence/roadmap.hpp"

namespace sortie::fence {

// The shortest ways from one place to all others in the open.
class Ways {
 public:
  // Keeps a reference. `first` are the source's tangents.
  Ways(const Roadmap& roadmap, Point source, const Tangents& first);

  // Infinite if there is none. `last` are the place's tangents.
  double length_to(Point place, const Tangents& last);

 private:
  Viewpoint view_;
  std::vector<double> lengths_;  // To each corner.
};

// The corners of the shortest way between two places that do not see each other, if there is one.
std::optional<std::vector<int>> bends_between(const Roadmap& roadmap, Point from, Point to);

// The lengths from each of `places`, from the index `first` on, to all that come before it, row by
// row. It is unfinished if the deadline passes.
std::vector<double> lengths_among(const Roadmap& roadmap, const std::vector<Point>& places,
                                  int first, int threads, const Deadline& deadline);

}  // namespace sortie::fence
