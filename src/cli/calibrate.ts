import { Command, InvalidArgumentError } from 'commander';
import { stringify } from 'yaml';
import {
  calibrate,
  type Calibration,
  errorOf,
  meanErrorOf,
  predict,
  type Prediction,
} from '../energy/calibration';
import { type Capacity, LEAST_FALL } from '../energy/calibration/capacity';
import { LOG_HEADINGS, QUANTITIES } from '../formats/logs/headings';
import type { FlightLogOptions } from '../formats/logs/options';
import { withSnakeKeys } from '../formats/snake-case';
import { warn, wholeNumber, withJsonOption } from './options';
import { percent, table } from './table';

interface Flags {
  check?: string[];
  column?: FlightLogOptions['headings'];
  scale?: FlightLogOptions['scales'];
  system?: number;
  cruiseSpeed?: number;
  json?: boolean;
}

const COLUMNS = table([
  ['quantity', 'its usual headings'],
  ...Object.entries(LOG_HEADINGS).map(([quantity, { names }]) => [quantity, names.join(', ')]),
]);
const HELP = `
A log is a PX4 .ulg, an ArduPilot .bin or .log, a MAVLink .tlog, or a table such as
Airdata's CSV. A table's headings may name their units, as in altitude(feet).

${COLUMNS}

The last six are optional. Example:
  sortie calibrate a.ulg b.ulg c.ulg --check d.ulg`;

/** Gathers the repeats of an option that reads `quantity=value`. */
function byQuantity<Value>(
  read: (text: string) => Value,
): (text: string, known?: object) => object {
  return (text, known) => {
    const [, quantity, value] = /^(.*?)=(.*)$/.exec(text) ?? [];
    if (QUANTITIES.some((one) => one === quantity)) return { ...known, [quantity]: read(value) };
    throw new InvalidArgumentError(`It must begin with one of ${QUANTITIES.join('=, ')}=.`);
  };
}

function factor(text: string): number {
  if (Number.isFinite(Number(text)) && Number(text) !== 0) return Number(text);
  throw new InvalidArgumentError('The factor must be a number other than 0.');
}

function speed(text: string): number {
  if (Number(text) >= 1 && Number(text) <= 1000) return Number(text);
  throw new InvalidArgumentError('It must be from 1 to 1000 metres a second.');
}

function shown(value: number, unit = ''): string {
  return Number.isFinite(value) ? `${value.toFixed(1)}${unit}` : '-';
}

function checkTable(check: Prediction[]): string {
  const rows = check.map((one) => [
    one.file,
    shown(one.measuredWh),
    shown(one.predictedWh),
    shown(100 * errorOf(one), '%'),
  ]);
  const mean = ['mean, unsigned', '', '', shown(100 * meanErrorOf(check.map(errorOf)), '%')];
  return table([['checked', 'measured Wh', 'predicted Wh', 'error'], ...rows, mean]);
}

function capacityNotes(capacity: Capacity | undefined): string[] {
  if (capacity) {
    const file = JSON.stringify(capacity.file);
    return [`capacity_wh is the least that a log shows, in ${file}.`, ...capacity.basis];
  }
  const [counted, other] = [percent(LEAST_FALL.counted), percent(LEAST_FALL.other)];
  return [
    'These logs do not show capacity_wh: add it here, or to each vehicle.',
    `It takes a log that uses ${other} of a pack, or ${counted} if its charge is counted from current.`,
  ];
}

/** All of it is YAML, so that it can be pasted or piped as it is. */
function block(vehicle: unknown, calibration: Calibration, check: Prediction[]): string {
  const { flights, meanError, capacity } = calibration;
  const notes = [
    `From ${flights} flight(s), with a mean error of ${shown(100 * meanError, '%')} on what the fit had not seen.`,
    ...capacityNotes(capacity),
    ...(check.length > 0 ? ['', ...checkTable(check).split('\n')] : []),
  ];
  const comments = notes.map((line) => `# ${line}`.trimEnd());
  return [stringify({ vehicle_defaults: vehicle }), ...comments].join('\n');
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { readFlightLog } = await import('../formats/logs/index.js');
  const options = { headings: flags.column, scales: flags.scale, system: flags.system, warn };
  const logs = files.map((file) => readFlightLog(file, options));
  const calibration = calibrate(logs, { cruiseSpeed: flags.cruiseSpeed, warn });
  const { figures, margin, ...evidence } = calibration;
  const check = (flags.check ?? []).map((file) =>
    predict(readFlightLog(file, { ...options, powerOptional: true }), figures),
  );
  const vehicle = { capacityWh: evidence.capacity?.wh, ...figures, margin };
  if (flags.json) console.log(JSON.stringify(withSnakeKeys({ vehicle, ...evidence, check })));
  else console.log(block(withSnakeKeys(vehicle), calibration, check));
}

export function calibrateCommand(): Command {
  const command = new Command('calibrate')
    .description("fit a vehicle's figures to its flight logs")
    .argument('<logs...>', 'logs of one vehicle with one payload')
    .option('--check <logs...>', 'predict these flights without their power')
    .option(
      '--column <quantity=heading>',
      'where a table has it; may be repeated',
      byQuantity(String),
    )
    .option('--scale <quantity=factor>', 'what brings it to SI or degrees', byQuantity(factor))
    .option(
      '--system <id>',
      'which vehicle of a .tlog; default: the one that moves most',
      wholeNumber(0, 255),
    )
    .option('--cruise-speed <m/s>', 'default: the speed that the logs mostly hold', speed)
    .addHelpText('after', HELP);
  return withJsonOption(command).action(run);
}
