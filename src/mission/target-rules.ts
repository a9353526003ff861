import { LIMITS } from '../limits';
import type { Target, Terms } from './model';
import { isUnixTime, LATEST_TIME_S, timeInWords } from './times';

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

/** What is wrong with the capabilities of a vehicle, or the needs of a target. */
export function wordsFault(words: string[]): string | undefined {
  if (words.length > LIMITS.capabilities) return `has more than ${LIMITS.capabilities} words`;
  const bad = words.find((word) => !/^[\p{L}\p{N}][\p{L}\p{M}\p{N}_.+-]{0,63}$/u.test(word));
  if (bad === undefined) return undefined;
  return `has "${bad.slice(0, 70)}", which is not a word of up to 64 letters, digits and _.+-`;
}

export function timeFault(key: string, time: number): string | undefined {
  if (time >= 0 && time <= LATEST_TIME_S) return undefined;
  return Number.isNaN(time)
    ? `${key} is not a number (NaN)`
    : `${key} ${time} is outside 0 to ${LATEST_TIME_S}`;
}

/** Times of different kinds are compared only if `startTime`, the Unix time of the start, is known. */
export function termsFault(terms: Terms, startTime = NaN): string | undefined {
  const { notBefore = 0, deadline = Infinity, needs } = terms;
  const range =
    timeFault('not_before', notBefore) ??
    (deadline === Infinity ? undefined : timeFault('deadline', deadline));
  if (range) return range;
  const shift = (+isUnixTime(deadline) - +isUnixTime(notBefore)) * startTime || 0;
  const comparable =
    notBefore > 0 && (shift !== 0 || isUnixTime(deadline) === isUnixTime(notBefore));
  if (comparable && deadline - shift < notBefore)
    return `its deadline, ${timeInWords(deadline)}, is before its not_before, ${timeInWords(notBefore)}`;
  const words = needs && wordsFault(needs);
  return words && `needs ${words}`;
}

export function targetFault(target: Target): string | undefined {
  if (target.id === '') return 'its id is empty';
  if (target.id.length > LIMITS.idLength)
    return `its id is over ${LIMITS.idLength} characters long`;
  return (
    rangeFault('latitude', target.latitude) ??
    rangeFault('longitude', target.longitude) ??
    rangeFault('reward', target.reward) ??
    rangeFault('dwell', target.dwell) ??
    termsFault(target)
  );
}
