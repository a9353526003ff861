import { metresBetween, type Position } from '../geodesic';
import { LocalFrame } from '../local-frame';
import { Plot } from './plot';
import type { Circle, Zone } from './zone';

/** No degree of latitude or of longitude is longer. */
const MOST_METRES_PER_DEGREE = 111_700;

/** A circle that holds them all, found without trigonometry, as national files have a million corners. */
export function circleRound(places: Position[]): Circle {
  const [centre] = places;
  const squared = places.reduce((most, { latitude, longitude }) => {
    const east = 180 - Math.abs(Math.abs(longitude - centre.longitude) - 180);
    return Math.max(most, (latitude - centre.latitude) ** 2 + east ** 2);
  }, 0);
  return { centre, radius: Math.sqrt(squared) * MOST_METRES_PER_DEGREE };
}

export function meetsAny({ centre, radius }: Circle, circles: Circle[]): boolean {
  return circles.some((other) => metresBetween(other.centre, centre) <= radius + other.radius);
}

/** Whether any part of a keep-out zone lies in one of the circles. */
export function reachesInto(zone: Zone, circles: Circle[]): boolean {
  if (!('rings' in zone)) return meetsAny(zone, circles);
  const [outline] = zone.rings;
  if (!meetsAny(circleRound(outline), circles)) return false;
  if (meetsAny({ centre: outline[0], radius: 0 }, circles)) return true;
  const frame = new LocalFrame(circles[0].centre);
  const plot = new Plot(zone, frame);
  return circles.some(({ centre, radius }) => {
    const middle = frame.toLocal(centre);
    return plot.holds(middle) || plot.metresToEdge(middle, middle, radius) < radius;
  });
}
