// `npm run bench:terrain-files`: what rasters of each size and kind cost, in the built library.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type GeoTiffOptions, writeGeoTiff, writeHgt } from '../test/support/terrain';
import { markdownTable } from './figures';

const PROBE = join(__dirname, 'terrain-probe.mjs');
/** Where UTM zone 32 puts the probe's area, about 47.5° N and 9° E. */
const MIDDLE_UTM = [500_000, 5_260_700];
const SIDES = { small: 512, large: 16_384 };

const hills = (x: number, y: number): number => 900 + 300 * Math.sin(x / 700) * Math.cos(y / 900);

function inDegrees(side: number): GeoTiffOptions {
  const [step, half] = [1 / 3600, side / 7200];
  const valueAt = (x: number, y: number): number => hills(x * 75_000, y * 111_000);
  return { width: side, height: side, first: [9 - half, 47.5 + half], step, valueAt };
}

function inUtm(side: number, step: number): GeoTiffOptions {
  const half = (side * step) / 2;
  const first: [number, number] = [MIDDLE_UTM[0] - half, MIDDLE_UTM[1] + half];
  return { width: side, height: side, first, step, valueAt: hills, epsg: 32632 };
}

const KINDS: [string, (side: number) => GeoTiffOptions][] = [
  ['1″, one strip', inDegrees],
  ['1″, deflated tiles', (side) => ({ ...inDegrees(side), tile: 256, deflate: true })],
  ['1″, deflated rows', (side) => ({ ...inDegrees(side), rowsPerStrip: 1, deflate: true })],
  ['UTM, 10 m, tiles', (side) => ({ ...inUtm(side, 10), tile: 256 })],
  // The probe's area alone takes 4,000 posts each way.
  ['UTM, 1 m, tiles', (side) => ({ ...inUtm(Math.max(side, 4352), 1), tile: 256 })],
];

function measured(name: string, file: string): string[] {
  const figures = JSON.parse(
    execFileSync(process.execPath, [PROBE, file], { encoding: 'utf8' }),
  ) as number[];
  const size = `${Math.round(statSync(file).size / 1e6)} MB`;
  rmSync(file);
  const units = ['MB', 'ms', 'ms', 'ns', 'ns'];
  return [name, size, ...figures.map((figure, index) => `${Math.round(figure)} ${units[index]}`)];
}

const folder = mkdtempSync(join(tmpdir(), 'sortie-terrain-'));
try {
  const hgt = writeHgt(join(folder, 'N47E009.hgt'), ({ longitude, latitude }) =>
    hills(longitude * 75_000, latitude * 111_000),
  );
  const rows = [measured('3″ .hgt', hgt)];
  for (const [name, kind] of KINDS) {
    for (const side of Object.values(SIDES)) {
      rows.push(measured(name, writeGeoTiff(join(folder, 'ground.tif'), kind(side))));
    }
  }
  const header = [
    'Raster',
    'File',
    'Peak memory',
    'Opening',
    'First pass',
    'elevationAt',
    'rangeAbout',
  ];
  console.log('One process a row, which looks up an area of 2 by 4 km.\n');
  console.log(markdownTable(header, rows));
} finally {
  rmSync(folder, { recursive: true });
}
