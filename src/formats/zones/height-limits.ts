// Which of a zone's properties are its floor and its ceiling. No two publishers agree.

import type { HeightLimit, HeightLimits } from '../../geo/fence/zone';
import { quote } from '../cells';
import type { Feature } from '../features/feature';
import { isMap, scalarText } from '../json';
import type { Warn } from '../source';
import type { WarnOf } from '../warnings';
import { joined, metresOf, type Wording, wordingOf } from './height-words';

type Side = keyof HeightLimits;

const NOUN = '(?:altitude|alt|height|limit)';
const FILLER = `(?:${NOUN}|vertical|value|val)*`;
/** A folded name, and what follows its stem. "Top" or "min" alone may be a coordinate. */
const NAMES: Record<Side, RegExp> = {
  floor: new RegExp(
    `^(?:lowerceiling|floor|lower|(?:min|minimum|bottom|base)${NOUN}|${NOUN}(?:minimum|min|floor|lower))${FILLER}(.*)`,
  ),
  ceiling: new RegExp(
    `^(?:upperceiling|ceiling|upper|(?:max|maximum|top)${NOUN}|${NOUN}(?:maximum|max|ceiling|upper))${FILLER}(.*)`,
  ),
};
const UNIT = 'units?|uom|uomdimensions';
const REFERENCE = 'ref|reference|referencedatum|datum';
const QUALIFIER = new RegExp(`^(${UNIT}|${REFERENCE}|code|type|mode)$`);
const SHARED = {
  unit: new RegExp(`^${FILLER}(${UNIT})$`),
  above: new RegExp(`^(${FILLER}(${REFERENCE})|${NOUN}(type|mode))$`),
};
/** openAIP numbers its units and references. */
const OPENAIP_UNITS: Partial<Record<string, string>> = { 0: 'm', 1: 'ft', 6: 'FL' };
const OPENAIP_REFERENCES: Partial<Record<string, string>> = { 0: 'GND', 1: 'MSL', 2: 'STD' };
/** Charts leave out "AMSL", so from 1,000 ft up the ground is no safe guess for a floor. */
const CHARTED_FEET_M = 304;
const EXAMPLE = 'as in "120 m AGL" or "1500 ft AMSL"';

/** What is wrong with a limit. */
class Unclear extends Error {}

function objectWording(text: string): Wording | undefined {
  let object: unknown;
  try {
    object = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (!isMap(object)) return undefined;
  const { value, unit, uom, referenceDatum, reference, ref, datum, ...others } = object;
  if (Object.keys(others).length > 0) return undefined;
  const [amount, units, above] = [
    value,
    unit ?? uom,
    referenceDatum ?? reference ?? ref ?? datum,
  ].map((part) => scalarText(part) ?? '');
  const parts = [amount, OPENAIP_UNITS[units] ?? units, OPENAIP_REFERENCES[above] ?? above];
  return joined(...parts.map(wordingOf));
}

/** Each statement of that limit, joined with the unit and the reference that go with it. */
function wordingsOf({ properties }: Feature, side: Side): [text: string, Wording | undefined][] {
  const stated: [string, Wording | undefined][] = [];
  const qualifiers: (Wording | undefined)[] = [];
  for (const [name, text] of properties) {
    const rest = NAMES[side].exec(name)?.[1];
    if (rest === undefined) continue;
    // The name may hold the unit, as in floor_ft. With anything else there, it is no limit.
    const inName = wordingOf(rest);
    if (QUALIFIER.test(rest)) qualifiers.push(wordingOf(text));
    else if (inName && !inName.amount) {
      stated.push([text, joined(inName, text[0] === '{' ? objectWording(text) : wordingOf(text))]);
    }
  }
  return stated.map(([text, own]) => {
    let wording = joined(own, ...qualifiers);
    for (const [name, words] of properties) {
      for (const part of ['unit', 'above'] as const) {
        if (!wording?.amount || wording[part] || !SHARED[part].test(name)) continue;
        wording = joined(wording, wordingOf(words));
      }
    }
    return [text, wording];
  });
}

/** Nothing for a floor on the ground, or a ceiling without a limit. */
function limitFrom(
  side: Side,
  text: string,
  wording: Wording | undefined,
  guess: Warn,
): HeightLimit | undefined {
  const unclear = (why = 'is not understood'): Error =>
    new Unclear(`its ${side} ${quote(text)} ${why}`);
  // Official files write 99999 for no limit.
  if (side === 'ceiling' && (wording?.unlimited || /^9{5,}$/.test(wording?.amount ?? '')))
    return undefined;
  if (!wording || wording.unlimited) throw unclear();
  const { amount, unit, above } = wording;
  if (side === 'floor' && !amount && !unit && above === 'ground') return undefined;
  const metres = metresOf(amount ?? '', unit ?? 'metres');
  if (side === 'floor' && metres <= 0) return undefined;
  // Exports put 0 or -1 where there is no ceiling.
  if (!(metres > 0) || (above === 'pressure' && !unit)) throw unclear();
  if (side === 'floor' && !above && unit === 'feet' && metres > CHARTED_FEET_M) {
    throw unclear('may be above the ground or the sea');
  }
  if (!unit || !above) {
    const reading = `${unit ?? 'metres'} above the ${above ?? 'ground'}`;
    guess(`its ${side} ${quote(text)} is taken as ${reading}; say which it is, ${EXAMPLE}`);
  }
  return { metres, above: above ?? 'ground' };
}

function limitOf(feature: Feature, side: Side, guess: Warn): HeightLimit | undefined {
  const [first, ...others] = wordingsOf(feature, side).map(([text, wording]) =>
    limitFrom(side, text, wording, guess),
  );
  const differs = (other?: HeightLimit): boolean =>
    other?.above !== first?.above || Math.abs((other?.metres ?? 0) - (first?.metres ?? 0)) > 1;
  if (others.some(differs)) throw new Unclear(`it has two different ${side}s`);
  return first;
}

/** With any doubt there are no limits, so that the zone applies at every height. */
export function heightLimitsOf(feature: Feature, tell: WarnOf): HeightLimits {
  // In the FAA's facility maps the ceiling is the height to stay under, and not the zone's top.
  if (feature.properties.has('apt1faaid')) return {};
  const guesses: string[] = [];
  try {
    const [floor, ceiling] = (['floor', 'ceiling'] as const).map((side) =>
      limitOf(feature, side, (guess) => guesses.push(guess)),
    );
    if (floor && floor.above === ceiling?.above && floor.metres >= ceiling.metres) {
      throw new Unclear('its floor is not below its ceiling');
    }
    for (const guess of guesses) tell(guess, 'limits without a unit or a reference');
    return { ...(floor && { floor }), ...(ceiling && { ceiling }) };
  } catch (error) {
    if (!(error instanceof Unclear)) throw error;
    tell(
      `${error.message}, so it applies at every height; write limits ${EXAMPLE}`,
      'unclear limits',
    );
    return {};
  }
}
