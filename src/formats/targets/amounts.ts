// The numbers of a target, as its file spells them.
import { InputError } from '../../input-error';
import { rangeFault } from '../../mission/target-rules';
import { FileFault } from '../bounds';
import { folded, isBlank, quote, typedAmount } from '../cells';
import { endingOf, howToOmit } from './columns';
import type { Entry } from './entry';

const MAYBE_THOUSANDS = /^[1-9]\d{0,2}([.,])\d{3}$/;
const TIME_UNITS: [RegExp, number][] = [
  [/^(s|secs?|seconds?)$/i, 1],
  [/^(ms|msec|milliseconds?)$/i, 0.001],
  [/^(m|mins?|minutes?)$/i, 60],
  [/^(h|hrs?|hours?)$/i, 3600],
];

function secondsIn(unit = ''): number | undefined {
  return TIME_UNITS.find(([spelling]) => spelling.test(unit))?.[1];
}

/** The seconds in the unit that a heading names, as "Hold (min)" does. Nothing if it names none. */
export function secondsUnder(heading: string): number | undefined {
  const words = heading.trim().replace(/([a-z])([A-Z])/g, '$1 $2');
  return secondsIn(/[\s_([]([a-z]+)[)\]]?$/i.exec(words)?.[1]) ?? secondsIn(endingOf(heading));
}

/** The seconds of "90 s", "5 min" or "0:05:00". NaN for anything else: "5:00" may be either of two. */
export function durationIn(text: string): number {
  const [, hours, minutes, seconds] = /^(\d\d?):([0-5]\d):([0-5]\d(?:\.\d+)?)$/.exec(text) ?? [];
  if (hours) return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
  const [, amount = '', unit] = /^(\d{1,9}(?:[.,]\d\d?)?) ?([a-z]{1,12})\.?$/i.exec(text) ?? [];
  return typedAmount(amount) * (secondsIn(unit) ?? NaN);
}

/** NaN if it is no number. One that may be either of two is an error, as its whole column is in doubt. */
export function unambiguous(place: string, key: string, text: string, decimalMark = '.'): number {
  const [value, mark] = [typedAmount(text), MAYBE_THOUSANDS.exec(text)?.[1]];
  if (!mark || mark === decimalMark) return value;
  const meanings = `${value} or ${text.replace(mark, '')}`;
  throw new FileFault(
    place,
    `${key} "${text}" may be ${meanings}; write it without a thousands mark, and with "${decimalMark}" for decimals`,
  );
}

/** Nothing if the entry does not state it. */
export function amountOf(entry: Entry, key: 'reward' | 'rank' | 'dwell'): number | undefined {
  const { place, decimalMark, [key]: text = '', headings: { [key]: heading = key } = {} } = entry;
  if (isBlank(text)) return undefined;
  let value = unambiguous(place, key, text, decimalMark);
  if (key === 'dwell')
    value = Number.isNaN(value) ? durationIn(text) : value * (secondsUnder(heading) ?? 1);
  if (!Number.isNaN(value)) return checked(place, key, value);
  const under = folded(heading) === key ? '' : ` in the column ${quote(heading)}`;
  throw new InputError(place, `${key} ${quote(text)}${under} is not a number; ${howToOmit(key)}`);
}

export function checked(place: string, key: 'reward' | 'rank' | 'dwell', value: number): number {
  const fault = rangeFault(key === 'dwell' ? key : 'reward', value);
  if (fault) throw new InputError(place, fault.replace(/^reward/, key));
  return value;
}
