// From the coordinates of a file of targets or zones to degrees of WGS-84.
import type { Position } from '../../geo/geodesic';
import type { CoordinateSystem } from '../../geo/terrain/raster';
import { InputError } from '../../input-error';
import { rangeFault } from '../../mission/target-rules';
import { quote } from '../cells';
import { checkedPosition, looksProjected, REPROJECT } from '../coordinates';
import { coordinatesOf } from './geo-keys';
import { codeOf, namesDegrees } from './names';
import { systemOfPrj } from './prj';

/** `x` is east and `y` is north, as GIS tools write them, whatever order the system defines. */
export type Locate = (place: string, x: number, y: number) => Position;

const LAST_CODE = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\]$/;
/** By its WKT alone proj4 takes it for a Mercator on the ellipsoid, kilometres away. */
const WEB_MERCATOR = /^PROJCS\["WGS_1984_Web_Mercator(_Auxiliary_Sphere)?"/;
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
