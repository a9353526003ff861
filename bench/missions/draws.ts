import { displaced, type Position, towards } from '../../src/geo/geodesic';
import type { Random } from '../../src/sim/random';

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Every doubling is as likely as any other. */
export function onLogScale(random: Random, low: number, high: number): number {
  return Math.exp(random.between(Math.log(low), Math.log(high)));
}

export function within(random: Random, centre: Position, radius: number): Position {
  const metres = radius * Math.sqrt(random.between(0, 1));
  return displaced(centre, towards(random.between(0, 360), metres));
}
