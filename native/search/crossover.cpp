#include "search/crossover.hpp"

namespace sortie::search {
namespace {

// Of trying cycles in any order, not the promising ones first.
constexpr double kBlindChance = 0.05;

void apply(const Cycle& cycle, Graph& graph) {
  constexpr int kCut = -2;
  const std::size_t size = cycle.size();
  for (std::size_t i = 0; i < size; ++i) graph.relink(cycle[i], cycle[i ^ 1], kCut);
  for (std::size_t i = 1; i < size; i += 2) {
    graph.relink(cycle[i], kCut, cycle[(i + 1) % size]);
    graph.relink(cycle[(i + 1) % size], kCut, cycle[i]);
  }
}

}  // namespace

// Which vehicle flies a path, and which way round, is no difference between plans on one pad.
void Crossover::align_terminals() {
  const auto inner = [](const Graph& graph, int node) { return graph.beyond(node, Graph::kOpen); };
  for (int ours = instance_.targets(); ours < instance_.nodes(); ++ours) {
    const int wanted = inner(mother_, ours), present = inner(father_, ours);
    if (wanted == present || !instance_.is_target(wanted)) continue;
    for (int theirs : father_.beside[wanted]) {
      if (instance_.is_target(theirs) || !assembler_.same_site(ours, theirs)) continue;
      if (inner(mother_, theirs) == wanted) continue;
      father_.relink(ours, present, wanted);
      father_.relink(wanted, theirs, ours);
      father_.relink(theirs, wanted, present);
      father_.relink(present, ours, theirs);
      break;
    }
  }
}

// The profit of a cycle if it left no loops and every route had the same price.
double Crossover::promise(const Cycle& cycle, double price) const {
  double profit = 0;
  for (std::size_t i = 0; i < cycle.size(); ++i) {
    const int from = cycle[i], to = cycle[(i + 1) % cycle.size()];
    const double burden = from == to ? instance_.reward(to) - price * instance_.stop_cost(0, to)
                                     : price * instance_.distance(from, to);
    profit += i % 2 ? -burden : burden;
  }
  return profit;
}

Routes Crossover::cross(const Routes& mother, const Routes& father, const Tariff& tariff,
                        const RouteTuning& tuning, Random& random) {
  mother_.assign(instance_, mother);
  father_.assign(instance_, father);
  align_terminals();
  const std::vector<Cycle> cycles = ab_cycles(mother_, father_, random);
  const double price = tariff.mean_price();
  std::vector<std::pair<double, const Cycle*>> ranked;
  for (const Cycle& cycle : cycles)
    ranked.emplace_back(promise(cycle, price) * random.unit(), &cycle);
  std::sort(ranked.rbegin(), ranked.rend());
  if (random.chance(kBlindChance)) random.shuffle(ranked);
  ranked.resize(std::min<std::size_t>(ranked.size(), tuning.most_trials));

  Routes child = mother;
  std::vector<int> seams;
  adopted_ = mother_;
  double best = -HUGE_VAL;
  int wanted = 1 + static_cast<int>(random.unit() * tuning.most_adopted);
  for (const auto& [hope, cycle] : ranked) {
    const std::size_t settled = seams.size();
    seams.insert(seams.end(), cycle->begin(), cycle->end());
    trial_ = adopted_;
    apply(*cycle, trial_);
    if (!assembler_.assemble(trial_, seams, price, tariff.keep_all) ||
        tariff.profit(assembler_.totals()) <= best) {
      seams.resize(settled);
      continue;
    }
    best = tariff.profit(assembler_.totals());
    child = assembler_.routes();
    apply(*cycle, adopted_);
    if (--wanted == 0) break;
  }
  return child;
}

}  // namespace sortie::search
