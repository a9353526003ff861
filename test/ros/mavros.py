"""Stands in for MAVROS and the autopilot behind it, with the quirks of their mission protocol.

Usage: mavros.py NAMESPACE=px4|ardupilot...

Each line of standard input sets some conditions of a vehicle or its link, in JSON. Each line of standard
output is a vehicle's state after a call. It ends when its input does.
"""

import copy
import json
import math
import os
import sys
import threading

import rclpy
from mavros_msgs.msg import ExtendedState, State, StatusEvent, StatusText, Waypoint, WaypointList
from mavros_msgs.srv import MessageInterval, WaypointClear, WaypointPull, WaypointPush
from mavros_msgs.srv import WaypointSetCurrent
from rclpy.callback_groups import ReentrantCallbackGroup
from rclpy.executors import MultiThreadedExecutor
from rclpy.qos import DurabilityPolicy, QoSProfile
from sensor_msgs.msg import BatteryState, NavSatFix, NavSatStatus

LATCHED = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)
HOME = Waypoint(command=16)
FOREIGN_MISSION = [Waypoint(frame=3, command=16, x_lat=1.0)] * 9
FIX = NavSatFix(status=NavSatStatus(status=0), latitude=47.4, longitude=8.55, altitude=500.0)
NO_POSITION, LAND = 2, 21
BATTERY_STATUS, GLOBAL_POSITION_INT = 147, 33
MOST_ITEMS = 500
changed = threading.Condition()


def place(item):
    return item.command, item.x_lat, item.y_long


class Vehicle:
    def __init__(self, node, name, autopilot):
        self.name, self.ardupilot = name, autopilot == "ardupilot"
        self.items, self.current = FOREIGN_MISSION, 7
        self.calls, self.requested, self.harm = [], [], []
        self.transferring = False
        # A ground station's transfer is running; ours does not end; ours breaks off halfway.
        self.conditions = {"busy": False, "slow": False, "lossy": False}
        self.conditions |= {"connected": True, "armed": False, "mode": "", "landed_state": 0}
        # It publishes a battery and fixes; another station replaces its mission; it says this.
        self.conditions |= {"sensors": False, "foreign": False, "text": "", "event": 0}
        self.publishers = {
            kind: node.create_publisher(kind, f"{name}/{topic}", qos)
            for kind, topic, qos in [
                (State, "state", 10),
                (ExtendedState, "extended_state", 10),
                (StatusText, "statustext/recv", 10),
                (StatusEvent, "status_event", 10),
                (BatteryState, "battery", 10),
                (NavSatFix, "global_position/global", 10),
                (WaypointList, "mission/waypoints", LATCHED),
            ]
        }
        node.create_timer(0.1, self.send_state)
        node.create_service(MessageInterval, f"{name}/set_message_interval", self.set_interval)
        for kind, call in [
            (WaypointPush, self.push),
            (WaypointPull, self.pull),
            (WaypointSetCurrent, self.set_current),
            (WaypointClear, self.clear),
        ]:
            service = f"{name}/mission/{call.__name__}"
            group = ReentrantCallbackGroup()
            node.create_service(kind, service, self.one_at_a_time(call), callback_group=group)

    def publish(self, message):
        self.publishers[type(message)].publish(message)

    def streams(self, message_id):
        return self.conditions["sensors"] and (not self.ardupilot or message_id in self.requested)

    def send_state(self):
        now = self.conditions
        if not now["connected"]:
            return self.publish(State())
        self.publish(State(connected=True, armed=now["armed"], mode=now["mode"]))
        self.publish(ExtendedState(landed_state=now["landed_state"]))
        if now["text"]:
            self.publish(StatusText(text=now["text"]))
        if now["event"]:
            self.publish(StatusEvent(px4_id=now["event"]))
        if self.streams(BATTERY_STATUS):
            self.publish(BatteryState(percentage=0.9, present=True))
        if self.streams(GLOBAL_POSITION_INT):
            self.publish(FIX)

    def set_interval(self, request, response):
        with changed:
            self.requested.append(request.message_id)
            self.report()
        response.success = True
        return response

    def one_at_a_time(self, call):
        def serve(request, response):
            with changed:
                if self.transferring or self.conditions["busy"]:
                    self.calls.append("overlap" if self.transferring else "busy")
                elif call == self.pull:
                    response.success = call(request, response)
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
            before = list(map(place, self.ahead()))
            self.items = [HOME] + arrived[1:] + self.items[max(1, len(arrived)) : len(sent)]
            if self.conditions["armed"] and list(map(place, self.ahead())) != before:
                self.harm.append("turned" if self.ahead() else "complete")
        elif len(arrived) == len(sent):
            self.items = sent
            self.current = flagged[0] if len(flagged) == 1 else self.current
        return len(arrived) == len(sent)

    def publish_list(self):
        items = [copy.copy(item) for item in self.items]
        for index, item in enumerate(items):
            item.is_current = self.current == (item.command if self.ardupilot else index)
        self.publish(WaypointList(current_seq=self.current, waypoints=items))

    def pull(self, _, response):
        self.publish_list()
        response.wp_received = len(self.items)
        return True

    def set_current(self, request, _):
        """MAVROS reports success whatever the autopilot did."""
        if request.wp_seq < len(self.items):
            self.current = request.wp_seq
        self.publish_list()
        return True

    def clear(self, *_):
        if self.ardupilot and self.conditions["armed"]:
            return False
        self.items, self.current = [], 0
        return True

    def ahead(self):
        rest = self.items[self.current :]
        return rest[: next((n + 1 for n, item in enumerate(rest) if item.command == LAND), None)]

    def report(self):
        ahead = [
            {"command": i.command, "hold": i.param1, "latitude": i.x_lat, "longitude": i.y_long}
            for i in self.ahead()
        ]
        state = {name: getattr(self, name) for name in "calls requested harm transferring".split()}
        message = state | self.conditions | {"ahead": ahead}
        print(json.dumps({"topic": self.name, "message": message}), flush=True)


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
            if conditions.get("foreign"):
                vehicle.items = FOREIGN_MISSION
            vehicle.report()
            changed.notify_all()
    # A transfer may be waiting for ever.
    os._exit(0)


if __name__ == "__main__":
    main()
