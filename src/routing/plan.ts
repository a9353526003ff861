import { LocalFrame } from '../geo/local-frame';
import { checkConstraintsOf, isTimed, isWorthMore } from '../mission/constraints';
import { type Mission, type Plan, type Target, totalReward } from '../mission/model';
import { TargetRegistry } from '../mission/target-registry';
import { fromStart, withTimesFromStart } from '../mission/times';
import { type SolveOptions, timeLimitOf } from '../planner/solve';
import { declaredState } from './declared-state';
import { gate } from './gate';
import { type PlanningState } from './planning-state';
import type { Separation } from './separation/encounters';
import { separationOf } from './separation/rules';
import { type Launch, sequence } from './separation/sequence';
import { assign, type AssignOptions } from './solving/assign';
import { landingOf, sortiesFrom } from './sorties';
import { groundOf } from './terrain/ground';
import { explain } from './unassigned';
import { airspaceOf } from './zones/airspace-of';

/** For a plan that loses targets by waiting for other vehicles. Each takes this share of the effort again. */
const RETRIES = { most: 2, share: 0.1 };

const CUT_SHORT = 'the search was cut short, and a longer one may find room for it';

function targetsOf({ targets }: Mission, startTime: number, mergeRadius = 0): Target[] {
  if (mergeRadius === 0) return targets.map((target) => withTimesFromStart(target, startTime));
  const { open, expired } = new TargetRegistry(targets, mergeRadius, [], startTime);
  return [...open.values(), ...expired.values()];
}

function takenBy(launches: Launch[]): Target[] {
  return launches.flatMap(({ route }) => route.targets);
}

/** The solver knows nothing of other traffic, so it is told how long each sortie had to wait. */
function delayed(states: PlanningState[], launches: Launch[]): PlanningState[] {
  return states.map(({ nowS = 0, turnaroundS, ...state }, index) => {
    const { queuedS } = launches[index];
    return turnaroundS === undefined
      ? { ...state, nowS: nowS + queuedS }
      : { ...state, nowS, turnaroundS: turnaroundS + queuedS };
  });
}

/**
 * The gate sheds what the solver's coarser costs had let in. A pack that is still unused gets that, in the
 * order in which it was to be flown. Nothing if no such pack can take any.
 */
function withUnusedPack(
  states: PlanningState[],
  shares: Target[][],
  launches: Launch[],
): Target[][] | undefined {
  const kept = launches.map(({ route }) => route.targets);
  const taken = new Set(kept.flat().map(({ id }) => id));
  const shed = shares.flat().filter(({ id }) => !taken.has(id));
  if (shed.length === 0) return undefined;
  const unused = states.findIndex((state, index) => {
    const isNext =
      kept[index].length === 0 && (state.turnaroundS === undefined || kept[index - 1].length > 0);
    if (!isNext) return false;
    const downS =
      state.turnaroundS === undefined
        ? 0
        : landingOf(launches[index - 1].route)! + state.turnaroundS;
    return gate({ ...state, nowS: Math.max(state.nowS ?? 0, downS) }, shed).targets.length > 0;
  });
  const flown = shares.map((share) => share.filter(({ id }) => taken.has(id)));
  return unused < 0 ? undefined : flown.with(unused, shed);
}

async function planSorties(
  frame: LocalFrame,
  declared: PlanningState[],
  targets: Target[],
  options: AssignOptions,
  separation: Separation,
): Promise<ReturnType<typeof sequence>> {
  let [states, shares] = [declared, await assign(frame, declared, targets, options)];
  let best = sequence(frame, states, shares, separation);
  let chosen = { states, shares };
  const retries = isTimed({ endBy: states[0].endBy, targets }) ? RETRIES.most : 0;
  for (let [retry, { launches }] = [0, best]; retry < retries; retry++) {
    const hasLost = takenBy(launches).length < shares.flat().length;
    if (!hasLost || launches.every(({ queuedS }) => queuedS === 0) || options.signal?.aborted)
      break;
    states = delayed(states, launches);
    shares = await assign(frame, states, targets, {
      ...options,
      timeLimit: RETRIES.share * timeLimitOf(options),
      iterations: options.iterations && Math.ceil(RETRIES.share * options.iterations),
      current: shares,
      onProgress: undefined,
    });
    const next = sequence(frame, states, shares, separation);
    ({ launches } = next);
    if (isWorthMore(takenBy(launches), takenBy(best.launches)))
      [best, chosen] = [next, { states, shares }];
  }
  for (
    let more: Target[][] | undefined;
    (more = withUnusedPack(chosen.states, chosen.shares, best.launches));
  ) {
    const next = sequence(frame, chosen.states, more, separation);
    if (!isWorthMore(takenBy(next.launches), takenBy(best.launches))) break;
    [best, chosen.shares] = [next, more];
  }
  return best;
}

/**
 * Plans a mission once, from the state that it declares. `options` override its `planner`.
 *
 * @example
 * const plan = await planMission(readMission('survey.yaml'), { timeLimit: 2 });
 */
export async function planMission(
  mission: Mission,
  options: Omit<SolveOptions, 'initial'> = {},
): Promise<Plan> {
  const { vehicles, wind, startTime = Date.now() / 1000 } = mission;
  const settings = { ...mission.planner, ...options };
  // A bound on work is asked for to get repeatable plans, which the file's time limit would spoil.
  if (options.iterations !== undefined) settings.timeLimit = options.timeLimit;
  checkConstraintsOf('solver', settings.solver ?? 'search', mission);
  const [airspace, ground, endBy] = [
    airspaceOf(mission),
    groundOf(mission),
    fromStart(mission.endBy, startTime),
  ];
  const states = vehicles.flatMap((vehicle) =>
    sortiesFrom(
      { ...declaredState(vehicle, wind, airspace, ground), endBy },
      (vehicle.packs ?? 1) - 1,
    ),
  );
  const frame = new LocalFrame(states[0].home);
  const targets = targetsOf(mission, startTime, settings.mergeRadius);
  let isCutShort: boolean | undefined;
  const { launches, conflicts } = await planSorties(
    frame,
    states,
    targets,
    // Later solves only mend the first, in a small share of its time.
    { ...settings, onSolved: (isCut) => (isCutShort ??= isCut) },
    separationOf(mission.planner),
  );
  const taken = new Set(takenBy(launches));
  const left = targets.filter((target) => !taken.has(target));
  const routes = launches.map(({ route }) => route);
  const isFirst = (index: number): boolean => states[index].turnaroundS === undefined;
  const unassigned = explain(frame, states, left, { vehicles, nowS: 0 });
  const isUnsettled = (reason: string, at: number): boolean =>
    !!isCutShort && reason === 'not_worth_it' && left[at].reward > 0;
  return {
    reward: totalReward([...taken]),
    routes: routes.filter((_, index) => isFirst(index)),
    laterRoutes: routes.filter((route, index) => !isFirst(index) && route.targets.length > 0),
    unassigned: unassigned.map((one, at) =>
      isUnsettled(one.reason, at) ? { ...one, detail: CUT_SHORT } : one,
    ),
    conflicts,
    ...(unassigned.some(({ reason }, at) => isUnsettled(reason, at)) && { cutShort: true }),
  };
}
