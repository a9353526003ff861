import type { FlightLog } from './flight-log';
import { type Phase, phasesOf } from './phases';
import { type Segment, segmentsOf } from './segments';
import { median, sumOf } from './statistics';

/** Rotors that draw less than this share of their usual power in flight are not carrying it. */
const LIFTING_SHARE = 0.4;

export interface Stretch extends Segment {
  phase: Phase;
}

/** A log as what the vehicle did second by second, and what that took out of its battery. */
export interface Flight {
  file: string;
  stretches: Stretch[];
}

export function inAir(stretches: Stretch[]): Stretch[] {
  return stretches.filter(({ phase }) => phase !== 'ground');
}

export function measuredWh(stretches: Stretch[]): number {
  return sumOf(stretches, ({ joules }) => joules) / 3600;
}

export function flightOf({ file, samples }: FlightLog): Flight {
  const segments = segmentsOf(samples);
  const phases = phasesOf(segments);
  const stretches = segments.map((segment, index) => ({ ...segment, phase: phases[index] }));
  // Stacks disagree about the sign of discharge, but nothing charges in the air.
  if (measuredWh(inAir(stretches)) < 0) for (const stretch of stretches) stretch.joules *= -1;
  return { file, stretches };
}

/** Motion alone can mistake a steady hover for the ground, and the reverse. Power does not. */
export function correctedByPower(stretches: Stretch[]): Stretch[] {
  const watts = ({ joules, seconds }: Stretch): number => joules / seconds;
  const lifting = LIFTING_SHARE * median(inAir(stretches).map(watts));
  return stretches.map((stretch) => {
    if (stretch.phase === 'ground' && watts(stretch) > lifting)
      return { ...stretch, phase: 'hover' };
    if (stretch.phase === 'hover' && watts(stretch) < lifting)
      return { ...stretch, phase: 'ground' };
    return stretch;
  });
}
