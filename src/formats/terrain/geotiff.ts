import { spacingOf } from '../../geo/terrain/mosaic';
import { type Georeference, placeAt, pointAt, postAt, type Raster } from '../../geo/terrain/raster';
import { LIMITS } from '../../limits';
import { type Coordinates, coordinatesOf, verticalUnitOf } from '../crs/geo-keys';
import type { HeightScale } from './heights';
import type { OpenFile } from './open-file';
import { TiffBlocks } from './tiff-blocks';
import { callTiff, ReaderLost } from './tiff-call';
import { BROKEN_HEADER, layoutOf, listOf, type TiffLayout } from './tiff-layout';
import type { TiffHeader } from './tiff-worker';

const REPROJECT = 'convert it with gdalwarp -t_srs EPSG:4326 -r bilinear -dstnodata -9999';
const PIXEL_IS_POINT = 2;
const UNITS: [RegExp, number][] = [
  [/^(m|met(er|re)s?)$/, 1],
  [/^(us.*(ft|foot|feet)|(ft|foot|feet).?us)$/, 1200 / 3937],
  [/^(international.)?(ft|foot|feet)$/, 0.3048],
  [/^(dm|decimet(er|re)s?)$/, 0.1],
  [/^(cm|centimet(er|re)s?)$/, 0.01],
  [/^(mm|millimet(er|re)s?)$/, 0.001],
];

/** `doubtfulUnit` is the one that its heights are taken in, if they may well be in the other. */
export type TerrainRaster = Raster & { doubtfulUnit?: 'feet' | 'metres' };

type Steps = Pick<Raster, 'first' | 'columnStep' | 'rowStep'>;

function headerOf(file: OpenFile): TiffHeader {
  try {
    return callTiff('header', file.descriptor);
  } catch (error) {
    throw file.error(error instanceof ReaderLost ? error.message : BROKEN_HEADER);
  } finally {
    // The thread reads the file for itself. A change also explains a header that seems broken.
    file.checkUnchanged();
  }
}

/** From the origin of the raster's own space, which may be the corner of the first pixel. */
function stepsOf(file: OpenFile, { tags }: TiffHeader): Steps {
  const [matrix, tie, scale] = [
    tags.ModelTransformation,
    tags.ModelTiepoint,
    tags.ModelPixelScale,
  ].map(listOf);
  if (tie.length >= 6 && scale.length >= 2) {
    return {
      first: [tie[3] - tie[0] * scale[0], tie[4] + tie[1] * scale[1]],
      columnStep: [scale[0], 0],
      rowStep: [0, -scale[1]],
    };
  }
  if (matrix.length === 16) {
    return {
      first: [matrix[3], matrix[7]],
      columnStep: [matrix[0], matrix[4]],
      rowStep: [matrix[1], matrix[5]],
    };
  }
  throw file.error(
    tie.length > 0
      ? `it is placed by control points, and not as a grid; ${REPROJECT}`
      : 'it does not say where it lies; if a .tfw file does, gdal_translate puts that into it',
  );
}

function checkPlace(file: OpenFile, raster: Georeference): void {
  const { system, width, height } = raster;
  const middle = placeAt(raster, (width - 1) / 2, (height - 1) / 2);
  const [column] = postAt(raster, system?.fromPlace(middle) ?? [middle.longitude, middle.latitude]);
  const onEarth = Math.abs(middle.latitude) <= 90 && Math.abs(middle.longitude) <= 360;
  const spacing = spacingOf(raster);
  if (!onEarth || !(Math.abs(column - (width - 1) / 2) * spacing < 1)) {
    throw file.error('its coordinates do not fit the coordinate system that it names');
  }
  if (spacing < LIMITS.terrainSpacingM) {
    const limit = `${100 * LIMITS.terrainSpacingM} cm apart, the limit`;
    throw file.error(`its posts are less than ${limit}; thin them with gdalwarp -tr X Y -r max`);
  }
}

function labelOf({ band }: TiffHeader): { word: string; unit?: number } {
  const word = typeof band.UNITTYPE === 'string' ? band.UNITTYPE.trim().toLowerCase() : '';
  return { word, unit: UNITS.find(([words]) => words.test(word))?.[1] };
}

/** Labels outlive conversions, so feet need a second witness, and so do metres where one says feet. */
function doubtfulUnitOf(
  header: TiffHeader,
  { inFeet }: Coordinates,
): TerrainRaster['doubtfulUnit'] {
  const isFeet = (unit = 1): boolean => Math.abs(unit - 0.3048) < 0.001;
  const [label, datum] = [labelOf(header).unit, verticalUnitOf(header.geoKeys)];
  if (!isFeet(label ?? datum)) return isFeet(datum) ? 'metres' : undefined;
  const [agree, differ] = [isFeet(label) && isFeet(datum), datum !== undefined && !isFeet(datum)];
  return agree || (inFeet && !differ) ? undefined : 'feet';
}

function unitOf(file: OpenFile, header: TiffHeader, { inFeet }: Coordinates): number {
  const { word, unit = verticalUnitOf(header.geoKeys) } = labelOf(header);
  if (unit !== undefined) return unit;
  const cure = 'say so with gdal_edit -units ft, or -units m';
  if (inFeet) throw file.error(`its coordinates are in feet, so its heights may be too; ${cure}`);
  if (/^(unknown|unspecified|none|elevation)?$/.test(word)) return 1;
  throw file.error(`its values are in "${word.slice(0, 40)}"; if they are heights, ${cure}`);
}

function heightsOf(
  file: OpenFile,
  header: TiffHeader,
  layout: TiffLayout,
  unit: number,
): HeightScale {
  const { tags, band, masked } = header;
  const [scale, offset] = [Number(band.SCALE ?? 1), Number(band.OFFSET ?? 0)];
  if (!scale || !Number.isFinite(scale + offset)) throw file.error('its scale or offset is broken');
  if (layout.sampleBytes === 1 && scale === 1 && !band.UNITTYPE) {
    throw file.error(
      'its 8-bit values look like shades, and not elevations; if they are metres, say so with gdal_edit -units m',
    );
  }
  const stated = typeof tags.GDAL_NODATA === 'string' ? parseFloat(tags.GDAL_NODATA) : undefined;
  const alpha = listOf(tags.ExtraSamples)[0] > 0;
  if ((masked || alpha) && stated === undefined) {
    throw file.error(
      'its voids are marked by a mask; give them a value with gdalwarp -dstnodata -9999',
    );
  }
  const single = layout.sampleBytes === 4 && listOf(tags.SampleFormat)[0] === 3;
  const noData = single && stated !== undefined ? Math.fround(stated) : stated;
  return { scale: scale * unit, offset: offset * unit, noData };
}

/** The first band of the first image. */
export function geoTiffRaster(file: OpenFile): TerrainRaster {
  const header = headerOf(file);
  const layout = layoutOf(file, header);
  const { width, height } = layout;
  const corner = { width, height, ...stepsOf(file, header) };
  if (Object.keys(header.geoKeys).every((key) => !/^(Geog|Proj)/.test(key))) {
    throw file.error('it names no coordinate system; set one with gdal_edit -a_srs');
  }
  const coordinates = coordinatesOf(header.geoKeys, (cause) =>
    file.error(`${cause}; ${REPROJECT}`),
  );
  const inset = header.geoKeys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const placed = { ...corner, system: coordinates.system, first: pointAt(corner, inset, inset) };
  checkPlace(file, placed);
  const heights = heightsOf(file, header, layout, unitOf(file, header, coordinates));
  const blocks = new TiffBlocks(file, layout, heights);
  return {
    ...placed,
    doubtfulUnit: doubtfulUnitOf(header, coordinates),
    read: (window) => blocks.read(window),
  };
}
