# A place worth visiting.

# Names the target. A known id updates that target.
string id
# Degrees north, WGS-84.
float64 latitude
# Degrees east, WGS-84.
float64 longitude
# What a visit is worth, collected once. 0 withdraws the target.
float64 reward 1.0
# Seconds to hover there.
float64 dwell
