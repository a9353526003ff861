#include "search/annealer.hpp"

#include "search/greedy.hpp"
#include "search/tail_swap.hpp"

namespace sortie::search {
namespace {
constexpr double COLD = 0.03;
constexpr double WI = 0.7;
constexpr double BE = 1.5;
constexpr double WI2 = 0.3;
constexpr double BE2 = 6;
constexpr double HARD = 0.8;
constexpr double ETA = 0.1;
constexpr double PANY = 0.25;
constexpr double PTAIL = 0.1;
constexpr double TLOSS = 3;
constexpr double UNT = 2;
constexpr double PFOC = 0.6;
constexpr double UP = 1;
constexpr int kStepsPerBatch = 16;
}  // namespace

double mean_leg(const Plan& plan) {
  double length = 0;
  for (int stop : plan.planned()) length += plan.leg(stop);
  for (int route = 0; route < plan.instance().fleet(); ++route) {
    length += plan.leg(plan.instance().agent(route).start);
  }
  return length / (plan.planned().size() + plan.instance().fleet());
}

Annealer::Annealer(Plan& plan, Tariff& tariff, Random& random, const Deadline& deadline,
                   bool vectors)
    : plan_(plan),
      instance_(plan.instance()),
      tariff_(tariff),
      random_(random),
      deadline_(deadline),
      mover_(plan, tariff, random, vectors) {}

void Annealer::run(const Schedule& schedule, const std::vector<int>& focus) {
  best_ = {};
  const double leg = mean_leg(plan_);
  bool trimmed = false;
  for (std::int64_t done = 0; done < schedule.steps && !deadline_.passed();
       done += kStepsPerBatch) {
    const double progress = static_cast<double>(done) / schedule.steps;
    const double closing = std::max(0.0, (progress - HARD) / (1 - HARD));
    tariff_.within = WI + (WI2 - WI) * closing;
    tariff_.beyond = BE + (BE2 - BE) * closing;
    double price = 0;
    for (const auto& rate : tariff_.rates) price += rate.price / instance_.fleet();
    const double temperature =
        price * leg * schedule.heat * std::pow(COLD / schedule.heat, progress);
    for (int i = 0; i < kStepsPerBatch; ++i) step(pick_centre(focus), temperature, price * leg);
    if (closing == 0) steer_prices(kStepsPerBatch);
  }
  (void)trimmed;
  if (!tariff_.keep_all) trim(plan_, tariff_);
  note_if_best();
  if (best_.feasible()) plan_.restore();
}

int Annealer::pick_centre(const std::vector<int>& focus) {
  if (!focus.empty() && random_.chance(PFOC)) return random_.pick(focus);
  if (plan_.planned().empty() || random_.chance(PANY)) return random_.below(instance_.targets());
  return random_.pick(plan_.planned());
}

void Annealer::step(int centre, double temperature, double leg_worth) {
  const double threshold = temperature * std::log(1 - random_.unit());
  if (instance_.fleet() > 1 && plan_.has(centre) && random_.chance(PTAIL)) {
    tail_swap(plan_, tariff_, centre, TLOSS * leg_worth, random_);
  }
  if (!mover_.step(centre) || tariff_.gain(plan_) < threshold - UNT * leg_worth) {
    return plan_.rollback();
  }
  mover_.untangle();
  if (tariff_.gain(plan_) < threshold) return plan_.rollback();
  plan_.commit();
  note_if_best();
}

void Annealer::note_if_best() {
  const Score score(plan_);
  if (!score.beats(best_)) return;
  best_ = score;
  plan_.keep();
}

void Annealer::steer_prices(int steps) {
  const double change = ETA * steps / (plan_.planned().size() + 20);
  for (int route = 0; route < instance_.fleet(); ++route) {
    Tariff::Rate& rate = tariff_.rates[route];
    rate.price *= plan_.totals(route).cost > rate.limit ? 1 + UP * change : 1 / (1 + change);
    rate.price = std::clamp(rate.price, 1e-30, 1e30);
  }
}

}  // namespace sortie::search
