import { Command, Option } from 'commander';
import { basename } from 'node:path';
import { readMission } from '../formats/mission-file';
import { forAutopilots, planFiles, settingsFile } from '../formats/out';
import { checkWritable, otherMissions, writeFiles } from '../formats/out/folder';
import type { Autopilot } from '../formats/out/mission-items';
import { planJson } from '../formats/plan-json';
import { magnitude } from '../geo/geodesic';
import { InputError } from '../input-error';
import { checkSolver } from '../mission/constraints';
import { guessedAirspeed } from '../mission/settings/checklist';
import { clock, fromStart, isUnixTime, lengthInWords } from '../mission/times';
import {
  durationOf,
  type Mission,
  packsOf,
  type Plan,
  type Route,
  sortieName,
  sortiesOf,
  titlesOf,
  totalReward,
} from '../mission/model';
import { timeLimitOf } from '../planner/solve';
import { planMission } from '../routing/plan';
import { padAdvice } from '../routing/separation/rules';
import { planWholeJob } from '../routing/whole-job';
import { EXIT } from './exit';
import { type SolverFlags, warn, withSolverOptions } from './options';
import { withProgress } from './progress';
import { percent, table, tidy } from './table';
import { readOptionsOf, type TargetFlags, withTargetOptions } from './target-options';

type PlanFlags = SolverFlags &
  TargetFlags & { out?: string; autopilot?: Autopilot; all?: boolean; done?: string[] };

const MOST_NAMED = 20;

function summary({ vehicles, targets, planner, wind }: Mission, plan: Plan): string {
  const header = ['vehicle', 'status', 'targets', 'reward', 'km', 'time', 'Wh', 'lands with'];
  const sorties = sortiesOf(plan);
  const staggered = sorties.some(({ route }) => route.startS > 0);
  if (staggered) header.push('launch at');
  const rows = sorties.map(({ route, number, index }) => [
    sortieName(route.vehicle, number),
    route.status,
    route.targets.length,
    tidy(totalReward(route.targets)),
    (route.distanceM / 1000).toFixed(2),
    clock(route.durationS),
    route.energyWh.toFixed(1),
    percent(
      (number > 1 ? 1 : vehicles[index].battery) -
        route.energyWh / vehicles[index].airframe.capacityWh,
    ),
    ...(staggered ? [route.waypoints.length > 0 ? clock(route.startS) : ''] : []),
  ]);
  const planned = sorties.flatMap(({ route }) => route.targets).length;
  const titles = titlesOf(targets);
  const reasons = [...new Set(plan.unassigned.map(({ reason }) => reason))].map((reason) => {
    const left = plan.unassigned.filter((target) => target.reason === reason);
    const [{ id, detail }] = left;
    return `${left.length} ${reason}, such as "${titles.get(id) ?? id}": ${detail}.`;
  });
  const total = `Reward ${tidy(plan.reward)} from ${planned} of ${planned + plan.unassigned.length} targets.`;
  const packs = packsOf(plan);
  const effort =
    packs > 0
      ? [
          `It takes ${packs} pack${packs > 1 ? 's' : ''}, and ${lengthInWords(durationOf(plan))} until the last landing.`,
        ]
      : [];
  const hurry =
    plan.cutShort &&
    'Its limit cut the search short: a longer --time-limit, or more --iterations, would collect more';
  const advice = padAdvice(
    vehicles.filter((_, index) => plan.routes[index].waypoints.length > 0),
    planner,
  );
  const guessed = magnitude(wind) > 0 ? vehicles.find((one) => one.guessesAirspeed) : undefined;
  const notes = [hurry, advice, guessed && `${guessed.name} ${guessedAirspeed(guessed)}`].flatMap(
    (note) => (note ? `${note}.` : []),
  );
  return [table([header, ...rows]), '', total, ...reasons, ...effort, ...notes].join('\n');
}

function raiseAlarm({ vehicle, status }: Route): void {
  if (status === 'returning') warn(`${vehicle} needs part of its reserve to get home`);
  if (status !== 'stranded') return;
  warn(`${vehicle} is stranded: its charge or the wind does not let it get home`);
  process.exitCode = EXIT.stranded;
}

function nameRequired({ targets }: Mission, { unassigned }: Plan): void {
  const titles = titlesOf(targets);
  const left = unassigned.filter(({ required }) => required);
  for (const { id, reason, detail } of left.slice(0, MOST_NAMED))
    warn(`required target "${titles.get(id) ?? id}" is left out (${reason}): ${detail}`);
  if (left.length > MOST_NAMED)
    warn(`${left.length - MOST_NAMED} more required targets are left out`);
  if (left.length > 0) process.exitCode = EXIT.requiredLeftOut;
}

/** Times of day are counted from one moment in all that is written, and the timetable names it. */
function withStart(mission: Mission): Mission {
  const times = [
    mission.endBy,
    ...mission.targets.flatMap(({ notBefore, deadline }) => [notBefore, deadline]),
  ];
  return times.some(isUnixTime)
    ? { ...mission, startTime: mission.startTime ?? Math.round(Date.now() / 1000) }
    : mission;
}

function tellOfOvertime({ endBy, startTime = 0 }: Mission, plan: Plan): void {
  const [allowedS = Infinity, takenS] = [fromStart(endBy, startTime), durationOf(plan)];
  if (takenS > allowedS)
    warn(
      `--all sets end_by aside: the whole job takes ${lengthInWords(takenS)}, and end_by allows ${lengthInWords(Math.max(0, allowedS))}`,
    );
}

async function save(folder: string, title: string, mission: Mission, plan: Plan): Promise<void> {
  const { planReport } = await import('../web/report.js');
  const files = [...planFiles(mission, plan, warn), planReport(title, mission, plan)];
  writeFiles(folder, files);
  const others = otherMissions(folder, files);
  if (others.length > 0) warn(`${folder} also holds ${others.join(', ')}, from some other plan`);
}

async function plan(file: string, flags: PlanFlags): Promise<void> {
  const { out, autopilot } = flags;
  if (autopilot && out === undefined) throw new InputError('--autopilot', 'it needs --out');
  if (out === '') throw new InputError('--out', 'it needs the name of a folder');
  const read = withStart(readMission(file, readOptionsOf(flags)));
  const declared = flags.done
    ? await (await import('./done.js')).withoutDone(read, flags.done, warn)
    : read;
  const given = out ? forAutopilots(declared, autopilot) : declared;
  checkSolver(file, flags.solver ?? given.planner.solver, given);
  if (out) checkWritable(out);
  const { mission, plan: result } = await withProgress(
    timeLimitOf({ ...given.planner, ...flags }),
    async (onProgress) =>
      flags.all
        ? planWholeJob(given, { ...flags, onProgress })
        : { mission: given, plan: await planMission(given, { ...flags, onProgress }) },
  );
  if (flags.all) tellOfOvertime(given, result);
  if (out) await save(out, basename(file), mission, result);
  // Without files, only a vehicle that names its autopilot is known to have that one's defaults.
  else if (mission.vehicles.some((one) => one.autopilot))
    settingsFile(mission, result, (message, vehicle) => vehicle.autopilot && warn(message));
  console.log(
    flags.json ? JSON.stringify(planJson(result, mission.targets)) : summary(mission, result),
  );
  nameRequired(mission, result);
  result.routes.forEach(raiseAlarm);
  for (const { vehicles, seconds } of result.conflicts ?? [])
    warn(
      `${vehicles.join(' and ')} may lose separation at ${clock(seconds)}, and no wait prevents it`,
    );
}

export function planCommand(): Command {
  const command = new Command('plan')
    .description('plan a mission once, from files')
    .argument('<mission>', 'the mission file, YAML or JSON')
    .option('--out <folder>', 'write missions for the autopilots, maps, a table and a report there')
    .option('--all', 'use as many packs and hours as it takes to visit all that is in reach')
    .option('--done <path...>', "leave out what an earlier plan's folder or a record has done")
    .addOption(
      new Option('--autopilot <name>', "for --out (default: each vehicle's own)").choices([
        'px4',
        'ardupilot',
      ]),
    )
    .addHelpText(
      'after',
      '\nExample:\n  sortie plan mission.yaml --targets sightings.csv --out flight',
    );
  return withSolverOptions(withTargetOptions(command)).action(plan);
}
