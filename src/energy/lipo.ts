// What the voltage of a lithium polymer cell at rest says about its charge.

/** Typical volts at a charge of 0, 0.1, and so on to 1. */
const VOLTS = [3.27, 3.69, 3.73, 3.77, 3.8, 3.84, 3.87, 3.95, 4.02, 4.11, 4.2];
const STEPS = VOLTS.length - 1;
const USUAL_CELL_COUNTS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 24];
/** Of a high-voltage cell. */
const HIGHEST_VOLTS = 4.4;
const USUAL_SAG_VOLTS = 0.2;

export const FULL_CELL_VOLTS = VOLTS[STEPS];

export function cellVoltsAt(charge: number): number {
  const place = STEPS * Math.min(1, Math.max(0, charge));
  const step = Math.min(STEPS - 1, Math.floor(place));
  return VOLTS[step] + (VOLTS[step + 1] - VOLTS[step]) * (place - step);
}

export function chargeAtCellVolts(volts: number): number {
  if (Number.isNaN(volts)) return NaN;
  const step = VOLTS.findLastIndex((known) => known <= volts);
  if (step < 0 || step === STEPS) return step < 0 ? 0 : 1;
  return (step + (volts - VOLTS[step]) / (VOLTS[step + 1] - VOLTS[step])) / STEPS;
}

/** The fewest cells that can give this voltage; NaN if it is unknown. */
export function cellsOf(voltage: number): number {
  return USUAL_CELL_COUNTS.find((cells) => voltage / cells <= HIGHEST_VOLTS) ?? NaN;
}

/** For a pack that is first heard under load, at `voltage`. */
export function restingVoltageOf(voltage: number, charge: number): number {
  return cellVoltsAt(charge) * Math.round(voltage / (cellVoltsAt(charge) - USUAL_SAG_VOLTS));
}
