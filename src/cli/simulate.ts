import { Command } from 'commander';
import { renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Journal } from '../dispatch/listener';
import { readMission } from '../formats/mission-file';
import { checkWritable, writeFiles } from '../formats/out/folder';
import { withSnakeKeys } from '../formats/snake-case';
import { InputError } from '../input-error';
import { checkSolver } from '../mission/constraints';
import type { Mission } from '../mission/model';
import { clock } from '../mission/times';
import type { FlightReport } from '../sim/judges/report';
import { summarise } from '../sim/judges/summary';
import { DEFAULT_SEED } from '../sim/script';
import type { FlightLog, Spectator } from '../sim/simulate';
import type { Watch } from '../web/watch';
import { EXIT } from './exit';
import { flightTable, spreadTable } from './flight-table';
import { type SolverFlags, warn, wholeNumber, withSolverOptions } from './options';
import { whileShowing } from './progress';

const ENDLESS_ITERATIONS = 2 ** 31 - 1;

type Flags = SolverFlags & { runs?: number; out?: string };

function printed(reports: FlightReport[], { runs, json }: Flags): string {
  if (json) return JSON.stringify(withSnakeKeys(runs ? summarise(reports) : reports[0]));
  return runs ? spreadTable(summarise(reports)) : `\n${flightTable(reports[0])}`;
}

/** `--seed` is the simulation's, which the solver takes unless the mission gives it another. */
function withFlags(mission: Mission, flags: Flags): Mission {
  const { solver, timeLimit, threads, refine } = flags;
  // A simulation bounds its solves by work, unless it is told to go by the wall clock.
  const { iterations = timeLimit && (mission.planner.iterations ?? ENDLESS_ITERATIONS) } = flags;
  const given = Object.entries({ solver, timeLimit, iterations, threads, refine }).filter(
    ([, value]) => value !== undefined,
  );
  return { ...mission, planner: { ...mission.planner, ...Object.fromEntries(given) } };
}

/** Runs `fly` with a record, which replaces the folder's last one only once it is written. */
async function recording(folder: string, fly: (journal: Journal) => Promise<void>): Promise<void> {
  const { Recorder } = await import('../record/recorder.js');
  const recorder = new Recorder(join(folder, `mission-${process.pid}.mcap`), warn);
  try {
    await fly(recorder);
  } finally {
    await recorder.close();
    renameSync(recorder.file, join(folder, 'mission.mcap'));
  }
}

async function run(file: string, flags: Flags): Promise<void> {
  const { out } = flags;
  if (out === '') throw new InputError('--out', 'it needs the name of a folder');
  const mission = withFlags(readMission(file, { warn }), flags);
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
      const fly = async (journal?: Journal): Promise<void> => {
        reports.push(
          await simulate(seeded, flags.runs ? undefined : log, { ...spectator, journal }),
        );
      };
      await (out && seed === first ? recording(out, fly) : fly());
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
    .option('--out <folder>', 'write report.html and mission.mcap of the first run there')
    .addHelpText('after', '\nExample:\n  sortie simulate mission.yaml --runs 20');
  return withSolverOptions(command, {
    timeLimit: 'wall clock for each solve, which makes runs differ',
    iterations: "the work of each solve (default: the mission's, or 5000)",
    seed: "of the first run (default: the mission's, or 1)",
    threads: "default: the mission's, or 1",
  }).action(run);
}
