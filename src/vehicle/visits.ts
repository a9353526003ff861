import { dot, type EastNorth, magnitude, minus, offset, type Position } from '../geo/geodesic';
import { WIDEST_TURN_M } from '../mission/assumptions';
import type { Target } from '../mission/model';

/**
 * In visit radii. Fixes wander, so a vehicle that has come to its target `stays` there a little
 * further out, one that is `passing` by chance must come nearer, and a stay `ends` only well away.
 */
const RADII = { stays: 1.5, passing: 0.5, ends: 3 };

/** The flight between two fixes. */
export interface Track {
  from: Position;
  to: Position;
  seconds: number;
  /** The mission's time at the first of them. */
  startS: number;
}

/** The share of the segment from `a` to `b` that is within `radius` of the origin, or -1 if none. */
function shareWithin(a: EastNorth, b: EastNorth, radius: number): number {
  const step = minus(b, a);
  const length = magnitude(step);
  if (length === 0) return magnitude(a) <= radius ? 1 : -1;
  const closest = -dot(a, step) / length;
  const halfChord = Math.sqrt(radius ** 2 - (dot(a, a) - closest ** 2));
  const inside = Math.min(length, closest + halfChord) - Math.max(0, closest - halfChord);
  return inside >= 0 ? inside / length : -1;
}

/** Tells from one vehicle's fixes when it has been at a target for long enough. */
export class Visits {
  /** The ids of the targets that it is done with in this flight. */
  readonly done = new Set<string>();
  /** Those at which it seemed to be, while its autopilot doubted its position. */
  readonly doubted = new Set<string>();
  /** Whether it has been seen to come right to a target at which it `hovers`, and to one that it `passes`. */
  readonly isExact = { hovers: false, passes: false };
  /** The targets that it has flown at and is still near, with the seconds that it has spent at each. */
  private readonly stays = new Map<Target, number>();
  private readonly passingStays = new Map<Target, number>();

  constructor(private readonly radius: number) {}

  heldAt(target: Target): number {
    return this.stays.get(target) ?? 0;
  }

  /** For time at a target that no fixes show. */
  credit(target: Target, seconds: number): void {
    this.stays.set(target, this.heldAt(target) + seconds);
  }

  /** `targets`, less the hover that is done at the first. */
  lessHover(targets: Target[]): Target[] {
    const [first] = targets;
    const held = first ? this.heldAt(first) : 0;
    if (held === 0) return targets;
    const { dwell, deadline } = first;
    // It has arrived, so what is left need only end as soon.
    const due = deadline === undefined ? {} : { deadline: deadline + held };
    return targets.with(0, { ...first, dwell: Math.max(0, dwell - held), ...due });
  }

  /**
   * Returns the targets whose dwell this track completes. A vehicle that gets a new route may still be
   * carried over the `goal` of its old one. `nearby` are the others of its route.
   */
  watch(track: Track, goal: Target | undefined, nearby: Target[]): Target[] {
    const { radius, stays, passingStays } = this;
    if (goal && !stays.has(goal)) stays.set(goal, this.heldAtEarlierVersion(goal));
    for (const target of nearby) if (!passingStays.has(target)) passingStays.set(target, 0);
    const visited: Target[] = [];
    for (const held of [stays, passingStays]) {
      for (const [target, before] of held) {
        const [from, to] = [offset(target, track.from), offset(target, track.to)];
        const radii = held === passingStays ? RADII.passing : before > 0 ? RADII.stays : 1;
        const isOpen = track.startS >= (target.notBefore ?? -Infinity);
        const share = isOpen ? shareWithin(from, to, radii * radius) : -1;
        const seconds = before + Math.max(0, share) * track.seconds;
        const nearerM = Math.min(magnitude(from), magnitude(to));
        if (share >= 0 && seconds >= target.dwell) visited.push(target);
        if (visited.at(-1) === target || nearerM > Math.max(WIDEST_TURN_M, RADII.ends * radius))
          held.delete(target);
        else held.set(target, nearerM > RADII.ends * radius ? 0 : seconds);
      }
    }
    return visited;
  }

  /** After a landing. */
  forget(): void {
    for (const kept of [this.done, this.doubted, this.stays, this.passingStays]) kept.clear();
  }

  /** A target whose terms have changed is a new object, and the hover there goes on. */
  private heldAtEarlierVersion(target: Target): number {
    for (const [earlier, seconds] of this.stays) {
      if (earlier.id !== target.id) continue;
      this.stays.delete(earlier);
      const isThere =
        earlier.latitude === target.latitude && earlier.longitude === target.longitude;
      return isThere ? seconds : 0;
    }
    return 0;
  }
}
