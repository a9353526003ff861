import { createRequire } from 'node:module';
import type Proj4 from 'proj4';
import type { CoordinateSystem, Pair } from '../../geo/terrain/raster';
import type { OpenFile } from './open-file';
import type { TiffHeader } from './tiff-worker';

type Keys = TiffHeader['geoKeys'];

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
export const REPROJECT = 'convert it with gdalwarp -t_srs EPSG:4326 -r bilinear';

/** The libraries are large, and most missions need neither. */
const load = createRequire(__filename);

function converted(keys: Keys): Conversion {
  return (load('geotiff-geokeys-to-proj4') as { toProj4(keys: Keys): Conversion }).toProj4(keys);
}

/** Metres in the unit of height, if the keys name one. */
export function verticalUnitOf({
  VerticalCSTypeGeoKey,
  VerticalUnitsGeoKey,
}: Keys): number | undefined {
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
function horizontalKeys(keys: Keys): Keys {
  const { ProjectedCSTypeGeoKey, ProjLinearUnitsGeoKey, GeogTOWGS84GeoKey } = keys;
  if (ProjectedCSTypeGeoKey !== undefined && ProjectedCSTypeGeoKey !== USER_DEFINED) {
    return { ProjectedCSTypeGeoKey, ProjLinearUnitsGeoKey, GeogTOWGS84GeoKey };
  }
  const others = Object.entries(keys).filter(([name]) => !/^(Vertical|ProjectedCSType)/.test(name));
  return Object.fromEntries(others);
}

function parameterOf(definition: string, name: string): number[] {
  const value = new RegExp(`\\+${name}=(\\S+)`).exec(definition)?.[1];
  return value?.split(',').map(Number) ?? [];
}

/** The systems on this ellipsoid, such as NAD83, ETRS89 and GDA, are within 2 m of WGS-84. */
function isModern(definition: string): boolean {
  return (
    parameterOf(definition, 'a')[0] === 6_378_137 ||
    /\+(ellps|datum)=(WGS84|GRS80)/.test(definition)
  );
}

export interface Coordinates {
  /** Nothing for WGS-84 degrees. */
  system?: CoordinateSystem;
  /** Whether x and y are in feet. */
  inFeet: boolean;
}

export function coordinatesOf(file: OpenFile, geoKeys: Keys): Coordinates {
  const { ProjectedCSTypeGeoKey: projected, GeographicTypeGeoKey: geographic } = geoKeys;
  const code = Number(projected ?? geographic ?? USER_DEFINED);
  const name = code === USER_DEFINED ? 'coordinate system' : `coordinate system, EPSG:${code},`;
  const unknown = (why: string): Error => file.error(`its ${name} ${why}; ${REPROJECT}`);
  if (Object.keys(geoKeys).every((key) => !/^(Geog|Proj)/.test(key))) {
    throw file.error('it names no coordinate system; set one with gdal_edit -a_srs');
  }
  const {
    proj4: definition,
    errors,
    isGCS,
    conversionParameters,
  } = converted(horizontalKeys(geoKeys));
  const [fault] = Object.entries(errors);
  if (fault) throw unknown(`is not known${fault[1] === code ? '' : ` (${fault.join(' ')})`}`);
  if (isGCS && geoKeys.GTModelTypeGeoKey === PROJECTED_MODEL) throw unknown('names no projection');
  const shifted = parameterOf(definition, 'towgs84').some((term) => Math.abs(term) > 2);
  if (!shifted && !isModern(definition)) {
    throw unknown('has a datum whose shift from WGS-84 is not known, and may be 100 m or more');
  }
  const unit = conversionParameters.x;
  const greenwich = !parameterOf(definition, 'pm')[0];
  if (isGCS && !shifted && greenwich && Math.abs(unit - 1) < 1e-9) return { inFeet: false };
  let converter: Proj4.Converter;
  try {
    converter = (load('proj4') as typeof Proj4)('WGS84', definition);
  } catch {
    throw unknown('has a projection that is not supported');
  }
  // Far from its area a projection may throw, or give nothing.
  const attempt = (convert: () => number[]): Pair => {
    try {
      const [x, y] = convert();
      return [x ?? NaN, y ?? NaN];
    } catch {
      return [NaN, NaN];
    }
  };
  const system: CoordinateSystem = {
    definition: `${definition} ${unit}`,
    fromPlace: ({ longitude, latitude }) =>
      attempt(() => converter.forward([longitude, latitude]).map((value) => value / unit)),
    toPlace: ([x, y]) => {
      const [longitude, latitude] = attempt(() => converter.inverse([x * unit, y * unit]));
      return { longitude, latitude };
    },
  };
  return { system, inFeet: !isGCS && Math.abs(unit - 0.3048) < 0.001 };
}
