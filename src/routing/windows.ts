// The times that a route aims for. They lie inside the true bounds, as no flight keeps its times exactly.
import { hasWindow } from '../mission/constraints';
import { type Route, type Target, targetArrivals } from '../mission/model';
import type { PlanningState } from './planning-state';

/** Real autopilots keep to 5% of a predicted time. A route that is further out is mended in flight. */
const MARGIN = { share: 0.05, mostS: 20, beforeOpeningS: 5, mostOfWindow: 0.8 };

/** The share of the margins that a route must keep: when it is made, and to stand once it is sent. */
export const STRICTNESS = {
  aim: { opening: 1, closing: 1 },
  making: { opening: 0.7, closing: 1 },
  keeping: { opening: 0.4, closing: 0 },
};

/** A sum in another order may differ by this. */
const SLIP_S = 1e-3;

export interface Window {
  opens: number;
  closes: number;
}

function marginFor(time: number, nowS: number): number {
  return Math.min(MARGIN.mostS, MARGIN.share * Math.max(0, time - nowS));
}

export function windowOf(
  target: Target,
  nowS: number,
  { opening, closing } = STRICTNESS.aim,
): Window {
  const { notBefore = 0, deadline = Infinity } = target;
  const late = marginFor(deadline, nowS);
  if (notBefore <= nowS) return { opens: 0, closes: deadline - closing * late };
  const early = MARGIN.beforeOpeningS + marginFor(notBefore, nowS);
  const scale = Math.min(1, (MARGIN.mostOfWindow * (deadline - notBefore)) / (early + late));
  return { opens: notBefore + opening * scale * early, closes: deadline - closing * scale * late };
}

/** When it is to be down, with time in hand to wait for other vehicles. */
export function landingDue(
  { endBy = Infinity, nowS = 0, spareS = 0 }: PlanningState,
  { closing } = STRICTNESS.aim,
): number {
  return endBy - closing * (marginFor(endBy, nowS) + spareS);
}

/** The seconds by which a route is before each target's closing. Negative for one that is late. */
export function slacksOf(
  { nowS = 0 }: PlanningState,
  route: Route,
  strictness = STRICTNESS.making,
): number[] {
  if (!route.targets.some(hasWindow)) return [];
  return targetArrivals(route).map(
    (seconds, at) => windowOf(route.targets[at], nowS, strictness).closes + SLIP_S - nowS - seconds,
  );
}

/** Likewise for its landing. */
export function landingSlack(
  state: PlanningState,
  route: Route,
  strictness = STRICTNESS.making,
): number {
  return (
    landingDue(state, strictness) + SLIP_S - (state.nowS ?? 0) - route.startS - route.durationS
  );
}

/** How much later a route could be flown. */
export function leastSlack(
  state: PlanningState,
  route: Route,
  strictness = STRICTNESS.making,
): number {
  const landing = landingSlack(state, route, strictness);
  return slacksOf(state, route, strictness).reduce((least, one) => Math.min(least, one), landing);
}
