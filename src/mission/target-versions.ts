// Several reports of one target: whether they differ, and what they add up to.
import type { Target } from './model';

/** Whether a route to one serves as a route to the other. */
export function sameStop(a: Target, b: Target): boolean {
  const samePlace = a.latitude === b.latitude && a.longitude === b.longitude;
  return samePlace && a.dwell === b.dwell && (a.notBefore ?? 0) === (b.notBefore ?? 0);
}

export function sameTarget(a: Target, b: Target): boolean {
  return (
    sameStop(a, b) &&
    a.reward === b.reward &&
    a.title === b.title &&
    (a.deadline ?? Infinity) === (b.deadline ?? Infinity) &&
    !a.required === !b.required &&
    (a.needs?.join() ?? '') === (b.needs?.join() ?? '')
  );
}

/** `update`, with the title and terms that it leaves out as they were. Those that bind nothing are left off. */
export function updated(known: Target | undefined, update: Target): Target {
  const before = known?.reward ? known : undefined;
  const {
    title = known?.title,
    notBefore = before?.notBefore,
    deadline = before?.deadline,
    required = before?.required,
    needs = before?.needs,
    ...plain
  } = update;
  return {
    ...plain,
    ...(title && { title }),
    ...(notBefore ? { notBefore } : {}),
    ...(deadline !== undefined && deadline < Infinity && { deadline }),
    ...(required && { required }),
    ...(needs?.length ? { needs } : {}),
  };
}

/** Whether a visit that ends at `now` would have begun too late. */
export function hasExpired(
  { notBefore = -Infinity, deadline = Infinity, dwell }: Target,
  now: number,
): boolean {
  return now > deadline + dwell || deadline < notBefore;
}

/**
 * Detections of one thing, as one target at the place of the first. It has the highest reward and
 * the longest dwell, and keeps the terms of each that can still be had.
 */
export function merged(first: Target, others: Target[], now: number): Target {
  if (others.length === 0) return first;
  const all = [first, ...others];
  const dwell = all.reduce((longest, one) => Math.max(longest, one.dwell), 0);
  const live = all.filter((one) => !hasExpired({ ...one, dwell }, now));
  const [counted, target] = [live.length > 0 ? live : all, { ...first, dwell }];
  const most = (value: (one: Target) => number): number =>
    counted.reduce((high, one) => Math.max(high, value(one)), -Infinity);
  target.reward = most(({ reward }) => reward);
  if (all.some((one) => (one.deadline ?? one.notBefore) !== undefined)) {
    target.deadline = -most(({ deadline = Infinity }) => -deadline);
    target.notBefore = Math.min(
      target.deadline,
      most(({ notBefore = 0 }) => notBefore),
    );
  }
  if (all.some(({ required }) => required)) target.required = true;
  if (all.some(({ needs }) => needs))
    target.needs = [...new Set(counted.flatMap(({ needs = [] }) => needs))];
  return target;
}
