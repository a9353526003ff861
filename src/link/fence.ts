// A fence for an autopilot to enforce by itself: the zones that are nearest to a route.
import {
  type AutopilotFence,
  autopilotFence,
  FENCE_POINTS,
  pointsOf,
} from '../formats/out/autopilot-fence';
import { FRAME, type MissionItem } from '../formats/out/mission-items';
import { Excerpt } from '../geo/fence/reshape';
import { cornersOf, type Geofence, type Zone } from '../geo/fence/zone';
import { metresBetween, metresToSegment, type Position } from '../geo/geodesic';
import { LocalFrame } from '../geo/local-frame';
import type { Autopilot, Mission, Route, Vehicle } from '../mission/model';
import { geofenceThatApplies } from '../routing/zones/airspace-of';

const COMMANDS = { polygon: { in: 5001, out: 5002 }, circle: { in: 5003, out: 5004 } };
/** A vehicle that strays from its route is stopped by zones within this of where it may go. */
const BEYOND_ROUTE_M = 500;

export interface BoardFence {
  items: MissionItem[];
  /** The zones near the route that it has no room for. */
  leftOut: number;
}

/** The fence for a route. After each refusal it is made for a smaller board, and then for the largest again. */
export type FenceMaker = (route: Route, autopilot: Autopilot, refusals: number) => BoardFence;

function itemsOf({ polygons, circles }: AutopilotFence): MissionItem[] {
  const item = (
    command: number,
    figure: number,
    { latitude, longitude }: Position,
  ): MissionItem => ({
    ...{ frame: FRAME.aboveSea, command, params: [figure, 0, 0, 0] },
    ...{ latitude, longitude, altitude: 0 },
  });
  return [
    ...polygons.flatMap(({ inclusion, corners }) =>
      corners.map((one) => item(COMMANDS.polygon[inclusion ? 'in' : 'out'], corners.length, one)),
    ),
    ...circles.map(({ inclusion, centre, radius }) =>
      item(COMMANDS.circle[inclusion ? 'in' : 'out'], radius, centre),
    ),
  ];
}

/** For a zone that the route does not enter. */
function metresFrom({ waypoints }: Route, zone: Zone, frame: LocalFrame): number {
  const line = waypoints.map((one) => frame.toLocal(one));
  const ring = ('rings' in zone ? zone.rings[0] : cornersOf(zone)).map((one) => frame.toLocal(one));
  const nearest = (points: typeof line, path: typeof line): number =>
    points.reduce(
      (least, point) =>
        path.reduce(
          (m, end, at) => Math.min(m, metresToSegment(point, path.at(at - 1)!, end)),
          least,
        ),
      Infinity,
    );
  return Math.min(nearest(line, ring), nearest(ring, line));
}

/** Keep-in zones come first, and then the nearest others. Each goes in whole, or its part that is in reach. */
function fenceNear(geofence: Geofence, route: Route, mostPoints: number): BoardFence {
  const home = route.waypoints.at(-1)!;
  const frame = new LocalFrame(home);
  const radius =
    Math.max(...route.waypoints.map((one) => metresBetween(home, one))) + BEYOND_ROUTE_M;
  const near = geofence.zones
    .flatMap((zone) =>
      zone.keep === 'out' ? { zone, metres: metresFrom(route, zone, frame) } : [],
    )
    .filter(({ metres }) => metres <= radius)
    .sort((a, b) => a.metres - b.metres);
  const fence: AutopilotFence = { polygons: [], circles: [], narrowed: false };
  const add = (zones: Zone[]): boolean => {
    const more = autopilotFence({ ...geofence, zones }, home);
    if (pointsOf(fence) + pointsOf(more) > mostPoints) return false;
    fence.polygons.push(...more.polygons);
    fence.circles.push(...more.circles);
    return true;
  };
  const keepIns = geofence.zones.filter(({ keep }) => keep === 'in');
  let leftOut = add(keepIns) ? 0 : keepIns.length;
  for (const { zone, metres } of near) {
    if (add([zone])) continue;
    // Simplifying moves edges outwards, and they must stay well clear of any route.
    const parts = new Excerpt(zone, [{ centre: home, radius }]).simplified(
      geofence.clearance / 5 || 0.01,
    );
    const isIn = add(parts.map((part) => ({ keep: 'out', ...part })));
    if (!isIn && metres <= BEYOND_ROUTE_M) leftOut++;
  }
  return { items: itemsOf(fence), leftOut };
}

/** Nothing unless the vehicle asks for a fence, and the mission has zones. */
export function fenceFor(mission: Mission, { uploadsFence }: Vehicle): FenceMaker | undefined {
  const geofence = uploadsFence ? geofenceThatApplies(mission) : undefined;
  if (!geofence?.zones.length) return undefined;
  return (route, autopilot, refusals) => {
    const sizes = FENCE_POINTS[autopilot];
    return fenceNear(geofence, route, sizes[refusals % sizes.length]);
  };
}
