#pragma once

#include <vector>

#include "common/random.hpp"
#include "timed/timetable.hpp"

namespace sortie::timed {

struct Insertion {
  int sortie = Timetable::kNone, after = 0;
  double seconds = HUGE_VAL;  // What it adds to the fleet's work, with the inserter's surcharges.

  bool found() const { return sortie != Timetable::kNone; }
};

// Finds the cheapest place where a target fits, on the sorties that it has been told to use.
class Inserter {
 public:
  struct Taste {
    double idle_share = 0;      // What a second of waiting for a window counts as.
    double horizon = HUGE_VAL;  // Work that keeps a vehicle out beyond this counts many times.
  };

  Inserter(Timetable& table, Random& random);

  void reset(const Taste& taste);
  void use_sortie(int sortie) { sorties_.add_if(sortie, is_used_.add(sortie)); }
  // On a long route only the legs at a target's neighbours are tried, and those after these nodes.
  void use_leg(int node) { legs_.push_back(node); }

  Insertion cheapest(int target);

 private:
  class Test;

  void offer(const Test& test, int after, Insertion& best);
  void offer_nearby(int target, Insertion& best);

  Timetable& table_;
  const Instance& instance_;
  Random& random_;
  Taste taste_;
  search::Marks is_used_, is_long_;
  search::NodeList sorties_;
  std::vector<int> legs_;
};

}  // namespace sortie::timed
