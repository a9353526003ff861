// What the voltage of a lithium polymer cell at rest says about its charge.

/** Typical volts at a charge of 0, 0.1, and so on to 1. */
const VOLTS = [3.27, 3.69, 3.73, 3.77, 3.8, 3.84, 3.87, 3.95, 4.02, 4.11, 4.2];
const STEPS = VOLTS.length - 1;
const USUAL_CELL_COUNTS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 24];
/** Of a high-voltage cell. */
const HIGHEST_VOLTS = 4.4;
/** A cell that rests above this is a high-voltage one. */
const HIGHEST_ORDINARY_VOLTS = 4.26;
export const USUAL_SAG_VOLTS = 0.2;
/** The least-squares cubic through `VOLTS` from 1 down to 0.1: the fall, by powers of what is used. */
const FALL = [1.095, -0.946, 0.393];
/** A cell that is fresh from the charger rests a little high, and soon loses that. */
const SURFACE_CHARGE = { volts: 0.007, goneBy: 0.15 };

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

/** For a pack that is first heard in flight, at `voltage`. */
export function cellsUnderLoad(voltage: number, charge: number): number {
  return Math.round(voltage / (cellVoltsAt(charge) - USUAL_SAG_VOLTS));
}

/**
 * A cell's volts without sag as it is drawn on, for one that rested at `restingVolts`. The table is
 * rounded to 10 mV, which puts its slopes out by up to a third, so this is smooth.
 */
export function dischargeCurve(restingVolts: number): (charge: number) => number {
  const plateauEnd = VOLTS[1];
  // A high-voltage cell falls further to the same plateau.
  const top = restingVolts > HIGHEST_ORDINARY_VOLTS ? restingVolts : FULL_CELL_VOLTS;
  const stretch = (top - plateauEnd) / (FULL_CELL_VOLTS - plateauEnd);
  return (charge) => {
    const used = 1 - Math.max(charge, 1 / STEPS);
    const fall = used * (FALL[0] + used * (FALL[1] + used * FALL[2]));
    const surface = SURFACE_CHARGE.volts * Math.min(1, used / SURFACE_CHARGE.goneBy);
    const knee = charge < 1 / STEPS ? plateauEnd - cellVoltsAt(charge) : 0;
    return top - stretch * fall - surface - knee;
  };
}
