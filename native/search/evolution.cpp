#include "search/evolution.hpp"

namespace sortie::search {
namespace {

constexpr double kUsualStepsPerSecond = 3e5;  // On one thread.
// Of the time, when the clock cuts founding short.
constexpr double kLatestFounding = 0.6;
constexpr double kLeastSweeps = 4;  // Steps for each stop of a founder.
constexpr double kMostSweeps = 100;
constexpr int kLeastSweepSteps = 5;
constexpr double kMostFounders = 100;
constexpr double kDraftSweeps = 300;
constexpr double kDraftHeat = 3;
constexpr double kSweepsPerHeat = 30;  // A short anneal has no time to cool from more.
constexpr double kHeirHeat = 0.2;
constexpr double kWarmHeirShare = 0.5, kColdHeirShare = 0.01;
// What unspent budget is worth to an individual, as a share of its price.
constexpr double kSlackShare = 0.15;
constexpr int kMostIdleGenerations = 15;
constexpr std::size_t kMostWinners = 12;

bool twins(const Individual& a, const Individual& b) {
  return !Score::differ(a.score.reward, b.score.reward) &&
         !Score::differ(a.score.cost, b.score.cost) &&
         !Score::differ(a.score.makespan, b.score.makespan);
}

}  // namespace

Evolution::Evolution(const Instance& instance, const Options& options, const Deadline& deadline)
    : instance_(instance),
      deadline_(deadline),
      random_(options.seed),
      work_(options, deadline, {kUsualStepsPerSecond, 2000 + 4 * std::pow(instance.targets(), 3)},
            [&] { return std::make_unique<Breeder>(instance, deadline, options.vectors); }) {}

Routes Evolution::run(const Routes& initial, const std::vector<Routes>& drafts) {
  const bool is_warm = initial != Routes(initial.size());
  std::vector<Routes> starts = drafts;
  if (is_warm || drafts.empty()) starts.push_back(initial);
  Population completed =
      work_.make(static_cast<int>(starts.size()), random_,
                 [&](Breeder& breeder, int index) { return breeder.complete(starts[index]); });
  double heir_share = is_warm ? kWarmHeirShare : kColdHeirShare;
  Population winners;
  while (!work_.finished()) {
    const double steps = std::min(work_.steps_left(), work_.patience());
    const std::int64_t began = work_.spent();
    Population population = winners.empty() && !drafts.empty()
                                ? found_on(completed, drafts.size(), steps)
                                : found(steps, std::exchange(heir_share, 0));
    evolve(population, steps - (work_.spent() - began));
    winners.push_back(population.front());
    if (winners.size() > 1) evolve(winners, work_.steps_left());
    winners.resize(std::min(winners.size(), kMostWinners));
  }
  return work_.best().routes;
}

// With the parts of the field chosen already, long anneals gain more than a large population. The
// first of `starts` are so many `drafts`, and any other is a finished plan.
Evolution::Population Evolution::found_on(const Population& starts, std::size_t drafts,
                                          double steps) {
  const double sweep = work_.best().stops + kLeastSweepSteps;
  const int size =
      even(std::min(steps * tuning().founding_share / (kDraftSweeps * sweep), kMostFounders));
  const double sweeps = std::min(steps / size / sweep, kDraftSweeps);
  const double heat = std::min(kDraftHeat, kHeirHeat + sweeps / kSweepsPerHeat);
  return surviving(work_.make(size, random_,
                              [&](Breeder& breeder, int index) {
                                const std::size_t start = index % starts.size();
                                return breeder.anneal(starts[start],
                                                      {static_cast<std::int64_t>(sweeps * sweep),
                                                       start < drafts ? heat : kHeirHeat});
                              }),
                   false);
}

// `heir_share` of the founders, and at least one if it is above 0, come from the best plan.
Evolution::Population Evolution::found(double steps, double heir_share) {
  const int stops = work_.best().stops;
  const double sweep = stops + kLeastSweepSteps;
  const double affordable = steps * tuning().founding_share / (kLeastSweeps * sweep);
  // With too little effort for a population, nearly all of it goes to annealing the best plan.
  const bool scarce = affordable < 1;
  const double share = scarce ? 0.97 : tuning().founding_share;
  const int size = even(std::min(tuning().size_factor * std::sqrt(affordable), kMostFounders));
  const int heirs = static_cast<int>(std::ceil(std::max(size * heir_share, scarce ? 1.0 : 0.0)));
  const double sweeps = std::min(steps * share / size / sweep, kMostSweeps);
  const double until =
      deadline_.elapsed() + work_.seconds_left() * std::max(share, kLatestFounding);
  const double horizon = even_horizon();
  Population founders = work_.make(size, random_, [&](Breeder& breeder, int index) -> Individual {
    if (deadline_.elapsed() > until) return {};
    const Individual start = index < heirs ? work_.best() : breeder.found(horizon, stops);
    const auto length = static_cast<std::int64_t>(sweeps * (start.stops + kLeastSweepSteps));
    return breeder.anneal(
        start, {length, index < heirs || scarce ? kHeirHeat : tuning().founder_heat, until});
  });
  return surviving(std::move(founders), heir_share == kWarmHeirShare);
}

// Those that there was time to make, and the best plan if it is wanted or there are none.
Evolution::Population Evolution::surviving(Population founders, bool with_best) const {
  const auto missing = [](const Individual& one) { return !one.score.feasible(); };
  founders.erase(std::remove_if(founders.begin(), founders.end(), missing), founders.end());
  if (with_best || founders.empty()) founders.push_back(work_.best());
  return founders;
}

// Each individual is the mother of one child a generation, and only that child can replace it, so
// no line takes over and differences last. Leaves the population ranked.
void Evolution::evolve(Population& population, double steps) {
  const std::size_t first_size = population.size();
  const std::int64_t began = work_.spent();
  steps = std::max(1.0, std::min(steps, work_.steps_left()));
  rank(population);
  for (int idle = 0; idle < kMostIdleGenerations && !work_.finished(); ++idle) {
    const double left =
        std::clamp(std::min(work_.steps_left(), steps - (work_.spent() - began)) / steps, 0.0, 1.0);
    const std::size_t size = even(2 + first_size * left);
    population.resize(std::min(size, population.size()));
    random_.shuffle(population);
    const int count = static_cast<int>(population.size());
    Population children = work_.make(count, random_, [&](Breeder& breeder, int index) {
      return breeder.mate(population[index], population[(index + 1) % count]);
    });
    for (int index = 0; index < count; ++index) {
      Individual& child = children[index];
      const auto is_twin = [&](const Individual& other) { return twins(child, other); };
      if (fitness(child) <= fitness(population[index])) continue;
      if (std::any_of(population.begin(), population.end(), is_twin)) continue;
      population[index] = std::move(child);
      idle = 0;
    }
    rank(population);
  }
}

void Evolution::rank(Population& population) const {
  std::stable_sort(population.begin(), population.end(),
                   [&](const auto& a, const auto& b) { return fitness(a) > fitness(b); });
}

// Smoother than a score: it credits what may soon turn into reward, or into time.
double Evolution::fitness(const Individual& individual) const {
  const Score& score = individual.score;
  if (!score.feasible() || score.complete != work_.best().score.complete) return -HUGE_VAL;
  if (!score.complete)
    return score.reward - kSlackShare * work_.best().tariff.mean_price() * score.cost;
  return -score.makespan - 0.2 * instance_.agent(0).pace * score.cost / instance_.fleet();
}

// A little under when all would be home if they shared the best plan evenly. Infinite until every
// target fits.
double Evolution::even_horizon() const {
  if (!work_.best().score.complete || instance_.fleet() == 1) return HUGE_VAL;
  double work = work_.best().score.cost, speed = 0;
  for (int route = 0; route < instance_.fleet(); ++route) {
    work += instance_.agent(route).delay / instance_.agent(route).pace;
    speed += 1 / instance_.agent(route).pace;
  }
  return 0.95 * std::min(work_.best().score.makespan, work / speed);
}

}  // namespace sortie::search
