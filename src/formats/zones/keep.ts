// GeoJSON and KML have no notion of a fence, so people say which side to keep to in many ways.

import type { Zone } from '../../geo/fence/zone';
import { InputError } from '../../input-error';
import { folded, quote } from '../cells';
import type { Feature } from '../features/feature';
import { restrictionOf } from './official';

type Keep = Zone['keep'];

const YES = /^(true|yes|1)$/i;
const NO = /^(false|no|0)$/i;
/** Properties that are true or false, and what each means when it is true. */
const FLAGS = {
  inclusion: 'in',
  keepin: 'in',
  exclusion: 'out',
  keepout: 'out',
  nofly: 'out',
} as const;
const WORDED = ['keep', 'fence', 'fencetype', 'type', 'kind', 'zone', 'zonetype'];
const PHRASES = {
  in: /\b(keep ?in(side)?|stay ?in(side)?|inclusion)\b/,
  out: /\b(keep ?out(side)?|stay ?out(side)?|exclusion|no ?fly(zone)?|no ?go|(do not|don ?t) (fly|enter)|no (drones?|uas|uavs?)|nfz|restricted|prohibited)\b/,
};
/** These count only as a whole value: a zone called "Barn in the field" says nothing. */
const WORDS = { in: /^(in|inside|include|allowed)$/, out: /^(out|outside|exclude|forbidden)$/ };
const SIDES = ['in', 'out'] as const;

function sidesNamed(text = ''): Keep[] {
  const words = text
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ');
  return SIDES.filter((side) => PHRASES[side].test(words));
}

function sidesStated({ place, properties }: Feature): Keep[] {
  const flagged = Object.entries(FLAGS).flatMap(([key, side]): Keep[] => {
    const value = properties.get(key);
    if (value === undefined) return [];
    if (YES.test(value)) return [side];
    if (NO.test(value)) return [side === 'in' ? 'out' : 'in'];
    throw new InputError(place, `${key} must be true or false, but is ${quote(value)}`);
  });
  const worded = WORDED.flatMap((key) => {
    const value = properties.get(key);
    if (value === undefined) return [];
    const sides = [
      ...SIDES.filter((side) => WORDS[side].test(folded(value))),
      ...sidesNamed(value),
    ];
    if (sides.length > 0 || key !== 'keep') return sides;
    throw new InputError(place, `keep must be in or out, but is ${quote(value)}`);
  });
  return [...flagged, ...worded];
}

/** What its properties say, or else its name, or else the name of a folder that holds it. */
export function keepOf(feature: Feature): Keep | undefined {
  const names = [
    ...['name', 'title'].map((key) => feature.properties.get(key)),
    ...(feature.folders ?? []),
  ];
  const official: Keep[] = restrictionOf(feature) === 'prohibited' ? ['out'] : [];
  const sides = [sidesStated(feature), official, ...names.map(sidesNamed)].find(
    ({ length }) => length > 0,
  );
  if (new Set(sides).size > 1)
    throw new InputError(feature.place, 'it is marked both keep-in and keep-out');
  return sides?.[0];
}
