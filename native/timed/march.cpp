#include "timed/march.hpp"

#include <algorithm>
#include <queue>

namespace sortie::timed {
namespace {

// So many stops are planned even when the time is up.
constexpr int kStopsPerLook = 1024;
// Of those that have yet to open, the first so many are looked at.
constexpr int kUpcoming = 64;
// A target that stays open can wait: each second until it closes counts as this much of one.
constexpr double kMostPatience = 0.25;
// As a flight nears its end, the way home from a target comes to count up to this much.
constexpr double kMostHomesickness = 1;

// One vehicle, as far as its day has been planned.
struct Progress {
  int sortie, at;
  double clock;             // When it can leave `at`.
  double cost = 0;          // So far on this sortie, with waits.
  double slack = HUGE_VAL;  // How much later it could have launched.

  bool operator<(const Progress& other) const {
    return clock != other.clock ? clock > other.clock : sortie > other.sortie;
  }
};

class March {
 public:
  March(const Instance& instance, Random& random)
      : instance_(instance),
        patience_(kMostPatience * random.between(0.2, 1)),
        homesickness_(kMostHomesickness * random.between(0.3, 1)),
        routes_(instance.sorties()),
        is_taken_(instance.targets()) {}

  Routes run(const Deadline& deadline) {
    std::priority_queue<Progress> fleet;
    for (int sortie = 0; sortie < instance_.sorties(); ++sortie) {
      if (instance_.sortie(sortie).first == sortie) fleet.push(launched(sortie, 0));
    }
    for (int turns = 1; !fleet.empty(); ++turns) {
      if (turns % kStopsPerLook == 0 && deadline.passed()) break;
      Progress now = fleet.top();
      fleet.pop();
      if (step(now)) fleet.push(now);
    }
    return std::move(routes_);
  }

 private:
  Progress launched(int sortie, double ready) const {
    const Sortie& terms = instance_.sortie(sortie);
    return {sortie, terms.start, std::max(ready, terms.ready_at) + terms.take_off, 0,
            terms.under_way ? 0 : HUGE_VAL};
  }

  // Says whether the vehicle has more to do.
  bool step(Progress& now) {
    open_until(now.clock);
    Progress best = now;
    double most = 0;
    const auto offer = [&](int target) {
      Progress next = now;
      const double worth = fly(next, target);
      if (worth > most) most = worth, best = next;
    };
    for (int target : open_) offer(target);
    const std::vector<int>& order = instance_.calendar().by_opening();
    // A sortie that has yet to launch may wait for as long as it takes.
    const bool may_wait = routes_[now.sortie].empty();
    for (std::size_t at = opened_; at < order.size(); ++at) {
      if (at >= opened_ + std::max<std::size_t>(kUpcoming, open_.size()) &&
          !(may_wait && most == 0))
        break;
      offer(order[at]);
    }
    if (most == 0) return land(now);
    now = best;
    is_taken_[now.at] = true;
    routes_[now.sortie].push_back(now.at);
    return true;
  }

  bool land(Progress& now) const {
    const Sortie& terms = instance_.sortie(now.sortie);
    if (now.sortie == terms.last) return false;
    const bool has_flown = !routes_[now.sortie].empty() || terms.under_way;
    const double down =
        now.clock + terms.pace * instance_.distance(now.at, terms.end) + terms.landing();
    const double swapped = down + instance_.sortie(now.sortie + 1).turnaround;
    now = launched(now.sortie + 1, has_flown ? swapped : now.clock - terms.take_off);
    return true;
  }

  // No vehicle's clock is earlier than this, so what has closed by then is over for all.
  void open_until(double clock) {
    const std::vector<int>& order = instance_.calendar().by_opening();
    for (; opened_ < order.size() && instance_.site(order[opened_]).opens <= clock; ++opened_) {
      open_.push_back(order[opened_]);
    }
    const auto is_over = [&](int target) {
      return is_taken_[target] || instance_.site(target).closes < clock;
    };
    open_.erase(std::remove_if(open_.begin(), open_.end(), is_over), open_.end());
  }

  // Moves on to the target, and says what that brings for a second. 0 if it cannot be had.
  double fly(Progress& now, int target) const {
    const Sortie& terms = instance_.sortie(now.sortie);
    const Site& site = instance_.site(target);
    const double leg = instance_.distance(now.at, target);
    const double reached = now.clock + terms.pace * leg, arrival = std::max(reached, site.opens);
    if (arrival > site.closes || is_taken_[target] || !instance_.admits(terms, target)) return 0;
    // A later launch takes the place of a wait in the air, as far as the stops before allow.
    const double saved = std::min(now.slack, arrival - reached);
    const double cost = now.cost + leg + terms.stop_cost +
                        terms.dwell_cost * (site.dwell + arrival - reached - saved);
    const double back = instance_.distance(target, terms.end);
    const double leaves = arrival + terms.stop_seconds + site.dwell;
    if (cost + back > terms.budget || leaves + terms.pace * back + terms.landing() > terms.end_by)
      return 0;
    const double used = now.cost / terms.budget;
    const double further = back - instance_.distance(now.at, terms.end);
    const double taken = leaves - now.clock;
    const double seconds = taken + homesickness_ * used * used * terms.pace * further +
                           patience_ * std::min(site.closes - arrival, terms.pace * terms.budget);
    now = {now.sortie, target, leaves, cost, std::min(now.slack - saved, site.closes - arrival)};
    return site.reward / std::max(seconds, 1e-9);
  }

  const Instance& instance_;
  const double patience_, homesickness_;
  Routes routes_;
  std::vector<char> is_taken_;
  std::vector<int> open_;
  std::size_t opened_ = 0;
};

}  // namespace

Routes march(const Instance& instance, Random& random, const Deadline& deadline) {
  return March(instance, random).run(deadline);
}

}  // namespace sortie::timed
