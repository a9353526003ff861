// How soon the real node, over DDS, puts a new target on a route, and how long it ever stalls.
import { Command, InvalidArgumentError } from 'commander';
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { readMission } from '../src/formats/mission-file';
import { freePort } from '../src/free-port';
import type { Mission, Target } from '../src/mission/model';
import { taskMessage } from '../src/ros/convert';
import { FleetNode } from '../src/ros/fleet-node';
import { privateDomain } from '../src/ros/private-domain';
import * as qos from '../src/ros/qos';
import { type Node, startNode, stopRos } from '../src/ros/rcl';
import { interruption } from '../src/signals';
import { advertise, subscribe } from '../src/ros/topics';
import { homeOf } from '../src/routing/declared-state';
import { Random } from '../src/sim/random';
import { markdownTable } from './figures';
import { Results } from './results';
import { writeSyntheticMission } from './synthetic';

/** For the 95th percentile: of a plain mission of up to 1,000 targets, and of any other. */
const GOAL_MS = { plain: 100, other: 250 };
const STALL_MS = 30;
const RICH = 1000;
/** Older rich targets are withdrawn, so that the fleet always has room for a new one. */
const RICH_AT_ONCE = 10;
const DUE_IN_S = 500;
const PATIENCE_S = 60;

interface Options {
  samples: number;
  targets: number;
  vehicles: number;
  page?: boolean;
  constraints?: boolean;
  timeLimit: number;
  seed: number;
}

/** About 100 m from home, where a first fix shows a vehicle to be flying. */
function inFlight(mission: Mission): Mission {
  const vehicles = mission.vehicles.map((vehicle) => {
    const { latitude, longitude } = homeOf(vehicle);
    return { ...vehicle, position: { latitude: latitude + 0.001, longitude } };
  });
  return { ...mission, vehicles };
}

function startPlanner(parameters: Record<string, unknown>): ChildProcess {
  const rules = Object.entries(parameters).flatMap(([name, value]) => [
    '-p',
    `${name}:=${JSON.stringify(value)}`,
  ]);
  return fork(
    join(__dirname, '../dist/cli/main.js'),
    ['node', '--ros-args', '--log-level', 'error', ...rules],
    {
      execArgv: ['--import', join(__dirname, 'latency-probe.mjs')],
    },
  );
}

async function longestStall(planner: ChildProcess, signal: AbortSignal): Promise<number> {
  planner.send('report');
  return ((await once(planner, 'message', { signal })) as [number])[0];
}

async function until(isSo: () => boolean, fault: string, signal: AbortSignal): Promise<void> {
  for (let waited = 0; !isSo(); waited++) {
    if (waited === PATIENCE_S) throw new Error(fault);
    await setTimeout(1000, null, { signal });
  }
}

/** Takes all that the node sends a page. Drawing it is a browser's work, on any machine. */
async function openPage(port: number, signal: AbortSignal): Promise<void> {
  const request = get({ host: '127.0.0.1', port, path: '/updates' }).on('error', () => {});
  const [response] = (await once(request, 'response', { signal })) as [IncomingMessage];
  if (response.statusCode !== 200) throw new Error(`the page answers ${response.statusCode}`);
  response.on('error', () => {}).resume();
}

interface Heard {
  /** When each target was first on a route. */
  heardAt: Map<string, number>;
  working: Set<string>;
  routes: number;
  /** Collected and planned, at the last status. NaN before the first. */
  reward: number;
}

function watchRoutes(node: Node, { vehicles }: Mission): Heard {
  const [heardAt, working] = [new Map<string, number>(), new Set<string>()];
  const heard: Heard = { heardAt, working, routes: 0, reward: NaN };
  subscribe(node, 'sortie_planner/msg/FleetStatus', 'status', qos.latched(), (status) => {
    heard.reward = status.reward_collected + status.reward_planned;
  });
  for (const { name } of vehicles) {
    subscribe(node, 'sortie_planner/msg/Route', `${name}/route`, qos.latched(), ({ waypoints }) => {
      heard.routes++;
      for (const { target_id: id } of waypoints.filter(({ target_id }) => target_id)) {
        working.add(name);
        if (!heardAt.has(id)) heardAt.set(id, performance.now());
      }
    });
  }
  return heard;
}

/** With constraints, each has a deadline that a later sortie would miss. */
function senderOn(node: Node, { constraints }: Options): (targets: Target[]) => void {
  const plain = advertise(node, 'sortie_planner/msg/TargetArray', 'targets', qos.events());
  const timed = advertise(node, 'sortie_planner/msg/TaskArray', 'tasks', qos.events());
  return (targets) => {
    const deadline = Date.now() / 1000 + DUE_IN_S;
    if (constraints)
      timed({ tasks: targets.map((target) => taskMessage({ ...target, deadline })) });
    else plain({ targets });
  };
}

/** Sends rich targets as a Poisson stream, one for each time limit, and says when each left. */
async function sendTargets(
  send: (targets: Target[]) => void,
  mission: Mission,
  { samples, seed, timeLimit }: Options,
  signal: AbortSignal,
): Promise<Map<string, number>> {
  const random = new Random(seed);
  const [sentAt, open] = [new Map<string, number>(), [] as Target[]];
  while (sentAt.size < samples) {
    await setTimeout(-1000 * timeLimit * Math.log(1 - random.between(0, 1)), null, { signal });
    const [a, b] = [random.pick(mission.targets), random.pick(mission.targets)];
    const place = {
      latitude: (a.latitude + b.latitude) / 2,
      longitude: (a.longitude + b.longitude) / 2,
    };
    const target = { id: `rich${sentAt.size}`, ...place, reward: RICH, dwell: 0 };
    const withdrawn = open.splice(0, open.push(target) - RICH_AT_ONCE);
    sentAt.set(target.id, performance.now());
    send([target, ...withdrawn.map((old) => ({ ...old, reward: 0 }))]);
  }
  return sentAt;
}

/** Says whether the goals were met. */
function report(
  latencies: number[],
  stalls: { loading: number; start: number; flight: number },
  { routes, reward }: Heard,
  options: Options,
): boolean {
  const sorted = latencies.toSorted((a, b) => a - b);
  const percentile = (share: number): number => sorted[Math.ceil(share * sorted.length) - 1];
  const isPlain = options.targets <= 1000 && !options.constraints;
  const goal = isPlain ? GOAL_MS.plain : GOAL_MS.other;
  const rows: [string, number, number?][] = [
    ['Target to route, 50th percentile', percentile(0.5)],
    ['Target to route, 95th percentile', percentile(0.95), goal],
    ['Target to route, worst', percentile(1)],
    ['Longest stall in flight', stalls.flight, STALL_MS],
    ['Longest stall from the first status to the first routes', stalls.start, STALL_MS],
    ['Longest stall while loading, before anything is heard', stalls.loading, STALL_MS],
  ];
  const cells = rows.map(([what, ms, most]) => [
    what,
    ms === Infinity ? 'never' : `${ms.toFixed(0)} ms`,
    most ? `${most} ms: ${ms <= most ? 'met' : 'missed'}` : '',
  ]);
  console.log(
    `${options.samples} new targets among ${options.targets}, ${options.vehicles} vehicles, ` +
      `time_limit ${options.timeLimit} s.\n` +
      `${availableParallelism()} cores of ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}.\n\n` +
      markdownTable(['Measure', 'Result', 'Goal'], cells) +
      `\n\n${routes} routes followed the first ones. The reward, collected and planned, came to ${reward}.`,
  );
  return rows.every(([, ms, most = Infinity]) => ms <= most);
}

async function measure(folder: string, options: Options): Promise<boolean> {
  const { timeLimit, constraints } = options;
  const shape = { ...options, hills: constraints, terms: constraints };
  const file = writeSyntheticMission(new Results(folder), shape);
  const port = options.page ? await freePort() : 0;
  const mission = inFlight(readMission(file));
  Object.assign(process.env, await privateDomain());
  const planner = startPlanner({
    mission: file,
    state_dir: join(folder, 'state'),
    time_limit: timeLimit,
    web_port: port,
  });
  const stop = new AbortController();
  const { signal } = stop;
  const ended = once(planner, 'exit').then(() => stop.abort(new Error('the planner node ended')));
  void interruption().then(() => stop.abort(new Error('interrupted')));
  try {
    const node = await startNode('latency', []);
    const send = senderOn(node, options);
    const heard = watchRoutes(node, mission);
    const fleet = new FleetNode(node, mission);
    node.spin();
    await until(() => heard.reward >= 0, 'the node sent no status', signal);
    const loading = await longestStall(planner, signal);
    fleet.fly(1, signal).then(
      () => stop.abort(new Error('the fleet landed before the last sample')),
      (error: unknown) => stop.abort(error),
    );
    await until(
      () => heard.working.size === options.vehicles,
      'not every vehicle got a route',
      signal,
    );
    const start = await longestStall(planner, signal);
    if (port) await openPage(port, signal);
    heard.routes = 0;
    const sentAt = await sendTargets(send, mission, options, signal);
    await setTimeout(3000 * timeLimit, null, { signal });
    const flight = await longestStall(planner, signal);
    const latencies = [...sentAt].map(([id, at]) => (heard.heardAt.get(id) ?? Infinity) - at);
    return report(latencies, { loading, start, flight }, heard, options);
  } catch (error) {
    signal.throwIfAborted();
    throw error;
  } finally {
    planner.kill('SIGTERM');
    await ended;
    stopRos();
  }
}

function positive(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a positive number.');
}

const options = new Command('npm run bench:latency --')
  .option('--samples <count>', 'new targets to time', positive, 100)
  .option('--targets <count>', 'targets in the mission', positive, 1000)
  .option('--vehicles <count>', 'vehicles in the mission', positive, 10)
  .option('--page', "with the operator's page open")
  .option('--constraints', 'over hills, with packs, windows, required targets and sensors')
  .option('--time-limit <seconds>', "the node's time_limit", positive, 1)
  .option('--seed <number>', 'of the mission and the arrivals', positive, 1)
  .parse()
  .opts<Options>();
const folder = mkdtempSync(join(tmpdir(), 'sortie-latency-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
measure(folder, options).then(
  (met) => (process.exitCode = met ? 0 : 1),
  (error: Error) => {
    console.error(`error: ${error.message}`);
    process.exitCode = 1;
  },
);
