import { CsvError, parse } from 'csv-parse/sync';
import type { FlightLog, Sample } from '../energy/calibration/flight-log';
import { metresBetween } from '../geo/geodesic';
import { InputError } from '../input-error';
import { rangeFault } from '../mission/target-rules';
import { type Headings, type Layout, layoutOf, type Quantity } from './flight-log-columns';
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
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const UNKNOWN = /^(|nan|n\/?a|null)$/i;
const LONGEST_GAP_S = 15;
/** No multirotor gets further than this in a second, so a receiver has slipped. */
const LONGEST_JUMP_M = 150;

function rowsOf(file: string, text: string, { delimiter, line }: Layout): Row[] {
  const rows: Row[] = [];
  try {
    parse(text, {
      delimiter,
      from_line: line + 1,
      relax_column_count: true,
      relax_quotes: true,
      skip_records_with_empty_values: true,
      trim: true,
      on_record: (cells, { lines }) => void rows.push({ line: lines, cells }),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(`${file}:${String(error.lines)}`, error.message);
  }
  return rows;
}

function entryOf(file: string, row: Row, layout: Layout, options: FlightLogOptions): Entry {
  const { cells, line } = row;
  const { header, columns, delimiter } = layout;
  const fail = (cause: string): never => {
    throw new InputError(`${file}:${line}`, cause);
  };
  if (cells.length < header.length || cells.slice(header.length).some(Boolean)) {
    fail(`${cells.length} fields, but the header has ${header.length}`);
  }
  const number = (quantity: Quantity): number => {
    const cell = cells[columns[quantity]]?.trim() ?? '';
    if (UNKNOWN.test(cell)) return NaN;
    const digits = delimiter === ',' ? cell : cell.replace(',', '.');
    const value = Number(digits) * (options.scales?.[quantity] ?? 1);
    if (DECIMAL.test(digits) && Number.isFinite(value)) return value;
    return fail(`${header[columns[quantity]]} "${cell}" is not a number`);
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
  if (text.trim() === '') throw new InputError(file, 'the file is empty');
  const power: Quantity[] = options.powerOptional ? [] : ['voltage', 'current'];
  const layout = layoutOf(file, text, [...MOTION, ...power], options.headings ?? {});
  const rows = rowsOf(file, text, layout);
  const last = rows.at(-1);
  // A logger that loses power stops in the middle of a line.
  if (last && last.cells.length < layout.header.length) {
    options.warn?.(`${file}:${last.line}: the last line is cut short, and is left out`);
    rows.pop();
  }
  const all = rows.map((row) => entryOf(file, row, layout, options));
  const entries = located(withPowerHeld(all));
  const samples = entries.filter((entry, index) => {
    const fault = index > 0 && stepFault(entries[index - 1], entry);
    if (fault) throw new InputError(`${file}:${entry.line}`, fault);
    return entry.time !== entries[index - 1]?.time;
  });
  if (samples.length >= 2) return { file, samples };
  const empty = all.length > 0 && MOTION.find((key) => all.every((one) => Number.isNaN(one[key])));
  const cause = empty
    ? `the column ${layout.header[layout.columns[empty]]} is empty`
    : 'under two rows have a time and a position';
  throw new InputError(`${file}:${layout.line}`, cause);
}
