import { terrainOver } from '../../geo/terrain/layers';
import type { Raster } from '../../geo/terrain/raster';
import type { Terrain } from '../../geo/terrain/terrain';
import { InputError } from '../../input-error';
import { LIMITS } from '../../limits';
import { tooMany } from '../bounds';
import { geoTiffRaster } from './geotiff';
import { hgtRaster } from './hgt';
import { OpenFile } from './open-file';

export interface ReadTerrainOptions {
  /** Hears, once for each file, why a part of it cannot be read. That ground is then unknown. */
  warn?: (message: string) => void;
  /** Whether to throw that as an `InputError` instead, from the lookup that meets it. */
  strict?: boolean;
}

const TIFF = /^(49492[ab]00|4d4d002[ab])/;
const PACKED = /^(504b0304|1f8b08)/;

function rasterOf(file: OpenFile): Raster {
  if (file.size === 0) throw file.error('the file is empty');
  const start = Buffer.from(file.read(0, new Uint8Array(Math.min(4, file.size)))).toString('hex');
  if (TIFF.test(start)) return geoTiffRaster(file);
  if (PACKED.test(start)) throw file.error('this is an archive; unpack it first');
  if (/\.hgt$/i.test(file.name)) return hgtRaster(file);
  throw file.error(
    'terrain must be an SRTM .hgt file or a GeoTIFF; gdal_translate converts others',
  );
}

function opened(name: string): Raster {
  const file = new OpenFile(name);
  try {
    return rasterOf(file);
  } catch (error) {
    file.close();
    throw error;
  }
}

/** A fault that shows only in flight must not end the flight. */
function guarded(raster: Raster, options: ReadTerrainOptions): Raster {
  let told = false;
  const read: Raster['read'] = (window) => {
    try {
      return raster.read(window);
    } catch (error) {
      if (options.strict || !(error instanceof InputError)) throw error;
      if (!told) options.warn?.(`${error.message}; the ground there counts as unknown`);
      told = true;
      return new Float32Array(window.width * window.height).fill(NaN);
    }
  };
  return { ...raster, read };
}

/**
 * Opens SRTM `.hgt` files and GeoTIFFs, of which the first that knows a place counts. Heights are
 * read as they are asked for. A fault in a file's header or size is an `InputError`.
 *
 * @example
 * const ground = readTerrain('N44W072.hgt').elevationAt({ latitude: 44.27, longitude: -71.3 });
 */
export function readTerrain(
  files: string | readonly string[],
  options: ReadTerrainOptions = {},
): Terrain {
  const names = [files].flat();
  if (names.length === 0) throw new InputError('terrain', 'it needs at least one file');
  if (names.length > LIMITS.terrainFiles) throw tooMany('terrain', LIMITS.terrainFiles, 'files');
  return terrainOver(names.map((name) => guarded(opened(name), options)));
}
