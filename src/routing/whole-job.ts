// How many packs it takes to visit everything that is in reach.
import { LIMITS } from '../limits';
import { type Mission, type Plan, sortiesOf } from '../mission/model';
import { planMission } from './plan';

/** The first packs go to the easiest targets, so the rest take this much more. */
const GROWTH = 1.25;

function withPacks(mission: Mission, packs: number): Mission {
  return {
    ...mission,
    endBy: undefined,
    vehicles: mission.vehicles.map((vehicle) => ({ ...vehicle, packs })),
  };
}

function visitsOf(plan: Plan): number {
  return sortiesOf(plan).reduce((sum, { route }) => sum + route.targets.length, 0);
}

/**
 * Gives every vehicle more packs until no target is left for want of them, and sets `endBy` aside. It
 * plans several times, each with the whole effort. The result has the mission that its plan is of.
 *
 * @example
 * const { plan } = await planWholeJob(readMission('pylons.yaml'));
 */
export async function planWholeJob(
  given: Mission,
  options: Parameters<typeof planMission>[1] = {},
): Promise<{ mission: Mission; plan: Plan }> {
  const worthless = new Set(given.targets.flatMap(({ id, reward }) => (reward === 0 ? id : [])));
  let best: { mission: Mission; plan: Plan } | undefined;
  // One spare pack shows what a full one reaches, whatever is in the vehicles now.
  for (let packs = 2; ;) {
    const mission = withPacks(given, packs);
    const plan = await planMission(mission, options);
    const visits = visitsOf(plan);
    // Windows can keep targets apart, however many packs there are.
    if (best && visits <= visitsOf(best.plan)) return best;
    best = { mission, plan };
    const left = plan.unassigned.filter(
      ({ id, reason }) => reason === 'not_worth_it' && !worthless.has(id),
    ).length;
    if (left === 0 || packs === LIMITS.packs || options.signal?.aborted) return best;
    packs = Math.min(LIMITS.packs, Math.ceil(packs * (1 + (GROWTH * left) / Math.max(1, visits))));
  }
}
