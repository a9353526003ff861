import { createRequire } from 'node:module';
import type Proj4 from 'proj4';
import type { CoordinateSystem, Pair } from '../../geo/terrain/raster';

/** Far from its area a projection may throw, or give nothing. */
function attempt(convert: () => number[]): Pair {
  try {
    const [x, y] = convert();
    return [x ?? NaN, y ?? NaN];
  } catch {
    return [NaN, NaN];
  }
}

/**
 * The system of a PROJ string or of WKT, or nothing if proj4 cannot make it. `unit` is how many of
 * the definition's units are in one of the file's.
 */
export function systemOf(definition: string, unit = 1): CoordinateSystem | undefined {
  let converter: Proj4.Converter;
  try {
    // The library is large, and most missions do not need it.
    converter = (createRequire(__filename)('proj4') as typeof Proj4)('WGS84', definition);
  } catch {
    return undefined;
  }
  return {
    definition: `${definition} ${unit}`,
    fromPlace: ({ longitude, latitude }) =>
      attempt(() => converter.forward([longitude, latitude]).map((value) => value / unit)),
    toPlace: ([x, y]) => {
      const [longitude, latitude] = attempt(() => converter.inverse([x * unit, y * unit]));
      return { longitude, latitude };
    },
  };
}
