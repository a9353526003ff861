#pragma once

#include <vector>

#include "search/node_sets.hpp"
#include "search/score.hpp"
#include "timed/instance.hpp"

namespace sortie::timed {

using search::Score;

struct Stop {
  int node;
  double leg;     // To the next stop.
  double leave;   // The earliest that it can. At the end: when it is down.
  double latest;  // The last arrival that keeps all later bounds. At the start: the last launch.
  double busy;    // Seconds from the launch until it leaves, without waits.
};

// The stops of one sortie, with its start and its end.
struct Route {
  std::vector<Stop> stops;
  double ready = 0, due = 0;  // Its first launch and last landing, given the vehicle's others.
  double reward = 0;
  double flown = 0;  // Its cost, but for waits.
  double wait = 0;   // Seconds in the air that no later launch can save.
  bool late = false;

  int size() const { return static_cast<int>(stops.size()) - 2; }
};

// The routes that one thread is working on, with the times that make it possible to test an
// insertion in constant time. A step is every change since the last commit or rollback.
class Timetable {
 public:
  static constexpr int kNone = -1;

  explicit Timetable(const Instance& instance);

  const Instance& instance() const { return instance_; }
  const Route& route(int sortie) const { return routes_[sortie]; }
  bool has(int target) const { return places_[target].sortie != kNone; }
  int sortie_of(int target) const { return places_[target].sortie; }
  int index_of(int target) const { return places_[target].index; }
  int stops() const;
  std::vector<int> targets(int sortie) const;
  Routes routes() const;

  bool flies(int sortie) const {
    return routes_[sortie].size() > 0 || instance_.sortie(sortie).under_way;
  }
  double cost(int sortie) const {
    return routes_[sortie].flown + instance_.sortie(sortie).dwell_cost * routes_[sortie].wait;
  }
  bool fits(int sortie) const {
    return routes_[sortie].size() == 0 ||
           (!routes_[sortie].late && cost(sortie) <= instance_.sortie(sortie).budget);
  }
  Score score() const;
  double work() const;              // The seconds that all sorties fly, and stand idle.
  double finish(int sortie) const;  // When the vehicle that flies it is down for good.

  // After any of these, `fits` may be false: even a removal can lengthen a wait.
  void insert(int target, int sortie, int after);
  void remove(int sortie, int first, int count);
  void assign(int sortie, const std::vector<int>& targets);  // None may be on another route.
  void load(const Routes& routes);                           // Counts as a change of all.

  // The sorties whose stops or times the step has changed.
  const search::NodeList& changed() const { return changed_; }
  void commit();
  void rollback();

 private:
  struct Place {
    int sortie = kNone, index = 0;
  };

  double idle(int sortie) const;
  Route& edit(int sortie);
  void unplace(int sortie);
  void place(int sortie, int from);
  void retime(int sortie, int from, int to);
  void time_forwards(int sortie, int from);
  void time_backwards(int sortie, int from);
  void time_wait(int sortie);

  const Instance& instance_;
  std::vector<Route> routes_, saved_;
  std::vector<Place> places_;
  search::Marks is_changed_;
  search::NodeList changed_;
};

}  // namespace sortie::timed
