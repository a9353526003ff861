// Real processes on loopback: `sortie fly` or `check`, autopilots that pymavlink speaks for, and radios.
import { spawnSync } from 'node:child_process';
import { createSocket, type RemoteInfo } from 'node:dgram';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import type { Autopilot } from '../../src/mission/model';
import { DEFAULTS } from '../../src/mission/settings/parameters';
import { Random } from '../../src/sim/random';
import { Program, ROOT, SORTIE, World } from '../ros/harness';
import { FAILSAFES } from '../failsafes';

export const PYTHON = path.join(ROOT, '.cache/pymavlink/bin/python');

export function needsPymavlink() {
  before('pymavlink is available', function () {
    if (spawnSync(PYTHON, ['-c', 'import pymavlink']).status === 0) return;
    if (process.env.CI) throw new Error('CI must run these tests, but pymavlink is not installed');
    console.warn(
      '\n  !!! SKIPPING THESE TESTS: they need pymavlink, which `npm test` installs !!!\n',
    );
    this.skip();
  });
}

export async function freeUdpPort() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  const { port } = socket.address();
  await once(socket.close(), 'close');
  return port;
}

/** Drives autopilot.py, and keeps its last state. */
export class StandIn extends Program {
  state?: {
    ahead: number[][];
    fence: number[][];
    heard: string[];
    stations: number[][];
    written: number[];
    receiving: boolean;
    starts: number;
    beats: number;
    bad: number;
    port: string;
  };

  /** Of the items that it has yet to fly. */
  get commands() {
    return this.state?.ahead.map(([command]) => command).join(' ');
  }

  set(conditions: object) {
    this.child.stdin.write(`${JSON.stringify(conditions)}\n`);
  }

  protected override listen() {
    this.child.stderr.on('data', (text) => this.record(text));
    createInterface(this.child.stdout).on('line', (line) => {
      if (line.startsWith('{')) this.state = JSON.parse(line);
      this.news.emit('news');
    });
  }
}

/** Its failsafes are on, unless `parameters` says otherwise. A parameter that is `undefined` is missing. */
export function standInOn(
  world: World,
  kind: Autopilot,
  link: string,
  { parameters = {}, ...rest }: Record<string, unknown> = {},
) {
  const all = { ...DEFAULTS[kind], ...FAILSAFES[kind], ...(parameters as object) };
  const settings = JSON.stringify({ kind, link, system: 1, parameters: all, ...rest });
  return world.adopt(
    new StandIn([PYTHON, path.join(__dirname, 'autopilot.py'), settings], world.env, world.news),
  );
}

/** Between an autopilot that sends to `port`, and Sortie, which listens on `ground`. */
export class PoorRadio {
  up = true;
  dropped = 0;
  private readonly sockets = [createSocket('udp4'), createSocket('udp4')];
  private readonly random = new Random(7);

  /** Each way it carries 1,200 bytes a second, loses a fifth of all packets, and doubles and reorders some. */
  constructor(port: number, ground: number) {
    const [air, land] = this.sockets;
    const [upwards, downwards] = [this.way(), this.way()];
    let autopilot: RemoteInfo;
    air.bind(port, '127.0.0.1').on('message', (bytes, from) => {
      autopilot = from;
      downwards(bytes, () => land.send(bytes, ground, '127.0.0.1'));
    });
    land.bind(0, '127.0.0.1').on('message', (bytes) => {
      upwards(bytes, () => air.send(bytes, autopilot.port, '127.0.0.1'));
    });
  }

  close() {
    this.up = false;
    for (const socket of this.sockets) socket.close();
  }

  private way() {
    let freeAt = 0;
    return (bytes: Buffer, send: () => void) => {
      const [{ random }, now] = [this, performance.now()];
      const isFull = freeAt - now > 1000;
      if (!isFull) freeAt = Math.max(now, freeAt) + bytes.length / 1.2;
      if (isFull || !this.up || random.chance(0.2)) return void this.dropped++;
      for (let copies = random.chance(0.1) ? 2 : 1; copies > 0; copies--) {
        const heldMs = random.chance(0.1) ? random.between(20, 120) : 0;
        setTimeout(() => this.up && send(), freeAt - now + heldMs);
      }
    };
  }
}

export class Bench extends World {
  private readonly radios: PoorRadio[] = [];

  autopilot(kind: Autopilot, link: string, more: Record<string, unknown> = {}) {
    return standInOn(this, kind, link, more);
  }

  radio(port: number, ground: number) {
    this.radios.push(new PoorRadio(port, ground));
    return this.radios.at(-1)!;
  }

  sortie(command: 'fly' | 'check', mission: object, ...flags: string[]) {
    const vehicle_defaults = {
      capacity_wh: 200,
      cruise_speed: 10,
      cruise_power: 400,
      upload: 'mavlink',
    };
    const file = this.writeYaml('mission.yaml', {
      vehicle_defaults,
      planner: { time_limit: 0.05 },
      ...mission,
    });
    const kept = command === 'fly' ? ['--state-dir', path.join(this.folder, 'state')] : [];
    return this.start([...SORTIE, command, file, ...kept, ...flags]);
  }

  override async close() {
    for (const radio of this.radios) radio.close();
    await super.close();
  }
}
