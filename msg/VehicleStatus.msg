# One vehicle, as the planner sees it.

# It has not been heard yet.
uint8 WAITING=0
# It is on the ground.
uint8 LANDED=1
# It has targets ahead.
uint8 WORKING=2
# It is airborne, with no target ahead.
uint8 HOMEWARD=3
# It gets no work until it is resumed.
uint8 RECALLED=4
# Its telemetry is stale or not trusted.
uint8 LOST=5
# A pilot or a failsafe has it, or it does not follow its route.
uint8 OVERRIDDEN=6
# It is on the ground away from home.
uint8 DOWN=7

# Its name in the mission file.
string name
# One of the constants above.
uint8 state
# Of the route in force: one of Route's constants.
uint8 status
# Of the route in force; 0 before the first.
uint32 revision
# Whether it is in the air, by its autopilot or its fixes. When in doubt, it is.
bool airborne
# Where it was last heard: degrees north, WGS-84. NaN when unknown.
float64 latitude
# Degrees east, WGS-84. NaN when unknown.
float64 longitude
# From 0 to 1. NaN when unknown.
float64 charge
# The charge expected at the end of its route. NaN when unknown.
float64 landing_charge
# Seconds until then. NaN when unknown.
float64 seconds_left
# The energy that it is taken to use, over what the mission file's figures say.
float64 drain
# Targets on its route that it has yet to visit.
uint32 targets_left
# Targets that it has visited.
uint32 targets_visited
# The reward of those visits.
float64 reward_collected
