// The text of a workbook's cell, as a CSV of it would have it, but with no digit lost.
import { createRequire } from 'node:module';
import type * as Numfmt from 'numfmt';

/** How a number is shown, where that changes what it means. */
export type NumberStyle = 'date' | 'clock' | 'duration' | { digits: number } | undefined;

const DAY_S = 86_400;
/** The days from a workbook's day 0 to 1970, in Excel's two ways of counting. */
const DAYS_BEFORE_1970 = { from1900: 25_569, from1904: 24_107 };
/** The formats that workbooks know by number alone. Those from 27 are East Asian. */
const BUILT_IN: [first: number, last: number, NumberStyle][] = [
  [14, 17, 'date'],
  [18, 21, 'clock'],
  [22, 22, 'date'],
  [27, 31, 'date'],
  [32, 35, 'clock'],
  [36, 36, 'date'],
  [45, 47, 'duration'],
  [50, 58, 'date'],
];
/** All that a spreadsheet keeps of a number. */
const DIGITS = 15;

export function styleOf(id: number, code?: string): NumberStyle {
  if (code === undefined) return BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2];
  if (/^0{2,20}$/.test(code)) return { digits: code.length };
  const { isDateFormat, getFormatDateInfo } = createRequire(__filename)('numfmt') as typeof Numfmt;
  if (code.length > 255 || !isDateFormat(code)) return undefined;
  const { year, day, hours, seconds } = getFormatDateInfo(code);
  if (year || day) return 'date';
  if (/\[(h+|m+|s+)\]/i.test(code) || (seconds && !hours)) return 'duration';
  return hours ? 'clock' : 'date';
}

export function numberText(stored: string, style: NumberStyle, from1904: boolean): string {
  const value = Number(Number(stored).toPrecision(DIGITS));
  if (!Number.isFinite(value)) return stored;
  if (typeof style === 'object' && Number.isInteger(value) && value >= 0)
    return String(value).padStart(style.digits, '0');
  if (typeof style !== 'string' || value < 0 || value > 1e6) return String(value);
  const seconds = Math.round(value * DAY_S);
  // With its hours, it may as well be a time of day, which is what a CSV would make of it.
  const hours = Math.floor(seconds / 3600);
  const unix = seconds - DAY_S * DAYS_BEFORE_1970[from1904 ? 'from1904' : 'from1900'];
  const [day, clock] = new Date(1000 * unix).toISOString().slice(0, 19).split('T');
  if (style === 'duration' && hours === 0) return `${seconds} s`;
  if (value <= 1 || style === 'duration')
    return `${String(hours).padStart(2, '0')}${clock.slice(2)}`;
  return style === 'date' && seconds % DAY_S === 0 ? day : `${day} ${clock}`;
}
