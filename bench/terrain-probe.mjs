// `terrain-probe.mjs FILE` prints the figures of one row of terrain-files.ts.
import { createRequire } from 'node:module';
import { performance } from 'node:perf_hooks';
import { peakMegabytes } from './memory.mjs';

const { readTerrain } = createRequire(import.meta.url)('../dist/formats/terrain');

const SIDE = 500;

function milliseconds(work) {
  const started = performance.now();
  work();
  return performance.now() - started;
}

function pass(lookUp) {
  let sum = 0;
  for (let row = 0; row < SIDE; row++) {
    for (let column = 0; column < SIDE; column++) {
      sum += lookUp({
        latitude: 47.482 + (0.036 * row) / SIDE,
        longitude: 9.001 + (0.026 * column) / SIDE,
      });
    }
  }
  if (Number.isNaN(sum)) throw new Error('some ground is unknown');
}

/** The best of several passes, since other work disturbs some. */
function nanoseconds(lookUp) {
  const times = Array.from({ length: 9 }, () => milliseconds(() => pass(lookUp)));
  return (1e6 * Math.min(...times)) / SIDE ** 2;
}

let terrain;
const opening = milliseconds(() => (terrain = readTerrain(process.argv[2], { strict: true })));
const range = (place) => terrain.rangeAbout(place).highest;
const first = milliseconds(() => pass(range));
const speeds = [nanoseconds((place) => terrain.elevationAt(place)), nanoseconds(range)];
console.log(JSON.stringify([peakMegabytes(), opening, first, ...speeds]));
