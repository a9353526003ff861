# What one vehicle should fly. It replaces the route before it.

# It has targets to visit.
uint8 PLANNED=0
# It has nothing to do on the ground.
uint8 IDLE=1
# It flies home by the shortest way.
uint8 RETURNING=2
# Its charge, or the wind, does not let it reach home.
uint8 STRANDED=3
# It cannot be given work.
uint8 UNAVAILABLE=4

# When the route was published.
std_msgs/Header header
# The vehicle's name in the mission file.
string vehicle
# Grows when, and only when, this vehicle's route changes.
uint32 revision
# One of the constants above.
uint8 status
# The ground speed to command, in m/s.
float64 speed
# From where the vehicle was to its home, so head for the second. None if it stays on the ground.
Waypoint[] waypoints
# Length over the ground.
float64 distance_m
# Time until it has landed.
float64 duration_s
# What the flight is expected to take from the battery.
float64 energy_wh
# What the battery holds above the reserve.
float64 available_wh
