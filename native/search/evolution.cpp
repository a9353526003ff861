#include "search/evolution.hpp"

namespace sortie::search {
namespace {

constexpr double kUsualStepsPerSecond = 3e5;  // On one thread.
constexpr double kFoundingShare = 0.3;
constexpr double kLeastSweeps = 10;  // Steps for each stop of a founder.
constexpr double kMostSweeps = 100;
constexpr double kSizeFactor =
    2;  // The population, over the root of the founders that it could afford.
constexpr double kMostFounders = 60;
constexpr double kDrafts = 2;
constexpr double kFounderHeat = 0.5;
constexpr double kWarmHeat = 0.2;
constexpr double kSlackShare =
    0.15;  // What unspent budget is worth to an individual, as a share of its price.
constexpr double kShrinkPower = 1;
constexpr double kMostIdleGenerations = 15;
constexpr std::size_t kMostWinners = 12;

bool twins(const Individual& a, const Individual& b) {
  return !Score::differ(a.score.reward, b.score.reward) &&
         !Score::differ(a.score.cost, b.score.cost) &&
         !Score::differ(a.score.makespan, b.score.makespan);
}

}  // namespace

Evolution::Evolution(const Instance& instance, const Options& options, const Deadline& deadline)
    : instance_(instance),
      options_(options),
      deadline_(deadline),
      random_(options.seed),
      team_(options.threads),
      breeders_(options.threads) {}

Routes Evolution::run(const Routes& initial) {
  make(1, [&](Breeder& breeder, int) { return breeder.complete(initial); });
  bool warm = initial != Routes(initial.size());
  Population winners;
  while (!finished()) {
    const double steps = std::min(steps_left(), patience());
    const std::int64_t began = spent_;
    Population population = found(steps, std::exchange(warm, false));
    evolve(population, steps - (spent_ - began));
    winners.push_back(population.front());
    if (winners.size() > 1) evolve(winners, steps_left());
    winners.resize(std::min(winners.size(), kMostWinners));
  }
  return best_.routes;
}

Evolution::Population Evolution::make(int count,
                                      const std::function<Individual(Breeder&, int)>& make_one) {
  Population made(count);
  const std::uint64_t seed = random_.bits();
  team_.run(count, [&](int member, int task) {
    if (best_.score.feasible() && deadline_.passed()) return;
    auto& breeder = breeders_[member];
    if (!breeder) breeder = std::make_unique<Breeder>(instance_, deadline_, options_.vectors);
    breeder->seed(Random(seed + task).bits());
    made[task] = make_one(*breeder, task);
  });
  for (Individual& one : made) {
    spent_ += std::exchange(one.steps, 0);
    if (!one.score.beats(best_.score)) continue;
    best_ = one;
    improved_at_ = spent_;
  }
  return made;
}

Evolution::Population Evolution::found(double steps, bool from_best) {
  const double sweep = best_.stops + 5;
  const double affordable = steps * kFoundingShare / (kLeastSweeps * sweep);
  // With too little effort for a population, nearly all of it goes to annealing the best plan.
  const bool scarce = affordable < 1;
  const double share = scarce ? 0.97 : kFoundingShare;
  const int size =
      2 * std::clamp<int>(kSizeFactor * std::sqrt(affordable) / 2, 1, kMostFounders / 2);
  const double sweeps = std::min(steps * share / size / sweep, kMostSweeps);
  const double until =
      deadline_.elapsed() + (deadline_.seconds() - deadline_.elapsed()) * std::max(share, 0.6);
  const double horizon = even_horizon();
  Population founders = make(size, [&](Breeder& breeder, int index) -> Individual {
    if (deadline_.elapsed() > until) return {};
    const auto schedule = [&](const Individual& start, double heat) {
      return Schedule{static_cast<std::int64_t>(sweeps * (start.stops + 5)), heat, until};
    };
    if ((from_best && index % 2 == 0) || (scarce && index == 0)) {
      return breeder.anneal(best_, schedule(best_, kWarmHeat));
    }
    Individual start = breeder.found(horizon);
    for (int draft = 1; draft < kDrafts && !scarce; ++draft) {
      Individual other = breeder.found(horizon);
      start.steps = other.steps += start.steps;
      if (other.score.beats(start.score)) start = std::move(other);
    }
    return breeder.anneal(start, schedule(start, scarce ? kWarmHeat : kFounderHeat));
  });
  const auto missing = [](const Individual& one) { return !one.score.feasible(); };
  founders.erase(std::remove_if(founders.begin(), founders.end(), missing), founders.end());
  if (from_best || founders.empty()) founders.push_back(best_);
  return founders;
}

// Each individual is the mother of one child a generation, and only that child can replace it, so
// no line takes over and differences last. Leaves the population ranked.
void Evolution::evolve(Population& population, double steps) {
  const std::size_t first_size = population.size();
  const std::int64_t began = spent_;
  steps = std::max(1.0, std::min(steps, steps_left()));
  rank(population);
  for (int idle = 0; idle < kMostIdleGenerations && !finished(); ++idle) {
    const double left =
        std::clamp(std::min(steps_left(), steps - (spent_ - began)) / steps, 0.0, 1.0);
    const std::size_t size =
        2 + static_cast<std::size_t>(first_size * std::pow(left, kShrinkPower)) / 2 * 2;
    population.resize(std::min(size, population.size()));
    random_.shuffle(population);
    const int count = static_cast<int>(population.size());
    Population children = make(count, [&](Breeder& breeder, int index) {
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
  if (!score.feasible() || score.complete != best_.score.complete) return -HUGE_VAL;
  if (!score.complete) return score.reward - kSlackShare * best_.tariff.mean_price() * score.cost;
  return -score.makespan - 0.2 * instance_.agent(0).pace * score.cost / instance_.fleet();
}

// A little under when all would be home if they shared the best plan evenly. Infinite until every
// target fits.
double Evolution::even_horizon() const {
  if (!best_.score.complete || instance_.fleet() == 1) return HUGE_VAL;
  double work = best_.score.cost, speed = 0;
  for (int route = 0; route < instance_.fleet(); ++route) {
    work += instance_.agent(route).delay / instance_.agent(route).pace;
    speed += 1 / instance_.agent(route).pace;
  }
  return 0.95 * std::min(best_.score.makespan, work / speed);
}

double Evolution::steps_left() const {
  const double seconds = std::max(0.0, deadline_.seconds() - deadline_.elapsed());
  return std::min<double>(options_.iterations - spent_,
                          seconds * kUsualStepsPerSecond * options_.threads);
}

// The steps without progress after which more are plainly useless.
double Evolution::patience() const { return 2000 + 4 * std::pow(instance_.targets(), 3); }

bool Evolution::finished() const {
  return deadline_.passed() || spent_ >= options_.iterations || spent_ - improved_at_ > patience();
}

}  // namespace sortie::search
