# Every vehicle's sorties, with times. The one to fly now is on the vehicle's `route`.

# When this was true.
std_msgs/Header header
# The same moment, in seconds from the mission's start.
float64 now_s
# The mission's start, as a Unix time.
float64 start_time
# Every vehicle is down by then, in seconds from the mission's start. Infinite if there is no limit.
float64 end_by
# By vehicle, and then by time.
Sortie[] sorties
# The targets whose deadlines are only just met, or not at all. The soonest first.
string[] at_risk
