// report.html: the page, with a plan or a finished simulation inside it.
import type { OutputFile } from '../formats/out';
import { conflictWords, needsTimetable, type Slot, timetableOf } from '../formats/out/launch-times';
import type { Mission, Plan, Route, Vehicle } from '../mission/model';
import { TargetRegistry } from '../mission/target-registry';
import { airspaceOf, geofenceThatApplies } from '../routing/airspace-of';
import { declaredState } from '../routing/planning-state';
import { Cursor } from './cursor';
import { known, leftOut, momentsOf, sceneTarget } from './depict';
import { pageOf } from './html';
import { placesOf } from './places';
import { cornersOf, cornersOfTrack, profileOf } from './profile';
import { reliefOf } from './relief';
import { reliefAreas } from './relief-areas';
import type { Fleet, SceneVehicle, Setting, Update } from './scene';
import type { Watch } from './watch';

export function settingOf(kind: Setting['kind'], title: string, mission: Mission): Setting {
  return { kind, title, zones: geofenceThatApplies(mission)?.zones ?? [] };
}

function fileOf({ terrain }: Mission, scene: Update): OutputFile {
  const { fleet, targets = [], routes = [], tracks = [] } = scene;
  const ways = [...routes, ...tracks].map(({ points }) => points);
  const places = placesOf(fleet?.vehicles ?? [], targets, ways);
  const reliefs = terrain && reliefAreas(places).map((area) => reliefOf(terrain, area));
  return { name: 'report.html', content: pageOf({ report: { ...scene, reliefs } }).html };
}

function plannedVehicle(vehicle: Vehicle, route: Route, slots: Slot[]): SceneVehicle {
  const { name, home, position, altitude, reserve, battery, airframe } = vehicle;
  return {
    ...{ name, home, position, altitude, reserve },
    status: route.status,
    recalled: false,
    airborne: position !== undefined,
    charge: battery,
    landingCharge: known(battery - route.energyWh / airframe.capacityWh),
    secondsLeft: route.durationS,
    slot: slots.find((slot) => slot.vehicle === name),
    targetsLeft: route.targets.length,
    targetsVisited: 0,
  };
}

function alarmsOf({ vehicle, status }: Route): Fleet['alarms'] {
  if (status === 'stranded') {
    return [{ level: 'error', vehicle, message: `${vehicle} cannot get home` }];
  }
  if (status !== 'returning') return [];
  return [{ level: 'warn', vehicle, message: `${vehicle} needs part of its reserve to get home` }];
}

export function planReport(title: string, mission: Mission, plan: Plan): OutputFile {
  const { vehicles, targets, wind, planner } = mission;
  // The registry gives merged detections their joint reward, and drops targets that have none.
  const { open } = new TargetRegistry(targets, planner.mergeRadius);
  const byId = new Map([...targets, ...open.values()].map((target) => [target.id, target]));
  const planned = plan.routes.flatMap((route) =>
    route.targets.map((target) => sceneTarget(target, 'planned', route.vehicle)),
  );
  const slots = needsTimetable(mission, plan) ? timetableOf(mission, plan) : [];
  const conflicts = conflictWords(plan).map((message) => ({
    level: 'error' as const,
    vehicle: '',
    message,
  }));
  return fileOf(mission, {
    setting: settingOf('plan', title, mission),
    fleet: {
      vehicles: vehicles.map((vehicle, index) =>
        plannedVehicle(vehicle, plan.routes[index], slots),
      ),
      alarms: [...plan.routes.flatMap(alarmsOf), ...conflicts],
      wind,
      rewardCollected: 0,
      rewardPlanned: plan.reward,
    },
    targets: [...planned, ...leftOut(plan.unassigned, byId)],
    routes: plan.routes.map((route, index) => {
      const departure = declaredState(vehicles[index], wind, airspaceOf(mission));
      const profile = profileOf(mission, vehicles[index], cornersOf(route));
      return { vehicle: route.vehicle, points: momentsOf(departure, route, 0), profile };
    }),
  });
}

/** The mission as the dispatcher saw it, from the vehicles' own fixes and readings. */
export function simulationReport(title: string, mission: Mission, watch: Watch): OutputFile {
  const scene = new Cursor(watch, settingOf('simulation', title, mission)).next();
  const { targets = [], tracks = [] } = scene;
  const routes = scene.routes?.map((route) => {
    const isOwn = ({ vehicle }: { vehicle?: string }): boolean => vehicle === route.vehicle;
    const visited = targets.filter((target) => isOwn(target) && target.state === 'visited');
    const corners = cornersOfTrack(tracks.find(isOwn)?.points ?? [], visited);
    return { ...route, profile: profileOf(mission, { homeElevation: 0 }, corners) };
  });
  return fileOf(mission, { ...scene, routes });
}
