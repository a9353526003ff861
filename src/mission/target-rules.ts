import { LIMITS } from '../limits';
import type { Target } from './model';

/** The range of each number of a target, wherever the target comes from. */
export const TARGET_RANGES = {
  latitude: [-90, 90],
  longitude: [-180, 180],
  reward: [0, 1e15],
  dwell: [0, 1e6],
} as const;

export type TargetNumber = keyof typeof TARGET_RANGES;

export function rangeFault(key: TargetNumber, value: number): string | undefined {
  const [low, high] = TARGET_RANGES[key];
  if (value >= low && value <= high) return undefined;
  if (Number.isNaN(value)) return `${key} is not a number (NaN)`;
  if (low === 0 && value < 0) return `${key} ${value} is negative`;
  return `${key} ${value} is outside ${low} to ${high}`;
}

export function targetFault(target: Target): string | undefined {
  if (target.id === '') return 'its id is empty';
  if (target.id.length > LIMITS.idLength)
    return `its id is over ${LIMITS.idLength} characters long`;
  return (
    rangeFault('latitude', target.latitude) ??
    rangeFault('longitude', target.longitude) ??
    rangeFault('reward', target.reward) ??
    rangeFault('dwell', target.dwell)
  );
}
