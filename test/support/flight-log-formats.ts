// Writes synthetic logs in the formats of autopilots, ground stations and Airdata.
import {
  common,
  type MavLinkData,
  MavLinkProtocolV1,
  MavLinkProtocolV2,
  minimal,
} from 'node-mavlink';
import { LOG_HEADER, type Moment, rowOf } from './flight-logs';

type Value = number | string;

/** Little-endian values, by the letters of ArduPilot's formats. */
export function packed(types: string, values: Value[]): Buffer {
  const bytes = Buffer.allocUnsafe(64 * types.length);
  let at = 0;
  [...types].forEach((type, index) => {
    const value = Number(values[index]);
    const text = { n: 4, N: 16, Z: 64 }[type];
    if (text) {
      bytes.fill(0, at, at + text).write(String(values[index]), at, text);
      at += text;
    } else if (type === 'Q') at = bytes.writeBigUInt64LE(BigInt(Math.round(value)), at);
    else if (type === 'f') at = bytes.writeFloatLE(value, at);
    else if (type === 'd') at = bytes.writeDoubleLE(value, at);
    else if (type === 'B') at = bytes.writeUInt8(value || 0, at);
    else if (type === 'h') at = bytes.writeInt16LE(Math.round(value || 0), at);
    else at = bytes.writeInt32LE(Math.round((value || 0) * ({ L: 1e7, e: 100 }[type] ?? 1)), at);
  });
  return bytes.subarray(0, at);
}

export const ULOG_HEADER = Buffer.from('ULog\x01\x125\x01\0\0\0\0\0\0\0\0', 'latin1');
const ULOG_TYPES: Record<string, string> = {
  uint64_t: 'Q',
  int32_t: 'i',
  double: 'd',
  float: 'f',
  bool: 'B',
};

export function ulogRecord(type: string, ...body: (Buffer | string)[]): Buffer {
  const bytes = Buffer.concat(body.map((part) => Buffer.from(part)));
  return Buffer.concat([packed('hB', [bytes.length, type.charCodeAt(0)]), bytes]);
}

/** A topic's definition and subscription, and a maker of its records, which take seconds first. */
export function ulogTopic(id: number, name: string, fields: string, instance = 0) {
  const all = `uint64_t timestamp;${fields}`;
  const types = all
    .split(';')
    .map((field) => ULOG_TYPES[field.split(' ')[0]])
    .join('');
  return {
    head: Buffer.concat([
      ulogRecord('F', `${name}:${all};uint8_t[3] _padding0;`),
      ulogRecord('A', packed('Bh', [instance, id]), name),
    ]),
    at: (time: number, ...values: number[]) =>
      ulogRecord('D', packed(`h${types}`, [id, 1e6 * time, ...values])),
  };
}

const BATTERY_FIELDS = 'float voltage_v;float current_a;float remaining;bool connected';
export const PX4 = {
  position: ulogTopic(0, 'vehicle_global_position', 'double lat;double lon;float alt'),
  velocity: ulogTopic(1, 'vehicle_local_position', 'float vx;float vy;float vz'),
  battery: ulogTopic(2, 'battery_status', BATTERY_FIELDS),
  second: ulogTopic(3, 'battery_status', BATTERY_FIELDS, 1),
  landed: ulogTopic(4, 'vehicle_land_detected', 'bool landed'),
  other: ulogTopic(5, 'sensor_baro', 'float pressure'),
};

/** A message's definition and a maker of its records, in binary and in text. */
export function dataFlashMessage(id: number, name: string, types: string, fields: string) {
  const record = (type: number, body: Buffer) => Buffer.concat([Buffer.of(0xa3, 0x95, type), body]);
  const format = [
    id,
    3 +
      packed(
        types,
        [...types].map(() => 0),
      ).length,
    name,
    types,
    fields,
  ];
  return {
    head: record(0x80, packed('BBnNZ', format)),
    of: (...values: Value[]) => record(id, packed(types, values)),
    textHead: `FMT, ${format.join(', ')}\r\n`,
    text: (...values: Value[]) => `${[name, ...values].join(', ')}\r\n`,
  };
}

export const ARDUPILOT = {
  position: dataFlashMessage(1, 'POS', 'QLLf', 'TimeUS,Lat,Lng,Alt'),
  velocity: dataFlashMessage(2, 'XKF1', 'QBfff', 'TimeUS,C,VN,VE,VD'),
  battery: dataFlashMessage(3, 'BAT', 'QBffBB', 'TimeUS,Inst,Volt,Curr,RemPct,H'),
  parameter: dataFlashMessage(4, 'PARM', 'QNf', 'TimeUS,Name,Value'),
  event: dataFlashMessage(5, 'EV', 'QB', 'TimeUS,Id'),
  other: dataFlashMessage(6, 'BARO', 'Qf', 'TimeUS,Press'),
};

function dataFlashRows(moment: Moment): [ReturnType<typeof dataFlashMessage>, Value[]][] {
  const { latitude, longitude, altitude, east, up, volts, amperes } = moment;
  const time = Math.round(1e6 * moment.time);
  return [
    [ARDUPILOT.other, [time, 98_000]],
    [ARDUPILOT.velocity, [time, 0, 0, east, -up]],
    [ARDUPILOT.position, [time, latitude.toFixed(7), longitude.toFixed(7), altitude.toFixed(2)]],
    [ARDUPILOT.battery, [time, 0, volts, amperes.toFixed(3), 255, 1]],
  ];
}

export interface Link {
  system?: number;
  version?: 1 | 2 | 'signed';
}

/** A stamp and a frame. The frame is made by node-mavlink, so that it is no echo of our reader. */
export function heard<Data extends MavLinkData>(
  time: number,
  data: Data,
  fields: Partial<Data>,
  link: Link = {},
) {
  const { system = 1, version = 2 } = link;
  Object.assign(data, fields);
  const newer = new MavLinkProtocolV2(
    system,
    1,
    version === 'signed' ? MavLinkProtocolV2.IFLAG_SIGNED : 0,
  );
  const frame = (version === 1 ? new MavLinkProtocolV1(system, 1) : newer).serialize(data, 0);
  const stamp = packed('Q', [1e6 * (1.8e9 + time)]).reverse();
  return Buffer.concat([
    stamp,
    version === 'signed' ? newer.sign(frame, 1, Buffer.alloc(32)) : frame,
  ]);
}

export const MAVLINK = {
  heartbeat: (time: number, fields: Partial<minimal.Heartbeat>, link?: Link) =>
    heard(time, new minimal.Heartbeat(), { type: 2, autopilot: 3, baseMode: 128, ...fields }, link),
  position: (
    { time, latitude, longitude, altitude, east, up }: Moment,
    link?: Link,
    heardAt = time,
  ) => {
    const [timeBootMs, lat, lon, alt] = [
      1e3 * time,
      1e7 * latitude,
      1e7 * longitude,
      1e3 * altitude,
    ].map(Math.round);
    const fields = { timeBootMs, lat, lon, alt, vy: 100 * east, vz: -100 * up };
    return heard(heardAt, new common.GlobalPositionInt(), fields, link);
  },
  status: ({ time, volts, amperes }: Moment, link?: Link) => {
    const fields = {
      voltageBattery: 1000 * volts,
      currentBattery: Math.round(100 * amperes),
      batteryRemaining: -1,
    };
    return heard(time, new common.SysStatus(), fields, link);
  },
  battery: ({ time, volts, amperes }: Moment, fields: Partial<common.BatteryStatus> = {}) => {
    const voltages = [500 * volts, 500 * volts, ...Array<number>(8).fill(0xffff)];
    return heard(time, new common.BatteryStatus(), {
      voltages,
      currentBattery: Math.round(100 * amperes),
      ...fields,
    });
  },
  other: (time: number, link?: Link) => heard(time, new common.Attitude(), { yaw: 1 }, link),
};

const FOOT = 0.3048;
const MPH = 0.44704;
const UNUSED = Array.from({ length: 40 }, (_, index) => `other_${index}(feet)`);

export interface LogFormat {
  head: Buffer | string;
  of: (moment: Moment) => (Buffer | string)[];
}

export const LOG_FORMATS = {
  ulg: {
    head: Buffer.concat([ULOG_HEADER, ...Object.values(PX4).map(({ head }) => head)]),
    of: ({ time, latitude, longitude, altitude, east, up, volts, amperes }) => [
      PX4.other.at(time, 98_000),
      PX4.velocity.at(time, 0, east, -up),
      PX4.position.at(time, latitude, longitude, altitude),
      PX4.battery.at(time, volts, amperes, -1, 1),
    ],
  },
  bin: {
    head: Buffer.concat(Object.values(ARDUPILOT).map(({ head }) => head)),
    of: (moment) => dataFlashRows(moment).map(([message, values]) => message.of(...values)),
  },
  log: {
    head: Object.values(ARDUPILOT)
      .map(({ textHead }) => textHead)
      .join(''),
    of: (moment) => dataFlashRows(moment).map(([message, values]) => message.text(...values)),
  },
  tlog: {
    head: MAVLINK.heartbeat(0, {}),
    of: (moment) => [MAVLINK.other(moment.time), MAVLINK.position(moment), MAVLINK.status(moment)],
  },
  'airdata.csv': {
    head:
      'time(millisecond),latitude,longitude,altitude(feet),max_altitude(feet),voltage(v),' +
      `current(A), xSpeed(mph), ySpeed(mph), zSpeed(mph),${UNUSED.join()},message\n`,
    of: ({ time, latitude, longitude, altitude, east, up, volts, amperes }) => {
      const place = [Math.round(1000 * time), latitude, longitude, altitude / FOOT, 999];
      const rest = [volts, amperes, 0, east / MPH, -up / MPH, ...UNUSED.map(() => 10.5)];
      return [`${[...place, ...rest].join()},"Wind, ""strong"""\n`];
    },
  },
  csv: { head: `${LOG_HEADER}\n`, of: (moment) => [rowOf(moment)] },
} satisfies Record<string, LogFormat>;

export function joined(...pieces: (Buffer | string | (Buffer | string)[])[]): Buffer {
  return Buffer.concat(pieces.flat().map((piece) => Buffer.from(piece)));
}

export function written({ head, of }: LogFormat, moments: Moment[]): Buffer {
  return joined(head, moments.flatMap(of));
}
