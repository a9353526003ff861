import type { Mission, Target } from '../../src/mission/model';
import { gate } from '../../src/routing/gate';
import { planMission } from '../../src/routing/plan';
import { declaredState } from '../../src/routing/planning-state';
import { SimulatedFleet } from '../../src/sim/fleet';
import type { FlightReport } from '../../src/sim/report';
import { repeatable, simulate } from '../../src/sim/simulate';
import { syntheticMission } from './generator';

/** One synthetic mission, flown three ways in the same world. */
export interface Trial {
  seed: number;
  replanned: FlightReport;
  /** The first plan, flown unchanged. */
  plannedOnce: FlightReport;
  /** Replanned too, but with every target known from the start. */
  foreseen: FlightReport;
  /** The vehicles that set out able to reach some target that `replanned` left uncollected. */
  withWorkLeft: string[];
}

function everyTarget({ targets, simulation }: Mission): Target[] {
  return [...targets, ...(simulation.lateTargets ?? []).flatMap((burst) => burst.targets)];
}

export async function flyFirstPlan(mission: Mission): Promise<FlightReport> {
  const fleet = new SimulatedFleet(mission);
  const { routes } = await planMission({ ...mission, planner: repeatable(mission) });
  for (const route of routes) fleet.follow(route.vehicle, route);
  while (!fleet.finished) fleet.step(10);
  return fleet.report();
}

function withWorkLeft(mission: Mission, report: FlightReport): string[] {
  const collected = new Set(report.vehicles.flatMap(({ targets }) => targets));
  const left = everyTarget(mission).filter(({ id }) => !collected.has(id));
  return mission.vehicles
    .map((vehicle) => declaredState(vehicle, mission.wind))
    .filter((state) => left.some((target) => gate(state, [target]).targets.length > 0))
    .map(({ vehicle }) => vehicle.name);
}

export async function runTrial(seed: number): Promise<Trial> {
  const mission = syntheticMission(seed);
  const simulation = { ...mission.simulation, lateTargets: [] };
  const replanned = await simulate(mission);
  return {
    seed,
    replanned,
    plannedOnce: await flyFirstPlan(mission),
    foreseen: await simulate({ ...mission, targets: everyTarget(mission), simulation }),
    withWorkLeft: withWorkLeft(mission, replanned),
  };
}
