// Coordinates whose sign is elsewhere: in a column of its own, as in EXIF, or in their heading.
import type { Position } from '../../../geo/geodesic';
import { folded, isBlank, quote } from '../../cells';
import type { Axis } from '../../coordinates';
import type { WarnOf } from '../../warnings';

const WORD = '(n|s|e|w|north|south|east|west)';
const HEMISPHERE = new RegExp(`^${WORD}$`, 'i');
const IN_HEADING = new RegExp(String.raw`[\s_([°]${WORD}[)\]]?$`, 'i');
const AXIS = '(?:gps|decimal)?(?:lat|latitude|lon|long|longitude|lng)';
/** Alone, "ref" and "direction" mean other things. */
const OWN_COLUMN = new RegExp(
  `^(${AXIS}(ref|reference|dir|direction|card|cardinal|sign)|(${AXIS})?(hem|hemi|hemisphere|ns|ew|northsouth|eastwest))$`,
);
const AFTER_AXIS = new RegExp(`^(${AXIS})(?:deg|degrees)?${WORD}$`);

/** A folded heading without the hemisphere at its end, as in "Longitude (°W)". */
export function withoutHemisphere(name: string): string {
  return AFTER_AXIS.exec(name)?.[1] ?? name;
}

export function isHemisphereColumn(name: string): boolean {
  return OWN_COLUMN.test(name);
}

type Signer = (place: string, cells: string[], position: Position, warn: WarnOf) => Position;

/** Gives a position the signs that the table states for the columns `north` and `east`. */
export function hemispheresIn(headings: string[], north: number, east: number): Signer {
  const own = headings.flatMap((heading, at) => (OWN_COLUMN.test(folded(heading)) ? at : []));
  const inHeadings = [north, east].map((at) => IN_HEADING.exec(headings[at].trim())?.[1] ?? '');
  // In lat_s and lon_s the letter is no hemisphere.
  const fit = !/^[ew]/i.test(inHeadings[0]) && !/^[ns]/i.test(inHeadings[1]);
  // "Longitude (°E)" often means only that east is positive.
  const always = inHeadings.filter((word) => fit && /^[sw]/i.test(word));
  return (place, cells, position, warn) => {
    const signed = { ...position };
    const stated = own.map((at) => cells[at]?.trim() ?? '').filter((word) => !isBlank(word));
    for (const word of [...always, ...stated]) {
      if (!HEMISPHERE.test(word)) {
        warn(
          `${place}: the hemisphere ${quote(word)} is not N, S, E or W, and is not used`,
          'hemispheres',
        );
        continue;
      }
      const axis: Axis = /^[ns]/i.test(word) ? 'latitude' : 'longitude';
      const [cell, negative] = [cells[axis === 'latitude' ? north : east], /^[sw]/i.test(word)];
      const hasOwnSign = position[axis] < 0 || /^[NE]|[NE]$/i.test(cell);
      if (!hasOwnSign) signed[axis] = negative ? 0 - position[axis] : position[axis];
      else if (position[axis] < 0 !== negative)
        warn(
          `${place}: ${axis} ${quote(cell)} is taken as written, though its hemisphere is ${quote(word)}`,
          'hemispheres',
        );
    }
    return signed;
  };
}
