import { metresBetween, type Position } from '../geodesic';
import { Excerpt } from './reshape';
import type { Circle, Zone } from './zone';

/** No degree of latitude or of longitude is longer. */
const MOST_METRES_PER_DEGREE = 111_700;

/** A circle that holds them all, found without trigonometry, as national files have a million corners. */
export function circleRound(places: Position[]): Circle {
  const [centre] = places;
  const degrees = places.reduce((most, { latitude, longitude }) => {
    const east = 180 - Math.abs(Math.abs(longitude - centre.longitude) - 180);
    return Math.max(most, Math.hypot(latitude - centre.latitude, east));
  }, 0);
  return { centre, radius: degrees * MOST_METRES_PER_DEGREE };
}

export function meetsAny({ centre, radius }: Circle, circles: Circle[]): boolean {
  return circles.some((other) => metresBetween(other.centre, centre) <= radius + other.radius);
}

/** Whether any part of a keep-out zone lies in one of the circles, or just outside it. */
export function reachesInto(zone: Zone, circles: Circle[]): boolean {
  if (!('rings' in zone)) return meetsAny(zone, circles);
  const [outline] = zone.rings;
  if (!meetsAny(circleRound(outline), circles)) return false;
  return (
    meetsAny({ centre: outline[0], radius: 0 }, circles) || !new Excerpt(zone, circles).isEmpty
  );
}
