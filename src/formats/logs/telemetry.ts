// What the messages of a MAVLink telemetry log say. Fields are at their offsets in common.xml.

import { LONGEST_GAP_S } from '../../energy/calibration/flight-log';
import { sumOf } from '../../energy/calibration/statistics';
import { InputError } from '../../input-error';
import { tooMany } from '../bounds';
import type { LogInput } from './input';
import { LOG_LIMITS } from './limits';
import { forEachFrame, type Frame } from './mavlink';
import type { FlightLogOptions } from './options';
import { noCounts, Recording } from './recording';
import { isRotorcraft, OTHER_VEHICLE } from './vehicle-type';

const NO_VOLTAGE = 0xffff;
/** MAVLink's own value, and PX4's -1 A, which it sends as if it were measured. */
const NO_CURRENT = [-1, -100];
/** The largest that the field holds, so the current may have been any more. */
const FULL_SCALE_CURRENT = 0x7fff;
const NO_AUTOPILOT = 8;
const ARMED = 0x80;
const ON_GROUND = 1;
/** The values of MAV_BATTERY_FUNCTION for avionics and for a payload. */
const SEPARATE_FUNCTIONS = [3, 4];
/** Where BATTERY_STATUS has the voltages of ten cells, and of four more. */
const CELL_OFFSETS = [10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 41, 43, 45, 47];
/** The messages that came before BATTERY_STATUS, and say some of the same. */
const OLDER = ['SYS_STATUS', 'BATTERY2'];

/** One component of one system. */
class Sender {
  /** Unless its heartbeat says otherwise, as that of a ground station or a camera does. */
  isAutopilot = true;
  private armed?: boolean;
  private airborne = NaN;
  /** Of the latest position, by the vehicle's clock and by the ground station's. */
  private placed = { time: NaN, heardAt: NaN };

  constructor(
    readonly system: number,
    readonly recording: Recording,
  ) {}

  /** How many of its positions were in motion. */
  get moving(): number {
    const tracks = [...this.recording.tracks.values()];
    return sumOf(tracks, ({ speed }) => sumOf(speed, (one) => Number(one > 1)));
  }

  hear({ name, payload, heardAt }: Frame): void {
    switch (name) {
      case 'HEARTBEAT':
        return this.heartbeat(payload);
      case 'EXTENDED_SYS_STATE':
        if (payload[1] > 0) this.airborne = Number(payload[1] !== ON_GROUND);
        return;
      case 'PARAM_VALUE':
        return this.recording.addParameter(
          payload.toString('latin1', 8, 24).split('\0', 1)[0],
          payload.readFloatLE(0),
        );
      case 'GLOBAL_POSITION_INT':
        return this.position(payload, heardAt);
      case 'SYS_STATUS':
        return this.battery(
          name,
          heardAt,
          millivoltsAt(payload, 14),
          payload.readInt16LE(16),
          payload.readInt8(30),
        );
      case 'BATTERY2':
        return this.battery(name, heardAt, millivoltsAt(payload, 0), payload.readInt16LE(2), -1);
      case 'BATTERY_STATUS': {
        const pack = String(payload[32]);
        const millivolts = sumOf(CELL_OFFSETS, (at) => millivoltsAt(payload, at));
        if (SEPARATE_FUNCTIONS.includes(payload[33]))
          this.recording.monitorOf(pack).separate = true;
        return this.battery(
          pack,
          heardAt,
          millivolts,
          payload.readInt16LE(30),
          payload.readInt8(35),
        );
      }
    }
  }

  private heartbeat(payload: Buffer): void {
    const armed = (payload[6] & ARMED) !== 0;
    this.isAutopilot = payload[5] !== NO_AUTOPILOT;
    if (!isRotorcraft(payload[4])) this.recording.notes.add(OTHER_VEHICLE);
    if (!armed) this.airborne = 0;
    else if (this.armed === false) this.airborne = NaN;
    this.armed = armed;
  }

  /** It is timed by the vehicle, since a radio delivers in bursts and a simulator may run fast. */
  private position(payload: Buffer, heardAt: number): void {
    const time = payload.readUInt32LE(0) / 1000;
    this.placed = { time, heardAt };
    this.recording.addFix({
      time,
      latitude: payload.readInt32LE(4) / 1e7,
      longitude: payload.readInt32LE(8) / 1e7,
      altitude: payload.readInt32LE(12) / 1000,
      speed:
        Math.hypot(payload.readInt16LE(20), payload.readInt16LE(22), payload.readInt16LE(24)) / 100,
      airspeed: NaN,
      airborne: this.airborne,
      line: 0,
    });
  }

  /** These messages have no time, so they take that of the position before them. */
  private battery(
    pack: string,
    heardAt: number,
    millivolts: number,
    centiamperes: number,
    percent: number,
  ): void {
    const since = heardAt - this.placed.heardAt;
    if (!(Math.abs(since) <= LONGEST_GAP_S)) return;
    const amperes = Math.abs(centiamperes) >= FULL_SCALE_CURRENT ? Infinity : centiamperes / 100;
    this.recording.addReading(pack, {
      time: this.placed.time + Math.min(Math.max(0, since), 1),
      volts: millivolts / 1000,
      amperes: NO_CURRENT.includes(centiamperes) ? NaN : amperes,
      charge: percent / 100,
    });
  }
}

function millivoltsAt(payload: Buffer, at: number): number {
  const millivolts = payload.readUInt16LE(at);
  return millivolts === NO_VOLTAGE ? 0 : millivolts;
}

/** Keeps BATTERY_STATUS, unless it is about one pack and far rarer than the older messages. */
function keepOneAccount({ monitors }: Recording): void {
  const newer = [...monitors.values()].filter(({ name }) => !OLDER.includes(name));
  const [readings, older] = [
    sumOf(newer, (one) => one.readings),
    monitors.get('SYS_STATUS')?.readings ?? 0,
  ];
  const keepNewer = readings > 0 && (newer.length > 1 || 10 * readings >= older);
  if (!keepNewer && older === 0) return;
  for (const name of keepNewer ? OLDER : newer.map((one) => one.name)) monitors.delete(name);
}

function chosenAmong(senders: Sender[], file: string, system: number | undefined): Recording {
  const vehicles = senders
    .filter(({ isAutopilot, recording }) => isAutopilot && recording.tracks.size > 0)
    .sort((a, b) => a.recording.source - b.recording.source || b.moving - a.moving);
  const systems = [...new Set(vehicles.map((one) => one.system))].sort((a, b) => a - b).join(', ');
  const chosen = vehicles.find((one) => system === undefined || one.system === system);
  if (!chosen && vehicles.length > 0) {
    throw new InputError(file, `there is no vehicle with the system id ${system}, only ${systems}`);
  }
  if (!chosen) return new Recording(file);
  if (system === undefined && vehicles.some((one) => one.system !== chosen.system)) {
    chosen.recording.notes.add(
      `of the vehicles ${systems}, only ${chosen.system} is read, which moves most; choose with --system ID`,
    );
  }
  return chosen.recording;
}

export function readTelemetry(input: LogInput, options: FlightLogOptions): Recording {
  const { file } = input;
  const senders = new Map<number, Sender>();
  const counts = noCounts();
  forEachFrame(input, (frame) => {
    const id = 256 * frame.system + frame.component;
    let sender = senders.get(id);
    if (!sender) {
      if (senders.size === LOG_LIMITS.senders)
        throw tooMany(file, LOG_LIMITS.senders, 'MAVLink components');
      senders.set(id, (sender = new Sender(frame.system, new Recording(file, counts))));
    }
    sender.hear(frame);
  });
  const recording = chosenAmong([...senders.values()], file, options.system);
  keepOneAccount(recording);
  return recording;
}
