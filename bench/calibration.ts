// `npm run bench:calibration -- FOLDER`: how well `sortie calibrate` predicts flights that it has
// not seen. FOLDER holds the CMU Matrice 100 logs: `parameters.csv` and `flights/<flight>.csv`.
import { Command } from 'commander';
import { parse } from 'csv-parse/sync';
import { join, resolve } from 'node:path';
import { table } from '../src/cli/table';
import { calibrate, errorOf, meanErrorOf, predict } from '../src/energy/calibration';
import type { FlightLog } from '../src/energy/calibration/flight-log';
import { readFlightLog } from '../src/formats/flight-log';
import { readTextFile } from '../src/formats/text-file';

interface Outcome {
  error: number;
  withinMargin: boolean;
}

function logsByPayload(folder: string): [number, FlightLog[]][] {
  const text = readTextFile(join(folder, 'parameters.csv'));
  const rows = parse<{ flight: string; payload: string }>(text, { columns: true });
  const payloads = [...new Set(rows.map(({ payload }) => Number(payload)))].sort((a, b) => a - b);
  return payloads.map((grams) => [
    grams,
    rows
      .filter(({ payload }) => Number(payload) === grams)
      .map(({ flight }) => readFlightLog(join(folder, 'flights', `${flight}.csv`))),
  ]);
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

function row(grams: number, logs: FlightLog[]): (string | number)[] {
  const outcomes = leaveEachOut(logs);
  const errors = outcomes.map(({ error }) => Math.abs(error));
  const shares = [meanErrorOf(errors), Math.max(...errors), calibrate(logs).margin];
  return [
    grams,
    outcomes.length,
    ...shares.map((share) => `${(100 * share).toFixed(1)}%`),
    outcomes.filter(({ withinMargin }) => withinMargin).length,
  ];
}

new Command('npm run bench:calibration --')
  .argument('<folder>', 'holds parameters.csv and flights/')
  .action((folder: string) => {
    const groups = logsByPayload(resolve(process.env.INIT_CWD ?? '.', folder));
    const rows = groups.filter(([, logs]) => logs.length > 1).map((group) => row(...group));
    const header = ['payload g', 'flights', 'mean error', 'worst', 'margin', 'within margin'];
    console.log(table([header, ...rows]));
  })
  .parse();
