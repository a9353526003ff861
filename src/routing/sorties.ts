// A vehicle's later flights, each on a full spare pack.
import { type Route, swapSeconds } from '../mission/model';
import type { PlanningState } from './planning-state';

/** The vehicle at home on a full pack, ready to set out at `nowS`. */
export function onFreshPack(state: PlanningState, nowS: number): PlanningState {
  const { vehicle, home, wind, airspace, ground, homeElevation, endBy } = state;
  const { spareS, settleS, takesLegSpeeds } = state;
  const onPad = { position: home, airborne: false, height: 0, charge: 1, nowS };
  return {
    vehicle,
    home,
    ...onPad,
    wind,
    airspace,
    ground,
    homeElevation,
    takesLegSpeeds,
    spareS,
    settleS,
    endBy,
  };
}

/** `first`, and so many sorties after it, each as early as it could be. */
export function sortiesFrom(
  first: PlanningState,
  count: number,
  turnaroundS = swapSeconds(first.vehicle),
): PlanningState[] {
  const next = { turnaroundS, ...onFreshPack(first, (first.nowS ?? 0) + turnaroundS) };
  return [first, ...Array.from({ length: count }, () => ({ ...next }))];
}

/** In seconds from the start of its plan. Nothing for a route that is not flown. */
export function landingOf({ startS, durationS, legs }: Route): number | undefined {
  return legs.length > 0 ? startS + durationS : undefined;
}
