import { LATEST_TIME_S, UNIX_FROM_S } from '../mission/times';
import { decimal } from './cells';

export const TIME_HINT =
  "seconds from the mission's start, or an ISO 8601 time with a zone, such as 2030-05-01T14:30:00Z";

const ISO =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:[.,]\d{1,9})?)?) ?(?:Z|([+-]\d\d)(?::?(\d\d))?)$/i;

/** The Unix time. NaN unless it has a zone, and is a day of the calendar from late 2001 on. */
export function isoTime(text: string): number {
  const [, day, time = '', hours = '+00', minutes = '00'] = ISO.exec(text) ?? [];
  const seconds = Date.parse(`${day}T${time.replace(',', '.')}${hours}:${minutes}`) / 1000;
  if (!(seconds >= UNIX_FROM_S && seconds <= LATEST_TIME_S)) return NaN;
  // 30 February would be taken for a day in March.
  return new Date(`${day}T00:00Z`).toISOString().startsWith(day) ? seconds : NaN;
}

/** NaN unless it is as `TIME_HINT` says. */
export function missionTime(text: string): number {
  const seconds = decimal(text);
  return seconds >= 0 && seconds <= LATEST_TIME_S ? seconds : isoTime(text);
}

export const DAY_S = 86_400;
/** The days from a spreadsheet's day 0 to 1970, in Excel's two ways of counting. */
export const DAYS_BEFORE_1970 = { from1900: 25_569, from1904: 24_107 };

/** When a mission starts, which dates the times of day in its files. */
export interface Start {
  /** The Unix time. */
  time: number;
  /** The seconds by which the zone that it was written in is ahead of UTC. */
  zoneS: number;
}

/** Of a text that `isoTime` takes. */
export function startAt(text: string): Start {
  const [, , , hours = '+00', minutes = '00'] = ISO.exec(text) ?? [];
  return { time: isoTime(text), zoneS: 3600 * Number(hours) + 60 * Number(hours[0] + minutes) };
}
