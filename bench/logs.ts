// `npm run bench:logs`: the time and memory that `sortie calibrate` takes for a synthetic log of
// 200 MB in each format. They hold little but what is read, which is the most work for their size.

import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EXIT } from '../src/cli/exit';
import { joined, LOG_FORMATS, type LogFormat } from '../test/support/flight-log-formats';
import { syntheticMoments, TRUTH } from '../test/support/flight-logs';
import { markdownTable } from './figures';

const MAIN = join(__dirname, '../dist/cli/main.js');
const PROBE = join(__dirname, 'logs-probe.mjs');
const BYTES = 200e6;
const TARGET = { seconds: 20, megabytes: 300 };
const FLIGHT = [...syntheticMoments({ hertz: 10 })];
const FLIGHT_S = FLIGHT.length / 10;

/** Repeats one flight until the file is full, and gives the hours that it then holds. */
function write(file: string, { head, of }: LogFormat): number {
  writeFileSync(file, head);
  let start = 0;
  for (let bytes = 0; bytes < BYTES; start += FLIGHT_S) {
    const moments = FLIGHT.map((one) => ({
      ...one,
      time: Math.round(10 * (start + one.time)) / 10,
    }));
    const flight = joined(moments.flatMap(of));
    appendFileSync(file, flight);
    bytes += flight.length;
  }
  return start / 3600;
}

function measured(file: string): string[] {
  const started = performance.now();
  const run = spawnSync(process.execPath, ['--import', PROBE, MAIN, 'calibrate', file, '--json'], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - started) / 1000;
  if (run.status !== 0) throw new Error(`sortie calibrate failed: ${run.stderr}`);
  const { vehicle } = JSON.parse(run.stdout) as { vehicle: { hover_power: number } };
  if (Math.abs(vehicle.hover_power / TRUTH.hover - 1) > 0.02) throw new Error(`${file} is misread`);
  const [cpuSeconds, megabytes] = JSON.parse(run.output[3] ?? '') as number[];
  if (seconds > TARGET.seconds || megabytes > TARGET.megabytes) process.exitCode = EXIT.failure;
  return [`${seconds.toFixed(1)} s`, `${cpuSeconds.toFixed(1)} s`, `${megabytes.toFixed(0)} MB`];
}

const folder = mkdtempSync(join(tmpdir(), 'sortie-logs-'));
try {
  const rows = Object.entries(LOG_FORMATS).map(([name, format]) => {
    const file = join(folder, `log.${name}`);
    const row = [name, write(file, format).toFixed(0), ...measured(file)];
    rmSync(file);
    return row;
  });
  console.log(markdownTable(['Format', 'Hours', 'Wall time', 'CPU time', 'Peak memory'], rows));
  if (process.exitCode)
    console.log(`\nFAILED: over ${TARGET.seconds} s or ${TARGET.megabytes} MB.`);
} finally {
  rmSync(folder, { recursive: true });
}
