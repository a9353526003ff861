// What every reader of logs fills: positions and battery readings, each at its own rate.

import { LONGEST_GAP_S, type PackHistory, type Sample } from '../../energy/calibration/flight-log';
import { LIMITS } from '../../limits';
import { tooMany } from '../bounds';
import { LOG_LIMITS } from './limits';
import { type Kind, Notes } from './notes';

/** A position, and the line that gives it, or 0. */
export type Fix = Omit<Sample, 'watts'> & { line: number };

/** Columns of plain numbers take a quarter of the memory that objects do. */
export type Track = Record<keyof Fix, number[]>;

/** A figure that the log lacks is NaN. */
export interface Reading {
  time: number;
  volts: number;
  amperes: number;
  charge: number;
}

/** What measures one pack. */
export interface Monitor {
  name: string;
  /** By how often the clock had restarted. */
  histories: Map<number, PackHistory>;
  /** How many readings had a voltage and a current. */
  readings: number;
  /** How many readings the latest row of its history is the mean of. */
  averaged: number;
  /** Whether the log says that it does not feed the motors. */
  separate?: boolean;
}

type Counts = Record<'seconds' | 'positions' | 'readings' | 'restarts', number>;

/** Where a position comes from. Only the best source in a log is kept. */
export const SOURCE = { estimator: 0, receiver: 1, noFix: 2 } as const;
export const MOST_VOLTS = 1000;
export const MOST_AMPERES = 1000;
/** At most 25 rows a second are kept, and 2 once a log has given hours of them. */
const SHORTEST_STEP_S = { usual: 0.04, long: 0.45 };
const LONG_FROM_ROWS = 100_000;
/** Time that goes back by less than this is a late row, and not a restart of the clock. */
const LATEST_ROW_S = 2;
const BATTERY_PARAMETER = /^BATT?\w?_(MONITOR|CAPACITY)$/;

const TOO_LONG = `what comes after ${LOG_LIMITS.hours} hours of positions, the limit, is left out`;
export const UNPLACED: Kind = (count) =>
  `${count} row(s) without a time or a position are left out`;
const LATE: Kind = (count) => `${count} row(s) whose time goes back a little are left out`;
const RESTARTED: Kind = (count) =>
  `time goes back ${count} time(s), as after a reboot; the log is split there`;
export const IMPOSSIBLE: Kind = (count) =>
  `${count} battery reading(s) are out of range, and are left out`;

export function noCounts(): Counts {
  return { seconds: 0, positions: 0, readings: 0, restarts: 0 };
}

function emptyTrack(): Track {
  const place = { time: [], latitude: [], longitude: [], altitude: [] };
  return { ...place, speed: [], airspeed: [], airborne: [], line: [] };
}

function append<Key extends string>(
  columns: Record<Key, number[]>,
  row: Record<Key, number>,
): void {
  for (const key in columns) columns[key].push(row[key]);
}

export class Recording {
  readonly notes: Notes;
  /** By how often the clock had restarted. */
  readonly tracks = new Map<number, Track>();
  readonly monitors = new Map<string, Monitor>();
  /** Those of the autopilot's parameters that describe its battery monitors. */
  readonly parameters = new Map<string, number>();
  source: number = SOURCE.noFix;
  private restarts = 0;

  /** The recordings of one file share their `counts`, and so the limits. */
  constructor(
    readonly file: string,
    private readonly counts = noCounts(),
  ) {
    this.notes = new Notes(file);
  }

  addFix(fix: Fix, source: number = SOURCE.estimator): void {
    const { time, latitude, longitude, altitude, line } = fix;
    if (source > this.source || this.isFull(line)) return;
    const onEarth = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
    const known = onEarth && Number.isFinite(time + altitude);
    // Receivers send 0, 0 until they have a fix, and on a bench they never get one.
    const fixed = latitude !== 0 || longitude !== 0;
    if (!known || !fixed) this.notes.add(UNPLACED, line);
    if (!known || (!fixed && this.source < SOURCE.noFix)) return;
    if (fixed && source < this.source) {
      this.source = source;
      this.tracks.clear();
    }
    const step = this.stepTo(time, this.tracks.get(this.restarts)?.time, line);
    if (step < 0) this.notes.add(LATE, line);
    if (step < this.shortestStep) return;
    this.counts.positions++;
    this.counts.seconds += step <= LONGEST_GAP_S ? step : 1;
    const track = this.tracks.get(this.restarts) ?? emptyTrack();
    this.tracks.set(this.restarts, track);
    append(track, fix);
  }

  addReading(pack: string, { time, volts, amperes, charge }: Reading, line = 0): void {
    if (!(volts > 0) || !Number.isFinite(time) || this.isFull(line)) return;
    const monitor = this.monitorOf(pack);
    if (Number.isNaN(amperes)) return;
    if (volts > MOST_VOLTS || Math.abs(amperes) > MOST_AMPERES) {
      return this.notes.add(IMPOSSIBLE, line);
    }
    monitor.readings++;
    const step = this.stepTo(time, monitor.histories.get(this.restarts)?.time, line);
    let history = monitor.histories.get(this.restarts);
    if (!history) {
      history = { time: [], volts: [], watts: [], charge: [] };
      monitor.histories.set(this.restarts, history);
    }
    const watts = volts * amperes;
    if (step >= this.shortestStep) {
      this.count('readings');
      monitor.averaged = 1;
      append(history, { time, volts, watts, charge });
    } else {
      const last = history.watts.length - 1;
      history.watts[last] += (watts - history.watts[last]) / ++monitor.averaged;
    }
  }

  addParameter(name: string, value: number): void {
    if (BATTERY_PARAMETER.test(name)) this.parameters.set(name, value);
  }

  monitorOf(name: string): Monitor {
    let monitor = this.monitors.get(name);
    if (monitor) return monitor;
    if (this.monitors.size === LIMITS.packsInLog)
      throw tooMany(this.file, LIMITS.packsInLog, 'packs');
    monitor = { name, histories: new Map(), readings: 0, averaged: 0 };
    this.monitors.set(name, monitor);
    return monitor;
  }

  private isFull(line: number): boolean {
    const full = this.counts.seconds >= 3600 * LOG_LIMITS.hours;
    if (full) this.notes.add(TOO_LONG, line);
    return full;
  }

  private get shortestStep(): number {
    const { positions, readings } = this.counts;
    return SHORTEST_STEP_S[Math.max(positions, readings) < LONG_FROM_ROWS ? 'usual' : 'long'];
  }

  /** The seconds since the last of `times`: infinite if there is none, or the clock has restarted. */
  private stepTo(time: number, times: number[] | undefined, line: number): number {
    const step = times ? time - times[times.length - 1] : Infinity;
    if (step >= -LATEST_ROW_S) return step;
    this.count('restarts');
    this.restarts++;
    this.notes.add(RESTARTED, line);
    return Infinity;
  }

  private count(what: 'readings' | 'restarts'): void {
    if (++this.counts[what] > LOG_LIMITS[what]) throw tooMany(this.file, LOG_LIMITS[what], what);
  }
}
