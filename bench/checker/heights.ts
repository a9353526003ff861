// Judges a route's height above the ground. It shares no code with the planner.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

const EARTH_RADIUS_M = 6_371_000;
const STEP_M = 10;

export interface Place {
  latitude: number;
  longitude: number;
}

export type ElevationAt = (place: Place) => number;

/** An SRTM square, bilinear between its posts. */
export function srtmSquare(file: string): ElevationAt {
  const bytes = readFileSync(file);
  const side = Math.sqrt(bytes.length / 2);
  const [, ns, north, ew, east] = /([NS])(\d\d)([EW])(\d{3})/.exec(basename(file))!;
  const [south, west] = [(ns === 'N' ? 1 : -1) * +north, (ew === 'E' ? 1 : -1) * +east];
  const post = (row: number, column: number): number => {
    const metres = bytes.readInt16BE(2 * (row * side + column));
    return metres === -32768 ? NaN : metres;
  };
  return ({ latitude, longitude }) => {
    const [y, x] = [(south + 1 - latitude) * (side - 1), (longitude - west) * (side - 1)];
    const [row, column] = [Math.floor(y), Math.floor(x)];
    const along = (at: number): number =>
      post(at, column) + (x - column) * (post(at, column + 1) - post(at, column));
    return along(row) + (y - row) * (along(row + 1) - along(row));
  };
}

function metresApart(a: Place, b: Place): number {
  const radians = Math.PI / 180;
  const east = (b.longitude - a.longitude) * Math.cos(a.latitude * radians);
  return EARTH_RADIUS_M * radians * Math.hypot(east, b.latitude - a.latitude);
}

/** The heights along waypoints whose altitudes count from the ground at the last. NaN over a void. */
export function heightsAlong(
  waypoints: (Place & { altitude: number })[],
  elevationAt: ElevationAt,
): { lowest: number; highest: number; samples: number } {
  const found = { lowest: Infinity, highest: -Infinity, samples: 0 };
  for (let leg = 1; leg < waypoints.length; leg++) {
    const [from, to] = [waypoints[leg - 1], waypoints[leg]];
    const home = elevationAt(waypoints[waypoints.length - 1]);
    const steps = Math.ceil(metresApart(from, to) / STEP_M) || 1;
    for (let step = 0; step <= steps; step++) {
      const [latitude, longitude, altitude] = (['latitude', 'longitude', 'altitude'] as const).map(
        (key) => from[key] + ((to[key] - from[key]) * step) / steps,
      );
      const height = home + altitude - elevationAt({ latitude, longitude });
      found.lowest = Math.min(found.lowest, height);
      found.highest = Math.max(found.highest, height);
      found.samples++;
    }
  }
  return found;
}
