# Open or expired targets that are on no sortie, all for the same reason.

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
# Their deadlines have passed, or no vehicle could meet them or be down by end_by.
uint8 TOO_LATE=5
# No vehicle has the capabilities that they need.
uint8 NOT_CAPABLE=6

# One of the constants above. Several groups may share it, with different details.
uint8 reason
# The reason, for a person.
string detail
# The targets.
string[] ids
