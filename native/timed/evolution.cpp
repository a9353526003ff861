#include "timed/evolution.hpp"

#include <algorithm>

namespace sortie::timed {
namespace {

using search::even;

constexpr double kUsualStepsPerSecond = 1.7e5;  // On one thread.
constexpr double kFoundingShare = 0.19;
// The population, over the root of the steps that there are for each stop.
constexpr double kSizeFactor = 0.29;
constexpr double kMostFounders = 100;
// With fewer steps for each stop, one long anneal beats a population.
constexpr double kLeastSweeps = 300, kLeastDaySweeps = 20'000;
constexpr double kFounderHeat = 1.8;
constexpr double kFounderLastHeat = 0.16;
constexpr double kHeirHeat = 0.2;
constexpr double kHeirLastHeat = 0.06;
constexpr double kLoneHeat = 2;
constexpr double kWarmHeirShare = 0.5;
// Between two individuals, at first: the share of their legs.
constexpr double kLeastDifference = 0.12;
constexpr int kMostIdleGenerations = 50;

bool fitter(const Individual& a, const Individual& b) {
  if (a.score.complete != b.score.complete) return a.score.complete;
  return a.profit > b.profit && Score::differ(std::abs(a.profit), std::abs(b.profit));
}

// Calls `visit` with each stop and the one after it, or -1.
template <class Visit>
void for_each_leg(const Routes& routes, Visit visit) {
  for (const std::vector<int>& route : routes) {
    for (std::size_t at = 0; at < route.size(); ++at) {
      visit(route[at], at + 1 < route.size() ? route[at + 1] : -1);
    }
  }
}

}  // namespace

Evolution::Evolution(const Instance& instance, const search::Options& options,
                     const Deadline& deadline)
    : instance_(instance),
      deadline_(deadline),
      random_(options.seed),
      work_(options, deadline, {kUsualStepsPerSecond, 5000 + 4 * std::pow(instance.targets(), 3)},
            [this] { return std::make_unique<Breeder>(instance_, objective_, deadline_); }) {}

Routes Evolution::run(const std::vector<Routes>& drafts) {
  work_.make(static_cast<int>(drafts.size()), random_,
             [&](Breeder& breeder, int index) { return breeder.complete(drafts[index]); });
  const bool is_warm = drafts != std::vector<Routes>{Routes(instance_.sorties())};
  double heir_share = is_warm ? kWarmHeirShare : 0;
  while (!work_.finished()) {
    set_objective();
    const double steps = std::min(work_.steps_left(), work_.patience());
    const std::int64_t began = work_.spent();
    Population population = found(steps, heir_share);
    evolve(population, steps - (work_.spent() - began));
    heir_share = outdated() ? kWarmHeirShare : 0;
  }
  return work_.best().routes;
}

void Evolution::set_objective() {
  const Individual& best = work_.best();
  objective_.price = instance_.usual_reward() * (best.stops + 1) / std::max(best.work, 1e-30);
  objective_.complete = best.score.complete;
}

// Whether every target has come to fit since the objective was set.
bool Evolution::outdated() const { return objective_.complete != work_.best().score.complete; }

// Up to `heir_share` of the founders come from the best plan.
Evolution::Population Evolution::found(double steps, double heir_share) {
  const double sweeps = steps / (work_.best().stops + 1);
  const bool scarce = sweeps < (instance_.calendar().spans_long() ? kLeastDaySweeps : kLeastSweeps);
  const int size = scarce ? 2 : even(std::min(kSizeFactor * std::sqrt(sweeps), kMostFounders));
  const double share = scarce ? 1 : kFoundingShare;
  const double until = deadline_.elapsed() + work_.seconds_left() * std::min(1.0, 2 * share);
  const double each = steps * share / size;
  Population founders = work_.make(size, random_, [&](Breeder& breeder, int index) -> Individual {
    if (deadline_.elapsed() > until) return {};
    // The best plan may need only polish, or may be a poor start.
    if (index % 2 == 0 && (scarce || index < size * heir_share)) {
      return breeder.anneal(work_.best(), {each, kHeirHeat, kHeirLastHeat, until});
    }
    if (scarce) return breeder.anneal(work_.best(), {each, kLoneHeat, kHeirLastHeat, until});
    return breeder.anneal(breeder.complete(Routes(instance_.sorties())),
                          {each, kFounderHeat, kFounderLastHeat, until});
  });
  const auto missing = [](const Individual& one) { return !one.score.feasible(); };
  founders.erase(std::remove_if(founders.begin(), founders.end(), missing), founders.end());
  return founders;
}

// Each individual is the mother of one child a generation.
void Evolution::evolve(Population& population, double steps) {
  const std::size_t first_size = population.size();
  const std::int64_t began = work_.spent();
  const double first_left = work_.steps_left();
  for (int idle = 0; first_size > 0 && idle < kMostIdleGenerations; ++idle) {
    if (work_.finished() || outdated()) return;
    // The steps that a time limit leaves are only a guess, so the clock decides then.
    const double left = first_left > 2 * steps ? 1 - (work_.spent() - began) / std::max(1.0, steps)
                                               : work_.steps_left() / first_left;
    const auto rank = [](const Individual& one) {
      return std::pair{one.score.complete, one.profit};
    };
    std::stable_sort(population.begin(), population.end(),
                     [&](const auto& a, const auto& b) { return rank(a) > rank(b); });
    population.resize(
        std::min<std::size_t>(even(2 + first_size * std::max(0.0, left)), population.size()));
    random_.shuffle(population);
    const int count = static_cast<int>(population.size());
    Population children = work_.make(count, random_, [&](Breeder& breeder, int index) {
      return breeder.mate(population[index], population[(index + 1) % count]);
    });
    for (int index = 0; index < count; ++index) {
      if (!fitter(children[index], population[index])) continue;
      if (admit(population, index, std::move(children[index]), kLeastDifference * left)) idle = 0;
    }
  }
}

// A child that is much like another individual competes with that one, and not with its mother, so
// that differences last.
bool Evolution::admit(Population& population, int mother, Individual child,
                      double least_difference) {
  successors_.assign(instance_.targets(), -2);
  for_each_leg(child.genes, [&](int from, int to) { successors_[from] = to; });
  int rival = mother;
  for (int index = 0; index < static_cast<int>(population.size()); ++index) {
    int differing = 0;
    for_each_leg(population[index].genes,
                 [&](int from, int to) { differing += successors_[from] != to; });
    if (index == mother || differing > least_difference * population[index].stops) continue;
    if (!fitter(child, population[index])) return false;
    rival = index;
  }
  population[rival] = std::move(child);
  return true;
}

}  // namespace sortie::timed
