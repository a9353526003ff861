import type { FlightLog, Sample } from '../energy/calibration/flight-log';
import { metresBetween } from '../geo/geodesic';
import { InputError } from '../input-error';
import { rangeFault } from '../mission/target-rules';
import { tooMany } from './bounds';
import { quote, typedAmount } from './cells';
import { type Headings, type Layout, layoutOf, type Quantity } from './flight-log-columns';
import { forEachRow, widthFault } from './table';
import { readTextFile } from './text-file';

export interface FlightLogOptions {
  headings?: Headings;
  /** What to multiply a column by to get seconds, volts, amperes, degrees, metres or m/s. */
  scales?: Partial<Record<Quantity, number>>;
  /** Lets the log lack voltage and current, as one that is only predicted may. */
  powerOptional?: boolean;
  warn?: (message: string) => void;
}

interface Row {
  line: number;
  cells: string[];
}

type Entry = Sample & { line: number };

const MOTION = ['time', 'latitude', 'longitude', 'altitude'] as const;
/** Over a day at 10 Hz. */
const MOST_ROWS = 1_000_000;
const UNKNOWN = /^(|nan|n\/?a|null)$/i;
const LONGEST_GAP_S = 15;
/** No multirotor gets further than this in a second, so a receiver has slipped. */
const LONGEST_JUMP_M = 150;

function entryOf(file: string, row: Row, layout: Layout, options: FlightLogOptions): Entry {
  const { cells, line } = row;
  const { header, columns } = layout;
  const fail = (cause: string): never => {
    throw new InputError(`${file}:${line}`, cause);
  };
  const misfit = widthFault(cells, header);
  if (misfit) fail(misfit);
  const number = (quantity: Quantity): number => {
    const cell = cells[columns[quantity]]?.trim() ?? '';
    if (UNKNOWN.test(cell)) return NaN;
    const value = typedAmount(cell) * (options.scales?.[quantity] ?? 1);
    if (Number.isFinite(value)) return value;
    return fail(`${header.cells[columns[quantity]]} ${quote(cell)} is not a number`);
  };
  const degrees = (quantity: 'latitude' | 'longitude'): number => {
    const value = number(quantity);
    const fault = !Number.isNaN(value) && rangeFault(quantity, value);
    return fault
      ? fail(`${fault}; if it is not in degrees, use --scale ${quantity}=FACTOR`)
      : value;
  };
  return {
    line,
    time: number('time'),
    latitude: degrees('latitude'),
    longitude: degrees('longitude'),
    altitude: number('altitude'),
    watts: number('voltage') * number('current'),
    airspeed: number('airspeed'),
    speed: Math.hypot(number('vx'), number('vy'), number('vz')),
  };
}

function entriesOf(file: string, text: string, layout: Layout, options: FlightLogOptions): Entry[] {
  const entries: Entry[] = [];
  let last: Row | undefined;
  forEachRow(file, text, layout.header, (cells, line) => {
    if (last) entries.push(entryOf(file, last, layout, options));
    if (entries.length === MOST_ROWS) throw tooMany(`${file}:${line}`, MOST_ROWS, 'rows');
    last = { cells, line };
  });
  // A logger that loses power stops in the middle of a line.
  if (last && last.cells.length < layout.header.cells.length) {
    options.warn?.(`${file}:${last.line}: the last line is cut short, and is left out`);
  } else if (last) {
    entries.push(entryOf(file, last, layout, options));
  }
  return entries;
}

/** Logs that merge several sources leave cells empty between readings. */
function withPowerHeld(entries: Entry[]): Entry[] {
  let held = entries.find(({ watts }) => !Number.isNaN(watts))?.watts ?? NaN;
  return entries.map((entry) => {
    if (!Number.isNaN(entry.watts)) held = entry.watts;
    return { ...entry, watts: held };
  });
}

/** Receivers send 0, 0 until they have a fix, and on a bench they never get one. */
function located(entries: Entry[]): Entry[] {
  const complete = entries.filter((entry) => MOTION.every((key) => !Number.isNaN(entry[key])));
  const fixed = complete.filter(({ latitude, longitude }) => latitude !== 0 || longitude !== 0);
  return fixed.length > 0 ? fixed : complete;
}

function stepFault(before: Sample, after: Sample): string | undefined {
  const seconds = after.time - before.time;
  if (seconds < 0) return `time goes back, from ${before.time} to ${after.time}`;
  if (seconds > LONGEST_GAP_S) {
    const cure = 'split the log there or, if time is not in seconds, use --scale time=FACTOR';
    return `${seconds.toFixed(0)} s have passed since the last position; ${cure}`;
  }
  const metres = Math.hypot(metresBetween(before, after), after.altitude - before.altitude);
  if (metres <= LONGEST_JUMP_M * Math.max(1, seconds)) return undefined;
  return `the position jumps by ${metres.toFixed(0)} m; it must be in degrees and metres`;
}

/**
 * Reads a flight log from CSV or TSV. Any fault is an `InputError` that names its line.
 *
 * @example
 * const log = readFlightLog('12.csv', { headings: { time: 'TimeUS' }, scales: { time: 1e-6 } });
 */
export function readFlightLog(file: string, options: FlightLogOptions = {}): FlightLog {
  const text = readTextFile(file);
  const power: Quantity[] = options.powerOptional ? [] : ['voltage', 'current'];
  const layout = layoutOf(file, text, [...MOTION, ...power], options.headings ?? {});
  const all = entriesOf(file, text, layout, options);
  const entries = located(withPowerHeld(all));
  const samples = entries.filter((entry, index) => {
    const fault = index > 0 && stepFault(entries[index - 1], entry);
    if (fault) throw new InputError(`${file}:${entry.line}`, fault);
    return entry.time !== entries[index - 1]?.time;
  });
  if (samples.length >= 2) return { file, samples };
  const empty = all.length > 0 && MOTION.find((key) => all.every((one) => Number.isNaN(one[key])));
  const cause = empty
    ? `the column ${layout.header.cells[layout.columns[empty]]} is empty`
    : 'under two rows have a time and a position';
  throw new InputError(`${file}:${layout.header.line}`, cause);
}
