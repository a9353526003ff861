// A mission's times are seconds from its start. Those that a user gives may be Unix times instead.
import type { Target } from './model';

/** A time from this on is a Unix time: it lies in 2001 or later, or 31 years into a mission. */
export const UNIX_FROM_S = 1e9;
export const LATEST_TIME_S = 1e11;

export function isUnixTime(time: number | undefined): boolean {
  return time !== undefined && time >= UNIX_FROM_S && time < Infinity;
}

/** `startTime` is the Unix time of the mission's start. */
export function fromStart(time: number | undefined, startTime: number): number | undefined {
  return isUnixTime(time) ? time! - startTime : time;
}

export function withTimesFromStart(target: Target, startTime: number): Target {
  const { notBefore, deadline } = target;
  if (!isUnixTime(notBefore) && !isUnixTime(deadline)) return target;
  return {
    ...target,
    ...(notBefore !== undefined && { notBefore: fromStart(notBefore, startTime) }),
    ...(deadline !== undefined && { deadline: fromStart(deadline, startTime) }),
  };
}

/** As a user would have written it. */
export function timeInWords(time: number): string {
  return isUnixTime(time) ? new Date(1000 * time).toISOString() : `${Number(time.toFixed(1))} s`;
}

/** Minutes and seconds. */
export function clock(seconds: number): string {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

/** To the nearest minute, with hours where it is long. */
export function lengthInWords(seconds: number): string {
  if (seconds < 60) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
