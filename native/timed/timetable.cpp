#include "timed/timetable.hpp"

namespace sortie::timed {
namespace {

// A wait before the launch takes no budget, but reward that is collected sooner is better.
constexpr double kIdleShare = 0.3;

}  // namespace

Timetable::Timetable(const Instance& instance)
    : instance_(instance),
      routes_(instance.sorties()),
      saved_(instance.sorties()),
      places_(instance.nodes()),
      is_changed_(instance.sorties()),
      changed_(instance.sorties()) {
  for (int index = 0; index < instance.sorties(); ++index) {
    const Sortie& sortie = instance.sortie(index);
    routes_[index].stops = {{sortie.start, 0, 0, 0, 0}, {sortie.end, 0, 0, 0, 0}};
    routes_[index].ready = sortie.ready_at;
    routes_[index].due = sortie.end_by;
  }
  load(Routes(instance.sorties()));
  commit();
}

int Timetable::stops() const {
  int count = 0;
  for (const Route& route : routes_) count += route.size();
  return count;
}

std::vector<int> Timetable::targets(int sortie) const {
  std::vector<int> targets(routes_[sortie].size());
  for (std::size_t i = 0; i < targets.size(); ++i) targets[i] = routes_[sortie].stops[i + 1].node;
  return targets;
}

Routes Timetable::routes() const {
  Routes routes;
  for (int sortie = 0; sortie < instance_.sorties(); ++sortie) routes.push_back(targets(sortie));
  return routes;
}

Score Timetable::score() const {
  Score score;
  score.reward = 0;
  for (int sortie = 0; sortie < instance_.sorties(); ++sortie) {
    if (!fits(sortie)) return {};
    const Route& route = routes_[sortie];
    score.reward += route.reward;
    score.cost += cost(sortie) + idle(sortie) / instance_.sortie(sortie).pace;
    if (route.size() > 0) score.makespan = std::max(score.makespan, route.stops.back().leave);
  }
  score.complete = stops() == instance_.targets();
  return score;
}

double Timetable::work() const {
  double seconds = 0;
  for (int sortie = 0; sortie < instance_.sorties(); ++sortie) {
    if (!flies(sortie)) continue;
    const Route& route = routes_[sortie];
    seconds += route.stops.back().busy + (instance_.sortie(sortie).dwell_cost > 0 ? route.wait : 0);
    seconds += idle(sortie);
  }
  return seconds;
}

// What its wait on the ground counts as, in seconds. Nothing where a wait in the air is free too.
double Timetable::idle(int sortie) const {
  const Route& route = routes_[sortie];
  if (instance_.sortie(sortie).dwell_cost == 0) return 0;
  const Stop& end = route.stops.back();
  return kIdleShare * std::max(0.0, end.leave - end.busy - route.wait - route.ready);
}

double Timetable::finish(int sortie) const {
  const Sortie& terms = instance_.sortie(sortie);
  for (int other = terms.last; other >= terms.first; --other) {
    if (flies(other)) return routes_[other].stops.back().leave;
  }
  return 0;
}

void Timetable::insert(int target, int sortie, int after) {
  Route& route = edit(sortie);
  const Sortie& terms = instance_.sortie(sortie);
  const Site& site = instance_.site(target);
  Stop& before = route.stops[after];
  const double in = instance_.distance(target, before.node);
  const double out = instance_.distance(target, route.stops[after + 1].node);
  route.flown +=
      in + out - std::exchange(before.leg, in) + terms.stop_cost + terms.dwell_cost * site.dwell;
  route.reward += site.reward;
  route.stops.insert(route.stops.begin() + after + 1, {target, out, 0, 0, 0});
  place(sortie, after + 1);
  retime(sortie, after + 1, after + 1);
}

void Timetable::remove(int sortie, int first, int count) {
  Route& route = edit(sortie);
  const Sortie& terms = instance_.sortie(sortie);
  const auto begin = route.stops.begin() + first, end = begin + count;
  for (auto stop = begin; stop != end; ++stop) {
    const Site& site = instance_.site(stop->node);
    route.flown -= stop->leg + terms.stop_cost + terms.dwell_cost * site.dwell;
    route.reward -= site.reward;
    places_[stop->node].sortie = kNone;
  }
  const double leg = instance_.distance(begin[-1].node, end->node);
  route.flown += leg - std::exchange(begin[-1].leg, leg);
  route.stops.erase(begin, end);
  place(sortie, first);
  retime(sortie, route.late ? 1 : first, first - 1);
}

void Timetable::assign(int sortie, const std::vector<int>& targets) {
  Route& route = edit(sortie);
  const Sortie& terms = instance_.sortie(sortie);
  unplace(sortie);
  route.stops.resize(1);
  route.reward = route.flown = 0;
  const auto fly_to = [&](int node) {
    route.flown += route.stops.back().leg = instance_.distance(route.stops.back().node, node);
    route.stops.push_back({node, 0, 0, 0, 0});
  };
  for (int target : targets) {
    fly_to(target);
    route.flown += terms.stop_cost + terms.dwell_cost * instance_.site(target).dwell;
    route.reward += instance_.site(target).reward;
  }
  fly_to(terms.end);
  place(sortie, 1);
  retime(sortie, 1, route.size() + 1);
}

void Timetable::load(const Routes& routes) {
  for (int sortie = 0; sortie < instance_.sorties(); ++sortie) assign(sortie, {});
  for (int sortie = 0; sortie < instance_.sorties(); ++sortie) assign(sortie, routes[sortie]);
}

void Timetable::commit() {
  is_changed_.clear();
  changed_.clear();
}

void Timetable::rollback() {
  for (int sortie : changed_) unplace(sortie);
  for (int sortie : changed_) {
    std::swap(routes_[sortie], saved_[sortie]);
    place(sortie, 1);
  }
  commit();
}

Route& Timetable::edit(int sortie) {
  if (is_changed_.add(sortie)) {
    changed_.add(sortie);
    saved_[sortie] = routes_[sortie];
  }
  return routes_[sortie];
}

void Timetable::unplace(int sortie) {
  for (const Stop& stop : routes_[sortie].stops) places_[stop.node].sortie = kNone;
}

void Timetable::place(int sortie, int from) {
  const Route& route = routes_[sortie];
  for (int index = from; index <= route.size(); ++index) {
    places_[route.stops[index].node] = {sortie, index};
  }
}

// The earliest times are stale from stop `from` on, and the latest ones up to stop `to`.
void Timetable::retime(int sortie, int from, int to) {
  const Sortie& terms = instance_.sortie(sortie);
  time_forwards(sortie, from);
  time_backwards(sortie, to);
  time_wait(sortie);
  if (terms.first == terms.last) return;
  double down = -HUGE_VAL, next_swap = HUGE_VAL;
  for (int other = terms.first; other <= terms.last; ++other) {
    const Sortie& its = instance_.sortie(other);
    const double ready = std::max(its.ready_at, down + its.turnaround);
    if (ready != routes_[other].ready) {
      edit(other).ready = ready;
      time_forwards(other, 1);
    }
    if (flies(other)) down = routes_[other].stops.back().leave;
  }
  for (int other = terms.last; other >= terms.first; --other) {
    const Sortie& its = instance_.sortie(other);
    const double due = std::min(its.end_by, next_swap);
    if (due != routes_[other].due) {
      edit(other).due = due;
      time_backwards(other, routes_[other].size() + 1);
    }
    if (flies(other)) next_swap = routes_[other].stops[0].latest - its.turnaround;
    time_wait(other);
  }
}

void Timetable::time_forwards(int sortie, int from) {
  const Sortie& terms = instance_.sortie(sortie);
  Route& route = routes_[sortie];
  Stop* stops = route.stops.data();
  stops[0].leave = route.ready + terms.take_off;
  stops[0].busy = terms.take_off;
  bool late = route.late && from > 1;
  double leave = stops[from - 1].leave, busy = stops[from - 1].busy;
  const int last = route.size();
  for (int index = from; index <= last; ++index) {
    const Site& site = instance_.site(stops[index].node);
    const double way = terms.pace * stops[index - 1].leg, stay = terms.stop_seconds + site.dwell;
    const double arrival = std::max(leave + way, site.opens);
    late |= arrival > site.closes;
    stops[index].leave = leave = arrival + stay;
    stops[index].busy = busy += way + stay;
  }
  const double way_down = terms.pace * stops[last].leg + terms.landing();
  stops[last + 1].leave = leave + way_down;
  stops[last + 1].busy = busy + way_down;
  route.late = late || leave + way_down > terms.end_by;
}

void Timetable::time_backwards(int sortie, int from) {
  const Sortie& terms = instance_.sortie(sortie);
  Route& route = routes_[sortie];
  Stop* stops = route.stops.data();
  route.stops.back().latest = route.due - terms.landing();
  from = std::min(from, route.size());
  double latest = stops[from + 1].latest;
  for (int index = from; index > 0; --index) {
    const Site& site = instance_.site(stops[index].node);
    const double onward = terms.pace * stops[index].leg + terms.stop_seconds + site.dwell;
    stops[index].latest = latest = std::min(site.closes, latest - onward);
  }
  stops[0].latest = latest - terms.pace * stops[0].leg - terms.take_off;
}

void Timetable::time_wait(int sortie) {
  Route& route = routes_[sortie];
  const double launch = instance_.sortie(sortie).under_way
                            ? route.ready
                            : std::max(route.ready, route.stops[0].latest);
  const double wait = std::max(0.0, route.stops.back().leave - route.stops.back().busy - launch);
  if (wait != route.wait) edit(sortie).wait = wait;
}

}  // namespace sortie::timed
