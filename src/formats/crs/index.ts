// From the coordinates of a file of targets or zones to degrees of WGS-84.
import type { Position } from '../../geo/geodesic';
import type { CoordinateSystem } from '../../geo/terrain/raster';
import { InputError } from '../../input-error';
import { rangeFault } from '../../mission/target-rules';
import { quote } from '../cells';
import { checkedPosition, looksProjected, REPROJECT } from '../coordinates';
import { coordinatesOf } from './geo-keys';
import { systemOfPrj } from './prj';

/** `x` is east and `y` is north, as GIS tools write them, whatever order the system defines. */
export type Locate = (place: string, x: number, y: number) => Position;

export const CRS_HINT = 'must be an EPSG code, such as EPSG:25832';
/** WGS-84, and the datums that lie within two metres of it: NAD83, ETRS89, GDA94 and GDA2020. */
const IN_DEGREES = /(CRS:?84h?|\b(4326|4979|4269|4258|4283|7844)|^WGS[ _-]?(19)?84)$/i;
const CODE = /^(?:.*EPSG(?:[:/][\d.]*)?[:/ ])?(\d{4,6})$/i;
const LAST_CODE = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\]$/;
/** Older names of Web Mercator. */
const ALIASES: Partial<Record<number, number>> = { 900913: 3857, 102100: 3857 };
/** By its WKT alone proj4 takes it for a Mercator on the ellipsoid, kilometres away. */
const WEB_MERCATOR = /^PROJCS\["WGS_1984_Web_Mercator(_Auxiliary_Sphere)?"/;
const LONGEST_NAME = 200;
const LONGEST_PRJ = 10_000;
/** A projection that is used far outside its area does not give back what it was given. */
const ROUND_TRIP_UNITS = 1;

const byCode = new Map<number, Locate>();

function areDegrees(x: number, y: number): boolean {
  return !(rangeFault('longitude', x) ?? rangeFault('latitude', y));
}

const inDegrees: Locate = (place, x, y) => checkedPosition(place, y, x);

function through(system: CoordinateSystem | undefined): Locate {
  if (!system) return inDegrees;
  return (place, x, y) => {
    const position = system.toPlace([x, y]);
    const [east, north] = system.fromPlace(position);
    const returns = Math.hypot(east - x, north - y) < ROUND_TRIP_UNITS;
    if (returns && areDegrees(position.longitude, position.latitude)) return position;
    throw new InputError(place, `${x}, ${y} is no place in its coordinate system`);
  };
}

function codeOf(name: string): number {
  const code = Number(CODE.exec(name.trim().slice(0, LONGEST_NAME))?.[1]);
  return ALIASES[code] ?? code;
}

export function isSystemName(name: string): boolean {
  return !Number.isNaN(codeOf(name));
}

export function namesDegrees(name: string): boolean {
  return IN_DEGREES.test(name.trim());
}

/** By an EPSG code, in any of its spellings. */
export function systemNamed(place: string, name: string): Locate {
  if (namesDegrees(name)) return inDegrees;
  const refusal = (cause: string): Error => new InputError(place, `${cause}; ${REPROJECT}`);
  const code = codeOf(name);
  if (!code) throw refusal(`its coordinate system, ${quote(name)}, is not an EPSG code`);
  if (!byCode.has(code)) {
    const keys = { ProjectedCSTypeGeoKey: code };
    byCode.set(code, through(coordinatesOf(keys, refusal).system));
  }
  return byCode.get(code)!;
}

export function systemInPrj(place: string, text: string): Locate {
  const wkt = text.trim().slice(0, LONGEST_PRJ);
  const code = LAST_CODE.exec(wkt)?.[1] ?? (WEB_MERCATOR.test(wkt) && '3857');
  if (code && !wkt.includes('TOWGS84')) return systemNamed(place, code);
  const name = quote(/"([^"]*)"/.exec(wkt)?.[1] ?? wkt);
  const unknown = (why: string): Error =>
    new InputError(place, `its coordinate system, ${name}, ${why}; ${REPROJECT}`);
  return through(systemOfPrj(wkt, unknown));
}

/** For a file that states no system: degrees, unless they cannot be and the user has named one. */
export function degreesOr(name: string | undefined): Locate {
  return (place, x, y) =>
    (name && looksProjected(x, y) ? systemNamed(place, name) : inDegrees)(place, x, y);
}
