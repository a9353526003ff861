// The text of a workbook's cell, as a CSV of it would have it, but with no digit lost.
import { createRequire } from 'node:module';
import type * as Numfmt from 'numfmt';
import { DAY_S, DAYS_BEFORE_1970 } from '../times';

/** How a number is shown, where that changes what it means. */
export type NumberStyle = 'date' | 'clock' | 'hours' | 'minutes' | { code: string } | undefined;

/** The formats that workbooks know by number alone. Those from 27 are East Asian. */
const BUILT_IN: [first: number, last: number, NumberStyle][] = [
  [14, 17, 'date'],
  [18, 21, 'clock'],
  [22, 22, 'date'],
  [27, 31, 'date'],
  [32, 35, 'clock'],
  [36, 36, 'date'],
  [45, 45, 'minutes'],
  [46, 46, 'hours'],
  [47, 47, 'minutes'],
  [50, 58, 'date'],
];
/** All that a spreadsheet keeps of a number. */
const DIGITS = 15;

/** Leading zeros, a colon between the digits, or a unit of time after them. */
const MEANINGFUL =
  /^0{2,20}$|^[0#]+("?\\?:"?)00$|^[0#.]+\\? ?" ?(s|secs?|mins?|minutes|h|hrs?|hours)\.?"$/i;

function numfmt(): typeof Numfmt {
  return createRequire(__filename)('numfmt') as typeof Numfmt;
}

export function styleOf(id: number, code?: string): NumberStyle {
  if (code === undefined) return BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2];
  const { isDateFormat, getFormatDateInfo } = numfmt();
  if (code.length > 255) return undefined;
  if (!isDateFormat(code)) return MEANINGFUL.test(code) ? { code } : undefined;
  const { year, day, hours, seconds } = getFormatDateInfo(code);
  if (year || day) return 'date';
  if (/\[h+\]/i.test(code)) return 'hours';
  if (/\[(m+|s+)\]/i.test(code) || (seconds && !hours)) return 'minutes';
  return hours ? 'clock' : 'date';
}

export function numberText(stored: string, style: NumberStyle, from1904: boolean): string {
  const value = Number(Number(stored).toPrecision(DIGITS));
  if (!Number.isFinite(value)) return stored;
  if (typeof style === 'object') {
    const unit = /"\s*([a-z]+)\.?"$/i.exec(style.code)?.[1];
    if (unit) return `${value} ${unit}`;
    const digits = String(value).padStart(style.code.replace(/[^0]/g, '').length, '0');
    if (/^\d+$/.test(digits))
      return style.code.includes(':') ? digits.replace(/(\d\d)$/, ':$1') : digits;
  }
  if (typeof style !== 'string' || value < 0 || value > 1e6) return String(value);
  const seconds = Math.round(value * DAY_S);
  const hours = Math.floor(seconds / 3600);
  const unix = seconds - DAY_S * DAYS_BEFORE_1970[from1904 ? 'from1904' : 'from1900'];
  const [day, clock] = new Date(1000 * unix).toISOString().slice(0, 19).split('T');
  if (style === 'minutes') return `${seconds} s`;
  if (value <= 1 || style === 'hours') return `${String(hours).padStart(2, '0')}${clock.slice(2)}`;
  return style === 'date' && seconds % DAY_S === 0 ? day : `${day} ${clock}`;
}
