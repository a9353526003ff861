// report.html: the page, with a plan or a finished simulation inside it.
import type { OutputFile } from '../formats/out';
import type { Mission, Plan, Route, Vehicle } from '../mission/model';
import { TargetRegistry } from '../mission/target-registry';
import { airspaceOf } from '../routing/airspace-of';
import { declaredState } from '../routing/planning-state';
import { Cursor } from './cursor';
import { known, leftOut, momentsOf, sceneTarget } from './depict';
import { pageOf } from './html';
import type { Fleet, SceneVehicle, Setting, Update } from './scene';
import type { Watch } from './watch';

export function settingOf(kind: Setting['kind'], title: string, { geofence }: Mission): Setting {
  return { kind, title, zones: geofence?.zones ?? [] };
}

function fileOf(report: Update): OutputFile {
  return { name: 'report.html', content: pageOf({ report }).html };
}

function plannedVehicle(vehicle: Vehicle, route: Route): SceneVehicle {
  const { name, home, position, altitude, reserve, battery, airframe } = vehicle;
  return {
    ...{ name, home, position, altitude, reserve },
    status: route.status,
    recalled: false,
    airborne: position !== undefined,
    charge: battery,
    landingCharge: known(battery - route.energyWh / airframe.capacityWh),
    secondsLeft: route.durationS,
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
  return fileOf({
    setting: settingOf('plan', title, mission),
    fleet: {
      vehicles: vehicles.map((vehicle, index) => plannedVehicle(vehicle, plan.routes[index])),
      alarms: plan.routes.flatMap(alarmsOf),
      wind,
      rewardCollected: 0,
      rewardPlanned: plan.reward,
    },
    targets: [...planned, ...leftOut(plan.unassigned, byId)],
    routes: plan.routes.map((route, index) => {
      const departure = declaredState(vehicles[index], wind, airspaceOf(mission));
      return { vehicle: route.vehicle, points: momentsOf(departure, route, 0) };
    }),
  });
}

/** The mission as the dispatcher saw it, from the vehicles' own fixes and readings. */
export function simulationReport(title: string, mission: Mission, watch: Watch): OutputFile {
  return fileOf(new Cursor(watch, settingOf('simulation', title, mission)).next());
}
