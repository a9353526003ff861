// A column of times. A cell alone may not show what it is, as 1100 does not, so all are looked at.
import { LATEST_TIME_S, UNIX_FROM_S } from '../../../mission/times';
import { FileFault } from '../../bounds';
import { quote, typedAmount } from '../../cells';
import { DAY_S, DAYS_BEFORE_1970, type Start } from '../../times';
import { durationIn, secondsUnder, unambiguous } from '../amounts';
import { clockSeconds, type WrittenTime, writtenTime } from './written-time';

export type TimeKey = 'not_before' | 'deadline';

export interface TimeCell {
  place: string;
  key: TimeKey;
  text: string;
  heading: string;
  decimalMark?: string;
}

/** A spreadsheet counts days from so many before 1970. */
const SHEET_DAYS = { before1970: DAYS_BEFORE_1970.from1900, from2020: 43_831, until2040: 51_136 };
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
  /** What its times have taken from the mission's start: the zone, and the day. */
  readonly assumed: { zone?: boolean; day?: number } = {};
  /** What plain numbers are, under headings that name no unit. */
  private readonly numbers: 'seconds' | 'clock' | 'sheet days';

  constructor(
    cells: TimeCell[],
    private readonly start: Start | undefined,
    private readonly warn: (message: string) => void,
  ) {
    const plain = cells.filter((cell) => typedAmount(cell.text) > 0 && !namesUnit(cell));
    const values = plain.map(({ text }) => typedAmount(text));
    if (plain.some(({ text, heading }) => ZERO_FIRST.test(text) || /hh:?mm/i.test(heading)))
      this.numbers = 'clock';
    else this.numbers = this.areSheetDays(values) ? 'sheet days' : 'seconds';
    if (this.numbers === 'seconds' && plain.length > 0) this.doubtSeconds(plain, values, cells);
  }

  /** NaN if it is no time. A bare time of day comes `after` that, or up to half a day before it. */
  read(cell: TimeCell, after?: number): number {
    const written = writtenTime(cell.text) ?? this.inNumber(cell);
    const time = written ? this.unixTimeOf(cell, written, after) : this.secondsIn(cell);
    return time >= (written ? UNIX_FROM_S : 0) && time <= LATEST_TIME_S ? time : NaN;
  }

  /** In its own zone. NaN if it is not known. */
  private get startDay(): number {
    return this.start ? Math.floor((this.start.time + this.start.zoneS) / DAY_S) : NaN;
  }

  private get startClockS(): number {
    return this.start ? (this.start.time + this.start.zoneS) % DAY_S : NaN;
  }

  /** Hours of the day, as in 14.30, and times that have lost their leading zero, look like seconds. */
  private doubtSeconds(plain: TimeCell[], values: number[], cells: TimeCell[]): void {
    const cause = ({ key, text }: TimeCell, what: string): string =>
      `${key} ${quote(text)} ${what}; write a time of day as in 11:00, or end the heading in _s`;
    const hasClocks = cells.some(({ text }) => writtenTime(text)?.days.length === 0);
    const hours = plain.filter((_, at) => values[at] <= 24);
    const areHours = hours.length === plain.length && values.some((value) => value >= 5);
    if (hours.length > 0 && (hasClocks || (areHours && this.start)))
      throw new FileFault(hours[0].place, cause(hours[0], 'may be seconds or an hour of the day'));
    const mayBeClock = (value: number): boolean =>
      value % 5 === 0 && value >= 100 && clockSeconds(String(value)) >= this.startClockS;
    const areClocks =
      values.every(mayBeClock) && values.some((value) => value % 60 !== 0 || value >= 1000);
    if (areHours || areClocks)
      this.warn(`${plain[0].place}: ${cause(plain[0], 'is read as seconds')}`);
  }

  /** As seconds, they would all lie under 1 s, or between 12 and 14 hours and off the whole minutes. */
  private areSheetDays(values: number[]): boolean {
    const { before1970, from2020, until2040 } = SHEET_DAYS;
    const isNear = (value: number): boolean => Math.abs(value - before1970 - this.startDay) <= 31;
    const isDay = (value: number): boolean =>
      value <= 1 || (value >= from2020 && value <= until2040);
    // A date that is far ahead stands for no deadline.
    if (values.some(isNear) && values.every((value) => isDay(value) || value > 1e6)) return true;
    return values.every(isDay) && values.some((value) => value % 60 !== 0 && value !== 1);
  }

  private inNumber(cell: TimeCell): WrittenTime | undefined {
    const value = typedAmount(cell.text);
    if (this.numbers === 'seconds' || !(value > 0 && value < UNIX_FROM_S) || namesUnit(cell))
      return undefined;
    if (this.numbers === 'clock') {
      const hasMinutes = /^\d\d?[.,]?\d\d$/.test(cell.text);
      return { days: [], clockS: hasMinutes ? clockSeconds(cell.text.replace(',', '.')) : NaN };
    }
    if (value <= 1) return { days: [], clockS: Math.round(value * DAY_S) };
    const days = [Math.floor(value) - SHEET_DAYS.before1970];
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
    this.assumed.zone ||= written.zoneS === undefined;
    if (days.length > 0) return this.dayAmong(cell, days) * DAY_S + clockS - zoneS;
    this.assumed.day = this.startDay;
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

/** How a time is written, as far as that changes what its figures mean. Nothing for any other text. */
function formOf(text: string): string | undefined {
  const written = writtenTime(text);
  if (!written) return typedAmount(text) >= 0 ? 'number' : undefined;
  return [written.days.length > 0, written.zoneS !== undefined, /[ap]\.?m\b/i.test(text)].join();
}

/**
 * The two ends of a window in one cell, as in 09:00-11:00 or [600, 900]. Nothing for any other text, nor
 * for one such as 1:00-3:00 PM, where what is said of one end may be meant for both.
 */
export function endsOfWindow(cell: string): string[] | undefined {
  const text = cell.slice(0, 200).replace(/"(start|from|end|to)" ?:|^[[({\s]+|[\])}\s]+$/gi, '');
  if (/^\W*"(end|to)"/i.test(cell)) return undefined;
  const ways = [...text.matchAll(/ ?([-–—,;/]|\bto\b) ?/gi)]
    .map((cut) => [text.slice(0, cut.index), text.slice(cut.index + cut[0].length)])
    .map((ends) => ends.map((end) => end.replace(/["']/g, '').trim()))
    .filter(([from, until]) => formOf(from) && formOf(from) === formOf(until));
  return ways.length === 1 ? ways[0] : undefined;
}
