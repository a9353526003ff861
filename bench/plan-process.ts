import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';

const MAIN = join(__dirname, '../dist/cli/main.js');
const PEAK_MEMORY = join(__dirname, 'peak-memory.mjs');

interface PrintedPlan {
  reward: number;
  routes: {
    targets: string[];
    energy_wh: number;
    available_wh: number;
    waypoints: { kind: string; latitude: number; longitude: number; altitude: number }[];
  }[];
}

export interface PlanRun extends PrintedPlan {
  seconds: number;
  peakMegabytes: number;
}

function check({ routes }: PrintedPlan): void {
  const targets = routes.flatMap((route) => route.targets);
  if (new Set(targets).size < targets.length) throw new Error('a target is visited twice');
  if (routes.some((route) => route.targets.length > 0 && route.energy_wh > route.available_wh)) {
    throw new Error('a route needs more energy than is available');
  }
}

/** Runs the built `sortie plan`, as a user would. */
export async function runPlan(mission: string, ...flags: string[]): Promise<PlanRun> {
  const started = performance.now();
  const args = ['--import', PEAK_MEMORY, MAIN, 'plan', mission, '--json', ...flags];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'pipe', 'pipe'] });
  const outputs = Promise.all(child.stdio.slice(1).map((stream) => text(stream as Readable)));
  await once(child, 'close');
  const seconds = (performance.now() - started) / 1000;
  const [stdout, stderr, peak] = await outputs;
  if (child.exitCode !== 0) throw new Error(`sortie plan failed: ${stderr}`);
  const plan = JSON.parse(stdout) as PrintedPlan;
  check(plan);
  return { reward: plan.reward, routes: plan.routes, seconds, peakMegabytes: Number(peak) };
}
