"""An rclpy node that plays the vehicles and the detector, for tests written in another language.

Usage: client.py NAMESPACE VEHICLE...

Each line of standard input is a command in JSON, and each line of standard output a message that
was heard. It ends when its input does.
"""

import json
import math
import queue
import sys
import threading

import rclpy
from nav_msgs.msg import Path
from rcl_interfaces.srv import GetParameters
from rclpy.node import Node
from rclpy.parameter import parameter_value_to_python
from rclpy.qos import DurabilityPolicy, QoSProfile, qos_profile_sensor_data
from rosgraph_msgs.msg import Clock
from sensor_msgs.msg import BatteryState, NavSatFix, NavSatStatus
from sortie_planner.msg import FleetStatus, Route, Target, TargetArray, Waypoint

LATCHED = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)
STATUSES = ["PLANNED", "IDLE", "RETURNING", "STRANDED", "UNAVAILABLE"]
KINDS = ["START", "TARGET", "VIA", "HOME"]


def plain(value):
    """A message as JSON can hold it, with our constants by name."""
    if isinstance(value, list):
        return [plain(item) for item in value]
    if isinstance(value, float) and math.isnan(value):
        return None
    if not hasattr(value, "get_fields_and_field_types"):
        return value
    fields = {name: plain(getattr(value, name)) for name in value.get_fields_and_field_types()}
    for field, owner, names in [("status", Route, STATUSES), ("kind", Waypoint, KINDS)]:
        if field in fields:
            fields[field] = next(name for name in names if getattr(owner, name) == fields[field])
    return fields


def report(topic, message):
    print(json.dumps({"topic": topic, "message": message}), flush=True)


class Client(Node):
    def __init__(self, namespace, vehicles):
        super().__init__("client", namespace=namespace)
        self.repeated = {}
        self.waiting_targets = []
        self.waiting_names = None
        self.targets = self.create_publisher(TargetArray, "targets", 10)
        self.parameters = self.create_client(GetParameters, "planner/get_parameters")
        self.listen(FleetStatus, "status")
        for vehicle in vehicles:
            self.listen(Route, f"{vehicle}/route")
            self.listen(Path, f"{vehicle}/path")
        self.create_timer(0.1, self.send)

    def listen(self, kind, topic):
        self.create_subscription(kind, topic, lambda m: report(topic, plain(m)), LATCHED)

    def repeat(self, topic, message, qos=qos_profile_sensor_data):
        """Publishes the message again and again, as vehicles and simulators do."""
        known = self.repeated.get(topic)
        publisher = known[0] if known else self.create_publisher(type(message), topic, qos)
        self.repeated[topic] = (publisher, message)

    def send(self):
        for publisher, message in self.repeated.values():
            publisher.publish(message)
        while self.waiting_targets and self.targets.get_subscription_count() > 0:
            self.targets.publish(self.waiting_targets.pop(0))
        if self.waiting_names and self.parameters.service_is_ready():
            self.ask(self.waiting_names)
            self.waiting_names = None

    def ask(self, names):
        def answer(future):
            values = map(parameter_value_to_python, future.result().values)
            report("parameters", dict(zip(names, values)))

        self.parameters.call_async(GetParameters.Request(names=names)).add_done_callback(answer)

    def on_targets(self, targets):
        # float() also reads "NaN", for which JSON has no number.
        fields = [{k: v if k == "id" else float(v) for k, v in t.items()} for t in targets]
        self.waiting_targets.append(TargetArray(targets=[Target(**each) for each in fields]))

    def on_battery(self, topic, percentage):
        self.repeat(topic, BatteryState(percentage=float(percentage)))

    def on_fix(self, topic, latitude, longitude):
        status = NavSatStatus(status=NavSatStatus.STATUS_FIX)
        place = {"latitude": float(latitude), "longitude": float(longitude)}
        self.repeat(topic, NavSatFix(status=status, **place))

    def on_clock(self, seconds):
        message = Clock()
        message.clock.sec = seconds
        self.repeat("/clock", message, 10)

    def on_parameters(self, names):
        self.waiting_names = names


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
                client.destroy_node()
                rclpy.shutdown()
                return
            getattr(client, f"on_{command.pop('do')}")(**command)


if __name__ == "__main__":
    main()
