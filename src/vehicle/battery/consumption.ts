import type { Airframe } from '../../energy/airframe';
import type { StoredConsumption, VoltageSample } from '../../state/store';
import { FIRST_DRAIN_ERROR } from './charge-filter';
import type { Reading } from './reading';
import { type Source, VoltageFit } from './voltage-fit';
import { VoltageSampler } from './voltage-sampler';
import type { Wear } from './wear';

/** In multiples of hover power. Outside this, the motors are off or the sensor is wrong. */
const FLIGHT_LOAD = [0.2, 5] as const;
/** The draw that was known before counts for as much as this much measured flight. */
const PRIOR_CHARGE = 0.02;
/** The errors of the model average out over stretches of flight that use this much charge. */
const MANOEUVRE_CHARGE = 0.006;

export function showsFlight(watts: number, { hoverPower }: Airframe): boolean {
  return watts >= FLIGHT_LOAD[0] * hoverPower && watts <= FLIGHT_LOAD[1] * hoverPower;
}

/** The two factors of a drain, as earlier flights have shown them. */
export interface Prior {
  /** The energy that the vehicle draws, over what the model says. */
  draw: number;
  /** Of the pack before this one. */
  wear: number;
}

/** What has been taken from one pack since it was at `start`. Amounts are in full packs. */
export class Consumption {
  readonly start: number;
  /** By the energy model. */
  modelled: number;
  /** By voltage times current. Without a current, by a linear percentage or else by the model. */
  drawn: number;
  /** Since this was made, by the current or else the model: never by the percentage. */
  expected = 0;
  /** How much of the wind's work is a guess: what is modelled under cruise or over climb power, or unpriced. */
  private extrapolated: number;
  /** While a current was heard. */
  private readonly measured: { drawn: number; modelled: number };
  private readonly sampler = new VoltageSampler();
  private fit?: VoltageFit;

  /** `isLinear` is whether the percentage is taken to be. */
  constructor(
    private readonly airframe: Airframe,
    private readonly origin: StoredConsumption,
    private readonly prior: Prior,
    private isLinear: boolean,
  ) {
    const { start, drawn, modelled = drawn, extrapolated = 0, counted, samples = [] } = origin;
    [this.start, this.drawn, this.modelled, this.extrapolated] = [
      start,
      drawn,
      modelled,
      extrapolated,
    ];
    const seen = counted ? PRIOR_CHARGE : 0;
    this.measured = { drawn: seen * prior.draw, modelled: seen, ...origin.measured };
    this.refit(samples);
  }

  stored(): StoredConsumption {
    const { origin, drawn, modelled, extrapolated, counted } = this;
    const { start, restingVoltage, drawnBefore } = origin;
    const [measured, samples] = [{ ...this.measured }, this.fit?.samples.slice()];
    return {
      start,
      restingVoltage,
      drawnBefore,
      drawn,
      modelled,
      extrapolated,
      counted,
      measured,
      samples,
    };
  }

  /** Whether a current has been heard. */
  get counted(): boolean {
    return this.measured.drawn > 0;
  }

  /** Nothing if the voltage is no guide. */
  get wear(): Wear | undefined {
    return this.fit?.wear;
  }

  /** Measured over modelled energy. Without a current it stays as it was known before. */
  get draw(): number {
    const { drawn, modelled } = this.measured;
    return (drawn + this.prior.draw * PRIOR_CHARGE) / (modelled + PRIOR_CHARGE);
  }

  /** One standard deviation of a draw that is measured. */
  get drawError(): number {
    return FIRST_DRAIN_ERROR / Math.sqrt(1 + this.measured.modelled / MANOEUVRE_CHARGE);
  }

  /** The share by which wind may have put the model out, with nothing wrong with the vehicle. */
  get windDoubt(): number {
    return this.extrapolated / this.modelled || 0;
  }

  /** The volts by which a cell sags more than in a hover, under its load of the last seconds. */
  get extraSag(): number {
    return Math.max(0, this.sampler.slowLoad - 1) * Math.max(0, this.fit?.sag ?? 0);
  }

  private get source(): Source {
    if (this.counted) return 'current';
    return this.isLinear ? 'percentage' : 'model';
  }

  /** The charge of a pack that loses `rate` for each unit drawn. */
  leftAt(rate: number): number {
    return this.start - rate * this.drawn - (rate - 1) * (this.origin.drawnBefore ?? 0);
  }

  /** Whether the motors have stopped, though the fixes may have yet to show a landing. */
  hasLanded({ voltage, watts }: Reading): boolean {
    if (showsFlight(watts, this.airframe)) return false;
    return voltage > (this.fit?.landedVoltage ?? Infinity);
  }

  /**
   * Takes in `seconds` of use, for which the model expects `modelled`. `watts` is NaN if unknown, and
   * `fall` is that of a linear percentage.
   */
  add(watts: number, seconds: number, modelled: number, fall?: number): void {
    const { cruisePower, hoverPower, climbPower, capacityWh } = this.airframe;
    const perWatt = seconds / 3600 / capacityWh;
    const least = Math.min(cruisePower, hoverPower) * perWatt;
    const most = climbPower * perWatt;
    this.extrapolated += Math.max(0, least - modelled, modelled - most);
    if (showsFlight(watts, this.airframe)) {
      this.modelled += modelled;
      this.drawn += watts * perWatt;
      this.expected += watts * perWatt;
      this.measured.drawn += watts * perWatt;
      this.measured.modelled += modelled;
    } else this.addUnmeasured(modelled, fall);
    if (this.fit && this.fit.source !== this.source) this.refit(this.fit.samples);
  }

  /** The model may have missed so much of the wind's work. */
  doubt(charge: number): void {
    this.extrapolated += charge;
  }

  /** Takes in a use for which no current was heard. */
  addUnmeasured(modelled: number, fall?: number): void {
    this.modelled += modelled;
    this.expected += modelled;
    this.drawn += fall ?? modelled * this.draw;
  }

  /** Falls back on the model for all that was taken from a percentage that has turned out to sag. */
  distrustPercentage(): void {
    this.isLinear = false;
    if (this.counted) return;
    const { draw, fit } = this;
    this.drawn = this.modelled * draw;
    this.refit(
      fit?.samples.map(([, modelled, ...rest]) => [modelled * draw, modelled, ...rest]) ?? [],
    );
  }

  /** Its voltage was not followed for so many seconds, under about this load. */
  missVoltage(load: number, seconds: number): void {
    this.sampler.discard();
    this.sampler.bear(load, seconds);
  }

  /** `voltage` has had `restedS` to recover from the load. */
  hearAtRest(voltage: number, restedS: number): void {
    const { sampler } = this;
    this.missVoltage(0, restedS);
    if (Number.isNaN(voltage)) return;
    sampler.add(this.drawn, this.modelled, 0, voltage);
    this.fit?.add(sampler.take());
  }

  /** `modelLoad`, in multiples of hover power, stands in for a missing current. */
  hearUnderLoad(reading: Reading, seconds: number, modelLoad: number, isSettled: boolean): void {
    const { fit, sampler } = this;
    if (!fit) return;
    const isMeasured = showsFlight(reading.watts, this.airframe);
    const load = isMeasured
      ? reading.watts / this.airframe.hoverPower
      : Math.min(modelLoad, FLIGHT_LOAD[1]);
    sampler.bear(load, seconds);
    if (!isSettled) return sampler.discard();
    if (Number.isNaN(reading.voltage) || isMeasured !== this.counted) return;
    // `drawn` is smoothed with the model's help, so it could not show that the model's load is wrong.
    const drawn = fit.source === 'percentage' ? this.start - reading.charge : this.drawn;
    sampler.add(drawn, this.modelled, load, reading.voltage);
    const sample = sampler.takeIfDue(this.drawn);
    if (sample) fit.add(sample);
  }

  private refit(samples: VoltageSample[]): void {
    if (this.origin.restingVoltage === undefined) return;
    this.sampler.discard();
    this.fit = new VoltageFit(this.origin, this.source, this.prior.wear);
    for (const sample of samples) this.fit.add(sample);
  }
}
