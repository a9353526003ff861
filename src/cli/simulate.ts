import { Command } from 'commander';
import { readMission } from '../formats/mission-file';
import { checkFleetSize } from '../planner/solve';
import { simulate } from '../sim/simulate';
import { EXIT } from './exit';
import { flightTable } from './flight-table';
import { warn, withJsonOption } from './options';
import { clock } from './table';

async function run(file: string, flags: { json?: boolean }): Promise<void> {
  const mission = readMission(file, { warn });
  checkFleetSize(file, mission.planner.solver, mission.vehicles.length);
  const report = await simulate(mission, (time, level, message) => {
    if (level !== 'info' || !flags.json) console.error(`${clock(time).padStart(6)}  ${message}`);
  });
  console.log(flags.json ? JSON.stringify(report) : `\n${flightTable(report)}`);
  if (report.vehicles.some(({ stranded }) => stranded)) process.exitCode = EXIT.stranded;
}

export function simulateCommand(): Command {
  const command = new Command('simulate')
    .description('fly a mission with simulated vehicles, without ROS')
    .argument('<mission>', 'the mission file, YAML or JSON');
  return withJsonOption(command).action(run);
}
