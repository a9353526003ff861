"""Stands in for MAVROS and the autopilot behind it, with the quirks of their mission protocol.

Usage: mavros.py NAME=px4|ardupilot...

Each line of standard input sets some conditions of a vehicle or its link, in JSON. Each line of standard
output is a vehicle's state after a call. It ends when its input does.
"""

import json
import math
import os
import sys
import threading

import rclpy
from mavros_msgs.msg import ExtendedState, State, Waypoint
from mavros_msgs.srv import WaypointClear, WaypointPush, WaypointSetCurrent
from rclpy.callback_groups import ReentrantCallbackGroup
from rclpy.executors import MultiThreadedExecutor

HOME = Waypoint(command=16)
OLD_MISSION = [Waypoint(frame=3, command=16, x_lat=1.0)] * 9
NO_POSITION = 2
MOST_ITEMS = 500
changed = threading.Condition()


class Vehicle:
    def __init__(self, node, name, autopilot):
        self.name, self.ardupilot = name, autopilot == "ardupilot"
        self.items, self.current = OLD_MISSION, 7
        self.calls = []
        self.transferring = False
        # A ground station's transfer is running; ours does not end; ours breaks off halfway.
        self.conditions = {"busy": False, "slow": False, "lossy": False}
        self.conditions |= {"connected": True, "armed": False, "mode": "", "landed_state": 0}
        self.state = node.create_publisher(State, f"{name}/state", 10)
        self.extended = node.create_publisher(ExtendedState, f"{name}/extended_state", 10)
        node.create_timer(0.1, self.send_state)
        for kind, call in [
            (WaypointPush, self.push),
            (WaypointSetCurrent, self.set_current),
            (WaypointClear, self.clear),
        ]:
            service = f"{name}/mission/{call.__name__}"
            group = ReentrantCallbackGroup()
            node.create_service(kind, service, self.one_at_a_time(call), callback_group=group)

    def send_state(self):
        now = self.conditions
        if not now["connected"]:
            return self.state.publish(State())
        self.state.publish(State(connected=True, armed=now["armed"], mode=now["mode"]))
        self.extended.publish(ExtendedState(landed_state=now["landed_state"]))

    def one_at_a_time(self, call):
        def serve(request, response):
            with changed:
                if self.transferring or self.conditions["busy"]:
                    self.calls.append("overlap" if self.transferring else "busy")
                else:
                    self.transferring = True
                    self.report()
                    changed.wait_for(lambda: not self.conditions["slow"])
                    response.success = call(request, response)
                    self.transferring = False
                    self.calls.append(call.__name__ + ("" if response.success else " failed"))
                self.report()
            return response

        return serve

    def takes(self, item):
        if item.command in (20, 178):
            return item.frame == NO_POSITION and not math.isnan(item.param4)
        return item.frame != NO_POSITION

    def push(self, request, response):
        sent = list(request.waypoints)
        if not 0 < len(sent) <= MOST_ITEMS or not all(map(self.takes, sent)):
            return False
        arrived = sent[: len(sent) // 2] if self.conditions["lossy"] else sent
        response.wp_transfered = len(arrived)
        flagged = [index for index, item in enumerate(sent) if item.is_current]
        if self.ardupilot:
            self.items = [HOME] + arrived[1:]
        elif len(arrived) == len(sent):
            self.items = sent
            self.current = flagged[0] if len(flagged) == 1 else self.current
        return len(arrived) == len(sent)

    def set_current(self, request, _):
        if request.wp_seq < len(self.items):
            self.current = request.wp_seq
        return self.current == request.wp_seq

    def clear(self, *_):
        self.items, self.current = [], 0
        return True

    def report(self):
        ahead = [
            {"command": i.command, "hold": i.param1, "latitude": i.x_lat, "longitude": i.y_long}
            for i in self.items[self.current :]
        ]
        state = {"ahead": ahead, "calls": self.calls, "transferring": self.transferring}
        print(json.dumps({"topic": self.name, "message": state | self.conditions}), flush=True)


def main():
    rclpy.init(args=[])
    node = rclpy.create_node("mavros")
    fleet = {name: Vehicle(node, name, kind) for name, kind in (a.split("=") for a in sys.argv[1:])}
    executor = MultiThreadedExecutor(num_threads=2 * len(fleet) + 2)
    executor.add_node(node)
    threading.Thread(target=executor.spin, daemon=True).start()
    for line in sys.stdin:
        conditions = json.loads(line)
        with changed:
            vehicle = fleet[conditions.pop("vehicle")]
            vehicle.conditions.update(conditions)
            vehicle.report()
            changed.notify_all()
    # A transfer may be waiting for ever.
    os._exit(0)


if __name__ == "__main__":
    main()
