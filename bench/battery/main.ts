// `npm run bench:battery -- FOLDER`: the dispatcher's charge on real flights, against the energy
// that was drawn. FOLDER holds `amovfly`, `airdata` and `ardupilot`.
import { Command } from 'commander';
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { airframeFrom, CALM, Dispatcher, type Vehicle } from '../../src';
import { EXIT } from '../../src/cli/exit';
import { table } from '../../src/cli/table';
import { spreadOf } from '../../src/sim/judges/spread';
import { airdata, amovfly, type Row, tlog } from './logs';

const SETS = { amovfly, airdata, ardupilot: tlog };
const LIMIT = 0.05;

/** The log's first and last percentages are taken as true, and energy sets the charge between them. */
function truthOf(rows: Row[]): { charges: number[]; capacityWh: number } {
  let wh = 0;
  const drawn = rows.map(({ seconds, voltage, current }, index) => {
    return (wh += (voltage * current * (seconds - (rows[index - 1]?.seconds ?? seconds))) / 3600);
  });
  const [first, last] = [rows[0].percentage, rows[rows.length - 1].percentage];
  const capacityWh = wh / (first - last);
  return { charges: drawn.map((used) => first - used / capacityWh), capacityWh };
}

/** As an operator would describe it: its capacity, and its usual power and height in flight. */
function vehicleOf(rows: Row[], capacityWh: number): Vehicle {
  const watts = rows.map(({ voltage, current }) => voltage * current);
  const busy = spreadOf(watts).p95 / 4;
  const power = spreadOf(watts.filter((one) => one > busy)).median;
  return {
    name: 'drone',
    home: rows.find(({ latitude }) => latitude !== 0),
    airframe: airframeFrom({ capacityWh, cruiseSpeed: 8, cruisePower: power, hoverPower: power }),
    altitude: spreadOf(rows.filter((_, at) => watts[at] > busy).map(({ height }) => height)).median,
    ...{ reserve: 0.2, margin: 0.05, battery: 1, stack: 'standard' },
  };
}

async function replay(rows: Row[], vehicle: Vehicle, withCurrent: boolean): Promise<number[]> {
  const planner = { solver: 'search', iterations: 1, visitRadius: 5 } as const;
  const dispatcher = new Dispatcher(
    { vehicles: [vehicle], targets: [], wind: CALM, planner, simulation: {} },
    { route: () => undefined, status: () => undefined, log: () => undefined },
  );
  const charges = rows.map(({ seconds, height, percentage, voltage, current, ...place }) => {
    const from = { vehicle: vehicle.name };
    dispatcher.handle({ type: 'fix', ...from, ...place, altitude: height, valid: true }, seconds);
    const battery = { percentage, voltage, current: withCurrent ? current : undefined };
    dispatcher.handle({ type: 'battery', ...from, ...battery }, seconds);
    return dispatcher.overview().vehicles[0].departure?.charge ?? NaN;
  });
  await dispatcher.close();
  return charges;
}

/** The mean error, and the most that the charge is too high by. */
function errorsOf(charges: number[], truth: number[]): number[] {
  const errors = charges.map((charge, index) => charge - truth[index]);
  return [spreadOf(errors.map(Math.abs)).mean, spreadOf(errors).max];
}

async function run(given: string): Promise<void> {
  const folder = resolve(process.env.INIT_CWD ?? '', given);
  const lines = [['points of charge', 'with current', 'without', 'percentage alone']];
  for (const [set, read] of Object.entries(SETS)) {
    for (const file of readdirSync(join(folder, set)).filter((name) =>
      /\.(csv|tlog)$/.test(name),
    )) {
      const rows = (await read(join(folder, set, file))).filter(({ voltage }) => voltage > 0);
      const { charges, capacityWh } = truthOf(rows);
      const vehicle = vehicleOf(rows, capacityWh);
      const errors = [
        await replay(rows, vehicle, true),
        await replay(rows, vehicle, false),
        rows.map(({ percentage }) => percentage),
      ].map((estimates) => errorsOf(estimates, charges));
      if (!errors[0].every((error) => error <= LIMIT)) process.exitCode = EXIT.failure;
      lines.push([
        file,
        ...errors.map((pair) => pair.map((one) => (100 * one).toFixed(1)).join(' / ')),
      ]);
    }
  }
  console.log(`The mean error / the most that the charge is too high by\n\n${table(lines)}`);
  if (process.exitCode) console.log('\nFAILED: with current, an error is over 5 points.');
}

void new Command('npm run bench:battery --').argument('<folder>').action(run).parseAsync();
