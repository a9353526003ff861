import type { FlightLog } from '../../energy/calibration/flight-log';
import { sumOf } from '../../energy/calibration/statistics';
import { InputError } from '../../input-error';
import { readArduPilot } from './ardupilot';
import {
  forEachBinaryMessage,
  forEachTextMessage,
  isDataFlash,
  isDataFlashText,
} from './dataflash';
import { LogInput } from './input';
import { isTelemetry } from './mavlink';
import type { Kind } from './notes';
import type { FlightLogOptions } from './options';
import { packsOf } from './packs';
import { partsOf } from './parts';
import { readPx4 } from './px4';
import {
  IMPOSSIBLE,
  MOST_AMPERES,
  MOST_VOLTS,
  type Recording,
  SOURCE,
  UNPLACED,
} from './recording';
import { readTable } from './table';
import { readTelemetry } from './telemetry';
import { isUlog } from './ulog';

interface Format {
  name: string;
  matches: (head: Buffer) => boolean;
  read: (input: LogInput, options: FlightLogOptions) => Recording;
  /** What would hold its positions, and its voltage and current. */
  positions: string;
  power: string;
}

const HEAD_BYTES = 2 ** 16;
/** With more of its battery readings out of range, a log is in other units than we take. */
const MOST_IMPOSSIBLE = 0.05;
const ARDUPILOT = { name: 'an ArduPilot log', positions: 'POS or GPS', power: 'BAT or CURR' };

const DAMAGED: Kind = (count) => `${count} byte(s) are damaged or cut short, and are left out`;

const FORMATS: Format[] = [
  {
    name: 'a ULog',
    matches: isUlog,
    read: readPx4,
    positions: 'vehicle_global_position or vehicle_gps_position',
    power: 'battery_status',
  },
  {
    ...ARDUPILOT,
    matches: isDataFlash,
    read: (input) => readArduPilot(input, forEachBinaryMessage),
  },
  {
    ...ARDUPILOT,
    matches: isDataFlashText,
    read: (input) => readArduPilot(input, forEachTextMessage),
  },
  {
    name: 'a MAVLink telemetry log',
    matches: isTelemetry,
    read: readTelemetry,
    positions: 'GLOBAL_POSITION_INT',
    power: 'BATTERY_STATUS or SYS_STATUS',
  },
];
const TABLE: Format = {
  name: 'a table',
  matches: () => true,
  read: readTable,
  positions: 'its rows',
  power: 'its rows',
};

function refuseUnreadable(file: string, head: Buffer): void {
  const start = head.toString('latin1', 0, 8);
  if (start.startsWith('ULogEnc')) throw new InputError(file, 'this ULog is encrypted; decrypt it');
  if (['PK\x03\x04', '\x1f\x8b', '\xfd7zXZ'].some((mark) => start.startsWith(mark))) {
    throw new InputError(file, 'this is an archive or a workbook; unpack it, or save it as CSV');
  }
  if (!head.includes('\0\0\0')) return;
  const formats =
    'PX4 .ulg, ArduPilot .bin and .log, MAVLink .tlog, and CSV, as Airdata exports it';
  throw new InputError(file, `this is none of the logs that can be read: ${formats}`);
}

function checkRange({ file, monitors, notes }: Recording, format: Format): void {
  const readings = sumOf([...monitors.values()], (monitor) => monitor.readings);
  if (notes.countOf(IMPOSSIBLE) <= MOST_IMPOSSIBLE * readings) return;
  const cure = format === TABLE ? '; use --scale voltage=FACTOR or --scale current=FACTOR' : '';
  const range = `up to ${MOST_VOLTS} V and ${MOST_AMPERES} A, and in a telemetry log 327 A`;
  throw new InputError(file, `many battery readings are out of range, which is ${range}${cure}`);
}

function lackOf({ monitors }: Recording, { power }: Format): string {
  return monitors.size > 0
    ? `the current in ${power} is unknown, as it is without a sensor`
    : `there is no battery voltage in ${power}`;
}

function logOf(recording: Recording, format: Format, options: FlightLogOptions): FlightLog {
  const { file, notes, tracks } = recording;
  const packs = packsOf(recording);
  const parts = partsOf(recording, packs);
  const noFix = recording.source === SOURCE.noFix;
  const flies = [...tracks.values()].some(({ airborne }) => airborne.includes(1));
  if (parts.length === 0 || (noFix && flies)) {
    const lack = `no run of positions in ${format.positions}`;
    throw new InputError(file, `this is ${format.name} with no flight in it: there is ${lack}`);
  }
  if (noFix) {
    notes.forget(UNPLACED);
    notes.add('the receiver never has a fix');
  }
  if (!options.powerOptional) checkRange(recording, format);
  return { file, parts, packs, lack: packs.length > 0 ? undefined : lackOf(recording, format) };
}

/**
 * Reads a flight log of any format, which it tells by content. Any fault is an `InputError`.
 *
 * @example
 * const log = readFlightLog('12.csv', { headings: { time: 'Ticks' }, scales: { time: 1e-6 } });
 */
export function readFlightLog(file: string, options: FlightLogOptions = {}): FlightLog {
  const input = new LogInput(file);
  let recording: Recording | undefined;
  try {
    const head = input.peek(HEAD_BYTES);
    const format = FORMATS.find(({ matches }) => matches(head)) ?? TABLE;
    if (format === TABLE) refuseUnreadable(file, head);
    recording = format.read(input, options);
    const { notes } = recording;
    if (format !== TABLE && (options.headings || options.scales)) {
      notes.add(`--column and --scale are for tables, and are not used for ${format.name}`);
    }
    const unread = input.damagedBytes + input.end - input.at;
    if (unread > 0) notes.add(DAMAGED, 0, unread);
    return logOf(recording, format, options);
  } finally {
    input.close();
    // Also before a refusal, which they may explain.
    if (options.warn) recording?.notes.report(options.warn);
  }
}
