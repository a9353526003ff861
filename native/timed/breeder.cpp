#include "timed/breeder.hpp"

#include "timed/crossover.hpp"
#include "timed/greedy.hpp"
#include "timed/march.hpp"
#include "timed/repair.hpp"

namespace sortie::timed {
namespace {

constexpr int kStepsPerBatch = 16;
constexpr double kChildSteps = 120;
constexpr double kChildHeat = 0.2;
constexpr double kChildLastHeat = 0.03;
constexpr double kFocusChance = 0.74;
constexpr double kAnyTargetChance = 0.5;
// With no reward left to win, the differences are smaller.
constexpr double kCompleteHeatShare = 0.3;
constexpr double kRich = 10;           // In usual rewards.
constexpr double kLeastHorizon = 0.9;  // Of the makespan.

}  // namespace

Breeder::Breeder(const Instance& instance, const Objective& objective, const Deadline& deadline)
    : instance_(instance),
      objective_(objective),
      deadline_(deadline),
      table_(instance),
      father_(instance),
      ruin_recreate_(table_, random_) {}

Individual Breeder::complete(const Routes& routes) {
  const bool marches = instance_.calendar().spans_long() && routes == Routes(instance_.sorties());
  adopt(table_, marches ? march(instance_, random_, deadline_) : routes);
  if (!marches) grow(table_, random_, deadline_);
  Individual individual;
  record(individual, table_.score(), objective_.profit(table_, table_.score()));
  individual.steps = 1 + individual.stops / 2;
  return individual;
}

Individual Breeder::anneal(const Individual& individual, const Schedule& schedule) {
  table_.load(individual.routes);
  const std::vector<int> focus = richest_unplanned();
  Individual annealed = anneal(schedule, focus);
  annealed.steps += individual.steps;
  return annealed;
}

Individual Breeder::mate(const Individual& mother, const Individual& father) {
  table_.load(mother.genes);
  father_.load(father.genes);
  std::vector<int> unsettled = graft(table_, father_, random_);
  remove_barred(table_, unsettled);
  repair(table_, unsettled);
  random_.shuffle(unsettled);
  fill(table_, unsettled, 0, random_, deadline_);
  return anneal({kChildSteps, kChildHeat, kChildLastHeat}, unsettled);
}

// Returns the best plan that it meets. Most steps centre on the `focus`, if there is one.
Individual Breeder::anneal(const Schedule& schedule, const std::vector<int>& focus) {
  // Sums in another order may break a bound that was only just kept.
  std::vector<int> dropped;
  repair(table_, dropped);
  table_.commit();
  Individual best;
  Score score = table_.score();
  double profit = objective_.profit(table_, score);
  record(best, score, profit);
  const double unit = instance_.usual_reward() * (objective_.complete ? kCompleteHeatShare : 1);
  const double began = deadline_.elapsed();
  const double allowed = std::max(std::min(schedule.until, deadline_.seconds()) - began, 1e-9);
  for (best.steps = 1; !deadline_.cancelled(); best.steps += kStepsPerBatch) {
    const double progress =
        std::max(best.steps / schedule.steps, (deadline_.elapsed() - began) / allowed);
    if (!(progress < 1)) break;
    const double heat =
        unit * schedule.first_heat * std::pow(schedule.last_heat / schedule.first_heat, progress);
    for (int i = 0; i < kStepsPerBatch; ++i) {
      const bool hurries = objective_.complete && score.complete;
      const double horizon =
          hurries ? score.makespan * random_.between(kLeastHorizon, 1) : HUGE_VAL;
      ruin_recreate_.step(pick_centre(focus), objective_.price, horizon);
      const Score next = table_.score();
      const double next_profit = objective_.profit(table_, next);
      const bool is_best = next.beats(best.score);
      const bool is_good = next_profit >= profit + heat * std::log(1 - random_.unit());
      if (!is_best && !(is_good && (next.complete || !hurries))) {
        table_.rollback();
        continue;
      }
      table_.commit();
      score = next;
      profit = next_profit;
      record(best, score, profit);
    }
  }
  return best;
}

// In a large field, chance alone would seldom bring a step to them.
std::vector<int> Breeder::richest_unplanned() const {
  std::vector<int> targets;
  for (int target = 0; target < instance_.targets(); ++target) {
    const bool is_rich = instance_.site(target).reward > kRich * instance_.usual_reward();
    if (is_rich && !table_.has(target)) targets.push_back(target);
  }
  return targets;
}

int Breeder::pick_centre(const std::vector<int>& focus) {
  if (!focus.empty() && random_.chance(kFocusChance)) return random_.pick(focus);
  const Route& route = table_.route(random_.below(instance_.sorties()));
  if (route.size() == 0 || random_.chance(kAnyTargetChance)) {
    return random_.below(instance_.targets());
  }
  return route.stops[1 + random_.below(route.size())].node;
}

void Breeder::record(Individual& individual, const Score& score, double profit) const {
  if (score.beats(individual.score)) {
    individual.routes = table_.routes();
    individual.score = score;
    individual.work = table_.work();
    individual.stops = table_.stops();
  }
  if (profit > individual.profit + 1e-9 * instance_.usual_reward()) {
    individual.genes = table_.routes();
    individual.profit = profit;
  }
}

}  // namespace sortie::timed
