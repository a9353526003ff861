import { createSocket, type RemoteInfo } from 'node:dgram';
import { EventEmitter, once } from 'node:events';
import {
  common,
  type MavLinkData,
  type MavLinkPacket,
  MavLinkPacketParser,
  MavLinkPacketSplitter,
  MavLinkProtocolV2,
  minimal,
} from 'node-mavlink';
import type { MissionItem } from '../../src/formats/out/mission-items';
import type { Position } from '../../src/geo/geodesic';

const [ARMED, ON_GROUND, GROUND_STATION] = [128, 1, 6];
const FENCE = 1;
const SET_MESSAGE_INTERVAL = 511;
const WATCHED = [common.GlobalPositionInt, common.ExtendedSysState, common.SysStatus];
const SILENCE_MS = 30_000;

/** What the autopilot says at one moment. Seconds count from its start. */
export interface Sample extends Position {
  time: number;
  /** By the wall clock, which two simulators have in common. */
  heardAtMs: number;
  height: number;
  armed: boolean;
  airborne: boolean;
  charge: number;
  mode: number;
}

/** A ground station on a link of its own: it records the autopilot's word, and commands as a crew does. */
export class Station extends EventEmitter {
  now: Sample = {
    time: 0,
    heardAtMs: 0,
    latitude: 0,
    longitude: 0,
    height: 0,
    armed: false,
    airborne: false,
    charge: NaN,
    mode: 0,
  };
  track: Sample[] = [];
  texts: string[] = [];
  /** Without its heartbeat the autopilot's link failsafe sets in. */
  beats = true;
  private readonly socket = createSocket('udp4');
  private readonly protocol = new MavLinkProtocolV2(255, 190);
  private readonly parameters = new Map<string, common.ParamValue>();
  private isPx4 = false;
  private fenceCount?: number;
  private grantedRates = 0;
  private autopilot?: RemoteInfo;
  private system = 0;
  private sequence = 0;
  private mission: MissionItem[] = [];

  constructor(port: number) {
    super();
    const splitter = new MavLinkPacketSplitter();
    splitter.pipe(new MavLinkPacketParser()).on('data', (packet) => this.hear(packet));
    this.socket.bind(port, '127.0.0.1').on('message', (bytes, from) => {
      this.autopilot = from;
      splitter.write(bytes);
    });
  }

  /** `seconds` are the simulation's. */
  async until(what: string, seconds: number, condition: () => unknown) {
    const end = this.now.time + seconds;
    while (!condition()) {
      const said = `The autopilot said: ${this.texts.slice(-12).join(' | ')}`;
      if (this.now.time > end) throw new Error(`Gave up waiting for ${what}. ${said}`);
      await once(this, 'sample', { signal: AbortSignal.timeout(SILENCE_MS) }).catch(() => {
        throw new Error(`The autopilot fell silent before ${what}. ${said}`);
      });
    }
  }

  /** Lets the simulation run, for events that are defined by their length. */
  pass(seconds: number) {
    const end = this.now.time + seconds;
    return this.until('time to pass', seconds + 1, () => this.now.time >= end);
  }

  command(command: number, ...figures: number[]) {
    const params = figures.map((figure, index) => [`_param${index + 1}`, figure]);
    this.send(new common.CommandLong(), { command, ...Object.fromEntries(params) });
  }

  /** Repeats a command until it shows. */
  async insist(what: string, done: () => unknown, command: number, ...figures: number[]) {
    let due = 0;
    await this.until(what, 120, () => {
      if (done()) return true;
      if (this.now.time < due) return false;
      due = this.now.time + 2;
      this.command(command, ...figures);
      return false;
    });
  }

  /** Returns the value that it had. */
  async set(paramId: string, value: number) {
    const ask = async (done: () => unknown, message: MavLinkData, fields: object) => {
      let due = 0;
      await this.until(`the parameter ${paramId}`, 30, () => {
        if (done() || this.now.time < due) return done();
        due = this.now.time + 1;
        this.send(message, { paramId, ...fields });
        return false;
      });
    };
    const held = () => this.parameters.get(paramId);
    await ask(held, new common.ParamRequestRead(), { paramIndex: -1 });
    const { paramType, paramValue: before } = held()!;
    // PX4 reads an integer from the bits of the float.
    const isBits = this.isPx4 && paramType === common.MavParamType.INT32;
    const paramValue = isBits
      ? new Float32Array(Int32Array.of(value).buffer)[0]
      : Math.fround(value);
    await ask(() => held()!.paramValue === paramValue, new common.ParamSet(), {
      paramValue,
      paramType,
    });
    return isBits ? new Int32Array(Float32Array.of(before).buffer)[0] : before;
  }

  async upload(items: MissionItem[]) {
    this.mission = items;
    let due = 0;
    await this.until('its own upload', 60, () => {
      if (this.mission.length === 0 || this.now.time < due) return this.mission.length === 0;
      due = this.now.time + 5;
      this.send(new common.MissionCount(), { count: items.length });
      return false;
    });
  }

  /** How many items its fence has. */
  async fenceItems() {
    this.fenceCount = undefined;
    this.send(new common.MissionRequestList(), { missionType: FENCE });
    await this.until('its fence', 10, () => this.fenceCount !== undefined);
    this.send(new common.MissionAck(), { missionType: FENCE });
    return this.fenceCount;
  }

  async clearFence() {
    this.send(new common.MissionClearAll(), { missionType: FENCE });
    await this.pass(1);
  }

  close() {
    this.socket.close();
  }

  private send(message: MavLinkData, fields: object) {
    Object.assign(message, { targetSystem: this.system, targetComponent: 1 }, fields);
    const bytes = this.protocol.serialize(message, this.sequence++ % 256);
    if (this.autopilot) this.socket.send(bytes, this.autopilot.port, '127.0.0.1');
  }

  private hear({ header, protocol, payload }: MavLinkPacket) {
    const type = minimal.REGISTRY[header.msgid] ?? common.REGISTRY[header.msgid];
    const message = type && header.compid === 1 && protocol.data(payload, type);
    if (message instanceof minimal.Heartbeat) this.hearHeartbeat(message, header.sysid);
    else if (message instanceof common.GlobalPositionInt) {
      const { timeBootMs, lat, lon, relativeAlt } = message;
      const place = { latitude: lat / 1e7, longitude: lon / 1e7, height: relativeAlt / 1000 };
      const times = { time: timeBootMs / 1000, heardAtMs: performance.now() };
      this.track.push((this.now = { ...this.now, ...place, ...times }));
      this.emit('sample');
    } else if (message instanceof common.ExtendedSysState) {
      this.now = { ...this.now, airborne: message.landedState > ON_GROUND };
    } else if (message instanceof common.SysStatus) {
      this.now = { ...this.now, charge: message.batteryRemaining / 100 };
    } else if (message instanceof common.ParamValue) this.parameters.set(message.paramId, message);
    else if (message instanceof common.MissionCount) this.fenceCount = message.count;
    else if (message instanceof common.StatusText) this.texts.push(message.text.trim());
    else if (message instanceof common.CommandAck && message.command === SET_MESSAGE_INTERVAL) {
      this.grantedRates += +(message.result === 0);
    } else if (
      message instanceof common.MissionRequest ||
      message instanceof common.MissionRequestInt
    ) {
      this.sendItem(message.seq);
    } else if (message instanceof common.MissionAck && message.type === 0) this.mission = [];
  }

  private hearHeartbeat({ baseMode, customMode, autopilot }: minimal.Heartbeat, system: number) {
    [this.system, this.isPx4] = [system, autopilot === minimal.MavAutopilot.PX4];
    this.now = { ...this.now, armed: (baseMode & ARMED) !== 0, mode: customMode };
    if (this.beats) this.send(new minimal.Heartbeat(), { type: GROUND_STATION, autopilot: 8 });
    // An answer does not say which request it is for, so all are repeated.
    if (this.grantedRates >= 3 * WATCHED.length) return;
    for (const { MSG_ID } of WATCHED) this.command(SET_MESSAGE_INTERVAL, MSG_ID, 200_000);
  }

  private sendItem(seq: number) {
    if (!this.mission[seq]) return;
    const { frame, command, params, latitude, longitude, altitude } = this.mission[seq];
    const [param1, param2, param3, param4] = params;
    this.send(new common.MissionItemInt(), {
      ...{
        seq,
        frame,
        command,
        param1,
        param2,
        param3,
        param4,
        autocontinue: 1,
        current: +(seq === 0),
      },
      ...{ x: Math.round(latitude * 1e7), y: Math.round(longitude * 1e7), z: altitude },
    });
  }
}
