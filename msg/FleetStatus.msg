# The state of the mission. Published after every plan, and once a second.

# When it was published.
std_msgs/Header header
# In the order of the mission file.
VehicleStatus[] vehicles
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
