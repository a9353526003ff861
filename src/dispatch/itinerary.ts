import { dot, type EastNorth, magnitude, minus, type Position } from '../geo/geodesic';
import type { LocalFrame } from '../geo/local-frame';
import type { Target } from '../mission/model';

/** Time at a target stops counting once the vehicle is this many visit radii away. */
export const LEFT_BEYOND_RADII = 3;
/** A vehicle that came within this many, and is leaving, has tried for its target and missed. */
export const NEAR_RADII = 5;
/** Fixes wander, so a vehicle that has reached its next stop is still there within this many. */
const STAYS_WITHIN_RADII = 1.5;

interface Stop {
  target: Target;
  /** Seconds spent there so far. */
  held: number;
  /** The nearest that the vehicle has come since this became its next stop. */
  nearest: number;
  /** Visited in passing. The vehicle does not know that, and will still fly there. */
  visited: boolean;
}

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

/** Follows a vehicle along its route, and tells which targets it has visited. */
export class Itinerary {
  private stops: Stop[] = [];
  /** The next target of the route before. A vehicle that was near it is carried over it as it turns. */
  private leftOut?: Target;

  constructor(private readonly radius: number) {}

  /** The targets that the vehicle has yet to fly to. */
  get ahead(): Target[] {
    return this.stops.map(({ target }) => target);
  }

  /** Those of them that it has not visited in passing. */
  get unvisited(): Target[] {
    return this.stops.filter(({ visited }) => !visited).map(({ target }) => target);
  }

  get length(): number {
    return this.stops.length;
  }

  get next(): Target | undefined {
    return this.stops.at(0)?.target;
  }

  get nextUnvisited(): Target | undefined {
    return this.stops.find(({ visited }) => !visited)?.target;
  }

  /** Time already spent at the first target still counts, if that stays the first. */
  assign(targets: Target[], isOpen: (target: Target) => boolean = () => true): void {
    const first = targets.findIndex(isOpen);
    const { nextUnvisited: before } = this;
    this.leftOut =
      before?.dwell === 0 && !targets.some(({ id }) => id === before.id) ? before : undefined;
    this.stops = (first < 0 ? [] : targets.slice(first)).map((target, index) => {
      const held = index === 0 ? this.heldAt(target) : 0;
      return { target, held, nearest: Infinity, visited: false };
    });
  }

  /** Takes so many stops as done, and returns their targets. */
  pass(count: number): Target[] {
    return this.stops.splice(0, count).map(({ target }) => target);
  }

  /** Adds to the time that it has spent at its next stop. */
  credit(seconds: number): void {
    if (this.stops.length > 0) this.stops[0].held += seconds;
  }

  /** `targets`, less the hover that is done. */
  remainderOf(targets: Target[]): Target[] {
    const [first, ...rest] = targets;
    const held = first ? this.heldAt(first) : 0;
    if (held === 0) return targets;
    const { dwell, deadline } = first;
    // It has arrived, so what is left need only end as soon.
    const left = {
      dwell: Math.max(0, dwell - held),
      ...(deadline !== undefined && { deadline: deadline + held }),
    };
    return [{ ...first, ...left }, ...rest];
  }

  /** Takes the vehicle's word that it is done with a target. Returns those that it has skipped. */
  finish(id: string): Target[] {
    const passed = this.stops.splice(0, this.stops.findIndex(({ target }) => target.id === id) + 1);
    return passed.slice(0, -1).map(({ target }) => target);
  }

  /** On its way to a corner or a wait `first`, it misses no stop. Before a wait it is done with none either. */
  advance(
    frame: LocalFrame,
    track: Track,
    first?: 'corner' | 'wait',
  ): { visited: Target[]; missed: Target[] } {
    const [from, to] = [frame.toLocal(track.from), frame.toLocal(track.to)];
    const visited = this.passLeftOut(frame, from, to);
    const missed: Target[] = [];
    let passed = 0;
    this.stops.forEach((stop, index) => {
      const place = frame.toLocal(stop.target);
      const radius = this.radius * (index === 0 && stop.held > 0 ? STAYS_WITHIN_RADII : 1);
      const isOpen = track.startS >= (stop.target.notBefore ?? -Infinity);
      const share = isOpen ? shareWithin(minus(from, place), minus(to, place), radius) : -1;
      const distance = magnitude(minus(to, place));
      stop.held += Math.max(0, share) * track.seconds;
      const done = share >= 0 && stop.held >= stop.target.dwell;
      if (distance > LEFT_BEYOND_RADII * this.radius) stop.held = 0;
      if (index === passed && !first) stop.nearest = Math.min(stop.nearest, distance);
      if (!done) return;
      if (!stop.visited) visited.push(stop.target);
      stop.visited = true;
      if (first === 'wait') return;
      if (index === passed + 1 && this.isLeaving(this.stops[passed], frame, to)) {
        missed.push(this.stops[passed++].target);
      }
      if (index === passed) passed++;
    });
    this.stops.splice(0, passed);
    const [next] = this.stops;
    if (next?.nearest <= NEAR_RADII * this.radius && this.isLeaving(next, frame, to, 2)) {
      missed.push(...this.pass(1));
    }
    return { visited, missed };
  }

  private passLeftOut(frame: LocalFrame, from: EastNorth, to: EastNorth): Target[] {
    const { leftOut, radius } = this;
    if (!leftOut) return [];
    const place = frame.toLocal(leftOut);
    const isOver = shareWithin(minus(from, place), minus(to, place), radius) >= 0;
    if (isOver || magnitude(minus(to, place)) > NEAR_RADII * radius) this.leftOut = undefined;
    return isOver ? [leftOut] : [];
  }

  private heldAt(target: Target): number {
    const stop = this.stops.find(({ visited }) => !visited);
    const same =
      stop?.target.latitude === target.latitude && stop.target.longitude === target.longitude;
    return same && stop.target.id === target.id ? stop.held : 0;
  }

  private isLeaving(stop: Stop, frame: LocalFrame, here: EastNorth, factor = 1): boolean {
    const distance = magnitude(minus(here, frame.toLocal(stop.target)));
    return distance > stop.nearest + factor * LEFT_BEYOND_RADII * this.radius;
  }
}
