// Real processes on real DDS, and a way to wait for what they say.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { stringify } from 'yaml';
import type {
  FleetStatusMessage,
  PathMessage,
  RouteMessage,
  WaypointMessage,
} from '../../src/ros/messages';
import { privateDomain } from '../../src/ros/private-domain';
import { missingForRos } from '../../src/ros/rcl';

export const ROOT = path.resolve(__dirname, '../..');
export const SORTIE = [process.execPath, path.join(ROOT, 'dist/cli/main.js')];
const PATIENCE_MS = 40000;

/** client.py gives constants by name. */
export type HeardRoute = Omit<RouteMessage, 'status' | 'waypoints'> & {
  status: string;
  waypoints: (Omit<WaypointMessage, 'kind'> & { kind: string })[];
};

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
  private readonly heard = new Map<string, unknown>();

  protected override listen(): void {
    this.child.stderr.on('data', (text) => this.record(text));
    createInterface(this.child.stdout).on('line', (line) => {
      if (!line.startsWith('{')) return this.record(`${line}\n`);
      const { topic, message } = JSON.parse(line);
      this.heard.set(topic, message);
      this.news.emit('news');
    });
  }

  send(action: 'targets' | 'battery' | 'fix' | 'clock' | 'parameters', fields: object): void {
    this.child.stdin.write(`${JSON.stringify({ do: action, ...fields })}\n`);
  }

  route = (vehicle: string) => this.heard.get(`${vehicle}/route`) as HeardRoute | undefined;
  path = (vehicle: string) => this.heard.get(`${vehicle}/path`) as PathMessage | undefined;
  status = () => this.heard.get('status') as FleetStatusMessage | undefined;
  parameters = () => this.heard.get('parameters');

  override stop(): Promise<number | string> {
    this.child.stdin.end();
    return this.ended;
  }
}

/** One test's own folder, DDS domain and processes. */
export class World {
  readonly folder = mkdtempSync(path.join(tmpdir(), 'sortie-ros-'));
  private readonly news = new EventEmitter();
  private readonly programs: Program[] = [];

  constructor(public env: NodeJS.ProcessEnv) {}

  writeYaml(name: string, content: object): string {
    const file = path.join(this.folder, name);
    writeFileSync(file, stringify(content));
    return file;
  }

  start(command: string[]): Program {
    return this.adopt(new Program(command, this.env, this.news));
  }

  startClient(namespace: string, vehicles: string[]): Client {
    const command = ['python3', path.join(__dirname, 'client.py'), namespace, ...vehicles];
    return this.adopt(new Client(command, this.env, this.news));
  }

  /** Asks `probe` whenever a process says something, and resolves to its first truthy answer. */
  async until<T>(what: string, probe: () => T | undefined | false): Promise<T> {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const anyEnded = Promise.race(this.programs.map(({ ended }) => ended)).then(() => false);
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

  private adopt<P extends Program>(program: P): P {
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
  needRos();
  beforeEach(async () => (world = new World({ ...process.env, ...(await privateDomain()) })));
  afterEach(() => world.close());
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
