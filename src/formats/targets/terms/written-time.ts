// A day or a time of day, as people type it and as spreadsheets save it.
import { DAY_S } from '../../times';

export interface WrittenTime {
  /** Days since 1970. Two if the order of day and month is open, and none for a bare time of day. */
  days: number[];
  /** Seconds since midnight. Nothing for a bare day. */
  clockS?: number;
  /** Seconds ahead of UTC, if it says. */
  zoneS?: number;
}

const LONGEST_TEXT = 60;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
const YEAR = String.raw`(\d{4}|\d\d(?![\d:]))`;

/** Each gives the ways to read what it matches, as year, month and day. */
const DAYS: [RegExp, (parts: string[]) => string[][]][] = [
  [/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)/, (parts) => [parts]],
  [/^(20\d\d)(\d\d)(\d\d)/, (parts) => [parts]],
  [new RegExp(String.raw`^(\d\d?)\. ?(\d\d?)\. ?${YEAR}`), ([d, m, y]) => [[y, m, d]]],
  [
    new RegExp(String.raw`^(\d\d?)[-/](\d\d?)[-/]${YEAR}`),
    ([a, b, y]) => [
      [y, a, b],
      [y, b, a],
    ],
  ],
  [new RegExp(String.raw`^(\d\d?)\.?[- ]([a-z]{3})[a-z]*[- ]${YEAR}`), ([d, m, y]) => [[y, m, d]]],
  [/^([a-z]{3})[a-z]* (\d\d?),? (\d{4})/, ([m, d, y]) => [[y, m, d]]],
];
/** Spreadsheets put a bare time of day on the day from which they count. */
const NO_DAY = /^(1899-12-3[01]|1900-01-0[01])[t ]/;
const ZONE = / ?(?:z|utc|gmt|(?:utc|gmt)? ?([+-])(\d\d?)(?::?(\d\d))?)$/;
const CLOCK =
  /^(\d\d?)(?:[:.h]?(\d\d)(?:[:.]?(\d\d)(?:[.,](\d{1,9}))?)?)? ?(?:([ap])\.?m\.?|h|hrs?|uhr|l)?$/;
/** Without a day or a zone, digits are a time of day only with one of these. */
const CLOCK_SIGN = /:|\dh\d|[ap]\.?m|uhr|^\d{4} ?(hrs?|l)$/;
const CLOCK_WORDS: Partial<Record<string, number>> = { noon: 12, midday: 12, midnight: 24 };

function dayOf([year, month, day]: string[]): number[] {
  const [y, d] = [Number(year.padStart(4, '20')), Number(day)];
  const m = /^\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month);
  const date = new Date(Date.UTC(y, m, d));
  // 30 February would be taken for a day in March.
  return date.getUTCMonth() === m && date.getUTCDate() === d ? [date.getTime() / 1000 / DAY_S] : [];
}

/** NaN unless it is a time of day, with or without marks between its parts. */
export function clockSeconds(text: string): number {
  if (Object.hasOwn(CLOCK_WORDS, text)) return 3600 * CLOCK_WORDS[text]!;
  const [, h, m = '0', s = '0', fraction = '0', half] = CLOCK.exec(text) ?? [];
  if (Number(m) > 59 || Number(s) > 59 || (half && !(Number(h) >= 1 && Number(h) <= 12)))
    return NaN;
  const hours = half ? (Number(h) % 12) + (half === 'p' ? 12 : 0) : Number(h);
  const seconds = 3600 * hours + 60 * Number(m) + Number(`${s}.${fraction}`);
  return seconds <= DAY_S ? seconds : NaN;
}

/** Nothing for anything else, and for a plain number, but one such as 20300501. */
export function writtenTime(cell: string): WrittenTime | undefined {
  if (cell.length > LONGEST_TEXT) return undefined;
  const text = cell.toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '').replace(NO_DAY, '');
  if (/^\d+$/.test(text) && ![8, 12, 14].includes(text.length)) return undefined;
  const [form, ways] = DAYS.find(([one]) => one.test(text)) ?? [];
  const days = form && ways ? [...new Set(ways(form.exec(text)!.slice(1)).flatMap(dayOf))] : [];
  if (form && days.length === 0) return undefined;
  const rest = form ? text.replace(form, '').replace(/^(t|,? (at )?)/, '') : text;
  if (form && rest === '') return { days };
  const [zone, sign, hours = '0', minutes = '0'] = ZONE.exec(rest) ?? [];
  const clock = rest.replace(ZONE, '');
  const isClock =
    form || CLOCK_SIGN.test(clock) || /^[a-z]/.test(clock) || /^ ?[a-z]/.test(zone ?? '');
  const clockS = isClock ? clockSeconds(clock) : NaN;
  // In 09:00-11:00 the second part is the end of a window.
  if (
    Number.isNaN(clockS) ||
    Number(hours) > 14 ||
    (!form && zone?.[0] === '-') ||
    /^ -/.test(form ? '' : (zone ?? ''))
  )
    return undefined;
  const zoneS = (sign === '-' ? -1 : 1) * (3600 * Number(hours) + 60 * Number(minutes));
  return { days, clockS, ...(zone && { zoneS }) };
}
