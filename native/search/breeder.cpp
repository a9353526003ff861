#include "search/breeder.hpp"

#include "search/anchors.hpp"
#include "search/greedy.hpp"
#include "search/mutations.hpp"
#include "search/two_opt.hpp"

namespace sortie::search {
namespace {

constexpr double kHorizonGrowth = 1.08;
constexpr int kMostHorizons = 30;
constexpr double kHaste = 0.995;  // Limits just under the makespan press on the longest routes.
constexpr double kGraftChance = 0.45;
constexpr double kOverreachChance = 0.25;
constexpr double kCrossWithinShare = 0.65;
constexpr double kCrossBeyondFactor = 1.2;
constexpr double kInheritedFocusChance = 0.6;  // That a stop with the father's edges counts as new.
constexpr double kChildSteps = 60;
constexpr double kStepsPerNovelty = 2.5;
constexpr double kChildHeat = 0.1;
constexpr double kMutantHeat = 0.3;

}  // namespace

Breeder::Breeder(const Instance& instance, const Deadline& deadline, bool vectors)
    : instance_(instance),
      deadline_(deadline),
      plan_(instance),
      annealer_(plan_, tariff_, random_, deadline, vectors),
      crossover_(instance) {}

Individual Breeder::complete(const Routes& routes) {
  tariff_ = {};
  tariff_.set_limits(instance_);
  plan_.load(routes);
  std::vector<int> pending = plan_.planned();
  two_opt(plan_, pending);
  trim(plan_, tariff_);
  make_room_for_richest(plan_, tariff_);
  grow();
  set_first_prices();
  return finish(plan_.planned().size() / 2);
}

Individual Breeder::found(double horizon, int stops) {
  tariff_ = {};
  tariff_.set_limits(instance_, horizon);
  plan_.load(Routes(instance_.fleet()));
  anchor(plan_, tariff_, 1.0 * stops / instance_.fleet(), random_);
  grow();
  for (int round = 1; std::isfinite(horizon) && !Score(plan_).complete; ++round) {
    horizon = round < kMostHorizons && !deadline_.passed() ? horizon * kHorizonGrowth : HUGE_VAL;
    tariff_.set_limits(instance_, horizon);
    fill(plan_, tariff_, random_, deadline_);
  }
  set_first_prices();
  return finish(plan_.planned().size() / 2);
}

void Breeder::grow() {
  fill(plan_, tariff_, random_, deadline_);
  if (deadline_.passed()) return;
  std::vector<int> pending = plan_.planned();
  two_opt(plan_, pending);
  plan_.commit();
  fill(plan_, tariff_, random_, deadline_);
}

void Breeder::set_first_prices() {
  const Score score(plan_);
  for (Tariff::Rate& rate : tariff_.rates) {
    rate.price = field_tuning(instance_.targets()).first_price * std::max(score.reward, 1e-30) /
                 std::max(score.cost, 1e-30);
  }
}

// Once every target fits, all that is left to win is time.
void Breeder::take_up(const Individual& individual) {
  const Score& score = individual.score;
  tariff_ = individual.tariff;
  tariff_.keep_all = score.complete;
  tariff_.set_limits(instance_, score.complete ? kHaste * score.makespan : HUGE_VAL);
  if (!score.complete) return;
  for (int route = 0; route < instance_.fleet(); ++route) {
    tariff_.rates[route].price = instance_.agent(route).pace;
  }
}

Individual Breeder::anneal(const Individual& individual, const Schedule& schedule) {
  take_up(individual);
  plan_.load(individual.routes);
  const std::int64_t steps = annealer_.run(schedule);
  fill(plan_, tariff_, random_, deadline_);
  Individual annealed = finish(individual.steps + steps);
  if (annealed.score.feasible()) return annealed;
  annealed = individual;
  annealed.steps += steps;
  return annealed;
}

Individual Breeder::mate(const Individual& mother, const Individual& father) {
  take_up(mother);
  const RouteTuning& tuning = route_tuning(mother.stops, instance_.fleet());
  const bool mutant = random_.chance(tuning.mutation_chance);
  if (mutant) {
    plan_.load(mother.routes);
    mutate(father);
  } else {
    tariff_.fine = 0;
    tariff_.within = kCrossWithinShare;
    tariff_.beyond = kCrossBeyondFactor;
    plan_.load(crossover_.cross(mother.routes, father.routes, tariff_, tuning, random_));
  }
  const std::vector<int> focus = novelties(mother, father);
  std::vector<int> pending = focus;
  two_opt(plan_, pending);
  plan_.commit();
  const double steps =
      kChildSteps + tuning.child_steps_per_stop * mother.stops + kStepsPerNovelty * focus.size();
  const Schedule schedule{static_cast<std::int64_t>(steps), mutant ? kMutantHeat : kChildHeat};
  const std::int64_t done = annealer_.run(schedule, focus);
  if (tuning.fills_children) fill(plan_, tariff_, random_, deadline_);
  return finish(done + mother.stops / 8);
}

void Breeder::mutate(const Individual& father) {
  Tariff lenient = tariff_;
  if (instance_.fleet() > 1 && random_.chance(kGraftChance)) {
    graft_route(plan_, father.routes, random_);
  } else if (!tariff_.keep_all && random_.chance(kOverreachChance)) {
    overreach(plan_, lenient, random_);
  } else {
    redirect_route(plan_, tariff_, random_);
  }
  fill(plan_, lenient, random_, deadline_);
  if (!tariff_.keep_all) return trim(plan_, tariff_);
  lenient.set_limits(instance_);
  fill(plan_, lenient, random_, deadline_);
}

// The stops of the plan in hand that have an edge that the mother lacks.
std::vector<int> Breeder::novelties(const Individual& mother, const Individual& father) {
  mother_.assign(instance_, mother.routes);
  father_.assign(instance_, father.routes);
  std::vector<int> stops;
  for (int stop : plan_.planned()) {
    const auto as_in = [&](const Graph& parent) {
      return parent.joins(stop, plan_.prev(stop)) && parent.joins(stop, plan_.next(stop));
    };
    if (as_in(mother_) || (as_in(father_) && !random_.chance(kInheritedFocusChance))) continue;
    stops.push_back(stop);
  }
  return stops;
}

Individual Breeder::finish(std::int64_t steps) {
  const int stops = static_cast<int>(plan_.planned().size());
  return {plan_.routes(), Score(plan_), tariff_, stops, steps + 1};
}

}  // namespace sortie::search
