// report.html: the page, with a plan or a finished simulation inside it.
import type { OutputFile } from '../formats/out';
import { conflictWords, needsTimetable, type Slot, timetableOf } from '../formats/out/launch-times';
import { type Mission, type Plan, type Route, sortiesOf, type Vehicle } from '../mission/model';
import { plannedSorties, risksOf } from '../mission/schedule';
import { TargetRegistry } from '../mission/target-registry';
import { fromStart, withTimesFromStart } from '../mission/times';
import { geofenceThatApplies } from '../routing/zones/airspace-of';
import { Cursor } from './cursor';
import { known, laterPath, leftOut, momentsOf, sceneTarget } from './depict';
import { pageOf } from './html';
import { placesOf } from './places';
import { cornersOf, cornersOfTrack, profileOf } from './profile';
import { reliefOf } from './relief';
import { reliefAreas } from './relief-areas';
import type { Fleet, SceneTarget, SceneVehicle, Setting, Timeline, Update } from './scene';
import { deadlinesOf, spansOf } from './timeline';
import type { Watch } from './watch';

export function settingOf(kind: Setting['kind'], title: string, mission: Mission): Setting {
  const zones = geofenceThatApplies(mission)?.zones ?? [];
  // Reports are passed on, and the paths of files stay here.
  return { kind, title, zones: zones.map((zone) => ({ ...zone, source: undefined })) };
}

function fileOf({ terrain }: Mission, scene: Update): OutputFile {
  const { fleet, targets = [], routes = [], later = [], tracks = [] } = scene;
  const ways = [...routes, ...later, ...tracks].map(({ points }) => points);
  const places = placesOf(fleet?.vehicles ?? [], targets, ways);
  const reliefs = terrain && reliefAreas(places).map((area) => reliefOf(terrain, area));
  return { name: 'report.html', content: pageOf({ report: { ...scene, reliefs } }).html };
}

/** `routes` are all of its sorties. It lands with the least charge of any of them. */
function plannedVehicle(vehicle: Vehicle, routes: Route[], slots: Slot[]): SceneVehicle {
  const { name, home, position, altitude, reserve, battery, airframe, capabilities } = vehicle;
  const { packs = 1 } = vehicle;
  const landings = routes.map(
    ({ energyWh }, at) => (at > 0 ? 1 : battery) - energyWh / airframe.capacityWh,
  );
  return {
    ...{ name, home, position, altitude, reserve, capabilities },
    status: routes[0].status === 'idle' ? routes.at(-1)!.status : routes[0].status,
    recalled: false,
    airborne: position !== undefined,
    charge: battery,
    landingCharge: known(Math.min(...landings)),
    secondsLeft: routes.reduce((sum, { durationS }) => sum + durationS, 0),
    slots: slots.filter((slot) => slot.vehicle === name),
    sparePacks: packs > 1 ? packs - 1 : undefined,
    targetsLeft: routes.reduce((sum, { targets }) => sum + targets.length, 0),
    targetsVisited: 0,
  };
}

function plannedTargets(
  { targets, planner }: Mission,
  plan: Plan,
  startTime: number,
): SceneTarget[] {
  // The registry gives merged detections their joint reward, and drops targets that have none.
  const { open, expired } = new TargetRegistry(targets, planner.mergeRadius, [], startTime);
  const given = targets.map((target) => withTimesFromStart(target, startTime));
  const byId = new Map(
    [...given, ...open.values(), ...expired.values()].map((one) => [one.id, one]),
  );
  const planned = sortiesOf(plan).flatMap(({ route, number }) =>
    route.targets.map((target) => ({
      ...sceneTarget(target, 'planned', route.vehicle),
      sortie: number > 1 ? number : undefined,
    })),
  );
  return [...planned, ...leftOut(plan.unassigned, byId)];
}

function plannedTimeline(
  { vehicles, endBy }: Mission,
  plan: Plan,
  targets: SceneTarget[],
  startTime: number,
): Timeline {
  const sorties = plannedSorties(plan, vehicles);
  const rows = vehicles.map(({ name }) => ({
    vehicle: name,
    spans: spansOf(sorties.filter(({ vehicle }) => vehicle === name)),
  }));
  const wanted = targets.filter(({ reward }) => reward > 0);
  const expired = wanted.filter(({ deadline = 0 }) => deadline < 0);
  const deadlines = deadlinesOf(risksOf(sorties, wanted, 0), expired);
  return { startTime, endBy: fromStart(endBy, startTime), rows, ...deadlines };
}

function alarmsOf({ vehicle, status }: Route): Fleet['alarms'] {
  if (status === 'stranded') {
    return [{ level: 'error', vehicle, message: `${vehicle} cannot get home` }];
  }
  if (status !== 'returning') return [];
  return [{ level: 'warn', vehicle, message: `${vehicle} needs part of its reserve to get home` }];
}

function requiredAlarms({ unassigned }: Plan): Fleet['alarms'] {
  const [first, ...others] = unassigned.filter(({ required }) => required);
  if (!first) return [];
  const more = others.length > 0 ? `, and so are ${others.length} more` : '';
  const message = `required target "${first.id}" is left out${more}: ${first.detail}`;
  return [{ level: 'error', vehicle: '', message }];
}

export function planReport(title: string, mission: Mission, plan: Plan): OutputFile {
  const { vehicles, wind, startTime = Date.now() / 1000 } = mission;
  const [sorties, targets] = [sortiesOf(plan), plannedTargets(mission, plan, startTime)];
  const routesOf = (vehicle: number): Route[] =>
    sorties.filter(({ index }) => index === vehicle).map(({ route }) => route);
  const slots = needsTimetable(mission, plan) ? timetableOf(mission, plan) : [];
  const conflicts = conflictWords(plan).map((message) => ({
    level: 'error' as const,
    vehicle: '',
    message,
  }));
  return fileOf(mission, {
    setting: settingOf('plan', title, mission),
    fleet: {
      vehicles: vehicles.map((vehicle, index) => plannedVehicle(vehicle, routesOf(index), slots)),
      alarms: [...plan.routes.flatMap(alarmsOf), ...conflicts, ...requiredAlarms(plan)],
      wind,
      rewardCollected: 0,
      rewardPlanned: plan.reward,
    },
    timeline: plannedTimeline(mission, plan, targets, startTime),
    targets,
    routes: vehicles.map((vehicle, index) => ({
      vehicle: vehicle.name,
      points: momentsOf({ vehicle, charge: vehicle.battery }, plan.routes[index], 0),
      profile: profileOf(mission, vehicle, routesOf(index).flatMap(cornersOf)),
    })),
    later: sorties.flatMap(({ route, number, index }) =>
      number > 1 ? laterPath(vehicles[index], route, number) : [],
    ),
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
