# Something that needs the operator. It is listed for as long as it holds.

# A vehicle's charge, or the wind, does not let it reach home.
uint8 STRANDED=0
# A vehicle will land with less than its reserve.
uint8 BELOW_RESERVE=1
# A vehicle's telemetry is stale.
uint8 TELEMETRY_LOST=2
# A vehicle has never sent a fix, and is taken to be at home.
uint8 NO_FIX=3
# A vehicle's readings do not match its battery_scale.
uint8 BATTERY_SCALE=4
# A vehicle's reading jumped in a way that flying does not explain.
uint8 BATTERY_JUMP=5
# A vehicle uses much more energy than its figures say.
uint8 HIGH_DRAIN=6
# A solve failed. The last good routes stay in force.
uint8 SOLVER_FAILED=7
# The state cannot be written, so a restart would forget some of it.
uint8 STATE_NOT_SAVED=8
# The stored state was damaged, so some or all of it may be lost.
uint8 STATE_DAMAGED=9
# The place where a vehicle was first parked, which is its home, lies in a geofence zone.
uint8 HOME_IN_ZONE=10
# A route did not reach a vehicle's autopilot, which flies on as before.
uint8 UPLOAD_FAILED=11
# New targets are refused, because the limit has been reached.
uint8 TOO_MANY_TARGETS=12
# A vehicle's autopilot says that a pilot or a failsafe has it.
uint8 OVERRIDDEN=13
# A vehicle does not follow its route, or has not taken off for it.
uint8 NO_PROGRESS=14
# A vehicle is on the ground away from home.
uint8 DOWN_AWAY=15
# A vehicle has no home in the mission file, and has not been seen parked.
uint8 NO_HOME=16
# Someone else has given a vehicle's autopilot a mission.
uint8 MISSION_REPLACED=17
# A vehicle's autopilot took a mission, and then refused to fly it.
uint8 MISSION_REJECTED=18
# A vehicle's autopilot is not the one that the mission file names.
uint8 WRONG_AUTOPILOT=19
# Two vehicles may lose separation, and no new route prevents it.
uint8 CONFLICT=20
# A vehicle stands where another is about to land or launch.
uint8 CLEAR_PAD=21
# The heights of their pads put two vehicles' altitudes on one level.
uint8 SAME_LEVEL=22
# The ground under a vehicle, its home or its way home is unknown, or too steep for its bounds.
uint8 NO_TERRAIN=23
# A required target is on no sortie, or its deadline has passed.
uint8 REQUIRED_UNMET=24
# A vehicle has waited longer than its swap_time for a fresh pack.
uint8 SWAP_LATE=25
# The mission's end_by has passed, and targets are still open.
uint8 PAST_END=26
# A vehicle is inside a keep-out zone, or outside the keep-in zones.
uint8 IN_ZONE=27
# A vehicle is under the clearance, away from its pad.
uint8 TOO_LOW=28
# A vehicle is over max_height.
uint8 TOO_HIGH=29
# The safety monitor has refused a route, so the vehicle flies its last one or its way home.
uint8 UNSAFE_ROUTE=30
# A vehicle has missed a target twice, and is not sent there again.
uint8 TARGET_MISSED=31
# A parameter of a vehicle's autopilot is unsafe for the mission, or could not be read.
uint8 AUTOPILOT_SETTINGS=32
# A vehicle cannot be told from another on its MAVLink link.
uint8 SHARED_ID=33
# A vehicle is about to launch far from the home where it will land.
uint8 FAR_FROM_HOME=34
# A vehicle's autopilot doubts its own position, so its visits do not count.
uint8 POSITION_DOUBT=35
# A parked vehicle's altitude is far from that of the terrain under it.
uint8 WRONG_TERRAIN=36

# The levels, with the values that diagnostic_msgs gives them.
uint8 WARN=1
uint8 ERROR=2

# One of the first group of constants.
uint8 code
# WARN or ERROR.
uint8 level
# Empty when it is about the planner itself.
string vehicle
# What is wrong, for a person.
string message
