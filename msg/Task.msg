# A place worth visiting, with when, whether and by whom. It begins with the fields of a Target.

# Names the target, among those of `targets` too. A known id updates that target.
string id
# Degrees north, WGS-84.
float64 latitude
# Degrees east, WGS-84.
float64 longitude
# What a visit is worth, collected once. 0 withdraws the target.
float64 reward 1.0
# Seconds to hover there.
float64 dwell
# The earliest arrival: seconds from the mission's start or, from 1e9 on, a Unix time. 0 for none.
float64 not_before
# The latest arrival, likewise. 0 for none.
float64 deadline
# Whether it comes before any reward.
bool required
# It goes only to a vehicle that has all of these capabilities.
string[] needs
