import { homeElevationOf } from '../formats/out/home-elevations';
import {
  between,
  displaced,
  type EastNorth,
  magnitude,
  offset,
  type Position,
} from '../geo/geodesic';
import {
  DEFAULT_MAX_HEIGHT,
  DEFAULT_TERRAIN_CLEARANCE,
  type Mission,
  type Point,
  type Route,
  type Vehicle,
  type Waypoint,
} from '../mission/model';
import { project, wrapped } from './mercator';
import type { Moment, Profile } from './scene';

const GROUND_STEP_M = 10;
/** About one for two pixels of the widest chart. */
const MOST_GROUND_STEPS = 400;
const NOWHERE: EastNorth = { east: 0, north: 0 };

type Stop = Profile['flight'][number]['stop'];

export interface Corner extends Point {
  stop?: Stop;
}

function stopAt({ kind, dwell, awaits }: Waypoint): Stop {
  if (kind === 'target') return 'target';
  if (awaits) return 'window';
  return kind === 'via' && dwell > 0 ? 'wait' : undefined;
}

export function cornersOf({ legs, waypoints }: Route): Corner[] {
  if (legs.length === 0) return [];
  let reached = 0;
  // Each cruise leads to the next waypoint.
  const ends = legs
    .filter(({ kind }) => kind !== 'hold')
    .map(({ kind, to }) =>
      kind === 'cruise' ? { ...to, stop: stopAt(waypoints[++reached]) } : to,
    );
  return [legs[0].from, ...ends];
}

/** Of a flight as it was seen, above the sea. Each of `visited` is marked at its nearest point. */
export function cornersOfTrack(track: Moment[], visited: Position[]): Corner[] {
  const corners = track.flatMap(
    ({ latitude, longitude, elevation: altitude, waits }, index): Corner[] => {
      // The last of a wait, because a vehicle may know of it while still on its way there.
      const stop = waits && !track[index + 1]?.waits ? 'wait' : undefined;
      return altitude === undefined ? [] : [{ latitude, longitude, altitude, stop }];
    },
  );
  if (corners.length === 0) return [];
  const points = corners.map(project);
  for (const { x, y } of visited.map(project)) {
    const gaps = points.map((point) => wrapped(point.x - x) ** 2 + (point.y - y) ** 2);
    corners[gaps.indexOf(Math.min(...gaps))].stop = 'target';
  }
  return corners;
}

function tenths(metres: number): number {
  return Math.round(10 * metres) / 10;
}

/** Nothing without terrain, without a flight, or while the elevation of home is unknown. */
export function profileOf(
  { terrain, planner }: Pick<Mission, 'terrain' | 'planner'>,
  vehicle: Pick<Vehicle, 'home' | 'homeElevation'>,
  corners: Corner[],
): Profile | undefined {
  if (!terrain || corners.length < 2) return undefined;
  const base = homeElevationOf(vehicle, terrain);
  if (Number.isNaN(base)) return undefined;
  const ways = corners.slice(1).map((corner, index) => offset(corners[index], corner));
  const along = [0];
  ways.forEach((way, index) => along.push(along[index] + magnitude(way)));
  const length = along[ways.length];
  const steps = Math.max(1, Math.min(MOST_GROUND_STEPS, Math.ceil(length / GROUND_STEP_M)));
  let leg = 0;
  const ground = Array.from({ length: steps + 1 }, (_, step) => {
    const distance = (length * step) / steps;
    while (leg < ways.length - 1 && along[leg + 1] < distance) leg++;
    const share = (distance - along[leg]) / (magnitude(ways[leg]) || 1);
    const place = displaced(corners[leg], between(NOWHERE, ways[leg], share));
    const elevation = terrain.elevationAt(place);
    return Number.isNaN(elevation) ? null : tenths(elevation);
  });
  const flight = corners.map(({ altitude, stop }, index) => ({
    distance: tenths(along[index]),
    elevation: tenths(base + altitude),
    stop,
  }));
  const { terrainClearance = DEFAULT_TERRAIN_CLEARANCE, maxHeight = DEFAULT_MAX_HEIGHT } = planner;
  return { flight, ground, band: [terrainClearance, maxHeight] };
}
