import { withoutFills } from '../../geo/terrain/fills';
import { terrainOver } from '../../geo/terrain/layers';
import { LOST } from '../../geo/terrain/posts';
import { placeAt, type Raster } from '../../geo/terrain/raster';
import type { Terrain } from '../../geo/terrain/terrain';
import { flooded } from '../../geo/terrain/water';
import { InputError } from '../../input-error';
import { LIMITS } from '../../limits';
import { tooMany } from '../bounds';
import type { Edition } from './edition';
import { geoTiffRaster, type TerrainRaster } from './geotiff';
import { hgtRaster } from './hgt';
import { FileChanged, OpenFile } from './open-file';

export interface ReadTerrainOptions {
  /**
   * Hears, once for each file, that a part of it cannot be read, and once that it has changed. That
   * ground is then unknown.
   */
  warn?: (message: string) => void;
  /** Whether to throw that as an `InputError` instead, from the lookup that meets it. */
  strict?: boolean;
  /** Lower ground is the bed of some water, and counts as this. Default: all is dry. */
  waterLevel?: number;
  /** Whether heights of 0 are the sea even behind a cliff. Default: they are voids there. */
  zeroIsSea?: boolean;
}

/** One of the files of a terrain. */
export interface TerrainFile extends Pick<TerrainRaster, 'doubtfulUnit'> {
  name: string;
  /** The ground by this file alone, all of it dry. */
  alone(this: void): Terrain;
}

/** Files that are open, before it is known where their water is. */
export interface OpenTerrain {
  files: TerrainFile[];
  /** `found` hears how deep the water is, at most, in each part of a file that is read. */
  withWater(level?: number, found?: (file: string, depth: number) => void): Terrain;
}

/** Plain JSON, from which `readTerrain(source.files, source)` makes the same terrain again. */
export interface TerrainSource extends Pick<ReadTerrainOptions, 'waterLevel' | 'zeroIsSea'> {
  /** Absolute, in the order in which they count. */
  files: string[];
  strict: boolean;
  /** What each file held when it was opened, to tell whether it holds the same later. */
  editions: Edition[];
}

/** Of one terrain's files together. It takes two `.hgt` files of 1 arc second. */
const MOST_COPIED_BYTES = 64 * 2 ** 20;

const sources = new WeakMap<
  Terrain,
  { files: OpenFile[]; options: ReadTerrainOptions; waterLevel?: number }
>();

const TIFF = /^(49492[ab]00|4d4d002[ab])/;
const PACKED = /^(504b0304|1f8b08)/;

const OUTCOMES = {
  damage: 'the ground there counts as unknown',
  change:
    'so that two editions are not mixed, its ground counts as unknown, ' +
    'but for what is still in memory. Restart to use the new edition',
};

function rasterOf(file: OpenFile): TerrainRaster {
  if (file.size === 0) throw file.error('the file is empty');
  const start = file.read(0, Math.min(4, file.size)).toString('hex');
  if (TIFF.test(start)) return geoTiffRaster(file);
  if (PACKED.test(start)) throw file.error('this is an archive; unpack it first');
  if (/\.hgt$/i.test(file.name)) return hgtRaster(file);
  throw file.error(
    'terrain must be an SRTM .hgt file or a GeoTIFF; gdal_translate converts others',
  );
}

/** A fault that shows only in flight must not end the flight. */
function guarded(raster: Raster, options: ReadTerrainOptions): Raster {
  const told = { damage: false, change: false };
  const read: Raster['read'] = (window) => {
    try {
      return raster.read(window);
    } catch (error) {
      if (options.strict || !(error instanceof InputError)) throw error;
      const fault = error instanceof FileChanged ? 'change' : 'damage';
      if (!told[fault]) options.warn?.(`${error.message}; ${OUTCOMES[fault]}`);
      told[fault] = true;
      return new Float32Array(window.width * window.height).fill(fault === 'change' ? LOST : NaN);
    }
  };
  return { ...raster, read };
}

function withTellingOfFills(name: string, raster: Raster, options: ReadTerrainOptions): Raster {
  let told = false;
  return withoutFills(raster, options.zeroIsSea ?? false, ({ column, row, value }) => {
    if (told) return;
    told = true;
    const { latitude, longitude } = placeAt(raster, column, row);
    const cure = value === 0 ? '; if they are the sea under cliffs, set zero_is_sea: true' : '';
    options.warn?.(
      `${name}: its heights of ${value} about ${latitude.toFixed(4)}, ${longitude.toFixed(4)} look like a fill where it was clipped, so the ground there counts as unknown${cure}`,
    );
  });
}

export function openTerrain(names: readonly string[], options: ReadTerrainOptions): OpenTerrain {
  if (names.length === 0) throw new InputError('terrain', 'it needs at least one file');
  if (names.length > LIMITS.terrainFiles) throw tooMany('terrain', LIMITS.terrainFiles, 'files');
  const opened: OpenFile[] = [];
  let bytesToCopy = MOST_COPIED_BYTES;
  try {
    const layers = names.map((name) => {
      const file = new OpenFile(name, bytesToCopy);
      opened.push(file);
      bytesToCopy -= file.copiedBytes;
      const stored = rasterOf(file);
      const raster = withTellingOfFills(name, guarded(stored, options), options);
      return { name, doubtfulUnit: stored.doubtfulUnit, raster };
    });
    const files = layers.map(({ raster, ...file }) => {
      let alone: Terrain | undefined;
      return { ...file, alone: () => (alone ??= terrainOver([raster])) };
    });
    const withWater: OpenTerrain['withWater'] = (waterLevel, found) => {
      const terrain = terrainOver(
        layers.map(({ name, raster }) =>
          flooded(raster, waterLevel, (depth) => found?.(name, depth)),
        ),
      );
      sources.set(terrain, { files: opened, options, waterLevel });
      return terrain;
    };
    return { files, withWater };
  } catch (error) {
    for (const file of opened) file.close();
    throw error;
  }
}

/**
 * Opens SRTM `.hgt` files and GeoTIFFs, of which the first that knows a place counts. Heights are
 * read as they are asked for, and never from a later edition of a file. A fault in a file's header
 * or size is an `InputError`.
 *
 * @example
 * const ground = readTerrain('N44W072.hgt').elevationAt({ latitude: 44.27, longitude: -71.3 });
 */
export function readTerrain(
  files: string | readonly string[],
  options: ReadTerrainOptions = {},
): Terrain {
  return openTerrain([files].flat(), options).withWater(options.waterLevel);
}

/** Where a terrain came from. Nothing unless `readTerrain` or `readMission` made it. */
export function sourceOf(terrain: Terrain): TerrainSource | undefined {
  const source = sources.get(terrain);
  return (
    source && {
      files: source.files.map(({ path }) => path),
      // As it is now: a mission's terrain is strict while its homes are checked, and then may not be.
      strict: source.options.strict ?? false,
      ...(source.waterLevel !== undefined && { waterLevel: source.waterLevel }),
      ...(source.options.zeroIsSea && { zeroIsSea: true }),
      editions: source.files.map(({ edition }) => ({ ...edition })),
    }
  );
}
