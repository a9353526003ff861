import { Command } from 'commander';
import { basename } from 'node:path';
import { readMission } from '../formats/mission-file';
import { checkWritable, writeFiles } from '../formats/out/folder';
import { withSnakeKeys } from '../formats/snake-case';
import { InputError } from '../input-error';
import { checkSolver } from '../mission/constraints';
import type { FlightReport } from '../sim/report';
import { DEFAULT_SEED } from '../sim/script';
import type { FlightLog, Spectator } from '../sim/simulate';
import { summarise } from '../sim/summary';
import type { Watch } from '../web/watch';
import { EXIT } from './exit';
import { flightTable, spreadTable } from './flight-table';
import { warn, wholeNumber, withJsonOption } from './options';
import { whileShowing } from './progress';
import { clock } from './table';

interface Flags {
  runs?: number;
  seed?: number;
  out?: string;
  json?: boolean;
}

function printed(reports: FlightReport[], { runs, json }: Flags): string {
  if (json) return JSON.stringify(withSnakeKeys(runs ? summarise(reports) : reports[0]));
  return runs ? spreadTable(summarise(reports)) : `\n${flightTable(reports[0])}`;
}

async function run(file: string, flags: Flags): Promise<void> {
  const { out } = flags;
  if (out === '') throw new InputError('--out', 'it needs the name of a folder');
  const mission = readMission(file, { warn });
  checkSolver(file, mission.planner.solver, mission);
  if (out) checkWritable(out);
  // Loaded here, so that the other commands start without the simulator and the dispatcher.
  const { simulate } = await import('../sim/simulate.js');
  const { simulationReport } = await import('../web/report.js');
  const { Watch } = await import('../web/watch.js');
  let watch: Watch | undefined;
  const spectator: Spectator = {
    join: (dispatcher) => out && (watch ??= new Watch(dispatcher)),
    rejoin: (dispatcher, time) => reports.length === 0 && watch?.follow(dispatcher, time),
  };
  const log: FlightLog = (time, level, message) => {
    if (level !== 'info' || !flags.json) console.error(`${clock(time).padStart(6)}  ${message}`);
  };
  const first = flags.seed ?? mission.simulation.seed ?? DEFAULT_SEED;
  const reports: FlightReport[] = [];
  const { runs = 1 } = flags;
  const flyAll = async (): Promise<void> => {
    for (let seed = first; seed < first + runs; seed++) {
      const seeded = { ...mission, simulation: { ...mission.simulation, seed } };
      reports.push(await simulate(seeded, flags.runs ? undefined : log, spectator));
    }
  };
  // A single run has its log to show.
  if (!flags.runs) await flyAll();
  else
    await whileShowing(
      () => ({ share: reports.length / runs, words: `run ${reports.length + 1} of ${runs}` }),
      flyAll,
    );
  if (out && watch) {
    writeFiles(out, [simulationReport(`${basename(file)}, seed ${first}`, mission, watch)]);
  }
  console.log(printed(reports, flags));
  const vehicles = reports.flatMap((report) => report.vehicles);
  if (reports.some(({ missedRequired }) => missedRequired.length > 0))
    process.exitCode = EXIT.requiredLeftOut;
  if (vehicles.some(({ stranded }) => stranded)) process.exitCode = EXIT.stranded;
}

export function simulateCommand(): Command {
  const command = new Command('simulate')
    .description('fly a mission with simulated vehicles, without ROS')
    .argument('<mission>', 'the mission file, YAML or JSON')
    .option('--runs <count>', 'fly it with so many seeds, and give the spread', wholeNumber(1))
    .option('--seed <number>', "of the first run (default: the mission's, or 1)", wholeNumber(0))
    .option('--out <folder>', 'write report.html of the first run there')
    .addHelpText('after', '\nExample:\n  sortie simulate mission.yaml --runs 20');
  return withJsonOption(command).action(run);
}
