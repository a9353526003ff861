#include "search/annealer.hpp"

#include "search/greedy.hpp"
#include "search/tail_swap.hpp"
#include "search/two_opt.hpp"

namespace sortie::search {
namespace {

constexpr int kStepsPerBatch = 16;
constexpr double kLastHeat = 0.03;
constexpr double kOpenWithinShare = 0.5;
constexpr double kOpenBeyondFactor = 1.7;
constexpr double kClosedWithinShare = 0.2;
constexpr double kClosedBeyondFactor = 7;
constexpr double kOpenFine = 0.05;  // In mean legs.
constexpr double kClosedFine = 0.5;
// A price rises faster than it falls, so that routes are mostly within their limits.
constexpr double kPriceRise = 1.7;
// Losses, in mean legs, that the rest of a step may yet make good.
constexpr double kTailSwapLoss = 5;
constexpr double kTwoOptLoss = 1.5;

double mean_leg(const Plan& plan) {
  const Instance& instance = plan.instance();
  double length = 0;
  for (int stop : plan.planned()) length += plan.leg(stop);
  for (int route = 0; route < instance.fleet(); ++route) {
    length += plan.leg(instance.agent(route).start);
  }
  return length / (plan.planned().size() + instance.fleet());
}

}  // namespace

Annealer::Annealer(Plan& plan, Tariff& tariff, Random& random, const Deadline& deadline,
                   bool vectors)
    : plan_(plan),
      instance_(plan.instance()),
      field_(field_tuning(instance_.targets())),
      tariff_(tariff),
      random_(random),
      deadline_(deadline),
      ruin_recreate_(plan, tariff, random, vectors) {}

std::int64_t Annealer::run(const Schedule& schedule, const std::vector<int>& focus) {
  best_ = {};
  const double leg = mean_leg(plan_), began = deadline_.elapsed();
  const double allowed = std::max(std::min(schedule.until, deadline_.seconds()) - began, 1e-9);
  std::int64_t done = 0;
  for (; !deadline_.cancelled(); done += kStepsPerBatch) {
    // The clock has no say until a quarter of the time is gone, so that short runs repeat exactly.
    const double lateness = (4 * (deadline_.elapsed() - began) / allowed - 1) / 3;
    const double progress = std::max(static_cast<double>(done) / schedule.steps, lateness);
    if (!(progress < 1)) break;
    const double closing = std::max(0.0, (progress - field_.open_share) / (1 - field_.open_share));
    tariff_.within = kOpenWithinShare + (kClosedWithinShare - kOpenWithinShare) * closing;
    tariff_.beyond = kOpenBeyondFactor + (kClosedBeyondFactor - kOpenBeyondFactor) * closing;
    tariff_.fine = leg * (kOpenFine + (kClosedFine - kOpenFine) * closing);
    const double leg_price = tariff_.mean_price() * leg;
    const double heat = schedule.heat * std::pow(kLastHeat / schedule.heat, progress);
    for (int i = 0; i < kStepsPerBatch; ++i) step(pick_centre(focus), heat * leg_price, leg_price);
    if (closing == 0) steer_prices();
  }
  if (!tariff_.keep_all) trim(plan_, tariff_);
  keep_if_best();
  if (best_.feasible()) plan_.restore();
  return done;
}

int Annealer::pick_centre(const std::vector<int>& focus) {
  const RouteTuning& tuning =
      route_tuning(static_cast<int>(plan_.planned().size()), instance_.fleet());
  if (!focus.empty() && random_.chance(tuning.focus_chance)) return random_.pick(focus);
  const bool anywhere = plan_.planned().empty() || random_.chance(field_.any_target_chance);
  return anywhere ? random_.below(instance_.targets()) : random_.pick(plan_.planned());
}

void Annealer::step(int centre, double temperature, double leg_price) {
  const double threshold = temperature * std::log(1 - random_.unit());
  if (instance_.fleet() > 1 && plan_.has(centre) && random_.chance(field_.tail_swap_chance)) {
    tail_swap(plan_, tariff_, centre, kTailSwapLoss * leg_price, random_);
  }
  if (!ruin_recreate_.step(centre) || tariff_.gain(plan_) < threshold - kTwoOptLoss * leg_price) {
    return plan_.rollback();
  }
  list_changed_stops(plan_, pending_);
  two_opt(plan_, pending_);
  if (tariff_.gain(plan_) < threshold && !Score(plan_).beats(best_)) return plan_.rollback();
  plan_.commit();
  keep_if_best();
}

void Annealer::keep_if_best() {
  const Score score(plan_);
  if (!score.beats(best_)) return;
  best_ = score;
  plan_.keep();
}

void Annealer::steer_prices() {
  const double drift = field_.price_drift * kStepsPerBatch / (plan_.planned().size() + 20);
  for (int route = 0; route < instance_.fleet(); ++route) {
    double& price = tariff_.rates[route].price;
    price *= tariff_.overshoots(plan_, route) ? 1 + kPriceRise * drift : 1 / (1 + drift);
    price = std::clamp(price, 1e-60, 1e60);
  }
}

}  // namespace sortie::search
