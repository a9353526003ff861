// Finds where a log drains one pack, and how far by its percentage and by its voltage.

import { chargeAtCellVolts } from '../lipo';
import { LONGEST_GAP_S, type PackHistory } from './flight-log';
import { greatest, indexAbove, workingWatts } from './statistics';

export interface Discharge {
  wh: number;
  /** How far the reported charge fell, from 0 to 1, or 0 if there is none. */
  reportedFall: number;
  /** Whether that fell in step with the energy, as it does not when it is worked out from voltage. */
  counted: boolean;
  /** How far the charge of a LiPo falls between the same voltages. */
  voltageFall: number;
  /** Whether it ends with the motors off, when voltage tells most. */
  rested: boolean;
}

/** Above that of a full high-voltage cell. */
const MOST_CELL_VOLTS = 4.45;
/** What a cell loses under load, at the least. */
const SAG_VOLTS = 0.1;
/** A pack rests while it gives less than this share of its power in flight. */
const RESTING_SHARE = 0.15;
/** Voltage recovers for about this long after a landing. Later, the pack may have been unplugged. */
const RECOVERY_S = 30;
const SHORTEST_LOAD_S = 60;
/** A resting pack does not recover by this much, so it has been changed. */
const SWAP_RISE = { reported: 0.15, voltage: 0.3 };
/** How far a counted charge strays from a straight line, as a share of its fall. */
const MOST_STRAY = 0.07;

class History {
  private readonly restingWatts: number;
  private readonly cells: number;
  private readonly fullCharge: number;

  constructor(private readonly columns: PackHistory) {
    this.restingWatts = RESTING_SHARE * workingWatts(columns.watts);
    this.cells = Math.ceil(greatest(columns.volts) / MOST_CELL_VOLTS);
    this.fullCharge = greatest(columns.charge) > 1.5 ? 100 : 1;
  }

  /** The first index of each pack's readings, and the index after the last. */
  spans(): [number, number][] {
    const { time } = this.columns;
    const starts = [0];
    let lowest = { reported: Infinity, voltage: Infinity };
    for (let index = 1; index < time.length; index++) {
      const [reported, voltage] = this.rests(index)
        ? [this.reported(index), this.byVoltage(index)]
        : [NaN, NaN];
      const swapped =
        reported > lowest.reported + SWAP_RISE.reported ||
        voltage > lowest.voltage + SWAP_RISE.voltage;
      if (swapped || time[index] - time[index - 1] > 2 * LONGEST_GAP_S) {
        starts.push(index);
        lowest = { reported: Infinity, voltage: Infinity };
      }
      if (this.reported(index) < lowest.reported) lowest.reported = this.reported(index);
      if (voltage < lowest.voltage) lowest.voltage = voltage;
    }
    return starts.map((start, index) => [start, starts[index + 1] ?? time.length]);
  }

  discharge(from: number, to: number): Discharge | undefined {
    const { time, watts } = this.columns;
    const drawn = [0];
    let [loadSeconds, firstLoad, lastLoad] = [0, to, from];
    for (let index = from + 1; index < to; index++) {
      const seconds = time[index] - time[index - 1];
      // The lesser of two readings, so that a silence adds no energy that was not drawn.
      const power =
        seconds > 2
          ? Math.min(watts[index - 1], watts[index])
          : (watts[index - 1] + watts[index]) / 2;
      drawn.push(drawn[drawn.length - 1] + (power * seconds) / 3600);
      if (this.rests(index)) continue;
      loadSeconds += seconds;
      [firstLoad, lastLoad] = [Math.min(firstLoad, index), index];
    }
    if (loadSeconds < SHORTEST_LOAD_S) return undefined;
    const end = Math.min(to, indexAbove(time, time[lastLoad] + RECOVERY_S));
    const rested = end > lastLoad + 1;
    return {
      wh: drawn[end - 1 - from],
      ...this.report(drawn.slice(0, end - from), from),
      voltageFall:
        this.highest(from, firstLoad) - this.highest(rested ? lastLoad + 1 : lastLoad, end),
      rested,
    };
  }

  private report(drawn: number[], from: number): Pick<Discharge, 'reportedFall' | 'counted'> {
    const charges = drawn.map((_, index) => this.reported(from + index));
    const [first, last] = [
      charges.findIndex(Number.isFinite),
      charges.findLastIndex(Number.isFinite),
    ];
    const reportedFall = charges[first] - charges[last] || 0;
    const line = (wh: number): number =>
      charges[first] - (reportedFall * wh) / drawn[drawn.length - 1];
    const stray = greatest(charges.map((charge, index) => Math.abs(charge - line(drawn[index]))));
    return { reportedFall, counted: reportedFall > 0 && stray <= MOST_STRAY * reportedFall + 0.01 };
  }

  private highest(from: number, to: number): number {
    return greatest(Array.from({ length: to - from }, (_, index) => this.byVoltage(from + index)));
  }

  private rests(index: number): boolean {
    return this.columns.watts[index] <= this.restingWatts;
  }

  private reported(index: number): number {
    const charge = this.columns.charge[index] / this.fullCharge;
    return charge >= 0 && charge <= 1.05 ? charge : NaN;
  }

  private byVoltage(index: number): number {
    const volts = this.columns.volts[index] / this.cells + (this.rests(index) ? 0 : SAG_VOLTS);
    return chargeAtCellVolts(volts);
  }
}

export function dischargesOf(columns: PackHistory): Discharge[] {
  const history = new History(columns);
  return history.spans().flatMap(([from, to]) => history.discharge(from, to) ?? []);
}
