import { basename } from 'node:path';
import type { Window } from '../../geo/terrain/posts';
import type { Raster } from '../../geo/terrain/raster';
import { heightOf } from './heights';
import type { OpenFile } from './open-file';

/** Posts each way, at 3 and at 1 arc seconds. */
const SIDES = [1201, 3601];
const METRES = { scale: 1, offset: 0 };

/** The file's name is all that says where it lies. */
function cornerOf(file: OpenFile): { south: number; west: number } {
  const name = basename(file.name).toUpperCase();
  const [, ns, latitude, ew, longitude] = /([NS])(\d\d)_?([EW])(\d{3})(?!\d)/.exec(name) ?? [];
  const south = Number(latitude) * (ns === 'N' ? 1 : -1);
  const west = Number(longitude) * (ew === 'E' ? 1 : -1);
  if (south >= -90 && south < 90 && west >= -180 && west < 180) return { south, west };
  throw file.error('the name of an .hgt file must give its south-west corner, as N44W072.hgt does');
}

/** SRTM's format: a square degree of big-endian metres, from the north-west. */
export function hgtRaster(file: OpenFile): Raster {
  const { south, west } = cornerOf(file);
  const side = SIDES.find((posts) => 2 * posts * posts === file.size);
  if (!side) {
    const [found, ...sizes] = [file.size, ...SIDES.map((posts) => 2 * posts * posts)].map((bytes) =>
      bytes.toLocaleString('en'),
    );
    throw file.error(
      `it has ${found} bytes, but an .hgt file has ${sizes.join(' or ')}; is it cut short?`,
    );
  }
  const read = ({ column, row, width, height }: Window): Float32Array => {
    const posts = new Float32Array(width * height);
    const bytes = file.read(2 * (row * side + column), 2 * width, height, 2 * side);
    for (let at = 0; at < posts.length; at++)
      posts[at] = heightOf(bytes.readInt16BE(2 * at), METRES);
    return posts;
  };
  const step = 1 / (side - 1);
  return {
    width: side,
    height: side,
    first: [west, south + 1],
    columnStep: [step, 0],
    rowStep: [0, -step],
    read,
  };
}
