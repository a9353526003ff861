import type { VoltageSample } from '../../state/store';
import { cellsOf, cellVoltsAt, chargeAtCellVolts } from '../../energy/lipo';

const RATES = Array.from({ length: 71 }, (_, index) => 0.6 + 0.02 * index);
/** Lithium cells of all kinds fall alike over their first part, and differ after it. */
const FITTED_CHARGE = 0.45;
/** The most that the voltage at rest may differ from the stated charge, for the curve to apply. */
const START_TOLERANCE = 0.15;
const SAG_SAMPLES = 20;
const LEAST_SAMPLES = 20;
const LEAST_DRAWN = 0.1;
/** Per cell: the fall that must have been seen, and the scatter that may be left. */
const LEAST_FALL_V = 0.05;
/** A pack that sags by more than this is far from its curve at rest. */
const MOST_SAG_V = 0.55;
const MOST_SCATTER = { volts: 0.03, shareOfSag: 0.2 };

/** Finds from the fall of a pack's voltage how much charge it loses for each unit that is drawn. */
export class VoltageFit {
  /** Unknown until the voltage has fallen enough. */
  rate?: number;
  private readonly cells: number;
  private readonly start: number;
  private readonly early = { drawn: 0, load: 0, volts: 0 };
  private earlySamples = 0;
  private samples = 0;
  private readonly squaredErrors = RATES.map(() => 0);

  /** `reference` is the mean of the first samples under load, which tells the sag. */
  constructor(
    readonly restingVoltage: number,
    public reference?: VoltageSample,
  ) {
    this.cells = cellsOf(restingVoltage);
    this.start = chargeAtCellVolts(restingVoltage / this.cells);
  }

  /** Whether its voltage at rest is that of a lithium pack with this charge. */
  suits(charge: number): boolean {
    return Math.abs(this.start - charge) <= START_TOLERANCE;
  }

  /** `drawn` is in full packs since the start, and `load` in multiples of hover power. */
  add(drawn: number, load: number, voltage: number): void {
    const { start, reference, squaredErrors } = this;
    const volts = voltage / this.cells;
    if (!reference) return this.addToReference({ drawn, load, volts });
    if (drawn * Math.max(1, this.rate ?? 1) > FITTED_CHARGE) return;
    const sagAt = (rate: number): number =>
      (cellVoltsAt(start - rate * reference.drawn) - reference.volts) / reference.load;
    RATES.forEach((rate, index) => {
      squaredErrors[index] += (cellVoltsAt(start - rate * drawn) - sagAt(rate) * load - volts) ** 2;
    });
    const least = Math.min(...squaredErrors);
    const best = RATES[squaredErrors.indexOf(least)];
    const scatter = Math.sqrt(least / ++this.samples);
    const fall =
      cellVoltsAt(start - reference.drawn) - cellVoltsAt(start - Math.min(best, 1.3) * drawn);
    const enough =
      this.samples >= LEAST_SAMPLES &&
      drawn - reference.drawn >= LEAST_DRAWN &&
      fall >= LEAST_FALL_V;
    const sag = sagAt(best);
    const fits =
      sag > 0 && sag <= MOST_SAG_V && scatter <= MOST_SCATTER.volts + MOST_SCATTER.shareOfSag * sag;
    // A voltage that hardly falls is not that of a cell, whatever fits it best.
    if (enough) this.rate = fits && best > RATES[0] ? best : undefined;
  }

  /** Nothing where the curve is too flat, or too little is drawn, to tell. */
  rateAtRest(drawn: number, voltage: number): number | undefined {
    const lost = this.start - chargeAtCellVolts(voltage / this.cells);
    return drawn >= 2 * LEAST_DRAWN && lost <= FITTED_CHARGE ? lost / drawn : undefined;
  }

  private addToReference(sample: VoltageSample): void {
    const { early } = this;
    for (const key of ['drawn', 'load', 'volts'] as const) early[key] += sample[key] / SAG_SAMPLES;
    if (++this.earlySamples >= SAG_SAMPLES) this.reference = early;
  }
}
