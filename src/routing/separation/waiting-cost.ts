import type { Route, Target } from '../../mission/model';
import { affords, type PlanningState } from '../planning-state';
import { lostToWait } from '../shed';
import { landingSlack, slacksOf } from '../windows';
import type { Cleared } from './fleet-gate';

const MOST_SHORTENINGS = 3;
/**
 * The share of the reserve that a wait may take: as a rule, and when neither of two vehicles can
 * give way on less. Beyond that an empty battery is the greater danger.
 */
export const RESERVE_SHARE = { usual: 0.4, most: 0.85 };

export interface Paid extends Cleared {
  /** The seconds of hover for which targets were dropped. */
  spareS?: number;
  takesReserve?: boolean;
}

export interface Ways {
  /** Takes a route through the fleet gate. */
  clear: (route: Route) => Cleared;
  /** As much of `targets` as leaves so many seconds of hover in hand, if that can be flown. */
  shorten: (spareS: number, targets: Target[]) => Route | undefined;
}

/** A wait in the air is paid for with targets, and after them from the reserve. So is the time that it takes. */
export function withWaitPaid(
  whole: PlanningState,
  first: Route,
  { clear, shorten }: Ways,
  reserveShare = RESERVE_SHARE.usual,
): Paid | undefined {
  const state = { ...whole, spareS: 0 };
  let [route, spareS, cleared] = [first, 0, clear(first)];
  let { targets } = first;
  for (let round = 1; cleared.wait; round++) {
    const late = slacksOf(state, cleared.route).findIndex((seconds) => seconds < 0);
    if (late >= 0) {
      const lost = lostToWait({ ...state, wait: cleared.wait }, route.targets, late);
      targets = targets.filter(({ id }) => !lost.has(id));
      const shorter = shorten(spareS, targets);
      if (!shorter) return undefined;
      cleared = clear((route = shorter));
      continue;
    }
    const endsLate = route.targets.length > 0 && landingSlack(state, cleared.route) < 0;
    if (affords(state, cleared.route.energyWh) && !endsLate) break;
    if (route.targets.length === 0) {
      const reserve = (1 - reserveShare) * state.vehicle.reserve;
      const fits = affords(
        { ...state, vehicle: { ...state.vehicle, reserve } },
        cleared.route.energyWh,
      );
      const { plain = route, unwaited } = cleared;
      return fits
        ? { ...cleared, spareS, takesReserve: true }
        : { route: plain, conflict: unwaited, spareS };
    }
    const extraS =
      (3600 * (cleared.route.energyWh - route.energyWh)) / state.vehicle.airframe.hoverPower;
    spareS = Math.max(spareS + 1, extraS);
    const shorter = shorten(round < MOST_SHORTENINGS ? spareS : 2 ** round * spareS, targets);
    if (!shorter) return undefined;
    cleared = clear((route = shorter));
  }
  return { ...cleared, spareS };
}
