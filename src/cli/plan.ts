import { Command } from 'commander';
import { readMission } from '../formats/mission-file';
import { planJson } from '../formats/plan-json';
import { type Mission, type Plan, type Route, totalReward } from '../mission/model';
import { planMission } from '../mission/plan';
import { checkFleetSize } from '../planner/solve';
import { EXIT } from './exit';
import { type SolverFlags, warn, withSolverOptions } from './options';
import { clock, percent, table, tidy } from './table';

function summary({ vehicles }: Mission, plan: Plan): string {
  const header = ['vehicle', 'status', 'targets', 'reward', 'km', 'time', 'Wh', 'lands with'];
  const rows = plan.routes.map((route, index) => [
    route.vehicle,
    route.status,
    route.targets.length,
    tidy(totalReward(route.targets)),
    (route.distanceM / 1000).toFixed(2),
    clock(route.durationS),
    route.energyWh.toFixed(1),
    percent(vehicles[index].battery - route.energyWh / vehicles[index].airframe.capacityWh),
  ]);
  const planned = plan.routes.flatMap(({ targets }) => targets).length;
  const reasons = [...new Set(plan.unassigned.map(({ reason }) => reason))].map((reason) => {
    const left = plan.unassigned.filter((target) => target.reason === reason);
    return `${left.length} ${reason}, such as "${left[0].id}": ${left[0].detail}.`;
  });
  const total = `Reward ${tidy(plan.reward)} from ${planned} of ${planned + plan.unassigned.length} targets.`;
  return [table([header, ...rows]), '', total, ...reasons].join('\n');
}

function raiseAlarm({ vehicle, status }: Route): void {
  if (status === 'returning') warn(`${vehicle} needs part of its reserve to get home`);
  if (status !== 'stranded') return;
  warn(`${vehicle} is stranded: its charge or the wind does not let it get home`);
  process.exitCode = EXIT.stranded;
}

async function plan(file: string, flags: SolverFlags & { targets?: string }): Promise<void> {
  const mission = readMission(file, { targetsFile: flags.targets, warn });
  checkFleetSize(file, flags.solver ?? mission.planner.solver, mission.vehicles.length);
  const result = await planMission(mission, flags);
  console.log(flags.json ? JSON.stringify(planJson(result)) : summary(mission, result));
  result.routes.forEach(raiseAlarm);
}

export function planCommand(): Command {
  const command = new Command('plan')
    .description('plan a mission once, from files')
    .argument('<mission>', 'the mission file, YAML or JSON')
    .option('--targets <file>', "a table of targets to use instead of the mission's");
  return withSolverOptions(command).action(plan);
}
