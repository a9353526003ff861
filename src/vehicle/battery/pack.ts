import type { Airframe } from '../../energy/airframe';
import type { StoredConsumption } from '../../state/store';
import { TimeSeries } from '../time-series';
import { ChargeFilter, STEP } from './charge-filter';
import { Consumption } from './consumption';
import { cellsOf, chargeAtCellVolts, restingVoltageOf } from '../../energy/lipo';
import type { Percentage } from './percentage';
import type { Reading } from './reading';

/** Readings further apart than this leave the power between them unknown. */
const GAP_S = 5;
const RECENT_S = 10;
/** Most of a sag has faded after this long without load. */
const RECOVERED_S = 45;
/** What is added to the model in place of a current. Without a voltage the percentage bounds it. */
const MODEL_ALLOWANCE = { withVoltage: 0.09, without: 0.03 };
/** A linear percentage that has kept up with the model this long may not fall far behind it. */
const KEPT_UP = { after: 0.1, rate: 0.95 };
/** With better evidence at hand, a sagging percentage is heeded only as it collapses. */
const COLLAPSE_FACTOR = 3;
/** A voltage that has told nothing by the time this much is drawn will tell nothing. */
const CHECKED_BY = 0.25;
/** A voltage further off than `mostExcess` is not that of a lithium pack. */
const SPENT = { under: 0.5, tolerance: 0.03, mostExcess: 0.22 };
const PRIOR_CHARGE = 0.05;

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
}

/**
 * The charge of one pack: the lower of what its percentage says, and of what is left of its first
 * charge after all that was drawn.
 */
export class Pack {
  charge = NaN;
  /** Nothing until it is first used. */
  consumption?: Consumption;
  private readonly filter: ChargeFilter;
  private readonly atRest = new TimeSeries(RECENT_S);
  private loadedAt?: number;
  private unloadedAt = Infinity;
  /** The end of the last gap. It may have landed in that, so its voltage is passed over for a while. */
  private unsettledAt = -Infinity;
  private keptUp = false;
  /** What its voltage at rest last showed the estimate to be too high by. */
  private deficit = 0;
  /** What was used before a restart says nothing new about the drain. */
  private resumed = { lost: 0, modelled: 0 };

  constructor(
    private readonly airframe: Airframe,
    private readonly percentage: Percentage,
    private readonly priorDrain: number,
  ) {
    this.filter = new ChargeFilter(priorDrain);
  }

  /** The charge that it loses for each unit that the model expects it to. */
  get drain(): number {
    const { consumption: used, priorDrain } = this;
    if (!used) return priorDrain;
    const { wear = 1, counted, start, modelled } = used;
    const byCount = counted ? wear * used.drain(priorDrain / wear) : 0;
    if (this.percentage.sag === 0)
      return Math.max(this.filter.drain * (counted ? 1 : wear), byCount);
    const lost = start - this.charge - this.resumed.lost + priorDrain * PRIOR_CHARGE;
    const byLoss = lost / (modelled - this.resumed.modelled + PRIOR_CHARGE);
    return Math.max(byLoss, counted ? byCount : this.modelRate(used));
  }

  get drainError(): number {
    return this.filter.drainError;
  }

  /** Goes on with a flight from before a restart. */
  resume(stored: StoredConsumption): void {
    this.consumption = new Consumption(this.airframe, stored);
    this.loadedAt = -Infinity;
    this.resumed = { lost: stored.start - this.charge, modelled: stored.drawn };
  }

  hear(sample: Sample): void {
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
  }

  private rest({ time, restingVoltage }: Sample): void {
    this.loadedAt = undefined;
    if (time - this.unloadedAt >= RECOVERED_S) this.consumption?.fitRestingVoltage(restingVoltage);
  }

  private use({ time, seconds, reading, change, modelled, loaded, restingVoltage }: Sample): void {
    const { airframe, percentage } = this;
    const start = this.atRest.max(RECENT_S) || reading.charge;
    const used = (this.consumption ??= new Consumption(airframe, {
      start,
      drawn: 0,
      restingVoltage: restingVoltage || restingVoltageOf(reading.voltage, start),
    }));
    if (this.loadedAt === undefined) percentage.startLoad((this.loadedAt = time), used.expected);
    const linear = percentage.sag === 0;
    if (seconds > GAP_S) {
      // It may have landed meanwhile, which only a linear percentage can show.
      const fall = linear ? Math.max(0, -change) : undefined;
      used.add(NaN, seconds, fall === undefined ? modelled : fall / this.filter.drain, fall);
      this.filter.charge = NaN;
      this.unsettledAt = time;
      return;
    }
    const hoverUse = (airframe.hoverPower * seconds) / 3600 / airframe.capacityWh;
    // Until its take-off is seen, the model expects nothing.
    const expected = modelled || hoverUse;
    const fall =
      linear && !used.counted ? used.start - this.filter.charge - used.drawn || 0 : undefined;
    used.add(reading.watts, seconds, expected, fall);
    this.filter.spend(expected);
    if (!loaded) return;
    percentage.watchLoad(time, used.expected);
    if (linear && percentage.sag > 0) used.distrustPercentage();
    used.fitVoltage(
      reading,
      time,
      time - Math.max(this.loadedAt, this.unsettledAt),
      expected / hoverUse || 1,
    );
  }

  private byPercentage({ time, reading, flying }: Sample): number {
    const { filter, percentage, consumption: used } = this;
    const { noise } = percentage;
    const plausible = STEP + 4 * Math.hypot(noise, flying ? filter.chargeError : 0);
    if (Math.abs(reading.charge - filter.charge) <= plausible) filter.read(reading.charge, noise);
    else filter.reset(reading.charge, noise);
    if (!used) return filter.charge;
    if (percentage.sag === 0) {
      const tooSoonToTell = time - (this.loadedAt ?? -Infinity) < RECENT_S / 2;
      return tooSoonToTell
        ? Math.min(this.charge + this.deficit, percentage.withoutSag) || filter.charge
        : filter.charge;
    }
    const checked = used.wear !== undefined || (used.hasVoltage && used.drawn < CHECKED_BY);
    return percentage.withoutSag * (checked ? COLLAPSE_FACTOR : 1);
  }

  private byConsumption(): number {
    const used = this.consumption;
    if (!used) return Infinity;
    const { start, drawn, modelled, counted, wear = 1 } = used;
    if (counted) return start - wear * drawn;
    if (this.percentage.sag > 0) return start - this.modelRate(used) * drawn;
    this.keptUp ||= modelled >= KEPT_UP.after && drawn >= modelled;
    const byModel = this.keptUp ? start - KEPT_UP.rate * modelled : Infinity;
    return Math.min(byModel, wear > 1 ? start - wear * drawn : Infinity);
  }

  /** What to multiply the model by, where it is all that there is to go by. */
  private modelRate({ wear, hasVoltage }: Consumption): number {
    const allowance = hasVoltage ? MODEL_ALLOWANCE.withVoltage : MODEL_ALLOWANCE.without;
    return Math.max(1 + allowance, wear ?? this.priorDrain);
  }

  /** A percentage from voltage reads far too high on a spent pack, which its voltage at rest shows. */
  private checkAtRest(estimate: number, { restingVoltage }: Sample): void {
    const { consumption: used, percentage } = this;
    if (used && percentage.sag === 0) return;
    const excess =
      estimate - chargeAtCellVolts(restingVoltage / cellsOf(restingVoltage)) - SPENT.tolerance;
    this.deficit = estimate < SPENT.under && excess > 0 && excess < SPENT.mostExcess ? excess : 0;
  }
}
