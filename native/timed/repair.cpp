#include "timed/repair.hpp"

namespace sortie::timed {
namespace {

struct Span {
  int first, last;
  bool waits = false;  // At the first.
};

// The stops that can be to blame: those up to the first that is late, since the last wait.
Span suspects(const Timetable& table, int sortie) {
  const Instance& instance = table.instance();
  const Sortie& terms = instance.sortie(sortie);
  const Route& route = table.route(sortie);
  Span span{1, route.size()};
  for (int index = 1; route.late && index <= route.size(); ++index) {
    const Site& site = instance.site(route.stops[index].node);
    const Stop& before = route.stops[index - 1];
    const double arrival = before.leave + terms.pace * before.leg;
    if (arrival <= site.opens) span = {index, span.last, true};
    if (arrival > site.closes) return {span.first, index, span.waits};
  }
  return span;
}

struct Choice {
  int sortie, index;
  double gain;  // Seconds, for each unit of reward that is lost.
};

Choice least_useful(const Timetable& table, int sortie, Span span, int spared) {
  const Instance& instance = table.instance();
  const Sortie& terms = instance.sortie(sortie);
  const Route& route = table.route(sortie);
  Choice worst{sortie, span.last, -HUGE_VAL};
  for (int index = span.first; index <= span.last; ++index) {
    const Stop &before = route.stops[index - 1], &stop = route.stops[index];
    if (stop.node == spared) continue;
    const Site& site = instance.site(stop.node);
    const double shortcut = stop.leg - instance.distance(before.node, route.stops[index + 1].node);
    const double taken =
        route.late || route.wait > 0 ? stop.leave - before.leave : stop.busy - before.busy;
    // Dropping a late stop cures all of its lateness.
    const double lateness = stop.leave - terms.stop_seconds - site.dwell - site.closes;
    const double gain = std::max(taken + terms.pace * shortcut, lateness) / site.reward;
    if (gain > worst.gain) worst = {sortie, index, gain};
  }
  return worst;
}

// A sortie that is late from its launch on may be so because of the one before.
Choice least_useful_so_far(const Timetable& table, int sortie, int spared) {
  const Span span = suspects(table, sortie);
  const Choice own = least_useful(table, sortie, span, spared);
  const Sortie& terms = table.instance().sortie(sortie);
  const Route& route = table.route(sortie);
  if (!route.late || span.waits || route.ready == terms.ready_at) return own;
  int earlier = sortie - 1;
  while (!table.flies(earlier)) --earlier;
  const Span all{1, table.route(earlier).size()};
  const Choice other = least_useful(table, earlier, all, spared);
  return other.gain > own.gain ? other : own;
}

}  // namespace

void remove_barred(Timetable& table, std::vector<int>& dropped) {
  const Instance& instance = table.instance();
  for (std::size_t at = 0; at < table.changed().size(); ++at) {
    const int sortie = table.changed().begin()[at];
    if (instance.sortie(sortie).barred.empty()) continue;
    std::vector<int> kept;
    for (int target : table.targets(sortie)) {
      (instance.admits(instance.sortie(sortie), target) ? kept : dropped).push_back(target);
    }
    table.assign(sortie, kept);
  }
}

void repair(Timetable& table, std::vector<int>& dropped, int spared) {
  for (std::size_t at = 0; at < table.changed().size(); ++at) {
    // The earliest first, as a late landing makes all that follows late.
    const Sortie& terms = table.instance().sortie(table.changed().begin()[at]);
    for (int sortie = terms.first; sortie <= terms.last; ++sortie) {
      while (!table.fits(sortie)) {
        const Choice worst = least_useful_so_far(table, sortie, spared);
        dropped.push_back(table.route(worst.sortie).stops[worst.index].node);
        table.remove(worst.sortie, worst.index, 1);
        sortie = worst.sortie;
      }
    }
  }
}

}  // namespace sortie::timed
