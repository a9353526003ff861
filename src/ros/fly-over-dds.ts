import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Mission } from '../mission/model';
import type { FlightReport } from '../sim/judges/report';
import { FleetNode } from './fleet-node';
import { privateDomain } from './private-domain';
import { startNode, stopRos } from './rcl';
import { interruption } from '../signals';

export interface FlightOptions {
  /** Where the mission came from. The node reads it for itself. */
  file: string;
  /** The script that runs the node, and its first arguments. */
  planner: string[];
  /** Seconds of the mission in a second of wall clock. */
  speedup: number;
  /** Of the node's page. */
  webPort: number;
  /** Asked at each step once the mission is over. The world goes on while it says yes. */
  stay(report: FlightReport): boolean;
}

/** Flies a simulated fleet against the real node, which runs in a process of its own. */
export async function flyOverDds(mission: Mission, options: FlightOptions): Promise<FlightReport> {
  const stop = new AbortController();
  void interruption().then(() => stop.abort(new Error('interrupted')));
  Object.assign(process.env, await privateDomain());

  const parameters = [
    `mission:=${JSON.stringify(options.file)}`,
    'use_sim_time:=true',
    `web_port:=${options.webPort}`,
  ].flatMap((setting) => ['-p', setting]);
  const planner = spawn(process.execPath, [...options.planner, '--ros-args', ...parameters], {
    env: { RCUTILS_CONSOLE_OUTPUT_FORMAT: '[{name}] {message}', ...process.env },
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  const ended = once(planner, 'exit').then(() => stop.abort(new Error('the planner node ended')));
  try {
    const node = await startNode('fleet', []);
    const fleet = new FleetNode(node, mission);
    node.spin();
    let report: FlightReport;
    do report = await fleet.fly(options.speedup, stop.signal);
    while (options.stay(report));
    return report;
  } catch (error) {
    stop.signal.throwIfAborted();
    throw error;
  } finally {
    planner.kill('SIGTERM');
    await ended;
    stopRos();
  }
}
