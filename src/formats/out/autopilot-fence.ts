// PX4 and ArduPilot know only circles and simple polygons, and demand that a vehicle obeys all of
// them at once. So holes and alternatives have to be put another way.
import Clipper from 'clipper-lib';
import { outline, type Ring } from '../../geo/fence/outline';
import type { Circle, Geofence, Zone } from '../../geo/fence/zone';
import { cross, type EastNorth, magnitude, type Position } from '../../geo/geodesic';
import { LocalFrame } from '../../geo/local-frame';
import type { Autopilot } from './mission-items';

/** What usual boards store, and then the smallest. */
export const FENCE_POINTS: Record<Autopilot, number[]> = { px4: [64], ardupilot: [69, 37] };
/** ArduPilot stores a circle in the room of this many corners. */
export const CIRCLE_POINTS = 1.625;
/** A ring this far out stands for the whole world. */
const BEYOND_EARTH_M = 2.1e7;
const ORIGIN = { east: 0, north: 0 };

export interface AutopilotFence {
  /** The rings are open. */
  polygons: { inclusion: boolean; corners: Position[] }[];
  circles: (Circle & { inclusion: boolean })[];
  /** Whether it closes air that the geofence allows, but that cannot be reached from home. */
  narrowed: boolean;
}

/** Positive when the open air is inside. */
function areaOf(ring: Ring): number {
  return ring.reduce((sum, corner, index) => sum + cross(ring.at(index - 1)!, corner), 0) / 2;
}

function holds(ring: Ring, point: EastNorth): boolean {
  const pointOf = ({ east, north }: EastNorth): Clipper.IntPoint => ({ X: east, Y: north });
  return Clipper.Clipper.PointInPolygon(pointOf(point), ring.map(pointOf)) !== 0;
}

/** Groups of zones that must each be obeyed. Within a group, any one will do. */
function demandsOf({ zones, keepIn }: Geofence): Zone[][] {
  const choices = zones.filter(({ keep }) => keep === 'in' && keepIn === 'any');
  const alone = zones.filter((zone) => !choices.includes(zone)).map((zone) => [zone]);
  return choices.length > 0 ? [choices, ...alone] : alone;
}

/** Of the areas that `rings` leave open, the one round the origin: its edge, and its holes. */
function areaAtOrigin(rings: Ring[]): { edge?: Ring; holes: Ring[] } {
  const edge = rings
    .filter((ring) => areaOf(ring) > 0 && holds(ring, ORIGIN))
    .sort((a, b) => areaOf(a) - areaOf(b))
    .at(0);
  if (!edge) throw new Error('the geofence does not admit the home');
  const holes = rings.filter(
    (ring) => areaOf(ring) < 0 && !holds(ring, ORIGIN) && ring.some((at) => holds(edge, at)),
  );
  return { edge: magnitude(edge[0]) < BEYOND_EARTH_M ? edge : undefined, holes };
}

/** The geofence, as the autopilot of a vehicle from `home` can enforce it. */
export function autopilotFence(geofence: Geofence | undefined, home: Position): AutopilotFence {
  const fence: AutopilotFence = { polygons: [], circles: [], narrowed: false };
  if (!geofence) return fence;
  const frame = new LocalFrame(home);
  for (const zones of demandsOf(geofence)) {
    const [first] = zones;
    if (zones.length === 1 && 'centre' in first) {
      const { centre, radius, keep } = first;
      fence.circles.push({ centre, radius, inclusion: keep === 'in' });
      continue;
    }
    const rings = outline({ ...geofence, zones }, frame, 0);
    const { edge, holes } = areaAtOrigin(rings);
    for (const ring of edge ? [edge, ...holes] : holes) {
      const corners = ring.map((corner) => frame.toGlobal(corner));
      fence.polygons.push({ inclusion: ring === edge, corners });
    }
    // A hole in a keep-out zone is no loss to a vehicle that is outside it.
    fence.narrowed ||= !!edge && rings.length > 1 + holes.length;
  }
  return fence;
}

/** The room that it takes, in corners. */
export function pointsOf({ polygons, circles }: AutopilotFence): number {
  // Each polygon has a head of a quarter of a corner, and the first one's is allowed for.
  const heads = Math.max(0, polygons.length - 1) / 4;
  const corners = polygons.flatMap((one) => one.corners).length;
  return Math.ceil(corners + heads + CIRCLE_POINTS * circles.length);
}

function crossesDateLine(corners: Position[]): boolean {
  return corners.some(
    (at, index) => Math.abs(at.longitude - corners.at(index - 1)!.longitude) > 180,
  );
}

/** What the operator should know before relying on the fence. */
export function fenceCaveats(fence: AutopilotFence, autopilot: Autopilot): string[] {
  const points = pointsOf(fence);
  const limit = FENCE_POINTS[autopilot].find((most) => points > most);
  return [
    fence.narrowed &&
      'an autopilot cannot be given separate areas, so the fence keeps only the one round its home',
    limit !== undefined &&
      `the fence has ${points} points, and ${autopilot} may store only ${limit}`,
    fence.polygons.some(({ corners }) => crossesDateLine(corners)) &&
      'the fence crosses longitude 180, where an autopilot misreads it',
  ].filter((caveat) => caveat !== false);
}
