// Real processes on real DDS, and a way to wait for what they say.
import assert from 'node:assert/strict';
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { stringify } from 'yaml';
import type {
  AlarmMessage,
  DiagnosticArrayMessage,
  FleetStatusMessage,
  MarkerMessage,
  PathMessage,
  RouteMessage,
  ScheduleMessage,
  UnplannedMessage,
  VehicleStatusMessage,
  WaypointMessage,
} from '../../src/ros/messages';
import { privateDomain } from '../../src/ros/private-domain';
import { missingForRos } from '../../src/ros/rcl';

export const ROOT = path.resolve(__dirname, '../..');
export const SORTIE = [process.execPath, path.join(ROOT, 'dist/cli/main.js')];
const PATIENCE_MS = 40000;

/** client.py gives constants by name. */
type Named<Message, Field extends keyof Message> = Omit<Message, Field> & Record<Field, string>;

export type HeardRoute = Omit<Named<RouteMessage, 'status'>, 'waypoints'> & {
  waypoints: Named<WaypointMessage, 'kind'>[];
};

type HeardStatus = Omit<FleetStatusMessage, 'vehicles' | 'alarms' | 'unplanned'> & {
  vehicles: Named<VehicleStatusMessage, 'state' | 'status'>[];
  alarms: Named<AlarmMessage, 'code' | 'level'>[];
  unplanned: Named<UnplannedMessage, 'reason'>[];
};

type Action =
  | 'targets'
  | 'tasks'
  | 'flood'
  | 'battery'
  | 'packs'
  | 'fix'
  | 'publish'
  | 'listen'
  | 'wind'
  | 'rviz'
  | 'click'
  | 'silence'
  | 'clock'
  | 'call'
  | 'parameters';

export class Program {
  /** Both streams, so far. */
  output = '';
  /** Its exit status, or the signal that killed it. */
  readonly ended: Promise<number | string>;
  protected readonly child: ChildProcessWithoutNullStreams;

  constructor(
    [command, ...args]: string[],
    env: NodeJS.ProcessEnv,
    protected readonly news: EventEmitter,
  ) {
    this.child = spawn(command, args, { env });
    this.ended = once(this.child, 'close').then(([status, signal]) => status ?? signal);
    this.listen();
  }

  get pid(): number {
    return this.child.pid!;
  }

  protected listen(): void {
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.on('data', (text) => this.record(text));
    }
  }

  protected record(text: string): void {
    this.output += text;
    this.news.emit('news');
  }

  stop(signal: NodeJS.Signals = 'SIGINT'): Promise<number | string> {
    this.child.kill(signal);
    return this.ended;
  }
}

/** Drives client.py, and keeps the last message that it heard on each topic. */
export class Client extends Program {
  /** Every route, in the order heard. */
  readonly routes: HeardRoute[] = [];
  protected readonly heard = new Map<string, unknown>();

  protected override listen(): void {
    this.child.stderr.on('data', (text) => this.record(text));
    createInterface(this.child.stdout).on('line', (line) => {
      if (!line.startsWith('{')) return this.record(`${line}\n`);
      const { topic, message } = JSON.parse(line);
      this.heard.set(topic, message);
      if (topic.endsWith('/route')) this.routes.push(message);
      this.news.emit('news');
    });
  }

  send(action: Action, fields: object): void {
    this.child.stdin.write(`${JSON.stringify({ do: action, ...fields })}\n`);
  }

  last = <Message>(topic: string) => this.heard.get(topic) as Message | undefined;
  route = (vehicle: string) => this.heard.get(`${vehicle}/route`) as HeardRoute | undefined;
  path = (vehicle: string) => this.heard.get(`${vehicle}/path`) as PathMessage | undefined;
  markers = () => (this.heard.get('markers') as { markers: MarkerMessage[] } | undefined)?.markers;
  status = () => this.heard.get('status') as HeardStatus | undefined;
  schedule = () => this.heard.get('schedule') as ScheduleMessage | undefined;
  vehicle = (name: string) => this.status()?.vehicles.find((vehicle) => vehicle.name === name);
  alarm = (code: string) => this.status()?.alarms.find((alarm) => alarm.code === code);
  diagnostic = (name: string) =>
    (this.heard.get('/diagnostics') as DiagnosticArrayMessage | undefined)?.status.find(
      (entry) => entry.name === name,
    );
  reply = (tag: string) => this.heard.get(tag) as { success: boolean; message: string } | undefined;
  floodedBytes = () => (this.heard.get('flooded') as number | undefined) ?? 0;
  parameters = () => this.heard.get('parameters');

  /** From now on the vehicle reports this place, in metres from HOME and above it. */
  place(vehicle: string, east: number, north: number, height: number): void {
    this.send('fix', { topic: `${vehicle}/fix`, ...near(east, north), altitude: 500 + height });
  }

  override stop(): Promise<number | string> {
    this.child.stdin.end();
    return this.ended;
  }
}

/** One test's own folder, DDS domain and processes. */
export class World {
  readonly folder = mkdtempSync(path.join(tmpdir(), 'sortie-ros-'));
  readonly news = new EventEmitter();
  private readonly programs: Program[] = [];
  private readonly released = new Set<Program>();

  env: NodeJS.ProcessEnv;

  constructor(env: NodeJS.ProcessEnv) {
    // Records and logs go there by default.
    this.env = { ...env, ROS_HOME: this.folder };
  }

  writeText(name: string, text: string): string {
    const file = path.join(this.folder, name);
    writeFileSync(file, text);
    return file;
  }

  writeYaml(name: string, content: object): string {
    return this.writeText(name, stringify(content));
  }

  start(command: string[]): Program {
    return this.adopt(new Program(command, this.env, this.news));
  }

  /** The node, on a mission whose vehicles have AIRFRAME. */
  startPlanner(mission: object, ...args: string[]): Program {
    const file = this.writeYaml('mission.yaml', { vehicle_defaults: AIRFRAME, ...mission });
    return this.start([...SORTIE, 'node', '--ros-args', '-p', `mission:=${file}`, ...args]);
  }

  /** Says that the program's end is no reason to give up waiting for others. */
  release(program: Program): Promise<number | string> {
    this.released.add(program);
    return program.ended;
  }

  async call(client: Client, service: string): Promise<void> {
    const tag = randomUUID();
    client.send('call', { service, tag });
    const { success, message } = await this.until(`${service}'s reply`, () => client.reply(tag));
    assert.ok(success, message);
  }

  startClient(namespace: string, vehicles: string[]): Client {
    const command = ['python3', path.join(__dirname, 'client.py'), namespace, ...vehicles];
    return this.adopt(new Client(command, this.env, this.news));
  }

  /** Asks `probe` whenever a process says something, and resolves to its first truthy answer. */
  async until<T>(what: string, probe: () => T | undefined | false): Promise<T> {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const needed = this.programs.filter((program) => !this.released.has(program));
    const anyEnded = Promise.race(needed.map(({ ended }) => ended)).then(() => false);
    for (;;) {
      const answer = probe();
      if (answer) return answer;
      const news = once(this.news, 'news', { signal }).catch(() => false);
      if (await Promise.race([news, anyEnded])) continue;
      const outputs = this.programs.map(({ output }) => output).join('\n');
      throw new Error(`Gave up waiting for ${what}. The processes said:\n${outputs}`);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.programs.map((program) => program.stop()));
    rmSync(this.folder, { recursive: true, force: true });
  }

  adopt<P extends Program>(program: P): P {
    this.programs.push(program);
    return program;
  }
}

/** Call in a `describe`. Without ROS 2 its tests are skipped loudly, or fail if CI is set. */
export function needRos(): void {
  before('ROS 2 is available', function () {
    const missing = process.env.SORTIE_ROS_MISSING ?? missingForRos();
    if (!missing) return;
    if (process.env.CI) throw new Error(`CI must run the DDS tests, but ${missing}`);
    console.warn(`\n  !!! SKIPPING THESE TESTS: they need ROS 2, and ${missing} !!!\n`);
    this.skip();
  });
}

/** Call in a `describe`. Gives each of its tests a new world. */
export function useWorld(): () => World {
  let world: World;
  let reservation: AbortController;
  needRos();
  beforeEach(async () => {
    reservation = new AbortController();
    world = new World({ ...process.env, ...(await privateDomain(reservation.signal)) });
  });
  // There are more tests than domains.
  afterEach(() => world.close().finally(() => reservation.abort()));
  return () => world;
}

export function targetsOn(route: HeardRoute | undefined): string[] {
  return route?.waypoints.filter(({ kind }) => kind === 'TARGET').map((w) => w.target_id) ?? [];
}

export const HOME = { latitude: 47.4, longitude: 8.55 };
export const AIRFRAME = { capacity_wh: 99.9, cruise_power: 450, cruise_speed: 8 };

/** The place so many metres from HOME, to within a few parts in ten thousand. */
export function near(east: number, north: number): typeof HOME {
  return { latitude: HOME.latitude + north / 111179, longitude: HOME.longitude + east / 75486 };
}
