# One vehicle, as the planner sees it.

# Its name in the mission file.
string name
# Of the route in force: one of Route's constants.
uint8 status
# Of the route in force; 0 before the first.
uint32 revision
# Whether its fixes show it in the air.
bool airborne
# From 0 to 1. NaN when unknown.
float64 charge
# The charge expected at the end of its route. NaN when unknown.
float64 landing_charge
# Targets on its route that it has yet to visit.
uint32 targets_left
# Targets that it has visited.
uint32 targets_visited
# The reward of those visits.
float64 reward_collected
