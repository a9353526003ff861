// The places where two trajectories come too near, whatever their times.
import { type EastNorth, span } from '../../geo/geodesic';
import { passageAt, risesBetween, type Segment, type Trajectory } from './trajectory';

/** Segments are halved until they are this short. Each then counts as the box about it. */
const SHORTEST_M = 4;
const ROUNDING_M = 1e-6;

/** Two vehicles are to be at least one of these apart, in metres. */
export interface Separation {
  horizontal: number;
  vertical: number;
}

/** Seconds from now. */
export interface Window {
  earliest: number;
  latest: number;
}

export interface Encounter {
  /** The other one. */
  vehicle: string;
  /** The index of our segment, and where on it. */
  segment: number;
  place: EastNorth;
  ours: Window;
  theirs: Window;
}

/** A stretch of a trajectory, and the box about it. */
interface Part extends Window {
  west: number;
  east: number;
  south: number;
  north: number;
  bottom: number;
  top: number;
  /** Of its first segment. */
  index: number;
  /** If it is no more than one. */
  segment?: Segment;
  halves?: [Part, Part];
}

function partOf(segment: Segment, index: number): Part {
  const [a, b] = segment;
  const { min, max } = Math;
  return {
    west: min(a.east, b.east),
    east: max(a.east, b.east),
    south: min(a.north, b.north),
    north: max(a.north, b.north),
    bottom: min(a.bottom, b.bottom),
    top: max(a.top, b.top),
    earliest: min(a.earliest, b.earliest),
    latest: max(a.latest, b.latest),
    index,
    segment,
    halves: undefined,
  };
}

function joined(segments: Segment[], first: number, end: number): Part {
  if (end - first === 1) return partOf(segments[first], first);
  const middle = (first + end) >> 1;
  const [a, b] = [joined(segments, first, middle), joined(segments, middle, end)];
  const { min, max } = Math;
  return {
    west: min(a.west, b.west),
    east: max(a.east, b.east),
    south: min(a.south, b.south),
    north: max(a.north, b.north),
    bottom: min(a.bottom, b.bottom),
    top: max(a.top, b.top),
    earliest: min(a.earliest, b.earliest),
    latest: max(a.latest, b.latest),
    index: first,
    segment: undefined,
    halves: [a, b],
  };
}

function halvesOf(part: Part): [Part, Part] | undefined {
  if (part.halves || !part.segment || span(...part.segment) <= SHORTEST_M) return part.halves;
  const [a, b] = part.segment;
  const middle = passageAt(part.segment, 0.5);
  return (part.halves = [partOf([a, middle], part.index), partOf([middle, b], part.index)]);
}

function sizeOf({ west, east, south, north }: Part): number {
  return east - west + north - south;
}

const wholes = new WeakMap<Segment[], Part>();

function wholeOf({ segments }: Trajectory): Part {
  const whole = wholes.get(segments) ?? joined(segments, 0, segments.length);
  wholes.set(segments, whole);
  return whole;
}

/** Whether they have a moment in common that is not past. */
export function overlap(a: Window, b: Window): boolean {
  return Math.max(0, a.earliest, b.earliest) <= Math.min(a.latest, b.latest);
}

/** Only those whose times `matter`. That must hold for any wider windows too. */
export function encountersOf(
  ours: Trajectory,
  theirs: Trajectory,
  { horizontal, vertical }: Separation,
  matter: (ours: Window, theirs: Window) => boolean,
): Encounter[] {
  const found: Encounter[] = [];
  const visit = (a: Part, b: Part, rise: number): void => {
    if (Math.max(0, a.bottom - b.top - rise, b.bottom + rise - a.top) >= vertical - ROUNDING_M)
      return;
    const east = Math.max(0, a.west - b.east, b.west - a.east);
    const north = Math.max(0, a.south - b.north, b.south - a.north);
    if (east * east + north * north >= horizontal * horizontal || !matter(a, b)) return;
    const [ourHalves, theirHalves] = [halvesOf(a), halvesOf(b)];
    if (ourHalves && (!theirHalves || sizeOf(a) >= sizeOf(b))) {
      for (const half of ourHalves) visit(half, b, rise);
    } else if (theirHalves) for (const half of theirHalves) visit(a, half, rise);
    else {
      const place = { east: (a.west + a.east) / 2, north: (a.south + a.north) / 2 };
      found.push({ vehicle: theirs.vehicle, segment: a.index, place, ours: a, theirs: b });
    }
  };
  if (ours.segments.length === 0 || theirs.segments.length === 0) return found;
  for (const rise of risesBetween(ours.datum, theirs.datum))
    visit(wholeOf(ours), wholeOf(theirs), rise);
  return found;
}

/** The first moment at which both may be there. */
export function secondsTo({ ours, theirs }: Encounter): number {
  return Math.max(0, ours.earliest, theirs.earliest);
}

export function firstOf(encounters: Encounter[]): Encounter | undefined {
  return encounters.reduce<Encounter | undefined>(
    (first, one) => (first && secondsTo(first) <= secondsTo(one) ? first : one),
    undefined,
  );
}

/** The first loss of separation that the times allow. */
export function firstConflict(
  ours: Trajectory,
  traffic: Trajectory[],
  separation: Separation,
): Encounter | undefined {
  return firstOf(traffic.flatMap((theirs) => encountersOf(ours, theirs, separation, overlap)));
}
