# The state of the mission. Published once a second, and when routes or alarms change.

# When it was published.
std_msgs/Header header
# In the order of the mission file.
VehicleStatus[] vehicles
# Empty when all is well.
Alarm[] alarms
# The wind that routes are priced with: where the air goes, x east and y north, in m/s.
geometry_msgs/Vector3 wind
# Why each open target is on no route.
Unplanned[] unplanned
# Targets that are known and not yet visited.
uint32 targets_open
# Open targets that are on some route.
uint32 targets_planned
# Targets that are done.
uint32 targets_visited
# The reward of the planned targets.
float64 reward_planned
# The reward of the visited targets.
float64 reward_collected
