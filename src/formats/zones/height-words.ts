// One floor or ceiling, as charts and exports write it: 150, "400 ft AGL", "SFC" or "FL65".

import type { HeightLimit } from '../../geo/fence/zone';
import { typedDecimal } from '../cells';

type Unit = 'metres' | 'feet' | 'level';

/** What is said of a height. Each part may come from a property of its own. */
export interface Wording {
  amount?: string;
  unit?: Unit;
  above?: HeightLimit['above'];
  unlimited?: boolean;
}

const METRES: Record<Unit, number> = { metres: 1, feet: 0.3048, level: 30.48 };
const HIGHEST_M = 31_000;
const LONGEST_TEXT = 80;

const WORDS: [RegExp, Wording][] = [
  [/^(unl(imited|im|td)?|none|nolimit)/, { unlimited: true }],
  [/^(a?msl|asl|alt(?!i)|qnh|absolute|(above)?(the)?(mean)?sea(level)?)/, { above: 'sea' }],
  [
    /^(agl|a?gnd|a?sfc|relativetoground|(above)?(the)?(ground|surface|terrain)(level)?)/,
    { above: 'ground' },
  ],
  [/^(standard|std)/, { above: 'pressure' }],
  [/^(flightlevel|fl)/, { unit: 'level', above: 'pressure' }],
  [/^(feet|foot|ft|f|['′’])/, { unit: 'feet' }],
  [/^(met(er|re)s?|m)/, { unit: 'metres' }],
];

/** Nothing if two of them disagree, or one is missing. */
export function joined(...wordings: (Wording | undefined)[]): Wording | undefined {
  const all: Record<string, unknown> = {};
  for (const wording of wordings) {
    if (!wording) return undefined;
    for (const [key, value] of Object.entries(wording)) {
      if ((all[key] ??= value) !== value) return undefined;
    }
  }
  return all;
}

/** Nothing unless all of the text is understood. */
export function wordingOf(text: string): Wording | undefined {
  if (text.length > LONGEST_TEXT) return undefined;
  if (/^WGS[ _-]?84$/i.test(text)) return { above: 'ellipsoid' };
  const [amount] = /-?\d([\d.,]|\s(?=\d{3}\b))*/.exec(text) ?? [];
  const parts: Wording[] = amount ? [{ amount }] : [];
  let rest = text
    .replace(amount ?? '', '')
    .toLowerCase()
    .replace(/[\s._()]/g, '');
  while (rest) {
    const [words, meaning] = WORDS.find(([pattern]) => pattern.test(rest)) ?? [];
    if (!words || !meaning) return undefined;
    parts.push(meaning);
    rest = rest.replace(words, '');
  }
  return joined(...parts);
}

/** NaN if it is no height, or could be either of two, as 1.500 could. */
export function metresOf(amount: string, unit: Unit): number {
  const grouped = unit === 'feet' ? /^[1-9]\d?[\s,]\d{3}$/ : /^[1-9]\d?\s\d{3}$/;
  const plain = grouped.test(amount) ? amount.replace(/\D/, '') : amount;
  const metres = typedDecimal(plain) * METRES[unit];
  const doubtful = /^[1-9][.,]\d{3}$|^[12]\d[.,]\d00$/.test(plain);
  return !doubtful && metres > -500 && metres < HIGHEST_M ? metres : NaN;
}
