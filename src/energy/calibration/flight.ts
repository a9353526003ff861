import type { FlightLog } from './flight-log';
import { type Phase, phaseInAir, phasesOf } from './phases';
import { type Segment, segmentsOf } from './segments';
import { sumOf, workingWatts } from './statistics';

/** Rotors that draw less than this share of their usual power in flight are not carrying it. */
const LIFTING_SHARE = 0.4;

/** What the vehicle did for a second or so, and what that took out of its battery. */
export interface Stretch extends Segment {
  phase: Phase;
}

export function inAir(stretches: Stretch[]): Stretch[] {
  return stretches.filter(({ phase }) => phase !== 'ground');
}

export function measuredWh(stretches: Stretch[]): number {
  return sumOf(stretches, ({ joules }) => joules) / 3600;
}

/** Those whose power is known. */
export function metered(stretches: Stretch[]): Stretch[] {
  return stretches.filter(({ joules }) => !Number.isNaN(joules));
}

/** The parts of a log are classed together, since a break in the air is no landing. */
export function stretchesOf({ parts }: FlightLog): Stretch[] {
  const segments = parts.flatMap((part) => [...segmentsOf(part)]);
  const phases = phasesOf(segments);
  return segments.map((segment, index) => Object.assign(segment, { phase: phases[index] }));
}

function wattsIn({ joules, seconds }: Stretch): number {
  return joules / seconds;
}

export function usualWatts(stretches: Stretch[]): number {
  return workingWatts(inAir(stretches).map(wattsIn));
}

/**
 * Motion alone can mistake a steady hover for the ground, and a drifting receiver or a vehicle that
 * is carried for flight. Power does not.
 */
export function correctedByPower(stretches: Stretch[]): Stretch[] {
  const lifting = LIFTING_SHARE * usualWatts(stretches);
  return stretches.map((stretch) => {
    const phase = wattsIn(stretch) > lifting ? phaseInAir(stretch) : 'ground';
    return phase === stretch.phase ? stretch : { ...stretch, phase };
  });
}
