import type { Deadline } from '../worker-deadline';
import { beats } from './ratio';
import type { Vehicle } from './vehicle';

/** A vehicle contends for a target unless its trip costs this many times the cheapest one. */
const FARTHEST_CONTENDER = 1.5;

/** Anchors only give a direction, which this many targets show well enough. */
const SAMPLE_SIZE = 128;

interface Share {
  readonly vehicle: Vehicle;
  /** The node that its sector points to. */
  anchor: number;
  /** How many targets are its due. */
  quota: number;
  readonly targets: number[];
}

/** The shares whose vehicles reach the target and are about as well placed for it as any. */
function contendersFor(target: number, shares: readonly Share[]): Share[] {
  let cheapest = Infinity;
  const trips = shares.map(({ vehicle }) => {
    const trip = vehicle.tripCost(target);
    if (!vehicle.affords(trip)) return NaN;
    cheapest = Math.min(cheapest, trip);
    return trip;
  });
  return shares.filter((_, index) => trips[index] <= cheapest * FARTHEST_CONTENDER);
}

/** Measured from the way to the anchor, so vehicles on one pad get sectors that all touch it. */
function offCourse({ vehicle, anchor }: Share, target: number): number {
  return vehicle.detour(vehicle.start, target, anchor);
}

/** Points each vehicle in turn to where it brings the most reward closer to some course. */
function chooseAnchors(shares: Share[], targets: readonly number[], deadline: Deadline): void {
  const stride = Math.ceil(targets.length / SAMPLE_SIZE);
  const sample = targets
    .filter((_, index) => index % stride === 0)
    .map((target) => {
      const contenders = contendersFor(target, shares);
      const gap = Math.min(...contenders.map((share) => offCourse(share, target)));
      return { target, contenders, gap };
    });
  for (const share of shares) {
    if (deadline.passed()) return;
    const { vehicle } = share;
    const own = sample.filter(({ contenders }) => contenders.includes(share));
    let bestGain = 0;
    for (const { target: anchor } of own) {
      let gain = 0;
      for (const { target, gap } of own) {
        const closer = gap - vehicle.detour(vehicle.start, target, anchor);
        gain += vehicle.reward(target) * Math.max(0, closer);
      }
      if (beats(gain, bestGain)) [share.anchor, bestGain] = [anchor, gain];
    }
    for (const entry of own) entry.gap = Math.min(entry.gap, offCourse(share, entry.target));
  }
}

/** Counts one target towards its contenders' quotas, in proportion to their budgets. */
function raiseQuotas(contenders: readonly Share[]): void {
  const total = contenders.reduce((sum, { vehicle }) => sum + vehicle.budget, 0);
  for (const share of contenders) {
    share.quota += share.vehicle.budget / total || 1 / contenders.length;
  }
}

/** What is lost if the target goes to its second choice. */
function regretOf(target: number, contenders: readonly Share[]): number {
  let first = Number.MAX_VALUE;
  let second = Number.MAX_VALUE;
  for (const share of contenders) {
    const cost = offCourse(share, target);
    second = Math.min(second, Math.max(first, cost));
    first = Math.min(first, cost);
  }
  return second - first;
}

/** The contender that passes closest, among those with room if there are any. */
function bestShareFor(target: number, contenders: Share[]): Share {
  const withRoom = contenders.filter((share) => share.targets.length < share.quota);
  return (withRoom.length > 0 ? withRoom : contenders).reduce((best, share) =>
    offCourse(share, target) < offCourse(best, target) ? share : best,
  );
}

/** Gives each target that is within reach to one vehicle, as far as time allows. */
export function partition(
  vehicles: readonly Vehicle[],
  targets: readonly number[],
  deadline: Deadline,
): number[][] {
  if (vehicles.length === 1) return [targets.filter((target) => vehicles[0].reaches(target))];
  const shares = vehicles.map((vehicle): Share => ({
    vehicle,
    anchor: vehicle.start,
    quota: 0,
    targets: [],
  }));
  chooseAnchors(shares, targets, deadline);

  const queue: { target: number; regret: number }[] = [];
  for (const target of targets) {
    if (deadline.passed()) return vehicles.map(() => []);
    const contenders = contendersFor(target, shares);
    raiseQuotas(contenders);
    if (contenders.length > 0) queue.push({ target, regret: regretOf(target, contenders) });
  }
  for (const { target } of queue.sort((a, b) => b.regret - a.regret)) {
    if (deadline.passed()) break;
    bestShareFor(target, contendersFor(target, shares)).targets.push(target);
  }
  return shares.map((share) => share.targets);
}
