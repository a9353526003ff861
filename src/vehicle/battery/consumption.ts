import type { Airframe } from '../../energy/airframe';
import type { StoredConsumption } from '../../state/store';
import type { Reading } from './reading';
import { VoltageFit } from './voltage-fit';

/** In multiples of hover power. Outside this, the motors are off or the sensor is wrong. */
const FLIGHT_LOAD = [0.2, 5] as const;
/** The voltage takes this long to settle under load. */
const SETTLING_S = 20;
/** Without a current, the fit is rough until so much is drawn, and is given more tolerance. */
const [EARLY_DRAWN, EARLY_DOUBT] = [0.35, 0.3];
const FIT_PERIOD_S = 1;
const UNLOADED_RISE = 0.012;
/** Current sensors and voltage curves are this far off, so a smaller excess is no wear. */
const WEAR_TOLERANCE = { share: 0.05, charge: 0.025 };
/** What is added to a rate that rests on the voltage. */
const FIT_ALLOWANCE = { withCurrent: 0.04, without: 0.08 };
/** The drain that was known before counts for as much as this much measured flight. */
const PRIOR_CHARGE = 0.02;

export function showsFlight(watts: number, { hoverPower }: Airframe): boolean {
  return watts >= FLIGHT_LOAD[0] * hoverPower && watts <= FLIGHT_LOAD[1] * hoverPower;
}

/** What has been taken from one pack since it was at `start`. Amounts are in full packs. */
export class Consumption {
  /** By the energy model. */
  modelled: number;
  /** By voltage times current. Without a current, by a linear percentage or else by the model. */
  drawn: number;
  /** Since this was made, by the current or else the model: never by the percentage. */
  expected = 0;
  private measured = { drawn: 0, modelled: 0 };
  private readonly fit?: VoltageFit;
  /** Without a current the load is a guess, so this one takes it as constant. The worse counts. */
  private readonly evenLoadFit?: VoltageFit;
  private lastVoltage = Infinity;
  private fittedAt = -Infinity;

  readonly start: number;
  private knownWear?: number;
  /** The rate by its voltage at rest between flights, which no sag distorts. */
  private restingRate = 0;

  constructor(
    private readonly airframe: Airframe,
    { start, drawn, restingVoltage = NaN, reference, wear, counted }: StoredConsumption,
  ) {
    [this.start, this.drawn, this.modelled, this.knownWear] = [start, drawn, drawn, wear];
    if (counted) this.measured = { drawn: PRIOR_CHARGE, modelled: PRIOR_CHARGE };
    const fit = new VoltageFit(restingVoltage, reference);
    if (!fit.suits(start)) return;
    this.fit = fit;
    this.evenLoadFit = new VoltageFit(restingVoltage, reference && { ...reference, load: 1 });
  }

  stored(): StoredConsumption {
    const { start, drawn, fit, wear, counted } = this;
    return {
      start,
      drawn,
      restingVoltage: fit?.restingVoltage,
      reference: fit?.reference,
      wear,
      counted,
    };
  }

  /** Whether a current has been heard. */
  get counted(): boolean {
    return this.measured.drawn > 0;
  }

  get hasVoltage(): boolean {
    return this.fit !== undefined;
  }

  /** The charge lost for each unit drawn, where the voltage has shown it. */
  get wear(): number | undefined {
    if (this.fittedRate === 0) return this.knownWear;
    const rate = Math.max(this.fittedRate, this.restingRate);
    const allowance = this.counted ? FIT_ALLOWANCE.withCurrent : FIT_ALLOWANCE.without;
    const early = this.counted ? 0 : EARLY_DOUBT * Math.max(0, EARLY_DRAWN - this.drawn);
    const tolerance = early + Math.max(WEAR_TOLERANCE.share, WEAR_TOLERANCE.charge / this.drawn);
    const wear = rate < 1 + tolerance ? 1 : rate + Math.min(allowance, rate - 1 - tolerance);
    // After a restart the fit has only the flat part of the curve left.
    return Math.max(wear, this.knownWear ?? 1);
  }

  /** Measured over modelled energy. It starts at `prior`. */
  drain(prior: number): number {
    const { drawn, modelled } = this.measured;
    return (drawn + prior * PRIOR_CHARGE) / (modelled + PRIOR_CHARGE);
  }

  /**
   * Takes in `seconds` of use, for which the model expects `modelled`. `watts` is NaN if unknown, and
   * `fall` is that of a linear percentage.
   */
  add(watts: number, seconds: number, modelled: number, fall?: number): void {
    this.modelled += modelled;
    if (showsFlight(watts, this.airframe)) {
      const drawn = (watts * seconds) / 3600 / this.airframe.capacityWh;
      this.drawn += drawn;
      this.expected += drawn;
      this.measured.drawn += drawn;
      this.measured.modelled += modelled;
    } else {
      this.expected += modelled;
      this.drawn += fall ?? modelled * this.drain(1);
    }
  }

  /** Falls back on the model for all that was taken from a percentage that has turned out to sag. */
  distrustPercentage(): void {
    if (this.counted) return;
    // This late, the voltage has been fitted to the percentage, and cannot vouch for the model.
    if (this.fittedRate > 0)
      this.knownWear = Math.max(this.drawn / this.modelled, this.knownWear ?? 1);
    this.drawn = this.modelled;
  }

  /** `voltage` has had time to recover from the load. */
  fitRestingVoltage(voltage: number): void {
    if (this.counted)
      this.restingRate = this.fit?.rateAtRest(this.drawn, voltage) ?? this.restingRate;
  }

  /** `modelLoad`, in multiples of hover power, stands in for a missing current. */
  fitVoltage({ voltage, watts }: Reading, time: number, loadedS: number, modelLoad: number): void {
    if (loadedS < SETTLING_S) this.lastVoltage = Infinity;
    if (Number.isNaN(voltage) || loadedS < SETTLING_S) return;
    if (time - this.fittedAt < FIT_PERIOD_S) return;
    this.fittedAt = time;
    if (showsFlight(watts, this.airframe)) {
      return this.fit?.add(this.drawn, watts / this.airframe.hoverPower, voltage);
    }
    // It has landed, though its fixes have yet to show that.
    const idles = this.counted && !Number.isNaN(watts);
    if (idles || voltage > (1 + UNLOADED_RISE) * this.lastVoltage) return;
    this.lastVoltage = voltage;
    this.fit?.add(this.drawn, modelLoad, voltage);
    if (!this.counted) this.evenLoadFit?.add(this.drawn, 1, voltage);
  }

  private get fittedRate(): number {
    return Math.max(this.fit?.rate ?? 0, this.evenLoadFit?.rate ?? 0);
  }
}
