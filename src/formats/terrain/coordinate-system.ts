import { createRequire } from 'node:module';
import type Proj4 from 'proj4';
import type { CoordinateSystem, Pair } from '../../geo/terrain/raster';
import type { OpenFile } from './open-file';
import { definitionOf, doubtAbout, isShifted, mended, termsOf } from './proj-terms';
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
