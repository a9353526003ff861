// `npm run bench:calibration -- FOLDER`: how well `sortie calibrate` predicts flights that it has
// not seen. FOLDER holds the CMU Matrice 100 logs, as `parameters.csv` and `flights/<flight>.csv`,
// or a folder for each set of logs, of which that may be one.
import { Command } from 'commander';
import { parse } from 'csv-parse/sync';
import { existsSync, readdirSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { table } from '../src/cli/table';
import { calibrate, errorOf, meanErrorOf, predict } from '../src/energy/calibration';
import type { FlightLog } from '../src/energy/calibration/flight-log';
import { readFlightLog } from '../src/formats/logs';
import { readTextFile } from '../src/formats/text-file';

/** The logs of one vehicle with one payload. */
type Group = [name: string, logs: FlightLog[]];

interface Outcome {
  error: number;
  withinMargin: boolean;
}

const PARAMETERS = 'parameters.csv';
const LOG = /\.(csv|ulg|bin|tlog)$/i;

function groupsByPayload(folder: string): Group[] {
  const text = readTextFile(join(folder, PARAMETERS));
  const rows = parse<{ flight: string; payload: string }>(text, { columns: true });
  const payloads = [...new Set(rows.map(({ payload }) => Number(payload)))].sort((a, b) => a - b);
  return payloads.map((grams) => [
    `${basename(folder)}, ${grams} g`,
    rows
      .filter(({ payload }) => Number(payload) === grams)
      .map(({ flight }) => readFlightLog(join(folder, 'flights', `${flight}.csv`))),
  ]);
}

/** Names that differ only in a date, a count or what follows the last hyphen are of one vehicle. */
function groupName(file: string): string {
  const stem = basename(file, extname(file));
  const vehicle = /^amovfly/.test(stem) ? stem : stem.replace(/(-?\d[\d-]*|-\w+)$/, '');
  return `${vehicle}${vehicle === stem ? '' : '*'}${extname(file)}`;
}

function groupsByName(folder: string): Group[] {
  const files = readdirSync(folder).filter((file) => LOG.test(file));
  return [...new Set(files.map(groupName))].map((name) => [
    `${basename(folder)}/${name}`,
    files
      .filter((file) => groupName(file) === name)
      .map((file) => readFlightLog(join(folder, file))),
  ]);
}

function groupsIn(folder: string): Group[] {
  if (existsSync(join(folder, PARAMETERS))) return groupsByPayload(folder);
  const sets = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return [...groupsByName(folder), ...sets.flatMap(({ name }) => groupsIn(join(folder, name)))];
}

/** Ground tests have no error, and are left out. */
function leaveEachOut(logs: FlightLog[]): Outcome[] {
  return logs.flatMap((log) => {
    const { figures, margin } = calibrate(logs.filter((other) => other !== log));
    const prediction = predict(log, figures);
    const withinMargin = prediction.measuredWh <= prediction.predictedWh * (1 + margin);
    return Number.isNaN(errorOf(prediction)) ? [] : { error: errorOf(prediction), withinMargin };
  });
}

function shown(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

function row([name, logs]: Group): (string | number)[] {
  if (logs.every(({ lack }) => lack))
    return [name, logs.length, 'no current', '-', '-', '-', '-', '-'];
  const { margin, meanError, capacity } = calibrate(logs);
  const last = [shown(margin), capacity?.wh ?? '-'];
  if (logs.length === 1) return [name, 1, 'a sixth', shown(meanError), '-', '-', ...last];
  const outcomes = leaveEachOut(logs);
  const errors = outcomes.map(({ error }) => Math.abs(error));
  const within = outcomes.filter(({ withinMargin }) => withinMargin).length;
  return [
    name,
    outcomes.length,
    'a flight',
    shown(meanErrorOf(errors)),
    shown(Math.max(...errors)),
    within,
    ...last,
  ];
}

new Command('npm run bench:calibration --')
  .argument('<folder>', 'holds parameters.csv and flights/, or logs, or folders of either')
  .action((folder: string) => {
    const rows = groupsIn(resolve(process.env.INIT_CWD ?? '.', folder)).map(row);
    const header = [
      'logs',
      'flights',
      'left out',
      'mean error',
      'worst',
      'within margin',
      'margin',
      'capacity Wh',
    ];
    console.log(table([header, ...rows]));
  })
  .parse();
