import { drained } from '../../src/energy/airframe';
import { type Mission, type NumberedRoute, type Plan, sortiesOf } from '../../src/mission/model';
import { declaredState } from '../../src/routing/declared-state';
import { gate } from '../../src/routing/gate';
import { planMission } from '../../src/routing/plan';
import { padAdvice } from '../../src/routing/separation/rules';
import { groundOf } from '../../src/routing/terrain/ground';
import { airspaceOf } from '../../src/routing/zones/airspace-of';
import { SimulatedFleet } from '../../src/sim/fleet';
import type { FlightReport } from '../../src/sim/judges/report';
import { scriptOf } from '../../src/sim/script';
import { repeatable, simulate } from '../../src/sim/simulate';
import { weather } from '../../src/sim/weather';
import { AS_GOOD_AS_FULL } from '../../src/vehicle/battery/pack-counter';
import { faultlessMission, isFaultless, syntheticMission } from './generator';

/** A vehicle's last landing. */
export interface Leftover {
  name: string;
  /** The charge above its reserve. */
  unspent: number;
  /** Whether it could then have flown to a known target that nobody ever collected. */
  couldReachMore: boolean;
}

/** One synthetic mission, flown two ways in the same world. */
export interface Trial {
  seed: number;
  replanned: FlightReport;
  /** The first plan, flown unchanged. */
  plannedOnce: FlightReport;
  /** Only for a mission with no fault: the reward of its first plan. */
  promised?: number;
  leftovers: Leftover[];
  hasHills: boolean;
  /** Whether it has packs, windows and the like. */
  isOperation: boolean;
  sharesPad: boolean;
  /** With separation switched off. Only if asked for, and on flat ground with separate pads. */
  unseparated?: FlightReport;
}

export interface TrialOptions {
  /** Whether every seed gives a mission with no fault. */
  faultless?: boolean;
  separationCost?: boolean;
}

function firstPlanOf(mission: Mission): Promise<Plan> {
  return planMission({ ...mission, planner: repeatable(mission) });
}

/** With no planner to upload them, every vehicle follows its route by itself. */
export async function flyFirstPlan(mission: Mission, known?: Plan): Promise<FlightReport> {
  const vehicles = mission.vehicles.map((vehicle) => ({ ...vehicle, upload: undefined }));
  const fleet = new SimulatedFleet({ ...mission, vehicles });
  const plan = known ?? (await firstPlanOf(mission));
  const pending = sortiesOf(plan).sort((a, b) => a.route.startS - b.route.startS);
  const isReady = ({ route, number, index }: NumberedRoute): boolean => {
    const { drone } = fleet.aircraft[index];
    const hasPack = !drone.airborne && drone.body.charge >= AS_GOOD_AS_FULL;
    return route.startS <= fleet.time + 1e-6 && (number === 1 || hasPack);
  };
  while (pending.length > 0) {
    const [ready, due] = [
      pending.findIndex(isReady),
      pending.find(({ route }) => route.startS > fleet.time + 1e-6),
    ];
    if (ready >= 0) {
      const [{ route }] = pending.splice(ready, 1);
      fleet.follow(route.vehicle, route);
    } else if (due || !fleet.finished)
      fleet.step(Math.min(1, (due?.route.startS ?? Infinity) - fleet.time));
    else break;
  }
  fleet.step(1);
  while (!fleet.finished) fleet.step(10);
  return fleet.report();
}

/** Judged by each vehicle's true charge and drain, in the wind of that moment. */
function leftoversOf(mission: Mission, report: FlightReport): Leftover[] {
  const { lateTargets, windChanges, packs } = scriptOf(mission.simulation);
  const windAt = weather(mission.wind, windChanges);
  const collected = new Set(report.vehicles.flatMap(({ targets }) => targets));
  return mission.vehicles.flatMap((vehicle, index) => {
    const { landings, extraDrain } = report.vehicles[index];
    const { name, reserve } = vehicle;
    return landings.slice(-1).map(({ time, charge }) => {
      const airframe = drained(vehicle.airframe, (1 + extraDrain) / (packs[name]?.health ?? 1));
      const state = declaredState(
        { ...vehicle, airframe, battery: charge },
        windAt(time),
        airspaceOf(mission),
        groundOf(mission),
      );
      const known = [
        ...mission.targets,
        ...lateTargets.flatMap(({ at, targets }) => (at <= time ? targets : [])),
      ];
      const couldReachMore = known.some(
        (target) =>
          !collected.has(target.id) &&
          gate({ ...state, nowS: time, endBy: mission.endBy }, [target]).targets.length > 0,
      );
      return { name, unspent: Math.max(0, charge - reserve), couldReachMore };
    });
  });
}

export async function runTrial(seed: number, options: TrialOptions = {}): Promise<Trial> {
  const mission = (options.faultless ? faultlessMission : syntheticMission)(seed);
  const [replanned, plan] = [await simulate(mission), await firstPlanOf(mission)];
  const [hasHills, sharesPad] = [!!mission.terrain, !!padAdvice(mission.vehicles, mission.planner)];
  const isCompared = options.separationCost && !hasHills && !sharesPad;
  const planner = { ...mission.planner, separation: 0 };
  return {
    ...{ seed, replanned, hasHills, sharesPad },
    plannedOnce: await flyFirstPlan(mission, plan),
    promised: options.faultless || isFaultless(seed) ? plan.reward : undefined,
    leftovers: leftoversOf(mission, replanned),
    isOperation: mission.vehicles[0].packs !== undefined,
    unseparated: isCompared ? await simulate({ ...mission, planner }) : undefined,
  };
}
