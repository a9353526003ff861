#include "search/evolution.hpp"

namespace sortie::search {
namespace {

constexpr double kUsualStepsPerSecond = 3e5;  // On one thread.
constexpr double kFoundingShare = 0.3;
constexpr double kLeastSweeps = 4;  // Steps for each stop of a founder.
constexpr double kMostSweeps = 100;
constexpr int kLeastSweepSteps = 5;
// The population, over the root of the founders that it could afford.
constexpr double kSizeFactor = 3;
constexpr double kMostFounders = 100;
constexpr double kFounderHeat = 3;
constexpr double kHeirHeat = 0.2;
constexpr double kWarmHeirShare = 0.5, kColdHeirShare = 0.01;
// What unspent budget is worth to an individual, as a share of its price.
constexpr double kSlackShare = 0.15;
constexpr int kMostIdleGenerations = 15;
constexpr std::size_t kMostWinners = 12;

// Even sizes keep both threads of a pair busy.
int even(double size) { return 2 * std::max(1, static_cast<int>(size / 2)); }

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
  double heir_share = initial == Routes(initial.size()) ? kColdHeirShare : kWarmHeirShare;
  Population winners;
  while (!finished()) {
    const double steps = std::min(steps_left(), patience());
    const std::int64_t began = spent_;
    Population population = found(steps, std::exchange(heir_share, 0));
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
    *options_.best_reward = best_.score.reward;
  }
  return made;
}

// `heir_share` of the founders, and at least one if it is above 0, come from the best plan.
Evolution::Population Evolution::found(double steps, double heir_share) {
  const double sweep = best_.stops + kLeastSweepSteps;
  const double affordable = steps * kFoundingShare / (kLeastSweeps * sweep);
  // With too little effort for a population, nearly all of it goes to annealing the best plan.
  const bool scarce = affordable < 1;
  const double share = scarce ? 0.97 : kFoundingShare;
  const int size = even(std::min(kSizeFactor * std::sqrt(affordable), kMostFounders));
  const int heirs = static_cast<int>(std::ceil(std::max(size * heir_share, scarce ? 1.0 : 0.0)));
  const double sweeps = std::min(steps * share / size / sweep, kMostSweeps);
  const double until = deadline_.elapsed() + seconds_left() * std::max(share, 2 * kFoundingShare);
  const double horizon = even_horizon();
  Population founders = make(size, [&](Breeder& breeder, int index) -> Individual {
    if (deadline_.elapsed() > until) return {};
    const Individual start = index < heirs ? best_ : breeder.found(horizon);
    const auto length = static_cast<std::int64_t>(sweeps * (start.stops + kLeastSweepSteps));
    return breeder.anneal(start,
                          {length, index < heirs || scarce ? kHeirHeat : kFounderHeat, until});
  });
  const auto missing = [](const Individual& one) { return !one.score.feasible(); };
  founders.erase(std::remove_if(founders.begin(), founders.end(), missing), founders.end());
  if (heir_share == kWarmHeirShare || founders.empty()) founders.push_back(best_);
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
    const std::size_t size = even(2 + first_size * left);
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

double Evolution::seconds_left() const {
  return std::max(0.0, deadline_.seconds() - deadline_.elapsed());
}

double Evolution::steps_left() const {
  return std::min<double>(options_.iterations - spent_,
                          seconds_left() * kUsualStepsPerSecond * options_.threads);
}

// The steps without progress after which more are plainly useless.
double Evolution::patience() const { return 2000 + 4 * std::pow(instance_.targets(), 3); }

bool Evolution::finished() const {
  return deadline_.passed() || spent_ >= options_.iterations || spent_ - improved_at_ > patience();
}

}  // namespace sortie::search
