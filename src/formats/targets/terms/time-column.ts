// A column of times. A cell alone may not show what it is, as 1100 does not, so all are looked at.
import { LATEST_TIME_S, UNIX_FROM_S } from '../../../mission/times';
import { FileFault } from '../../bounds';
import { quote, typedAmount } from '../../cells';
import type { Start } from '../../times';
import { durationIn, secondsUnder, unambiguous } from '../amounts';
import { clockSeconds, DAY_S, type WrittenTime, writtenTime } from './written-time';

export type TimeKey = 'not_before' | 'deadline';

export interface TimeCell {
  place: string;
  key: TimeKey;
  text: string;
  heading: string;
  decimalMark?: string;
}

/** A spreadsheet counts days from so many before 1970. */
const SHEET_DAYS = { before1970: 25_569, from2020: 43_831, until2040: 51_136 };
const MILLISECONDS_FROM = 1000 * UNIX_FROM_S;
const ZERO_FIRST = /^0\d[.,]?[0-5]\d$/;
const TIME_WORDS =
  /^(asap|now|today|tonight|tomorrow|dawn|dusk|dark|sun(rise|set)|morning|afternoon|evening|(before|after|by|until) .*|(mon|tues|wednes|thurs|fri|satur|sun)day)$/i;

/** Whether it may be meant as a time of a mission. A day that is over is a record of something else. */
export function looksTimed(text: string, start?: Start): boolean {
  const { days = [] } = writtenTime(text) ?? {};
  const today = Math.floor((start?.time ?? Date.now() / 1000) / DAY_S);
  if (days.length > 0) return days.some((day) => day >= today - 1);
  return /^\W*\d/.test(text) || TIME_WORDS.test(text) || writtenTime(text) !== undefined;
}

function namesUnit({ heading }: TimeCell): boolean {
  return secondsUnder(heading) !== undefined;
}

/** Reads the times of one file, into seconds from the mission's start or Unix times. */
export class TimeColumns {
  /** Whether any time of day has been put on the day of the mission's start. */
  assumesDay = false;
  /** What plain numbers are, under headings that name no unit. */
  private readonly numbers: 'seconds' | 'clock' | 'sheet days';

  constructor(
    cells: TimeCell[],
    private readonly start: Start | undefined,
    private readonly warn: (message: string) => void,
  ) {
    const plain = cells.filter((cell) => typedAmount(cell.text) > 0 && !namesUnit(cell));
    const values = plain.map(({ text }) => typedAmount(text));
    if (plain.some(({ text }) => ZERO_FIRST.test(text))) this.numbers = 'clock';
    else this.numbers = this.areSheetDays(values) ? 'sheet days' : 'seconds';
    const mayBeClock = (value: number): boolean =>
      value % 5 === 0 && clockSeconds(String(value)) >= this.startClockS && value >= 100;
    const isDoubtful = values.every(mayBeClock) && values.some((value) => value % 60 !== 0);
    if (this.numbers !== 'seconds' || !isDoubtful) return;
    const [{ place, key, text }] = plain;
    warn(
      `${place}: ${key} ${quote(text)} is read as seconds; write a time of day as in 11:00, or end the heading in _s`,
    );
  }

  /** NaN if it is no time. A bare time of day comes `after` that, or up to half a day before it. */
  read(cell: TimeCell, after?: number): number {
    const written = writtenTime(cell.text) ?? this.inNumber(cell);
    const time = written ? this.unixTimeOf(cell, written, after) : this.secondsIn(cell);
    return time >= (written ? UNIX_FROM_S : 0) && time <= LATEST_TIME_S ? time : NaN;
  }

  /** In its own zone. NaN if it is not known. */
  get startDay(): number {
    return this.start ? Math.floor((this.start.time + this.start.zoneS) / DAY_S) : NaN;
  }

  private get startClockS(): number {
    return this.start ? (this.start.time + this.start.zoneS) % DAY_S : NaN;
  }

  /** As seconds, they would all lie under 1 s, or between 12 and 14 hours and off the whole minutes. */
  private areSheetDays(values: number[]): boolean {
    const { before1970, from2020, until2040 } = SHEET_DAYS;
    const isNear = (value: number): boolean => Math.abs(value - before1970 - this.startDay) <= 31;
    const isDay = (value: number): boolean =>
      value < 1 || (value >= from2020 && value <= until2040);
    return values.every(isDay) && values.some((value) => value % 60 !== 0 || isNear(value));
  }

  private inNumber(cell: TimeCell): WrittenTime | undefined {
    const value = typedAmount(cell.text);
    if (this.numbers === 'seconds' || !(value > 0 && value < UNIX_FROM_S) || namesUnit(cell))
      return undefined;
    if (this.numbers === 'clock') {
      const hasMinutes = /^\d\d?[.,]?\d\d$/.test(cell.text);
      return { days: [], clockS: hasMinutes ? clockSeconds(cell.text.replace(',', '.')) : NaN };
    }
    const days = value < 1 ? [] : [Math.floor(value) - SHEET_DAYS.before1970];
    return { days, clockS: value % 1 === 0 ? undefined : Math.round((value % 1) * DAY_S) };
  }

  private secondsIn({ place, key, text, heading, decimalMark }: TimeCell): number {
    const value = unambiguous(place, key, text, decimalMark);
    if (Number.isNaN(value)) return /\d ?h$/i.test(text) ? NaN : durationIn(text);
    // ArcGIS and JavaScript count Unix time in milliseconds.
    return value >= MILLISECONDS_FROM ? value / 1000 : value * (secondsUnder(heading) ?? 1);
  }

  private unixTimeOf(cell: TimeCell, written: WrittenTime, after?: number): number {
    const { place, key, text, heading } = cell;
    const { days, clockS = key === 'deadline' ? DAY_S : 0 } = written;
    const zoneS = written.zoneS ?? (/(utc|gmt)\W*$/i.test(heading) ? 0 : this.start?.zoneS);
    if (zoneS === undefined || (days.length === 0 && !this.start))
      throw this.lackOfStart(cell, days);
    if (days.length > 0) return this.dayAmong(cell, days) * DAY_S + clockS - zoneS;
    this.assumesDay = true;
    const time = Math.floor((this.start!.time + zoneS) / DAY_S) * DAY_S + clockS - zoneS;
    if (!(time < Math.max(this.start!.time, after ?? 0) - DAY_S / 2)) return time;
    this.warn(`${place}: ${key} ${quote(text)} is taken to be on the next day`);
    return time + DAY_S;
  }

  private dayAmong({ place, key, text }: TimeCell, days: number[]): number {
    const near = days.length > 1 ? days.filter((day) => Math.abs(day - this.startDay) <= 7) : days;
    if (near.length === 1) return near[0];
    throw new FileFault(
      place,
      `${key} ${quote(text)} may have its day or its month first; write the date as in 2030-05-01`,
    );
  }

  private lackOfStart({ place, key, text }: TimeCell, days: number[]): Error {
    const what = days.length > 0 ? 'a date without a time zone' : 'a time of day';
    const isNumber = !Number.isNaN(typedAmount(text));
    return new FileFault(
      place,
      `${key} ${quote(text)} ${isNumber ? `looks like ${days.length > 0 ? "a spreadsheet's date" : what}` : `is ${what}`}, ` +
        'so the mission file needs a start_time, as in start_time: 2030-05-01T08:00+02:00' +
        (isNumber ? '; if it is seconds, end its heading in _s' : ''),
    );
  }
}

/** The two ends of a window in one cell, as in 09:00-11:00 or [600, 900]. Nothing for any other text. */
export function endsOfWindow(cell: string): string[] | undefined {
  const text = cell.slice(0, 200).replace(/^[[(\s]+|[\])\s]+$/g, '');
  const isTime = (part: string): boolean => typedAmount(part) >= 0 || !!writtenTime(part);
  const ways = [...text.matchAll(/ ?([-–—,;/]|\bto\b) ?/gi)]
    .map((cut) => [text.slice(0, cut.index), text.slice(cut.index + cut[0].length)])
    .map((ends) => ends.map((end) => end.replace(/["']/g, '').trim()))
    .filter((ends) => ends.every(isTime));
  return ways.length === 1 ? ways[0] : undefined;
}
