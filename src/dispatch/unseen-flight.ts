// What a vehicle did during a gap in its fixes.
import { between, cross, dot, type EastNorth, magnitude, minus, span } from '../geo/geodesic';

/** No failsafe fits into a gap this short and leaves the vehicle just where its route would. */
const SHORT_GAP_S = 30;
/** A leg within 15 degrees of the way home may be a failsafe return instead. */
const HOMEWARD = Math.cos(Math.PI / 12);

/** A corner of the route that the vehicle had. The last one is home. */
export interface Corner {
  place: EastNorth;
  /** Seconds of hover, if it is a target. */
  dwell?: number;
}

export interface Gap {
  from: EastNorth;
  to: EastNorth;
  seconds: number;
  speed: number;
  /** The seconds that braking and setting out again add to a stop. */
  stopS: number;
  /** Metres within which a vehicle is on a leg. */
  tolerance: number;
  /** Whether its autopilot says that it is still on its mission. A failsafe would have lasted. */
  onMission: boolean;
}

/** A place on the route where the vehicle may now be. */
interface Match {
  leg: number;
  targetsPassed: number;
  /** The least and the usual time to get there. */
  leastS: number;
  usualS: number;
}

function distanceToSegment(point: EastNorth, a: EastNorth, b: EastNorth): number {
  const [way, toPoint] = [minus(b, a), minus(point, a)];
  const share = Math.min(1, Math.max(0, dot(toPoint, way) / dot(way, way) || 0));
  return span(point, between(a, b, share));
}

function matchesOf(gap: Gap, corners: Corner[]): Match[] {
  const matches: Match[] = [];
  let [from, seconds, targetsPassed] = [gap.from, 0, 0];
  corners.forEach(({ place, dwell }, leg) => {
    const leastS = seconds + span(from, gap.to) / gap.speed;
    const onLeg = distanceToSegment(gap.to, from, place) <= gap.tolerance;
    if (onLeg && leastS <= 1.05 * gap.seconds + 1) {
      matches.push({ leg, targetsPassed, leastS, usualS: leastS + targetsPassed * gap.stopS });
    }
    seconds += span(from, place) / gap.speed + (dwell ?? 0);
    if (dwell !== undefined) targetsPassed++;
    from = place;
  });
  return matches;
}

/** The first leg from which a straight return would have brought the vehicle to where it is. */
function firstTurningLeg(gap: Gap, corners: Corner[], { leg }: Match): number {
  const places = [gap.from, ...corners.map(({ place }) => place)];
  const home = places[places.length - 1];
  const [outward, heading] = [minus(gap.to, home), minus(places[leg + 1], places[leg])];
  if (-dot(outward, heading) < HOMEWARD * magnitude(outward) * magnitude(heading)) return leg;
  const aside = (place: EastNorth): number =>
    cross(outward, minus(place, home)) / magnitude(outward);
  const beyond = (place: EastNorth): boolean => dot(minus(place, gap.to), outward) > 0;
  const first = places.slice(0, leg).findIndex((start, index) => {
    const end = places[index + 1];
    const touches = aside(start) * aside(end) < 0 || Math.abs(aside(end)) <= 2 * gap.tolerance;
    return touches && (beyond(start) || beyond(end));
  });
  return first < 0 ? Math.max(0, leg - 1) : first;
}

/**
 * How many of its targets the vehicle has clearly visited, and the seconds that it has to spare if
 * it is at the next one. Where it may have turned back instead, the targets stay open.
 */
export function clearlyFlown(gap: Gap, corners: Corner[]): { visited: number; spareS: number } {
  const matches = matchesOf(gap, corners);
  if (matches.length === 0) return { visited: 0, spareS: 0 };
  const lateness = ({ usualS }: Match): number => Math.abs(gap.seconds - usualS);
  const spare = ({ usualS }: Match): number => Math.max(0, gap.seconds - 1.1 * usualS - gap.stopS);
  const [first] = matches;
  // At a target, a vehicle is on the legs to it and from it, and only time on the spot counts.
  if (span(corners[first.leg].place, gap.to) > gap.tolerance) {
    const timely = matches.reduce((a, b) => (lateness(b) < lateness(a) ? b : a));
    const onTime = lateness(timely) <= gap.stopS + (gap.onMission ? 0.25 : 0.1) * gap.seconds;
    if (onTime && (gap.onMission || gap.seconds <= SHORT_GAP_S)) {
      return { visited: timely.targetsPassed, spareS: 0 };
    }
  }
  const leg = firstTurningLeg(gap, corners, first);
  const visited = corners.slice(0, leg).filter(({ dwell }) => dwell !== undefined).length;
  return { visited, spareS: leg === first.leg && gap.seconds <= SHORT_GAP_S ? spare(first) : 0 };
}
