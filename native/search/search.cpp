#include "search/search.hpp"

#include <cstdio>
#include <memory>

#include "search/breeder.hpp"
#include "search/team.hpp"

namespace sortie::search {
namespace {
constexpr double SPN = 10;
constexpr double HEAT = 0.5;
constexpr double V = 0;
constexpr double FSH = 0.3;
constexpr double PMAX = 60;
constexpr double SLACK = 0.7;
constexpr double STALL = 15;
constexpr double GAM = 1;
constexpr double PMIN = 4;
constexpr double PEXP = 0.5;
constexpr double BUILDS = 2;
constexpr double kStepsPerSecond = 4e5;

class Evolution {
 public:
  Evolution(const Instance& instance, const Options& options, const Deadline& deadline)
      : instance_(instance),
        options_(options),
        deadline_(deadline),
        random_(options.seed),
        team_(options.threads),
        breeders_(options.threads) {}

  Routes run() {
    best_ = make(1, [&](Breeder& b, int) { return b.build(Routes(instance_.fleet()), false); })[0];
    while (progress() < 1) epoch();
    return best_.routes;
  }

 private:
  double progress() const {
    if (deadline_.passed() || spent_ >= options_.iterations) return 1;
    return std::max(deadline_.elapsed() / deadline_.seconds(), 1.0 * spent_ / options_.iterations);
  }

  double steps_left() const {
    return std::min<double>(
        options_.iterations - spent_,
        (deadline_.seconds() - deadline_.elapsed()) * kStepsPerSecond * options_.threads);
  }

  template <class Make>
  std::vector<Individual> make(int count, Make make_one) {
    std::vector<Individual> made(count);
    const std::uint64_t seed = random_.bits();
    team_.run(count, [&](int member, int task) {
      if (best_.score.feasible() && deadline_.passed()) return;
      auto& breeder = breeders_[member];
      if (!breeder) breeder = std::make_unique<Breeder>(instance_, deadline_, options_.vectors);
      breeder->seed(Random(seed + task).bits());
      made[task] = make_one(*breeder, task);
    });
    for (const Individual& one : made) {
      spent_ += one.steps;
      if (one.score.beats(best_.score)) best_ = one;
    }
    return made;
  }

  double fitness(const Individual& one) const {
    return one.score.feasible() ? one.score.reward - price_ * one.score.cost : -HUGE_VAL;
  }

  void epoch() {
    const double began = progress();
    const double per_stop = steps_left() * FSH / (best_.stops + 5) / SPN;
    const int size =
        std::clamp(per_stop < PMIN ? PMIN : PMIN * std::pow(per_stop / PMIN, PEXP), 2.0, PMAX);
    const double spn = std::min(SPN * per_stop / size, 100.0);
    auto people = make(size, [&](Breeder& b, int) {
      Individual one;
      for (int i = 0; i < BUILDS; ++i) {
        Individual x = b.build(Routes(instance_.fleet()), true);
        if (x.score.beats(one.score)) one = x;
      }
      return b.anneal(one, {static_cast<std::int64_t>(spn * (one.stops + 5)), HEAT});
    });
    int generation = 0;
    for (int stalled = 0; stalled < STALL && progress() < 1; ++stalled, ++generation) {
      price_ = SLACK * best_.tariff.mean_price();
      std::sort(people.begin(), people.end(),
                [&](auto& a, auto& b) { return fitness(a) > fitness(b); });
      if (V && (generation & (generation - 1)) == 0)
        fprintf(stderr,
                "%.3f gen %d size %zu steps %ld best %.1f top %.1f mid %.1f low %.1f price %.2f\n",
                deadline_.elapsed(), generation, people.size(), spent_, best_.score.reward,
                people[0].score.reward, people[people.size() / 2].score.reward,
                people.back().score.reward,
                best_.tariff.mean_price() * best_.score.cost / best_.score.reward);
      const double left = (1 - progress()) / (1 - began) / (1 - FSH);
      people.resize(std::clamp<int>(2 + size * std::pow(left, GAM), 2, people.size()));
      random_.shuffle(people);
      const int count = people.size();
      auto children = make(
          count, [&](Breeder& b, int i) { return b.mate(people[i], people[(i + 1) % count]); });
      for (int i = 0; i < count; ++i) {
        if (fitness(children[i]) <= fitness(people[i])) continue;
        const auto twin = [&](const Individual& other) {
          return !Score::differ(other.score.reward, children[i].score.reward) &&
                 !Score::differ(other.score.cost, children[i].score.cost);
        };
        if (std::any_of(people.begin(), people.end(), twin)) continue;
        people[i] = std::move(children[i]);
        stalled = 0;
      }
    }
    if (V)
      fprintf(stderr, "end %.3f gen %d best %.1f\n", deadline_.elapsed(), generation,
              best_.score.reward);
  }

  const Instance& instance_;
  const Options& options_;
  const Deadline& deadline_;
  Random random_;
  Team team_;
  std::vector<std::unique_ptr<Breeder>> breeders_;
  Individual best_;
  std::int64_t spent_ = 0;
  double price_ = 0;
};
}  // namespace

Routes solve(const Problem& problem, const Routes&, const Options& options,
             const Deadline& deadline) {
  Instance instance(problem);
  if (!instance.targets()) return instance.exported({});
  return instance.exported(Evolution(instance, options, deadline).run());
}
}  // namespace sortie::search
