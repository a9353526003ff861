# Open targets that are on no route, all for the same reason.

# No vehicle could visit them and come home with its reserve.
uint8 OUT_OF_RANGE=0
# They are within reach, but the energy collects more elsewhere.
uint8 NOT_WORTH_IT=1
# The geofence bars the way to them.
uint8 GEOFENCE=2
# No vehicle can take work.
uint8 NO_VEHICLE=3
# The ground at them, or on the way to them, is unknown or too steep.
uint8 TERRAIN=4

# One of the constants above. Several groups may share it, with different details.
uint8 reason
# The reason, for a person.
string detail
# The targets.
string[] ids
