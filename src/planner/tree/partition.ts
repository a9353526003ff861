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
  /** What the target in hand would cost its vehicle. Kept here to spare a list for each target. */
  trip: number;
  readonly targets: number[];
}

/** A target's first choice, and what is lost if it goes to its second. */
interface Preference {
  target: number;
  share: Share;
  regret: number;
}

/** The shares whose vehicles reach the target and are about as well placed for it as any. */
function contendersFor(target: number, shares: readonly Share[]): Share[] {
  let cheapest = Infinity;
  for (const share of shares) {
    const trip = share.vehicle.tripCost(target);
    share.trip = share.vehicle.affords(trip) ? trip : NaN;
    if (share.trip < cheapest) cheapest = trip;
  }
  return shares.filter(({ trip }) => trip <= cheapest * FARTHEST_CONTENDER);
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

function preferenceOf(target: number, contenders: readonly Share[]): Preference {
  let share = contenders[0];
  let first = Number.MAX_VALUE;
  let second = Number.MAX_VALUE;
  for (const contender of contenders) {
    const cost = offCourse(contender, target);
    if (cost < first) share = contender;
    second = Math.min(second, Math.max(first, cost));
    first = Math.min(first, cost);
  }
  return { target, share, regret: second - first };
}

function hasRoom(share: Share): boolean {
  return share.targets.length < share.quota;
}

/** The contender that passes closest, among those with room if there are any. */
function shareFor({ target, share }: Preference, shares: readonly Share[]): Share {
  if (hasRoom(share)) return share;
  const others = contendersFor(target, shares).filter(hasRoom);
  return others.length > 0 ? preferenceOf(target, others).share : share;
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
    trip: NaN,
    targets: [],
  }));
  chooseAnchors(shares, targets, deadline);

  const queue: Preference[] = [];
  for (const target of targets) {
    if (deadline.passed()) return vehicles.map(() => []);
    const contenders = contendersFor(target, shares);
    raiseQuotas(contenders);
    if (contenders.length > 0) queue.push(preferenceOf(target, contenders));
  }
  for (const preference of queue.sort((a, b) => b.regret - a.regret)) {
    if (deadline.passed()) break;
    shareFor(preference, shares).targets.push(preference.target);
  }
  // The steps scan a share again and again, which is quickest in the order of memory.
  return shares.map((share) => share.targets.sort((a, b) => a - b));
}
