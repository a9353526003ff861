"""Stands in for PX4 or ArduCopter on MAVLink. pymavlink writes and reads every frame.

Usage: autopilot.py SETTINGS, in JSON: `link` as pymavlink names it or "pty", `kind`, `system`,
`parameters`, and maybe `key`, `place` and `old` (MAVLink 1).

Each line of standard input sets some of its conditions, in JSON. Each line of standard output is
its state after a change. It ends when its input does.
"""

import hashlib
import json
import os
import select
import struct
import sys
import time
import tty

SETTINGS = json.loads(sys.argv[1])
if not SETTINGS.get("old"):
    os.environ["MAVLINK20"] = "1"
from pymavlink import mavutil  # noqa: E402

mavlink = mavutil.mavlink
ACCEPTED, ERROR, NO_SPACE, SEQUENCE, DENIED, CANCELLED = 0, 1, 4, 13, 14, 15
CAPACITY = {0: 650, 1: SETTINGS.get("fence_capacity", 69)}
PX4_INTEGERS = ("GF_ACTION", "COM_LOW_BAT_ACT", "NAV_DLL_ACT", "MIS_TKO_LAND_REQ")
LAND = 21


class Terminal(mavutil.mavfile):
    """The far end of a serial port."""

    def __init__(self, system):
        master, self.slave = os.openpty()
        tty.setraw(self.slave)
        os.set_blocking(master, False)
        super().__init__(master, "pty", source_system=system, source_component=1)

    def recv(self, n=None):
        try:
            return os.read(self.fd, 4096)
        except BlockingIOError:
            return b""

    def write(self, data):
        try:
            os.write(self.fd, data)
        except BlockingIOError:
            pass


class Autopilot:
    def __init__(self, kind, system, link, parameters, **rest):
        self.px4, self.parameters, self.began = kind == "px4", parameters, time.time()
        if link == "pty":
            self.link = Terminal(system)
        else:
            self.link = mavutil.mavlink_connection(link, source_system=system, source_component=1)
        self.mav = self.link.mav
        if "key" in rest:
            self.link.setup_signing(hashlib.sha256(rest["key"].encode()).digest())
        self.now = {"armed": False, "height": 0, "place": rest.get("place", [47.4, 8.55]), "slow": False}
        self.lists, self.current, self.transfer, self.reading, self.finished = {0: [], 1: []}, 0, None, None, None
        self.streams = {33, 147, 245} if self.px4 else set()
        self.heard, self.stations, self.written, self.bad = set(), set(), [], 0
        self.due, self.starts, self.beats = {}, 0, 0

    def report(self):
        rest = self.lists[0][self.current :]
        ahead = rest[: next((n + 1 for n, item in enumerate(rest) if item.command == LAND), None)]
        state = {
            "ahead": [[i.command, i.x / 1e7, i.y / 1e7, i.z, i.param1] for i in ahead],
            "fence": [[i.command, i.x / 1e7, i.y / 1e7, i.param1] for i in self.lists[1]],
            "heard": sorted(self.heard),
            "stations": sorted(self.stations),
            "written": self.written,
            "receiving": self.transfer is not None,
            "starts": self.starts,
            "beats": self.beats,
            "bad": self.bad,
            "port": os.ttyname(self.link.slave) if isinstance(self.link, Terminal) else "",
        }
        print(json.dumps(state), flush=True)

    def is_due(self, name, seconds):
        if time.time() < self.due.get(name, 0):
            return False
        self.due[name] = time.time() + seconds
        return True

    def send_telemetry(self):
        mav, now = self.mav, self.now
        if self.is_due("heartbeat", 0.25):
            mode = (4 << 16) + (4 << 24) if self.px4 else 3
            mav.heartbeat_send(2, 12 if self.px4 else 3, 1 + 128 * now["armed"], mode, 4)
            self.beats += 1
            self.report()
        if not self.is_due("streams", 0.25):
            return
        if 33 in self.streams:
            place = [round(degrees * 1e7) for degrees in now["place"]]
            since, height = int(1000 * (time.time() - self.began)), int(1000 * now["height"])
            mav.global_position_int_send(since, *place, 500_000 + height, height, 0, 0, 0, 0)
        if 147 in self.streams:
            mav.battery_status_send(0, 0, 0, 0, [12300] + [65535] * 9, -1, -1, -1, 90)
        if 245 in self.streams:
            mav.extended_sys_state_send(0, 2 if now["height"] else 1)
        if self.px4 or 42 in self.streams:
            mav.mission_current_send(self.current)

    def acknowledge(self, message, result):
        extra = [] if SETTINGS.get("old") else [getattr(message, "mission_type", 0)]
        self.mav.mission_ack_send(message.get_srcSystem(), message.get_srcComponent(), result, *extra)

    def request(self):
        transfer = self.transfer
        opening, transfer["asked"] = transfer["opening"], time.time()
        send = self.mav.mission_request_int_send if self.px4 else self.mav.mission_request_send
        send(opening.get_srcSystem(), opening.get_srcComponent(), transfer["next"], opening.mission_type)

    def watch_transfer(self):
        """Each asks again, and gives up, after times of its own."""
        again, patience = (0.25, 5) if self.px4 else (1, 8)
        if self.transfer and time.time() - self.transfer["heard"] > patience:
            self.transfer = None
        elif self.transfer and time.time() - self.transfer["asked"] > again:
            self.request()

    def begin(self, message, first, end):
        self.transfer = {"opening": message, "first": first, "next": first, "end": end, "items": []}
        self.transfer["heard"] = time.time()
        self.request()

    def on_mission_count(self, message):
        if self.px4 and (self.reading is not None or (self.transfer and self.transfer["next"] > 0)):
            return self.acknowledge(message, ERROR)
        self.transfer = None
        if message.count > CAPACITY[message.mission_type]:
            return self.acknowledge(message, NO_SPACE)
        if not self.px4:
            del self.lists[message.mission_type][message.count :]
        self.begin(message, 0, message.count)

    def on_mission_write_partial_list(self, message):
        if self.px4:
            return None
        if self.transfer or message.end_index > len(self.lists[0]):
            return self.acknowledge(message, DENIED if self.transfer else ERROR)
        self.begin(message, message.start_index, message.end_index + 1)

    def on_mission_item_int(self, item):
        transfer, held = self.transfer, self.lists[item.mission_type]
        if not transfer:
            return self.acknowledge(item, ACCEPTED if self.px4 and item.seq == self.finished else ERROR)
        transfer["heard"] = time.time()
        if item.seq != transfer["next"] or (self.now["slow"] and transfer["items"]):
            return None if self.px4 else self.acknowledge(item, SEQUENCE)
        transfer["items"].append(item)
        transfer["next"] += 1
        if not self.px4:
            held[item.seq : item.seq + 1] = [item]
        if transfer["next"] < transfer["end"]:
            return self.request()
        if self.px4:
            self.lists[item.mission_type] = transfer["items"]
            self.current = next((one.seq for one in transfer["items"] if one.current), self.current)
        self.written.append(len(transfer["items"]))
        self.transfer, self.finished = None, item.seq
        self.acknowledge(item, ACCEPTED)

    def on_mission_ack(self, message):
        if self.px4:
            self.reading = None
            self.transfer = None if message.type == CANCELLED else self.transfer

    def on_mission_request_list(self, message):
        if self.transfer:
            return None if self.px4 else self.acknowledge(message, DENIED)
        self.reading = 0 if self.px4 else None
        self.mav.mission_count_send(message.get_srcSystem(), message.get_srcComponent(), len(self.lists[0]))

    def on_mission_request_int(self, message):
        if self.px4 and self.reading is None:
            return None
        if self.px4 and message.seq not in (self.reading, self.reading - 1):
            self.reading = None
            return self.acknowledge(message, ERROR)
        if self.transfer or message.seq >= len(self.lists[0]):
            return self.acknowledge(message, DENIED if self.transfer else SEQUENCE)
        self.reading = message.seq + 1 if self.px4 else None
        i = self.lists[0][message.seq]
        to = message.get_srcSystem(), message.get_srcComponent()
        figures = i.param1, i.param2, i.param3, i.param4, i.x, i.y, i.z
        flag = self.current == (i.seq if self.px4 else i.command)
        self.mav.mission_item_int_send(*to, i.seq, i.frame, i.command, flag, 1, *figures)

    def on_mission_set_current(self, message):
        if message.seq < len(self.lists[0]) and not (self.px4 and (self.transfer or self.reading is not None)):
            self.current = message.seq
            self.starts += 1
            self.mav.mission_current_send(self.current)

    def on_mission_clear_all(self, message):
        self.lists[0], self.current = [], 0
        self.acknowledge(message, ACCEPTED)

    def on_param_request_read(self, message):
        name = message.param_id
        if name not in self.parameters:
            return
        value, kind = self.parameters[name], 9
        if self.px4 and name in PX4_INTEGERS:
            value, kind = struct.unpack("<f", struct.pack("<i", value))[0], 6
        self.mav.param_value_send(name.encode(), value, kind, len(self.parameters), 65535)

    def on_command_long(self, message):
        self.heard.add(f"command {message.command}")
        if message.command == mavlink.MAV_CMD_SET_MESSAGE_INTERVAL:
            self.streams.add(int(message.param1))

    def on_heartbeat(self, message):
        self.stations.add((message.get_srcSystem(), message.type))

    def hear(self, message):
        name = message.get_type()
        self.bad += name == "BAD_DATA"
        if name == "BAD_DATA" or getattr(message, "target_system", 0) not in (0, self.mav.srcSystem):
            return
        self.heard.add(name)
        getattr(self, f"on_{name.lower()}", lambda _: None)(message)

    def run(self):
        self.report()
        while True:
            ready, _, _ = select.select([0, self.link.fd], [], [], 0.02)
            if 0 in ready:
                lines = os.read(0, 65536).splitlines()
                if not lines:
                    return
                for line in lines:
                    self.now.update(json.loads(line))
                if self.now.pop("foreign", False):
                    for item in self.lists[0][1:]:
                        item.x += 10_000
                if self.now.pop("reboot", False) and not self.px4:
                    self.streams = set()
            messages = list(iter(self.link.recv_msg, None))
            for message in messages:
                self.hear(message)
            if messages:
                self.report()
            self.watch_transfer()
            self.send_telemetry()


Autopilot(**SETTINGS).run()
