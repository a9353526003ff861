# One flight of a vehicle. Times are seconds from the mission's start.

# The vehicle's name.
string vehicle
# The pack that it flies on, from 1.
uint32 pack
# Whether it is the vehicle's present sortie. The others change with every plan.
bool firm
# When that pack is to be put in. NaN if it is in.
float64 swap_start_s
# When that is to be done. NaN likewise.
float64 swap_end_s
# Its launch or, for one in the air, now.
float64 start_s
# When it is down.
float64 end_s
# Of its targets.
float64 reward
# Its targets, in order.
string[] target_ids
# When it is at each of them.
float64[] arrivals_s
