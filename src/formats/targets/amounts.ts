// The numbers of a target, as its file spells them.
import { InputError } from '../../input-error';
import { rangeFault } from '../../mission/target-rules';
import { folded, quote, typedAmount } from '../cells';
import type { Entry } from './entry';

const MAYBE_THOUSANDS = /^[1-9]\d{0,2}([.,])\d{3}$/;
const TIME_UNITS: [RegExp, number][] = [
  [/[\s_([](ms|msec|milliseconds?)[)\]]?$/i, 0.001],
  [/[\s_([](min|mins|minutes?)[)\]]?$/i, 60],
  [/[\s_([](h|hrs?|hours?)[)\]]?$/i, 3600],
];

/** The seconds in the unit that a heading names, as "Hold (min)" does. */
export function secondsUnder(heading = ''): number {
  const words = heading.trim().replace(/([a-z])([A-Z])/g, '$1 $2');
  return TIME_UNITS.find(([unit]) => unit.test(words))?.[1] ?? 1;
}

/** Nothing if the entry does not state it. */
export function amountOf(entry: Entry, key: 'reward' | 'rank' | 'dwell'): number | undefined {
  const { place, decimalMark = '.', [key]: text, headings: { [key]: heading = key } = {} } = entry;
  if (!text) return undefined;
  const value = typedAmount(text);
  if (Number.isNaN(value)) {
    const under = folded(heading) === key ? '' : ` in the column ${quote(heading)}`;
    const cure = `to leave that column out, use --column ${key}= or target_columns: { ${key}: '' } in the mission file`;
    throw new InputError(place, `${key} ${quote(text)}${under} is not a number; ${cure}`);
  }
  const mark = MAYBE_THOUSANDS.exec(text)?.[1];
  if (mark && mark !== decimalMark) {
    const meanings = `${value} or ${text.replace(mark, '')}`;
    throw new InputError(
      place,
      `${key} "${text}" may be ${meanings}; write it without a thousands mark, and with "${decimalMark}" for decimals`,
    );
  }
  return checked(place, key, key === 'dwell' ? value * secondsUnder(heading) : value);
}

export function checked(place: string, key: 'reward' | 'rank' | 'dwell', value: number): number {
  const fault = rangeFault(key === 'dwell' ? key : 'reward', value);
  if (fault) throw new InputError(place, fault.replace(/^reward/, key));
  return value;
}
