"""Prints what pymavlink reads from a .waypoints file, as JSON."""

import json
import math
import sys

from pymavlink import mavwp


def plain(item):
    params = [item.param1, item.param2, item.param3, item.param4, item.x, item.y, item.z]
    params = [None if math.isnan(value) else value for value in params]
    return {"command": item.command, "frame": item.frame, "params": params}


loader = mavwp.MAVWPLoader()
loader.load(sys.argv[1])
print(json.dumps([plain(loader.wp(index)) for index in range(loader.count())]))
