"""An rclpy node that plays the vehicles and the detector, for tests written in another language.

Usage: client.py NAMESPACE VEHICLE...

Each line of standard input is a command in JSON, and each line of standard output a message that
was heard. It ends when its input does.
"""

import array
import faulthandler
import importlib
import json
import math
import queue
import sys
import threading

import rclpy
from diagnostic_msgs.msg import DiagnosticArray
from geometry_msgs.msg import PointStamped, Vector3Stamped
from nav_msgs.msg import Path
from rcl_interfaces.srv import GetParameters
from rclpy.node import Node
from rclpy.parameter import parameter_value_to_python
from rclpy.qos import DurabilityPolicy, QoSProfile, qos_profile_sensor_data
from rclpy.serialization import serialize_message
from rosgraph_msgs.msg import Clock
from sensor_msgs.msg import BatteryState, NavSatFix, NavSatStatus
from sortie_planner.msg import Alarm, FleetStatus, Route, Target, TargetArray
from sortie_planner.msg import Schedule, Task, TaskArray, Unplanned, VehicleStatus, Waypoint
from std_srvs.srv import Trigger
from visualization_msgs.msg import MarkerArray

LATCHED = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)
STATUSES = "PLANNED IDLE RETURNING STRANDED UNAVAILABLE"
STATES = "WAITING LANDED WORKING HOMEWARD RECALLED LOST OVERRIDDEN DOWN"
CODES = """STRANDED BELOW_RESERVE TELEMETRY_LOST NO_FIX BATTERY_SCALE BATTERY_JUMP HIGH_DRAIN
    SOLVER_FAILED STATE_NOT_SAVED STATE_DAMAGED HOME_IN_ZONE UPLOAD_FAILED TOO_MANY_TARGETS
    OVERRIDDEN NO_PROGRESS DOWN_AWAY NO_HOME MISSION_REPLACED MISSION_REJECTED WRONG_AUTOPILOT
    CONFLICT CLEAR_PAD SAME_LEVEL NO_TERRAIN REQUIRED_UNMET SWAP_LATE PAST_END IN_ZONE TOO_LOW
    TOO_HIGH UNSAFE_ROUTE TARGET_MISSED AUTOPILOT_SETTINGS SHARED_ID FAR_FROM_HOME POSITION_DOUBT"""
REASONS = "OUT_OF_RANGE NOT_WORTH_IT GEOFENCE NO_VEHICLE TERRAIN TOO_LATE NOT_CAPABLE"
# For each field that holds a constant: the message that defines them, and their names.
CONSTANTS = {
    (Route, "status"): (Route, STATUSES),
    (Waypoint, "kind"): (Waypoint, "START TARGET VIA HOME"),
    (VehicleStatus, "status"): (Route, STATUSES),
    (VehicleStatus, "state"): (VehicleStatus, STATES),
    (Alarm, "code"): (Alarm, CODES),
    (Alarm, "level"): (Alarm, "WARN ERROR"),
    (Unplanned, "reason"): (Unplanned, REASONS),
}


def plain(value):
    """A message as JSON can hold it, with our constants by name."""
    if isinstance(value, (list, array.array)):
        return [plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    if isinstance(value, bytes):
        return ord(value)
    if not hasattr(value, "get_fields_and_field_types"):
        return value
    fields = {name: plain(getattr(value, name)) for name in value.get_fields_and_field_types()}
    for (kind, field), (owner, names) in CONSTANTS.items():
        if isinstance(value, kind):
            fields[field] = next(n for n in names.split() if getattr(owner, n) == fields[field])
    return fields


def report(topic, message):
    print(json.dumps({"topic": topic, "message": message}), flush=True)


def message_type(name):
    package, kind = name.split("/")
    return getattr(importlib.import_module(f"{package}.msg"), kind)


def battery(percentage, voltage=0, frame_id="", **fields):
    message = BatteryState(percentage=float(percentage), voltage=float(voltage), **fields)
    message.header.frame_id = frame_id
    return message


class Client(Node):
    def __init__(self, namespace, vehicles):
        super().__init__("client", namespace=namespace)
        self.repeated = {}
        self.waiting_targets = []
        self.waiting_calls = []
        self.clock_step = 0
        self.targets = self.create_publisher(TargetArray, "targets", 10)
        self.tasks = self.create_publisher(TaskArray, "tasks", 10)
        self.waiting_tasks = []
        self.listen(FleetStatus, "status")
        self.listen(Schedule, "schedule")
        self.listen(DiagnosticArray, "/diagnostics", 10)
        for vehicle in vehicles:
            self.listen(Route, f"{vehicle}/route")
            self.listen(Path, f"{vehicle}/path")
        self.create_timer(0.1, self.send)

    def listen(self, kind, topic, qos=LATCHED):
        self.create_subscription(kind, topic, lambda m: report(topic, plain(m)), qos)

    def repeat(self, topic, messages, qos=qos_profile_sensor_data):
        """Publishes the messages again and again, as vehicles and simulators do."""
        known = self.repeated.get(topic)
        publisher = known[0] if known else self.create_publisher(type(messages[0]), topic, qos)
        self.repeated[topic] = (publisher, messages)

    def send(self):
        if self.clock_step:
            self.repeated["/clock"][1][0].clock.sec += self.clock_step
        for publisher, messages in self.repeated.values():
            for message in messages:
                publisher.publish(message)
        while self.waiting_targets and self.targets.get_subscription_count() > 0:
            self.targets.publish(self.waiting_targets.pop(0))
        while self.waiting_tasks and self.tasks.get_subscription_count() > 0:
            self.tasks.publish(self.waiting_tasks.pop(0))
        while self.waiting_calls and self.waiting_calls[0][0].service_is_ready():
            service, request, answer = self.waiting_calls.pop(0)
            service.call_async(request).add_done_callback(answer)

    def call(self, kind, name, request, answer):
        service = self.create_client(kind, name)
        self.waiting_calls.append((service, request, lambda future: answer(future.result())))

    def on_tasks(self, tasks):
        fields = [{k: float(v) if type(v) is int else v for k, v in t.items()} for t in tasks]
        self.waiting_tasks.append(TaskArray(tasks=[Task(**each) for each in fields]))

    def on_targets(self, targets):
        # float() also reads "NaN", for which JSON has no number.
        fields = [{k: v if k == "id" else float(v) for k, v in t.items()} for t in targets]
        self.waiting_targets.append(TargetArray(targets=[Target(**each) for each in fields]))

    def on_flood(self, count, latitude, longitude):
        """From now on sends `count` targets, half of them bad, and bursts of all telemetry."""
        places = [(latitude + n * 1e-6, 999.0 if n % 2 else longitude) for n in range(count)]
        targets = [Target(id=f"f{n}", latitude=y, longitude=x) for n, (y, x) in enumerate(places)]
        message = serialize_message(TargetArray(targets=targets))
        sent = 0

        def burst():
            nonlocal sent
            self.targets.publish(message)
            for publisher, messages in self.repeated.values():
                for each in messages * 20:
                    publisher.publish(each)
            sent += len(message)
            report("flooded", sent)

        self.create_timer(0.01, burst)

    def on_battery(self, topic, **pack):
        self.on_packs(topic, [pack])

    def on_packs(self, topic, packs):
        self.repeat(topic, [battery(**pack) for pack in packs])

    def on_fix(self, topic, status=NavSatStatus.STATUS_FIX, **place):
        figures = {name: float(value) for name, value in place.items()}
        self.repeat(topic, [NavSatFix(status=NavSatStatus(status=status), **figures)])

    def on_publish(self, topic, type, **fields):
        """Any message whose fields are plain values."""
        message = message_type(type)()
        for name, value in fields.items():
            setattr(message, name, getattr(message, name).__class__(value))
        self.repeat(topic, [message])

    def on_listen(self, topic, type):
        self.listen(message_type(type), topic)

    def on_wind(self, east, north):
        message = Vector3Stamped()
        message.vector.x, message.vector.y = float(east), float(north)
        self.repeat("wind", [message])

    def on_rviz(self):
        self.listen(MarkerArray, "markers")

    def on_click(self, x, y, frame):
        message = PointStamped()
        message.header.frame_id, message.point.x, message.point.y = frame, float(x), float(y)
        self.repeat("clicked_point", [message], 10)

    def on_silence(self, topic):
        self.repeat(topic, [])

    def on_clock(self, seconds, step=0):
        """It moves on by `step` with each round of telemetry."""
        message = Clock()
        message.clock.sec, self.clock_step = seconds, step
        self.repeat("/clock", [message], 10)

    def on_call(self, service, tag):
        self.call(Trigger, service, Trigger.Request(), lambda reply: report(tag, plain(reply)))

    def on_parameters(self, names):
        def answer(reply):
            report("parameters", dict(zip(names, map(parameter_value_to_python, reply.values))))

        request = GetParameters.Request(names=names)
        self.call(GetParameters, "planner/get_parameters", request, answer)


def read_commands(commands):
    for line in sys.stdin:
        commands.put(json.loads(line))
    commands.put(None)


def main():
    rclpy.init(args=[])
    client = Client(sys.argv[1], sys.argv[2:])
    commands = queue.Queue()
    threading.Thread(target=read_commands, args=(commands,), daemon=True).start()
    while True:
        rclpy.spin_once(client, timeout_sec=0.05)
        while not commands.empty():
            command = commands.get()
            if command is None:
                # Fast DDS can hang here if the node leaves at the same moment.
                faulthandler.dump_traceback_later(5, exit=True)
                client.destroy_node()
                rclpy.shutdown()
                return
            getattr(client, f"on_{command.pop('do')}")(**command)


if __name__ == "__main__":
    main()
