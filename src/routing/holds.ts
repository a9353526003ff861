// Waiting for a target's window: on the ground where that is possible, and otherwise just short of it.
import { displaced, magnitude } from '../geo/geodesic';
import { type Route, targetArrivals, type Waypoint } from '../mission/model';
import type { Holds, PlanningState } from './planning-state';
import { type Step, waypointAt } from './steps';
import { STRICTNESS, windowOf } from './windows';

/** Well outside the usual visit radius, so that waiting is not taken for a visit. */
const SHORT_OF_M = 30;
const LEAST_HOLD_S = 1;

export function holdsOf(waypoints: readonly Waypoint[]): Map<string, number> {
  return new Map(waypoints.flatMap(({ awaits, dwell }) => (awaits ? [[awaits, dwell]] : [])));
}

/** `steps`, with a hover on the last step to each target of `holds`. */
export function withHolds(steps: Step[], holds: Holds): Step[] {
  if (holds.size === 0) return steps;
  return steps.flatMap((step) => {
    const { waypoint, stretch, rise } = step;
    const dwell = holds.get(waypoint.targetId);
    if (!dwell) return step;
    const part = (share: number): Omit<Step, 'waypoint'> => ({
      stretch: { east: share * stretch.east, north: share * stretch.north },
      rise: share * rise,
    });
    const rest = Math.min(0.5, SHORT_OF_M / magnitude(stretch));
    const back = part(-rest);
    const place = waypointAt(
      'via',
      displaced(waypoint, back.stretch),
      waypoint.altitude + back.rise,
    );
    return [
      { waypoint: { awaits: waypoint.targetId, ...place, dwell }, ...part(1 - rest) },
      { waypoint, ...part(rest) },
    ];
  });
}

/** How long to put off the launch of a route without holds: until it need not wait, or can wait no longer. */
export function groundWait({ nowS = 0, airborne, launching }: PlanningState, route: Route): number {
  if (airborne || launching) return 0;
  let [waited, slack] = [0, Infinity];
  targetArrivals(route).forEach((seconds, at) => {
    const { opens, closes } = windowOf(route.targets[at], nowS);
    waited = Math.max(waited, opens - nowS - seconds);
    slack = Math.min(slack, closes - nowS - seconds);
  });
  return Math.max(0, Math.min(waited, slack));
}

/** The holds that a route needs, its own included. A new one also takes up to `stopS` to stop and go on. */
export function holdsFor({ nowS = 0 }: PlanningState, route: Route, stopS: number): Holds {
  const holds = holdsOf(route.waypoints);
  let added = 0;
  targetArrivals(route).forEach((seconds, at) => {
    const [target, arrival] = [route.targets[at], nowS + seconds + added];
    const held = holds.get(target.id);
    if (!held && arrival >= windowOf(target, nowS, STRICTNESS.making).opens) return;
    const [before, stop] = held ? [held, 0] : [0, stopS];
    const hold = Math.max(LEAST_HOLD_S, before + windowOf(target, nowS).opens - arrival - stop);
    holds.set(target.id, hold);
    added += hold - before + stop;
  });
  return holds;
}
