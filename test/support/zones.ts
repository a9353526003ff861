import type { Geofence, Zone } from '../../src/geo/fence/zone';
import { at } from './missions';

/** Rings of east, north pairs, in metres from the pad. */
export function polygon(keep: Zone['keep'], ...rings: number[][][]): Zone {
  return { keep, rings: rings.map((ring) => ring.map(([east, north]) => at(east, north))) };
}

export function box(west: number, south: number, east: number, north: number) {
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}

export function fence(...zones: Zone[]): Geofence {
  return { zones, clearance: 5, keepIn: 'any' };
}
