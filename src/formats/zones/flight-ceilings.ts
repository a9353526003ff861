// A zone's "ceiling" may be its top, over which one is free, or the height that flights must stay under.
import type { Feature } from '../features/feature';
import { keepOf } from './keep';

/** The fields of the FAA's facility maps, whose ceilings are surely heights to stay under. */
const FACILITY_MAP = /^(apt\d(faaid|icao|name|laanc|enabled)|arptcount|mapeff)$/;
const LIMITING =
  /uasfm|laanc|facility.?map|(altitude|height).?(zone|limit|restrict)|max(imum)?\.?.?(alt|height|flight|\d)|limited to|restricted to/i;
const DESCRIBING = ['name', 'title', 'type', 'kind', 'zonetype', 'category', 'level'];
const TOP = /^(upper|top)|upper/;
/** A facility map's heights are whole fifties of feet, up to this. */
const HIGHEST_CELL_FT = 400;

/** What a keep-out zone says beside a ceiling. */
export interface CeilingContext {
  /** The folded names of the properties that state the ceiling. */
  names: string[];
  hasFloor: boolean;
  /** Whether the zone or the mission file says to keep out. */
  isMarked: boolean;
}

export function isOfFacilityMap({ properties }: Feature): boolean {
  return [...properties.keys()].some((name) => FACILITY_MAP.test(name));
}

/** Such a cell, exported without the fields that tell it. */
function isFacilityCell(feature: Feature): boolean {
  const { properties } = feature;
  const [feet, unit] = [Number(properties.get('ceiling')), properties.get('unit') ?? ''];
  const isOnGround = !Number(properties.get('floor'));
  const isInFeet = /^feet$/i.test(unit) || (/^ft$/i.test(unit) && keepOf(feature) !== 'out');
  return isInFeet && isOnGround && feet % 50 === 0 && feet <= HIGHEST_CELL_FT;
}

/** Whether the ceiling may be a limit for flight. Flying over that would be the very thing it forbids. */
export function mayLimitFlight(
  feature: Feature,
  { names, hasFloor, isMarked }: CeilingContext,
): boolean {
  const { properties, folders = [] } = feature;
  if (names.some((name) => TOP.test(name))) return false;
  const words = [...DESCRIBING.flatMap((key) => properties.get(key) ?? []), ...folders];
  if (words.some((text) => LIMITING.test(text)) || isFacilityCell(feature)) return true;
  if (hasFloor) return false;
  if (names.some((name) => name.includes('ceiling'))) return !isMarked;
  // A "maximum" is a top only on a zone that itself forbids all flight.
  return keepOf(feature) !== 'out' || words.some((text) => /restrict/i.test(text));
}
