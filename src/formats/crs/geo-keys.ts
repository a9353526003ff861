// Coordinate systems by the keys of GeoTIFF, which can also name any EPSG code.
import { createRequire } from 'node:module';
import type { CoordinateSystem } from '../../geo/terrain/raster';
import {
  definitionOf,
  doubtAbout,
  type GeoKeys,
  isShifted,
  mended,
  termsOf,
  UNKNOWN_PROJECTION,
} from './proj-terms';
import { systemOf } from './projection';

/** What we use of geotiff-geokeys-to-proj4, whose own types do not resolve under Node's rules. */
interface Conversion {
  proj4: string;
  isGCS: boolean;
  /** Metres or degrees in a unit. */
  conversionParameters: { x: number; z: number };
  errors: Record<string, number | boolean>;
}

const USER_DEFINED = 32767;
const PROJECTED_MODEL = 1;

/** The library is large, and most missions do not need it. */
const load = createRequire(__filename);

function converted(keys: GeoKeys): Conversion {
  return (load('geotiff-geokeys-to-proj4') as { toProj4(keys: GeoKeys): Conversion }).toProj4(keys);
}

/** Metres in the unit of height, if the keys name one. */
export function verticalUnitOf({
  VerticalCSTypeGeoKey,
  VerticalUnitsGeoKey,
}: GeoKeys): number | undefined {
  // A stated unit outranks the one that goes with the datum.
  for (const keys of [{ VerticalUnitsGeoKey }, { VerticalCSTypeGeoKey }]) {
    const [code] = Object.values(keys);
    if (code === undefined || code === USER_DEFINED) continue;
    const { errors, conversionParameters } = converted(keys);
    if (Object.keys(errors).length === 0) return conversionParameters.z;
  }
  return undefined;
}

/** The keys that say where things lie. An EPSG code says it all, and others would override it. */
function horizontalKeys(keys: GeoKeys): GeoKeys {
  const { ProjectedCSTypeGeoKey, ProjLinearUnitsGeoKey, GeogTOWGS84GeoKey } = keys;
  if (ProjectedCSTypeGeoKey !== undefined && ProjectedCSTypeGeoKey !== USER_DEFINED) {
    return { ProjectedCSTypeGeoKey, ProjLinearUnitsGeoKey, GeogTOWGS84GeoKey };
  }
  const others = Object.entries(keys).filter(([name]) => !/^(Vertical|ProjectedCSType)/.test(name));
  return Object.fromEntries(others);
}

export interface Coordinates {
  /** Nothing for WGS-84 degrees. */
  system?: CoordinateSystem;
  /** Whether x and y are in feet. */
  inFeet: boolean;
}

/** `refusal` makes the error, of a cause that begins with "its coordinate system". */
export function coordinatesOf(geoKeys: GeoKeys, refusal: (cause: string) => Error): Coordinates {
  const { ProjectedCSTypeGeoKey: projected, GeographicTypeGeoKey: geographic } = geoKeys;
  const code = Number(projected ?? geographic ?? USER_DEFINED);
  const name = code === USER_DEFINED ? 'coordinate system' : `coordinate system, EPSG:${code},`;
  const unknown = (why: string): Error => refusal(`its ${name} ${why}`);
  const { proj4, errors, isGCS, conversionParameters } = converted(horizontalKeys(geoKeys));
  const [fault] = Object.entries(errors);
  if (fault) throw unknown(`is not known${fault[1] === code ? '' : ` (${fault.join(' ')})`}`);
  if (isGCS && geoKeys.GTModelTypeGeoKey === PROJECTED_MODEL) throw unknown('names no projection');
  const terms = mended(termsOf(proj4), geoKeys, code);
  const doubt = doubtAbout(terms, geoKeys, code);
  if (doubt) throw unknown(doubt);
  // The unit may be stated twice, and must count once.
  const unit = conversionParameters.x === 1 ? Number(terms.to_meter ?? 1) : conversionParameters.x;
  if (isGCS && !isShifted(terms) && !Number(terms.pm) && Math.abs(unit - 1) < 1e-9) {
    return { inFeet: false };
  }
  const definition = definitionOf({ ...terms, to_meter: undefined, axis: undefined });
  const system = systemOf(definition, unit);
  if (!system) throw unknown(UNKNOWN_PROJECTION);
  return { system, inFeet: !isGCS && Math.abs(unit - 0.3048) < 0.001 };
}
