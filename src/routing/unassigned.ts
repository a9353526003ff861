import type { LocalFrame } from '../geo/local-frame';
import { capabilityFault, hasWindow, isCapable } from '../mission/constraints';
import type { Target, Unassigned, Vehicle } from '../mission/model';
import { isBeyondOwnFence } from './own-fence';
import { canFly, type PlanningState } from './planning-state';
import { type Range, rangesOf } from './range';
import { groundFault } from './steps';
import type { GroundFault } from './terrain/ground';

const GROUND_FAULTS: Record<GroundFault, string> = {
  unknown: 'the ground there, or on the way, is a void or outside the terrain files',
  steep: 'the ground there, or on the way, is too steep for terrain_clearance and max_height',
};
/** With more targets than this, the ways to them are judged by the solver's coarse terrain alone. */
const MOST_TRACED = 300;

type Reason = Pick<Unassigned, 'reason' | 'detail'>;

function whyNotWorthIt(target: Target, { endBy }: PlanningState): string {
  if (target.required)
    return 'it does not fit beside the other required targets, or leaves nothing to spare';
  return `the energy ${hasWindow(target) || endBy !== undefined ? 'or the time ' : ''}collects more elsewhere`;
}

function reasonFor(target: Target, all: Range[], traced: boolean): Reason {
  if (target.reward === 0) return { reason: 'not_worth_it', detail: 'its reward is 0' };
  const fleet = target.needs ? all.filter(({ state }) => isCapable(state.vehicle, target)) : all;
  if (fleet.length === 0)
    return {
      reason: 'no_vehicle',
      detail: `no vehicle with ${target.needs?.join(' and ')} is available`,
    };
  if (fleet.every(({ state }) => isBeyondOwnFence(state, target)))
    return {
      reason: 'geofence',
      detail: "it is beyond the radius or the ceiling of each autopilot's own fence",
    };
  const there = fleet[0].state.ground?.faultAt(target);
  if (there) return { reason: 'terrain', detail: GROUND_FAULTS[there] };
  let onTheWay: GroundFault | undefined;
  let late: string | undefined;
  let closest: { range: Range; shortfall: number } | undefined;
  for (const range of fleet) {
    const { airspace, home } = range.state;
    if (airspace?.reaches(home, target) === false || isBeyondOwnFence(range.state, target))
      continue;
    if (closest && range.straightWh(target) - range.hasWh >= closest.shortfall) continue;
    const shortfall = range.trueWh(target) - range.hasWh;
    const coarse = shortfall === Infinity ? 'unknown' : undefined;
    const fault = traced && shortfall <= 0 ? groundFault(range.state, target, home) : coarse;
    if (fault && range.state.ground) {
      onTheWay = fault;
      continue;
    }
    const tooLate = shortfall <= 0 ? range.lateness(target) : undefined;
    late ??= tooLate;
    if (shortfall <= 0 && !tooLate)
      return { reason: 'not_worth_it', detail: whyNotWorthIt(target, range.state) };
    if (tooLate) continue;
    if (!closest || shortfall < closest.shortfall) closest = { range, shortfall };
  }
  if (late) return { reason: 'too_late', detail: late };
  if (onTheWay) return { reason: 'terrain', detail: GROUND_FAULTS[onTheWay] };
  if (!closest) {
    return { reason: 'geofence', detail: 'it is in a zone, too near one, or cut off by one' };
  }
  const { hasWh, state } = closest.range;
  const [needs, has] = [hasWh + closest.shortfall, Math.max(0, hasWh)].map((wh) => wh.toFixed(1));
  return {
    reason: 'out_of_range',
    detail: `needs ${needs} Wh, ${state.vehicle.name} has ${has}`,
  };
}

/** A reason that holds wherever the vehicles are. */
function lastingReason(target: Target, vehicles: Vehicle[], nowS: number): Reason | undefined {
  const { notBefore = -Infinity, deadline = Infinity, needs } = target;
  const lacking = needs && capabilityFault(vehicles, target);
  if (lacking) return { reason: 'not_capable', detail: lacking };
  if (deadline >= Math.max(nowS, notBefore)) return undefined;
  const why = deadline < nowS ? 'has passed' : 'is before its not_before';
  return { reason: 'too_late', detail: `its deadline, ${Math.round(deadline)} s, ${why}` };
}

function explainer(
  frame: LocalFrame | undefined,
  states: PlanningState[],
  targets: Target[],
): (target: Target) => Reason {
  // A vehicle's later sorties are all alike.
  const able = states.filter(
    (state, at) =>
      canFly(state) &&
      !(state.turnaroundS !== undefined && states[at - 1].turnaroundS !== undefined),
  );
  if (!frame || able.length === 0) {
    const detail =
      states.length > 0 ? 'the wind is too strong for every vehicle' : 'no vehicle is available';
    return () => ({ reason: 'no_vehicle', detail });
  }
  const fleet = rangesOf(frame, able, targets);
  return (target) => reasonFor(target, fleet, targets.length <= MOST_TRACED);
}

/** Says why none of `states` takes each of `targets`, at `nowS`. `vehicles` are all of the mission's. */
export function explain(
  frame: LocalFrame | undefined,
  states: PlanningState[],
  targets: Target[],
  { vehicles, nowS }: { vehicles: Vehicle[]; nowS: number },
): Unassigned[] {
  const reasonOf = explainer(frame, states, targets);
  return targets.map((target) => {
    const { id, required } = target;
    const { reason, detail } = lastingReason(target, vehicles, nowS) ?? reasonOf(target);
    return required ? { id, reason, detail, required } : { id, reason, detail };
  });
}
