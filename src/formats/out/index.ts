// A plan as the files that autopilots, maps and spreadsheets read.
import { airframeWith } from '../../mission/autopilots';
import { isTimed } from '../../mission/constraints';
import {
  type Mission,
  type NumberedRoute,
  type Plan,
  sortiesOf,
  USUAL_MAX_ITEMS,
  type Vehicle,
} from '../../mission/model';
import { GOOD_WAYPOINT_RADIUS_M } from '../../mission/settings/checklist';
import { homeOf } from '../../routing/declared-state';
import { groundOf } from '../../routing/terrain/ground';
import { geofenceThatApplies } from '../../routing/zones/airspace-of';
import { ASSUMED_SETTINGS, ASSUMED_SETTINGS_HEADING, assumedSettings } from './assumed-settings';
import { FENCE_POINTS, fenceCaveats } from './autopilot-fence';
import { csv } from './csv';
import { featuresOf } from './features';
import { fileStems } from './file-stems';
import { fittedFence } from './fitted-fence';
import { geojson } from './geojson';
import { homeElevationsOf } from './home-elevations';
import { kml } from './kml';
import { LAUNCH_TIMES, launchTimes, needsTimetable } from './launch-times';
import { type Autopilot, autopilotOf, missionItems } from './mission-items';
import { qgcPlan } from './qgc-plan';
import { REMAINING, remainingTargets } from './remaining';
import { waypointsFile } from './waypoints';

export interface OutputFile {
  /** Never a path. */
  name: string;
  content: string;
}

type Warn = (message: string) => void;

/** A multicopter in a breeze may never come nearer to a waypoint. */
const NARROWEST_RADIUS_M = 1;

/** The mission to plan when the routes are for autopilots. `autopilot` overrides the vehicles' own. */
export function forAutopilots(mission: Mission, autopilot?: Autopilot): Mission {
  const vehicles = mission.vehicles.map((vehicle) => ({
    ...vehicle,
    airframe: airframeWith(vehicle, autopilot),
    autopilot: autopilot ?? vehicle.autopilot,
    maxItems: vehicle.maxItems ?? USUAL_MAX_ITEMS,
  }));
  return { ...mission, vehicles };
}

/** One that stays on the ground gets an empty mission, to replace any older one. */
function sortieFiles(
  mission: Mission,
  { route, number, index }: NumberedRoute,
  first: string,
  warn: Warn,
): OutputFile[] {
  const [vehicle, stem] = [
    mission.vehicles[index],
    number > 1 ? `${first}.sortie-${number}` : first,
  ];
  const [home, autopilot] = [homeOf(vehicle), autopilotOf(vehicle)];
  const geofence = geofenceThatApplies(mission) ?? {
    zones: [],
    clearance: Infinity,
    keepIn: 'any',
  };
  // A file cannot know NAV_ACC_RAD, whose default is wider than the usual clearance in newer releases.
  const waypointRadius = Math.max(
    NARROWEST_RADIUS_M,
    Math.min(GOOD_WAYPOINT_RADIUS_M, geofence.clearance, mission.planner.visitRadius),
  );
  const items = missionItems(
    { ...route, waypointRadius },
    autopilot,
    number === 1 && vehicle.position !== undefined,
  );
  const fence = fittedFence(geofence, [...route.waypoints, home], FENCE_POINTS[autopilot][0]);
  const speed = route.speed || vehicle.airframe.cruiseSpeed;
  if (number === 1 && stem !== vehicle.name)
    warn(`its files are ${stem}.plan and ${stem}.waypoints`);
  if (items.length >= (vehicle.maxItems ?? Infinity)) {
    warn(`its way home alone takes more items than the ${vehicle.maxItems} that it holds`);
  }
  if (number === 1) fenceCaveats(fence, autopilot).forEach((caveat) => warn(caveat));
  if (fence.withinM < Infinity && items.length > 0) {
    const lack =
      fence.withinM > 0
        ? `some are left out that lie over ${fence.withinM} m from its route`
        : 'some are left out that its route passes closely, so the autopilot will not keep out of those';
    const worse = fence.lacksBoundary ? ', and it lacks the area to stay in' : '';
    warn(`the fence in ${stem}.plan has no room for all zones: ${lack}${worse}`);
  }
  return [
    { name: `${stem}.plan`, content: qgcPlan({ autopilot, home, speed, items, fence }) },
    { name: `${stem}.waypoints`, content: waypointsFile(home, items) },
  ];
}

function timetableFiles(mission: Mission, plan: Plan, warn: Warn): OutputFile[] {
  if (!needsTimetable(mission, plan)) return [];
  const when = isTimed(mission) ? 'on time' : 'in turn';
  warn(`the vehicles must launch ${when}, and their missions do not wait: see ${LAUNCH_TIMES}`);
  return [{ name: LAUNCH_TIMES, content: launchTimes(mission, plan) }];
}

/** `warn` hears of each setting whose default would not do. */
export function settingsFile(
  mission: Mission,
  plan: Plan,
  warn: (message: string, vehicle: Vehicle) => void,
): OutputFile {
  const [ground, elevations] = [groundOf(mission), homeElevationsOf(mission)];
  const lines = mission.vehicles.flatMap((vehicle, at) => {
    const routes = sortiesOf(plan).flatMap(({ route, index }) => (index === at ? route : []));
    const flights = { vehicle, routes, ground, homeElevation: elevations?.[at] };
    return assumedSettings(flights, (message) => warn(`${vehicle.name}: ${message}`, vehicle));
  });
  return { name: ASSUMED_SETTINGS, content: [...ASSUMED_SETTINGS_HEADING, ...lines].join('\n') };
}

/**
 * Every file of a plan, by name. It touches no disk. `elevations` is for a thread that cannot be
 * given the mission's terrain.
 *
 * @example
 * const mission = forAutopilots(readMission('survey.yaml'));
 * const files = planFiles(mission, await planMission(mission), console.warn);
 */
export function planFiles(
  mission: Mission,
  plan: Plan,
  warn: Warn,
  elevations = homeElevationsOf(mission),
): OutputFile[] {
  const stems = fileStems(mission.vehicles.map(({ name }) => name));
  const missions = sortiesOf(plan).flatMap((sortie) =>
    sortieFiles(mission, sortie, stems[sortie.index], (message) =>
      warn(`${sortie.route.vehicle}: ${message}`),
    ),
  );
  if (geofenceThatApplies(mission)?.zones.length) {
    warn('a .waypoints file cannot hold a fence; give the autopilot the one in the .plan');
  }
  const features = featuresOf(mission, plan, elevations);
  return [
    ...missions,
    { name: 'plan.geojson', content: geojson(features) },
    { name: 'plan.kml', content: kml(features) },
    { name: 'plan.csv', content: csv(mission, plan) },
    { name: REMAINING, content: remainingTargets(mission, plan) },
    settingsFile(mission, plan, (message) => warn(message)),
    ...timetableFiles(mission, plan, warn),
  ];
}
