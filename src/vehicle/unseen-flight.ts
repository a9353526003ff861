// What a vehicle did during a gap in its fixes.
import {
  cross,
  dot,
  type EastNorth,
  magnitude,
  metresToSegment,
  minus,
  span,
} from '../geo/geodesic';
import { FAILSAFE_S, FIX_ERROR_M } from '../mission/assumptions';

/** The cosine of 15 degrees. A leg that is nearer the way home may be a failsafe return instead. */
const HOMEWARD = Math.cos(Math.PI / 12);

/** A waypoint that the vehicle had ahead when it fell silent. The last one is home. */
export interface Corner {
  place: EastNorth;
  /** The seconds after which it was due there, and those that it was to hover there. */
  dueS: number;
  dwell: number;
  /** On the way to it. */
  speed: number;
}

export interface Gap {
  from: EastNorth;
  to: EastNorth;
  seconds: number;
  /** Its cruise speed, and the seconds that braking and setting out again add to a stop. */
  topSpeed: number;
  stopS: number;
  /** Metres within which a vehicle is on a leg. */
  tolerance: number;
  /** Whether its autopilot says that it is still on its mission. A failsafe would have lasted. */
  onMission: boolean;
}

/** Each leg is given as the index of the corner at its end. */
export interface Finding {
  /** The leg that it is on. */
  leg: number;
  /** It has surely done all before this one. From there on it may have turned back instead. */
  sureLeg: number;
  /** Whether it is about where its route would have brought it by now. */
  isOnTime: boolean;
  /** The seconds that it has surely spent at the end of its leg, if it is there. */
  heldS: number;
}

/** The legs on which it may be, each with the time that it would usually take to get where it is. */
function matchesOf(gap: Gap, corners: Corner[]): { leg: number; usualS: number }[] {
  let [from, leastS] = [gap.from, 0];
  return corners.flatMap(({ place, dueS, dwell, speed }, leg) => {
    const isOnLeg = metresToSegment(gap.to, from, place) <= gap.tolerance;
    const hadTime = leastS + span(from, gap.to) / gap.topSpeed <= 1.05 * gap.seconds + 1;
    leastS += span(from, place) / gap.topSpeed + dwell;
    from = place;
    return isOnLeg && hadTime ? { leg, usualS: dueS - span(gap.to, place) / speed } : [];
  });
}

/** The first leg from which a straight return would have brought the vehicle to where it is. */
function firstTurningLeg(gap: Gap, corners: Corner[], leg: number): number {
  const places = [gap.from, ...corners.map(({ place }) => place)];
  const home = places[places.length - 1];
  const [outward, heading] = [minus(gap.to, home), minus(places[leg + 1], places[leg])];
  const isHomeward = -dot(outward, heading) >= HOMEWARD * magnitude(outward) * magnitude(heading);
  const aside = (place: EastNorth): number =>
    cross(outward, minus(place, home)) / magnitude(outward);
  // The line from home through a fix is the less sure, the further it is drawn beyond that fix.
  const isInLine = (place: EastNorth): boolean =>
    Math.abs(aside(place)) <=
    2 * gap.tolerance + (FIX_ERROR_M * span(place, gap.to)) / magnitude(outward);
  const beyond = (place: EastNorth): boolean => dot(minus(place, gap.to), outward) > 0;
  const first = places.slice(0, leg).findIndex((start, index) => {
    const end = places[index + 1];
    const touches = aside(start) * aside(end) < 0 || isInLine(start) || isInLine(end);
    return touches && (beyond(start) || beyond(end));
  });
  if (first >= 0) return first;
  return isHomeward ? Math.max(0, leg - 1) : leg;
}

/** Nothing if the vehicle is on no leg that it could have got to. */
export function retrace(gap: Gap, corners: Corner[]): Finding | undefined {
  const matches = matchesOf(gap, corners);
  if (matches.length === 0) return undefined;
  const [first] = matches;
  const allowedS = gap.stopS + (gap.onMission ? 0.25 : 0.1) * gap.seconds;
  const isShort = gap.seconds <= FAILSAFE_S;
  const { place, dwell } = corners[first.leg];
  // At a waypoint, a vehicle is on the legs to it and from it, and only time on the spot counts.
  if (span(place, gap.to) <= gap.tolerance) {
    const sureLeg = firstTurningLeg(gap, corners, first.leg);
    const isOnTime = gap.seconds - first.usualS <= dwell + allowedS;
    const heldS =
      sureLeg === first.leg && isShort ? gap.seconds - 1.1 * first.usualS - gap.stopS : 0;
    return { leg: first.leg, sureLeg, isOnTime, heldS: Math.max(0, heldS) };
  }
  const lateness = ({ usualS }: { usualS: number }): number => Math.abs(gap.seconds - usualS);
  const timely = matches.reduce((a, b) => (lateness(b) < lateness(a) ? b : a));
  const isOnTime = lateness(timely) <= allowedS;
  // No failsafe fits into a short gap and leaves the vehicle just where its route would.
  if (isOnTime && (gap.onMission || isShort))
    return { leg: timely.leg, sureLeg: timely.leg, isOnTime, heldS: 0 };
  const sureLeg = firstTurningLeg(gap, corners, first.leg);
  const leg = isOnTime ? timely.leg : first.leg;
  return { leg, sureLeg, isOnTime: isOnTime && sureLeg === leg && matches.length === 1, heldS: 0 };
}
