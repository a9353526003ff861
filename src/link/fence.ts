// A fence for an autopilot to enforce by itself: the zones that are nearest to a route.
import { type AutopilotFence, FENCE_POINTS } from '../formats/out/autopilot-fence';
import { fittedFence } from '../formats/out/fitted-fence';
import { FRAME, type MissionItem } from '../formats/out/mission-items';
import type { Position } from '../geo/geodesic';
import type { Autopilot, Mission, Route, Vehicle } from '../mission/model';
import { geofenceThatApplies } from '../routing/zones/airspace-of';

const COMMANDS = { polygon: { in: 5001, out: 5002 }, circle: { in: 5003, out: 5004 } };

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

/** Nothing unless the vehicle asks for a fence, and the mission has zones. */
export function fenceFor(mission: Mission, { uploadsFence }: Vehicle): FenceMaker | undefined {
  const geofence = uploadsFence ? geofenceThatApplies(mission) : undefined;
  if (!geofence?.zones.length) return undefined;
  return (route, autopilot, refusals) => {
    const sizes = FENCE_POINTS[autopilot];
    const fence = fittedFence(geofence, route.waypoints, sizes[refusals % sizes.length]);
    return { items: itemsOf(fence), leftOut: fence.leftOut };
  };
}
