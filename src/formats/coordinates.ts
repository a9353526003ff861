// Positions as people type them. Each function throws an `InputError` at the place it is given.

import type { Position } from '../geo/geodesic';
import { InputError } from '../input-error';
import { rangeFault } from '../mission/target-rules';
import { decimal, quote, typedDecimal } from './cells';

export type Axis = keyof Position;

export const REPROJECT = 'export it in degrees of WGS-84 (EPSG:4326)';
export const NAME_THE_SYSTEM =
  "name their system with --crs EPSG:CODE, or with target_crs or a geofence's crs in the mission file";
const LONGEST_TEXT = 200;
const NUMBER = String.raw`(\d+(?:[.,]\d+)?)`;
const SEXAGESIMAL = new RegExp(
  `^([NSEW+-])? ?${NUMBER}(?:(?: ?(?:°|:|d|deg) ?| )(?:${NUMBER}(?:(?: ?[':] ?| )(?:${NUMBER} ?"?)?)?)?)? ?([NSEW])?$`,
  'i',
);
const WKT_POINT =
  /^(?:SRID=(\d+); ?)?POINT ?(?:Z|M|ZM)? ?\( ?(\S+) ([^\s)]+)(?: [^\s)]+){0,2} ?\)$/i;
const WKT_POINTS = /^(SRID=\d+; ?)?MULTIPOINT ?(?:Z|M|ZM)? ?\((.*)\)$/is;

/** Word processors and keyboards offer many signs for degrees, minutes and seconds. */
function withPlainSigns(text: string): string {
  return text
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/[º˚]/g, '°')
    .replace(/[′’‘´]/g, "'")
    .replace(/[″”“]|''/g, '"')
    .replace(/[−–]/g, '-');
}

interface Angle {
  degrees: number;
  /** What its hemisphere letter says, if it has one. */
  axis?: Axis;
}

function angleOf(text: string): Angle | undefined {
  if (text.length > LONGEST_TEXT) return undefined;
  const plain = typedDecimal(text.trim());
  if (!Number.isNaN(plain)) return { degrees: plain };
  const match = SEXAGESIMAL.exec(withPlainSigns(text));
  if (!match || (match[1] && match[5])) return undefined;
  const parts = match.slice(2, 5).filter(Boolean).map(typedDecimal);
  const [degrees, minutes = 0, seconds = 0] = parts;
  if (minutes >= 60 || seconds >= 60 || !parts.slice(0, -1).every(Number.isInteger))
    return undefined;
  const sign = (match[1] ?? match[5] ?? '+').toUpperCase();
  return {
    degrees: ('-SW'.includes(sign) ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600),
    axis: 'NS'.includes(sign) ? 'latitude' : 'EW'.includes(sign) ? 'longitude' : undefined,
  };
}

export function looksProjected(x: number, y: number): boolean {
  return Math.max(Math.abs(x), Math.abs(y)) > 1000;
}

export function checkedPosition(place: string, latitude: number, longitude: number): Position {
  const fault = rangeFault('latitude', latitude) ?? rangeFault('longitude', longitude);
  if (!fault) return { latitude, longitude };
  if (looksProjected(longitude, latitude)) {
    const cause = 'the coordinates look projected, or have lost their decimal point';
    throw new InputError(place, `${fault}; ${cause}: ${NAME_THE_SYSTEM}, or ${REPROJECT}`);
  }
  const fitsSwapped = !(rangeFault('latitude', longitude) ?? rangeFault('longitude', latitude));
  throw new InputError(
    place,
    fitsSwapped ? `${fault}; are latitude and longitude swapped?` : fault,
  );
}

function degreesOf(place: string, axis: Axis, text: string): number {
  if (text.trim() === '') throw new InputError(place, `${axis} is empty`);
  const angle = angleOf(text);
  if (!angle) throw new InputError(place, `${axis} ${quote(text)} is not a number of degrees`);
  if ((angle.axis ?? axis) === axis) return angle.degrees;
  throw new InputError(place, `${axis} ${quote(text)} is a ${angle.axis}; are the two swapped?`);
}

/** Each is in decimal degrees, or in degrees, minutes and seconds. */
export function positionFromCells(place: string, latitude: string, longitude: string): Position {
  const north = degreesOf(place, 'latitude', latitude);
  return checkedPosition(place, north, degreesOf(place, 'longitude', longitude));
}

/** Every way to cut the text in two angles, at the strongest separator that gives any. */
function anglePairs(text: string): Angle[][] {
  for (const separator of [/[;/]/g, /, /g, / /g, /,/g, /(?<=[NSEW])|(?=[NSEW])/gi]) {
    const pairs = [...text.matchAll(separator)]
      .map((cut) => [text.slice(0, cut.index), text.slice(cut.index + cut[0].length)].map(angleOf))
      .filter((pair): pair is Angle[] => pair.every(Boolean))
      .filter(([a, b]) => (a.axis ? b.axis && b.axis !== a.axis : !b.axis));
    if (pairs.length > 0) return pairs;
  }
  return [];
}

/** Each point of a MULTIPOINT, as a POINT. None for any other text. */
export function wktPointsIn(cell: string): string[] {
  const [, system = '', points] = WKT_POINTS.exec(cell) ?? [];
  return (
    points?.split(',').map((point) => `${system}POINT (${point.replace(/[()]/g, '').trim()})`) ?? []
  );
}

/** `system` is the code that the point states. */
export function wktPointIn(cell: string): { system?: string; x: number; y: number } | undefined {
  const [point = cell] = wktPointsIn(cell);
  const [, system, x, y] =
    (point.length <= LONGEST_TEXT && WKT_POINT.exec(withPlainSigns(point))) || [];
  return x ? { system, x: decimal(x), y: decimal(y) } : undefined;
}

/** Both coordinates in one cell. `firstAxis` is asked only if the cell does not tell the order. */
export function positionFromPair(place: string, cell: string, firstAxis: () => Axis): Position {
  const text = cell.length > LONGEST_TEXT ? '' : withPlainSigns(cell);
  const pairs = anglePairs(text.replace(/^[([] ?| ?[)\]]$/g, ''));
  // "47,5" is as likely one number with a decimal comma.
  if (pairs.length !== 1 || /^-?\d+,\d+$/.test(text)) {
    const forms = 'write it as "47.5, 8.25", "POINT (8.25 47.5)", "32T 443500 5261000" or in MGRS';
    throw new InputError(
      place,
      `${quote(cell)} is not clearly a latitude and a longitude; ${forms}`,
    );
  }
  const [[a, b]] = pairs;
  return (a.axis ?? firstAxis()) === 'latitude'
    ? checkedPosition(place, a.degrees, b.degrees)
    : checkedPosition(place, b.degrees, a.degrees);
}
