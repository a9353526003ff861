#pragma once

#include <memory>
#include <vector>

#include "common/neighbours.hpp"
#include "timed/calendar.hpp"
#include "timed/problem.hpp"

namespace sortie::timed {

// An agent: one flight of a vehicle.
struct Sortie : search::Agent, Terms {
  int first, last;  // The sorties of the same vehicle.

  double landing() const { return delay - take_off; }
};

// A problem laid out for searching, and shared by all threads. It holds only the targets that some
// sortie can reach in time. After them come a start and an end of its own for each sortie.
class Instance {
 public:
  explicit Instance(const Problem& problem);

  int targets() const { return targets_; }
  int nodes() const { return metric_.size; }
  int sorties() const { return static_cast<int>(sorties_.size()); }
  int vehicles() const { return vehicles_; }
  const Site& site(int node) const { return sites_[node]; }
  const Sortie& sortie(int index) const { return sorties_[index]; }
  double distance(int from, int to) const { return metric_(from, to); }
  const Calendar& calendar() const { return *calendar_; }
  const Neighbours& neighbours() const { return *neighbours_; }

  bool admits(const Sortie& sortie, int target) const {
    return sortie.barred.empty() || !sortie.barred[problem_nodes_[target]];
  }

  // Of a target that is not required, if there is one.
  double usual_reward() const { return usual_reward_; }

  // Between the problem's numbering and ours. Whatever has no number here is left out.
  Routes imported(const Routes& routes) const;
  Routes exported(const Routes& routes) const;

 private:
  const Problem& problem_;
  std::vector<int> problem_nodes_;
  int targets_ = 0, vehicles_ = 0;
  Metric metric_;
  std::vector<Site> sites_;
  std::vector<Sortie> sorties_;
  std::unique_ptr<Calendar> calendar_;
  std::unique_ptr<Neighbours> neighbours_;
  double usual_reward_ = 1;
};

}  // namespace sortie::timed
