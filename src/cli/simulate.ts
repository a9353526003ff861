import { Command } from 'commander';
import { readMission } from '../formats/mission-file';
import { withSnakeKeys } from '../formats/snake-case';
import { checkFleetSize } from '../planner/solve';
import type { FlightReport } from '../sim/report';
import { DEFAULT_SEED } from '../sim/script';
import { type FlightLog, simulate } from '../sim/simulate';
import { summarise } from '../sim/summary';
import { EXIT } from './exit';
import { flightTable, spreadTable } from './flight-table';
import { warn, wholeNumber, withJsonOption } from './options';
import { clock } from './table';

interface Flags {
  runs?: number;
  seed?: number;
  json?: boolean;
}

function printed(reports: FlightReport[], { runs, json }: Flags): string {
  if (json) return JSON.stringify(withSnakeKeys(runs ? summarise(reports) : reports[0]));
  return runs ? spreadTable(summarise(reports)) : `\n${flightTable(reports[0])}`;
}

async function run(file: string, flags: Flags): Promise<void> {
  const mission = readMission(file, { warn });
  checkFleetSize(file, mission.planner.solver, mission.vehicles.length);
  const log: FlightLog = (time, level, message) => {
    if (level !== 'info' || !flags.json) console.error(`${clock(time).padStart(6)}  ${message}`);
  };
  const first = flags.seed ?? mission.simulation.seed ?? DEFAULT_SEED;
  const reports: FlightReport[] = [];
  for (let seed = first; seed < first + (flags.runs ?? 1); seed++) {
    const seeded = { ...mission, simulation: { ...mission.simulation, seed } };
    reports.push(await simulate(seeded, flags.runs ? undefined : log));
  }
  console.log(printed(reports, flags));
  const vehicles = reports.flatMap((report) => report.vehicles);
  if (vehicles.some(({ stranded }) => stranded)) process.exitCode = EXIT.stranded;
}

export function simulateCommand(): Command {
  const command = new Command('simulate')
    .description('fly a mission with simulated vehicles, without ROS')
    .argument('<mission>', 'the mission file, YAML or JSON')
    .option('--runs <count>', 'fly it with so many seeds, and give the spread', wholeNumber(1))
    .option('--seed <number>', "of the first run (default: the mission's, or 1)", wholeNumber(0));
  return withJsonOption(command).action(run);
}
