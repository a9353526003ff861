#pragma once

#include <vector>

#include "common/metric.hpp"
#include "timed/site.hpp"

namespace sortie::timed {

// The targets in the order of their windows. Over a long day most of a target's nearest neighbours
// are open at other hours, and what is near it has to be judged in time as well as in space.
class Calendar {
 public:
  // The first `targets` of the sites and of the metric are targets. A metre takes `pace` seconds.
  Calendar(const std::vector<Site>& sites, int targets, const Metric& metric, double pace);

  // Whether there are many targets, of which most can be visited only in a small part of the day.
  bool spans_long() const { return spans_long_; }

  // Those that could soonest be visited just before or after it, the soonest first.
  std::vector<int> nearest_to(int target, int count) const;

  const std::vector<int>& by_opening() const { return by_opening_; }

 private:
  const std::vector<Site>& sites_;
  const Metric& metric_;
  double pace_;
  std::vector<int> by_opening_, rank_;
  double usual_width_ = 0;
  bool spans_long_ = false;
};

}  // namespace sortie::timed
