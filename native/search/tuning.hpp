#pragma once

namespace sortie::search {

constexpr int kLargeField = 2500;  // Targets.

// The figures of the search that depend on how large its field is.
struct FieldTuning {
  double first_price;  // Of the plan's reward for a unit of cost.
  double price_drift;  // For each sweep of as many steps as there are stops.
  double open_share;   // Of an anneal, before the tariff starts to close in on the limits.
  double any_target_chance;
  double tail_swap_chance;
};

// Most of a large field is far from every route, and there is time for few sweeps.
inline const FieldTuning& field_tuning(int targets) {
  static constexpr FieldTuning kSmall{0.5, 0.5, 0.65, 0.6, 0.05};
  static constexpr FieldTuning kLarge{0.8, 0.25, 0.8, 0.3, 0.02};
  return targets < kLargeField ? kSmall : kLarge;
}

// The figures of the search that depend on how long its routes are.
struct RouteTuning {
  double founding_share;  // Of an epoch's effort.
  double size_factor;     // The population, over the root of the founders that it could afford.
  double founder_heat;
  double mutation_chance;
  int most_trials;  // Of cycles, in one crossover.
  double most_adopted;
  double child_steps_per_stop;
  double focus_chance;
  bool fills_children;
};

// Of a plan with so many stops on so many routes. Two long routes differ in many places that have
// nothing to do with each other, so crossover gains most there, and work on the whole plan least.
inline const RouteTuning& route_tuning(int stops, int fleet) {
  constexpr int kLongRoute = 400;
  static constexpr RouteTuning kShort{0.3, 3, 3, 0.15, 20, 4, 0.08, 0.5, true};
  static constexpr RouteTuning kLong{0.4, 7, 6, 0.03, 40, 20, 0.01, 0.9, false};
  return stops < kLongRoute * fleet ? kShort : kLong;
}

}  // namespace sortie::search
