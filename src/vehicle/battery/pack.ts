import type { Airframe } from '../../energy/airframe';
import { cellsOf, cellsUnderLoad, chargeAtCellVolts, FULL_CELL_VOLTS } from '../../energy/lipo';
import type { StoredConsumption } from '../../state/store';
import { TimeSeries } from '../time-series';
import { ChargeFilter, FIRST_DRAIN_ERROR, STEP } from './charge-filter';
import { Consumption, type Prior } from './consumption';
import type { Percentage } from './percentage';
import type { Reading } from './reading';
import { READS_FULL } from './resting-voltage';
import { NO_WEAR, type Wear } from './wear';

/** Readings further apart than this leave the power between them unknown. */
const GAP_S = 5;
const RECENT_S = 10;
/** The load is unknown while the motors spin up, and while the model finds its feet after a gap. */
const SETTLING_S = 8;
/** Most of a sag has faded after this long without load. */
const RECOVERED_S = 45;
/** The least that is added to the model where it stands in for a current. */
const MODEL_ALLOWANCE = 0.03;
/** A linear percentage that has kept up with the model this long may not fall far behind it. */
const KEPT_UP = { after: 0.1, rate: 0.95 };
/** With better evidence at hand, a sagging percentage is heeded only as it collapses. */
const COLLAPSE_FACTOR = 3;
/** Such a percentage spans about this much of a cell's voltage, so a headwind or a climb can empty it. */
const GAUGE_SPAN_V = 0.7;
/** The most that the voltage at rest may differ from the stated charge, for the curve to apply. */
const START_TOLERANCE = 0.15;
/** A voltage further off than `mostExcess` is not that of a lithium pack. */
const SPENT = { under: 0.5, tolerance: 0.03, mostExcess: 0.22 };
const PRIOR_CHARGE = 0.05;
/** About as little as is known of a pack that has yet to be drawn on. */
const UNTRIED: Wear = { ...NO_WEAR, error: 0.12 };

/** When a pack's voltage dropped, with its charge and voltage just before. */
export interface Dip {
  time: number;
  charge: number;
  voltage: number;
}

/** One reading, with what has happened since the one before. */
export interface Sample {
  time: number;
  seconds: number;
  /** Its charge is less any offset. */
  reading: Reading;
  /** How much that charge has changed. */
  change: number;
  /** The charge that the energy model expects to have been used. */
  modelled: number;
  flying: boolean;
  /** Flying, or drawing as much. */
  loaded: boolean;
  restingVoltage: number;
  /** The start of the motors, if only this reading shows that it was that. */
  dip?: Dip;
}

/**
 * The charge of one pack: the lower of what its percentage says, and of what is left of its first
 * charge after all that was drawn.
 */
export class Pack {
  charge = NaN;
  /** Nothing until it is first used. */
  consumption?: Consumption;
  /** What is drawn from it over what the model says, with one standard deviation. */
  readonly draw: { value: number; error: number };
  private readonly filter: ChargeFilter;
  private readonly atRest = new TimeSeries(RECENT_S);
  private firstHeardAt = Infinity;
  private loadedAt?: number;
  /** When it was last under load, until its voltage at rest has been taken. */
  private unloadedAt = Infinity;
  private gapEndedAt = -Infinity;
  private keptUp = false;
  /** What its voltage at rest last showed the estimate to be too high by. */
  private deficit = 0;

  constructor(
    private readonly airframe: Airframe,
    private readonly percentage: Percentage,
    readonly prior: Prior,
    drawError = FIRST_DRAIN_ERROR,
  ) {
    this.draw = { value: prior.draw, error: Math.min(drawError, FIRST_DRAIN_ERROR) };
    this.filter = new ChargeFilter(prior.draw, this.draw.error);
  }

  get wear(): Wear {
    return this.consumption ? (this.consumption.wear ?? NO_WEAR) : UNTRIED;
  }

  /** Before its first use. A percentage may begin to sag before the motors are seen to start. */
  get restingCharge(): number {
    return this.atRest.max(RECENT_S);
  }

  /** The charge that it has beyond `charge`, if it is no more worn than `rate`. */
  beyondAt(rate: number): number {
    const { consumption: used, wear } = this;
    return used && rate < wear.cautious ? used.leftAt(rate) - used.leftAt(wear.cautious) : 0;
  }

  /** Goes on with a flight from before a restart. */
  resume(stored: StoredConsumption): void {
    this.consumption = new Consumption(this.airframe, stored, this.prior, this.isLinear);
    this.loadedAt = -Infinity;
  }

  hear(sample: Sample): void {
    this.firstHeardAt = Math.min(this.firstHeardAt, sample.time);
    if (sample.loaded || sample.modelled > 0) this.use(sample);
    if (sample.loaded) this.unloadedAt = sample.time;
    else this.rest(sample);
    const unchecked = Math.min(this.byPercentage(sample), this.byConsumption());
    if (!sample.loaded) this.checkAtRest(unchecked, sample);
    const estimate = Math.max(0, unchecked - this.deficit);
    // Charge does not rise in flight, though an estimate that was clearly too low does.
    const holds = sample.flying && estimate > this.charge && estimate < this.charge + 2 * STEP;
    if (!holds) this.charge = estimate;
    if (!this.consumption) this.atRest.add(sample.time, unchecked);
    else if (sample.flying) this.learnDraw(this.consumption);
  }

  private get isLinear(): boolean {
    return this.percentage.sag === 0;
  }

  private rest({ time, restingVoltage }: Sample): void {
    this.loadedAt = undefined;
    if (time - this.unloadedAt < RECOVERED_S) return;
    this.consumption?.hearAtRest(restingVoltage, time - this.unloadedAt);
    this.unloadedAt = Infinity;
  }

  private begin({ time, reading, restingVoltage, dip }: Sample): Consumption {
    const start = dip?.charge || this.restingCharge || reading.charge;
    const origin: StoredConsumption = { start, drawn: 0 };
    const byVoltage = chargeAtCellVolts(restingVoltage / cellsOf(restingVoltage));
    const full = FULL_CELL_VOLTS * cellsUnderLoad(reading.voltage, start);
    // A full pack that seemed to rest too low, just before its take-off was seen, had its motors on.
    const wasLoaded =
      Number.isNaN(restingVoltage) ||
      (start >= READS_FULL && time - this.firstHeardAt < 2 * RECENT_S);
    if (Math.abs(byVoltage - start) <= START_TOLERANCE) origin.restingVoltage = restingVoltage;
    else if (wasLoaded && cellsOf(full) > 0) {
      // First heard under load. If it was full and is worn, its percentage is too high already.
      [origin.restingVoltage, origin.drawnBefore] = [full, 1 - start];
    }
    return new Consumption(this.airframe, origin, this.prior, this.isLinear);
  }

  private use(sample: Sample): void {
    const { time, seconds, reading, change, modelled, loaded, dip } = sample;
    const { airframe, percentage, isLinear } = this;
    const hoverUseIn = (span: number): number =>
      (airframe.hoverPower * span) / 3600 / airframe.capacityWh;
    const used = (this.consumption ??= this.begin(sample));
    if (this.loadedAt === undefined) {
      percentage.startLoad((this.loadedAt = time), used.expected, dip?.charge);
      if (dip) used.addUnmeasured(hoverUseIn(time - dip.time));
    }
    if (seconds > GAP_S) {
      // It may have landed meanwhile, which only a linear percentage can show.
      const fall = isLinear ? Math.max(0, -change) : undefined;
      const expected = fall === undefined ? modelled : fall / this.filter.drain;
      used.addUnmeasured(expected, fall);
      used.missVoltage(loaded ? 1 : 0, seconds);
      this.filter.charge = NaN;
      this.gapEndedAt = time;
      return;
    }
    if (used.hasLanded(reading)) return;
    const hoverUse = hoverUseIn(seconds);
    // Until its take-off is seen, the model expects nothing.
    const expected = modelled || hoverUse;
    const fall =
      isLinear && !used.counted ? used.start - this.filter.charge - used.drawn || 0 : undefined;
    used.add(reading.watts, seconds, expected, fall);
    this.filter.spend(expected);
    if (!loaded) return;
    percentage.watchLoad(time, used.expected, reading);
    if (isLinear && !this.isLinear) used.distrustPercentage();
    const isSettled = time - Math.max(this.loadedAt, this.gapEndedAt) >= SETTLING_S;
    used.hearUnderLoad(reading, seconds, expected / hoverUse || 1, isSettled);
  }

  private byPercentage({ time, reading, flying }: Sample): number {
    const { filter, percentage, consumption: used } = this;
    const { noise } = percentage;
    const plausible = STEP + 4 * Math.sqrt(noise ** 2 + (flying ? filter.chargeVariance : 0));
    if (Math.abs(reading.charge - filter.charge) <= plausible) filter.read(reading.charge, noise);
    else filter.reset(reading.charge, noise);
    if (!used) return filter.charge;
    if (!this.isLinear && !used.wear) return percentage.withoutSag;
    if (!this.isLinear)
      return (percentage.withoutSag + used.extraSag / GAUGE_SPAN_V) * COLLAPSE_FACTOR;
    const tooSoonToTell = time - (this.loadedAt ?? -Infinity) < RECENT_S / 2;
    return tooSoonToTell
      ? Math.min(this.charge + this.deficit, percentage.withoutSag) || filter.charge
      : filter.charge;
  }

  private byConsumption(): number {
    const used = this.consumption;
    if (!used) return Infinity;
    const { start, drawn, modelled } = used;
    const { cautious } = this.wear;
    const left = used.leftAt(cautious);
    if (used.counted) return left;
    if (!this.isLinear) return Math.min(left, start - (1 + MODEL_ALLOWANCE) * modelled);
    this.keptUp ||= modelled >= KEPT_UP.after && drawn >= modelled;
    const byModel = this.keptUp ? start - KEPT_UP.rate * modelled : Infinity;
    return Math.min(byModel, cautious > 1 ? left : Infinity);
  }

  private learnDraw(used: Consumption): void {
    const { draw, filter } = this;
    const { claimed } = this.wear;
    // Until then, the fall of a percentage may be a sag.
    const isTrusted = this.isLinear && this.percentage.isTried;
    if (used.counted) {
      // A percentage that clearly falls faster than the count knows of a smaller pack, or a new load.
      const overrules = isTrusted && filter.drain - filter.drainError > used.draw * claimed;
      draw.value = overrules ? filter.drain / claimed : used.draw;
      draw.error = overrules ? filter.drainError : used.drawError;
    } else if (isTrusted) {
      draw.value = filter.drain;
      draw.error = filter.drainError;
    } else if (!this.isLinear && used.wear) {
      // Only the voltage shows what is drawn, so the wear and its error cover both.
      draw.value = used.draw;
      draw.error = 0;
    } else if (!this.isLinear) {
      const weight = used.modelled + PRIOR_CHARGE;
      draw.value = (used.start - this.charge + used.draw * PRIOR_CHARGE) / weight;
      draw.error = FIRST_DRAIN_ERROR * Math.sqrt(PRIOR_CHARGE / weight);
    }
  }

  /** A percentage from voltage reads far too high on a spent pack, which its voltage at rest shows. */
  private checkAtRest(estimate: number, { restingVoltage }: Sample): void {
    if (this.consumption && this.isLinear) return;
    const excess =
      estimate - chargeAtCellVolts(restingVoltage / cellsOf(restingVoltage)) - SPENT.tolerance;
    this.deficit = estimate < SPENT.under && excess > 0 && excess < SPENT.mostExcess ? excess : 0;
  }
}
