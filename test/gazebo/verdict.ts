// Judges a flight by Gazebo's own poses and charge, whatever the planner believes.
import type { EastNorth } from '../../src/geo/geodesic';
import { isGrounded } from './follower';
import type { Frame, State } from './gazebo';
import { distance, RESERVE, type Scenario, type Target, type Zone } from './scenario';
import { FRAME_S } from './world';

const AT_TARGET_M = 2;
const AT_HOME_M = 2;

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

export function faultsOf({ vehicles, targets, zones }: Scenario, frames: Frame[]): string[] {
  const faults = targets
    .filter((target) => !vehicles.some((_, index) => reached(frames, index, target)))
    .map(({ id }) => `nobody reached ${id}`);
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
