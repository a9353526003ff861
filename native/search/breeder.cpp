#include "search/breeder.hpp"

#include "search/greedy.hpp"
#include "search/two_opt.hpp"

namespace sortie::search {
namespace {
constexpr double CB = 100;
constexpr double CF = 5;
constexpr double CHEAT = 0.15;
constexpr double XW = 0.8;
constexpr double XB = 1.2;
constexpr double P0 = 0.7;
constexpr double CFILL = 1;
constexpr double PRE = 0;
}  // namespace

Breeder::Breeder(const Instance& instance, const Deadline& deadline, bool vectors)
    : instance_(instance),
      deadline_(deadline),
      plan_(instance),
      annealer_(plan_, tariff_, random_, deadline, vectors),
      crossover_(instance) {}

void Breeder::reset_limits() {
  tariff_.rates.resize(instance_.fleet());
  for (int route = 0; route < instance_.fleet(); ++route) {
    tariff_.rates[route].limit = instance_.agent(route).budget;
  }
}

Individual Breeder::build(const Routes& start, bool anchored) {
  tariff_ = {};
  reset_limits();
  plan_.load(start);
  trim(plan_, tariff_);
  if (anchored) anchor(plan_, tariff_, random_);
  fill(plan_, tariff_, random_, deadline_);
  std::vector<int> pending = plan_.planned();
  two_opt(plan_, pending);
  plan_.commit();
  fill(plan_, tariff_, random_, deadline_);
  const Score score(plan_);
  for (auto& rate : tariff_.rates) rate.price = P0 * score.reward / std::max(score.cost, 1e-30);
  return finish(plan_.planned().size());
}

Individual Breeder::anneal(const Individual& individual, const Schedule& schedule) {
  tariff_ = individual.tariff;
  plan_.load(individual.routes);
  annealer_.run(schedule);
  fill(plan_, tariff_, random_, deadline_);
  return finish(schedule.steps);
}

Individual Breeder::mate(const Individual& mother, const Individual& father) {
  tariff_ = mother.tariff;
  tariff_.within = XW;
  tariff_.beyond = XB;
  const Child child = crossover_.cross(mother.routes, father.routes, tariff_, random_);
  plan_.load(child.routes);
  std::vector<int> pending = child.seams;
  two_opt(plan_, pending);
  plan_.commit();
  if (PRE) {
    trim(plan_, tariff_);
    fill(plan_, tariff_, random_, deadline_);
  }
  const std::int64_t steps = CB + CF * child.seams.size();
  annealer_.run({steps, CHEAT}, child.seams);
  if (CFILL) fill(plan_, tariff_, random_, deadline_);
  return finish(steps + mother.stops / 8);
}

Individual Breeder::finish(std::int64_t steps) {
  return {plan_.routes(), Score(plan_), tariff_, static_cast<int>(plan_.planned().size()), steps};
}

}  // namespace sortie::search
