// QGroundControl's `.plan`.
import type { Position } from '../../geo/geodesic';
import type { AutopilotFence } from './autopilot-fence';
import { roundDegrees } from './degrees';
import { type Autopilot, FRAME, type MissionItem } from './mission-items';

const FIRMWARE: Record<Autopilot, number> = { px4: 12, ardupilot: 3 };
const MULTIROTOR = 2;
const ALTITUDE_ABOVE_HOME = 1;

export interface FlightPlan {
  autopilot: Autopilot;
  home: Position;
  speed: number;
  items: MissionItem[];
  fence: AutopilotFence;
}

function pair({ latitude, longitude }: Position): number[] {
  return [latitude, longitude].map(roundDegrees);
}

function simpleItem(item: MissionItem, index: number): object {
  const { frame, command, params, altitude } = item;
  return {
    type: 'SimpleItem',
    doJumpId: index + 1,
    frame,
    command,
    autoContinue: true,
    // NaN becomes null, as the format wants.
    params: [...params, ...pair(item), altitude],
    ...(frame === FRAME.aboveHome && {
      Altitude: altitude,
      AltitudeMode: ALTITUDE_ABOVE_HOME,
      AMSLAltAboveTerrain: null,
    }),
  };
}

export function qgcPlan({ autopilot, home, speed, items, fence }: FlightPlan): string {
  const plan = {
    fileType: 'Plan',
    version: 1,
    groundStation: 'Sortie',
    mission: {
      version: 2,
      firmwareType: FIRMWARE[autopilot],
      vehicleType: MULTIROTOR,
      globalPlanAltitudeMode: ALTITUDE_ABOVE_HOME,
      cruiseSpeed: speed,
      hoverSpeed: speed,
      plannedHomePosition: [...pair(home), 0],
      items: items.map(simpleItem),
    },
    geoFence: {
      version: 2,
      polygons: fence.polygons.map(({ inclusion, corners }) => ({
        version: 1,
        inclusion,
        polygon: corners.map(pair),
      })),
      circles: fence.circles.map(({ inclusion, centre, radius }) => ({
        version: 1,
        inclusion,
        circle: { center: pair(centre), radius },
      })),
    },
    rallyPoints: { version: 2, points: [] },
  };
  return `${JSON.stringify(plan, null, 2)}\n`;
}
