# One point of a route.

# Where the vehicle was when the route was planned.
uint8 START=0
# A target to visit.
uint8 TARGET=1
# A point to fly through, or with a dwell to wait at for another vehicle or for a target's not_before.
uint8 VIA=2
# Where the vehicle lands.
uint8 HOME=3

# One of the constants above.
uint8 kind
# Empty unless kind is TARGET.
string target_id
# Degrees north, WGS-84.
float64 latitude
# Degrees east, WGS-84.
float64 longitude
# Metres above the vehicle's home.
float64 altitude
# Seconds to hover there.
float64 dwell
