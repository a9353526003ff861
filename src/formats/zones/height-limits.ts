// Which of a zone's properties are its floor and its ceiling. No two publishers agree.

import type { HeightLimit, HeightLimits, Zone } from '../../geo/fence/zone';
import { isBlank, quote } from '../cells';
import type { Feature } from '../features/feature';
import { isMap, jsonIn, scalarText } from '../json';
import type { Warn } from '../source';
import type { WarnOf } from '../warnings';
import { isOfFacilityMap, mayLimitFlight } from './flight-ceilings';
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
  const object = jsonIn(text);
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

/** One property that gives a limit, joined with the unit and the reference that go with it. */
interface Statement {
  name: string;
  text: string;
  wording?: Wording;
}

function statementsOf({ properties }: Feature, side: Side): Statement[] {
  const stated: (Statement & { inName: Wording })[] = [];
  const qualifiers: (Wording | undefined)[] = [];
  for (const [name, text] of properties) {
    const rest = NAMES[side].exec(name)?.[1];
    if (rest === undefined) continue;
    // The name may hold the unit, as in floor_ft. With anything else there, it is no limit.
    const inName = wordingOf(rest);
    if (QUALIFIER.test(rest)) qualifiers.push(wordingOf(text));
    else if (inName && !inName.amount) {
      const wording = joined(inName, text[0] === '{' ? objectWording(text) : wordingOf(text));
      stated.push({ name, text, wording, inName });
    }
  }
  // Beside a limit with properties for its unit and reference, one such as floor_m_agl is a conversion.
  const official = stated.filter(({ inName }) => !inName.unit && !inName.above);
  const counted = qualifiers.length > 0 && official.length > 0 ? official : stated;
  return counted.map(({ name, text, wording: own }) => {
    let wording = joined(own, ...qualifiers);
    for (const [key, words] of properties) {
      for (const part of ['unit', 'above'] as const) {
        if (!wording?.amount || wording[part] || !SHARED[part].test(key)) continue;
        wording = joined(wording, wordingOf(words));
      }
    }
    return { name, text, wording };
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
  // Official files write 99999 for no limit, and the FAA -9998 for up to the airspace above.
  if (
    side === 'ceiling' &&
    (wording?.unlimited || text === '-9998' || /^9{5,}$/.test(wording?.amount ?? ''))
  )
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

/** Nothing if it is unclear, so that a keep-out zone has no end on that side. */
function limitOf(
  statements: Statement[],
  side: Side,
  tell: WarnOf,
  doubts: string[],
): HeightLimit | undefined {
  const guesses: string[] = [];
  try {
    const [first, ...others] = statements.map(({ text, wording }) =>
      limitFrom(side, text, wording, (guess) => guesses.push(guess)),
    );
    const differs = (other?: HeightLimit): boolean =>
      other?.above !== first?.above || Math.abs((other?.metres ?? 0) - (first?.metres ?? 0)) > 1;
    if (others.some(differs)) throw new Unclear(`it has two different ${side}s`);
    for (const guess of guesses) tell(guess, 'limits without a unit or a reference');
    return first;
  } catch (error) {
    if (!(error instanceof Unclear)) throw error;
    doubts.push(error.message);
    return undefined;
  }
}

/** `keep` is the side that the feature or the mission file states. */
export function heightLimitsOf(
  feature: Feature,
  keep: Zone['keep'] | undefined,
  tell: WarnOf,
): HeightLimits {
  const [lower, upper] = [statementsOf(feature, 'floor'), statementsOf(feature, 'ceiling')];
  const context = {
    names: upper.map(({ name }) => name),
    hasFloor: lower.some(({ text }) => !isBlank(text)),
    isMarked: keep === 'out',
  };
  if (keep !== 'in' && isOfFacilityMap(feature)) return {};
  const isEndless = upper.every(({ wording }) => wording?.unlimited);
  if (keep !== 'in' && !isEndless && mayLimitFlight(feature, context)) {
    const cause = `its ceiling ${quote(upper[0].text)} may be a height to stay under, so it applies at every height`;
    tell(`${cause}; if that is the zone's top, call it upper_limit`, 'ceilings for flight');
    return {};
  }
  const doubts: string[] = [];
  let [floor, ceiling] = [
    limitOf(lower, 'floor', tell, doubts),
    limitOf(upper, 'ceiling', tell, doubts),
  ];
  if (floor && floor.above === ceiling?.above && floor.metres >= ceiling.metres) {
    doubts.push('its floor is not below its ceiling');
    floor = ceiling = undefined;
  }
  const outcome = floor ? 'from its floor up' : ceiling ? 'from the ground' : 'at every height';
  for (const doubt of doubts)
    tell(`${doubt}, so it applies ${outcome}; write limits ${EXAMPLE}`, 'unclear limits');
  return { ...(floor && { floor }), ...(ceiling && { ceiling }) };
}
