// Judges a flight by Gazebo's own poses and charge, whatever the planner believes.
import type { EastNorth } from '../../src/geo/geodesic';
import { isGrounded } from './follower';
import type { Frame, State } from './gazebo';
import {
  AT_TARGET_M,
  distance,
  groundAt,
  RESERVE,
  type Scenario,
  type Target,
  type Zone,
} from './scenario';
import { FRAME_S } from './world';

const AT_HOME_M = 2;
/** The planner's defaults. */
const [SEPARATION_M, VERTICAL_M, CLEARANCE_M, MAX_HEIGHT_M] = [10, 5, 20, 120];

export const trackOf = (frames: Frame[], vehicle: number): State[] =>
  frames.map(({ vehicles }) => vehicles[vehicle]);

/** Whether the vehicle hovered at the target for its whole dwell, once it had appeared. */
export function reached(frames: Frame[], vehicle: number, target: Target): boolean {
  const since = frames.filter(({ time }) => time >= (target.appears ?? 0));
  let held = 0;
  return trackOf(since, vehicle).some((state) => {
    held = distance(state, target) < AT_TARGET_M && !isGrounded(state) ? held + FRAME_S : 0;
    return held > target.dwell;
  });
}

/** Errs towards yes: it takes the whole box that the two places span. */
function touches(zone: Zone, from: EastNorth, to: EastNorth): boolean {
  return (
    Math.max(from.east, to.east) >= zone.west &&
    Math.min(from.east, to.east) <= zone.east &&
    Math.max(from.north, to.north) >= zone.south &&
    Math.min(from.north, to.north) <= zone.north
  );
}

/** Of every two airborne vehicles: the least distance, as a multiple of the separation. */
export function leastSeparation(frames: Frame[]): number {
  const apart = (a: State, b: State) =>
    Math.max(distance(a, b) / SEPARATION_M, Math.abs(a.up - b.up) / VERTICAL_M);
  return Math.min(
    ...frames.flatMap(({ vehicles }) => {
      const flying = vehicles.filter((state) => !isGrounded(state));
      return flying.flatMap((a, index) => flying.slice(0, index).map((b) => apart(a, b)));
    }),
  );
}

/** Above the ground, away from the pads. */
export function heightsOf(scenario: Scenario, frames: Frame[]): number[] {
  return scenario.vehicles.flatMap(({ home }, index) =>
    trackOf(frames, index)
      .filter((state) => distance(state, home) > AT_HOME_M)
      .map((state) => state.up - groundAt(scenario, state)),
  );
}

export function faultsOf(scenario: Scenario, frames: Frame[]): string[] {
  const { vehicles, targets, zones } = scenario;
  const faults = targets
    .filter((target) => !vehicles.some((_, index) => reached(frames, index, target)))
    .map(({ id }) => `nobody reached ${id}`);
  const heights = heightsOf(scenario, frames);
  if (Math.min(...heights) < CLEARANCE_M) faults.push('a vehicle was under the clearance');
  if (Math.max(...heights) > MAX_HEIGHT_M) faults.push('a vehicle was too high');
  if (leastSeparation(frames) < 1) faults.push('two vehicles lost separation');
  for (const [index, { name, home }] of vehicles.entries()) {
    const track = trackOf(frames, index);
    const last = track.at(-1)!;
    const enters = (zone: Zone) => track.slice(1).some((to, i) => touches(zone, track[i], to));
    if (zones.some(enters)) faults.push(`${name} entered a zone`);
    if (track.every(isGrounded)) faults.push(`${name} never flew`);
    if (!isGrounded(last)) faults.push(`${name} did not land`);
    if (distance(last, home) > AT_HOME_M) faults.push(`${name} is not at home`);
    if (last.charge < RESERVE) faults.push(`${name} is under its reserve, at ${last.charge}`);
  }
  return faults;
}
