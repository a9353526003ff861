import type { StoredState, TargetRecord, StoredVehicle } from '../../src/state/store';

export function target(id: string, more: Partial<TargetRecord> = {}): TargetRecord {
  return { target: { id, latitude: 47.4, longitude: 8.55, reward: 1, dwell: 0 }, ...more };
}

export function vehicle(revision: number): StoredVehicle {
  return {
    name: 'alpha',
    revision,
    status: 'planned',
    ahead: ['a'],
    recalled: true,
    time: 5,
    whereabouts: { position: { latitude: 47.4, longitude: 8.55 }, airborne: true },
    battery: { charge: 0.5, offset: 0.1, drain: 1.2 },
  };
}

export const BATCH = 20;

/** The save of this number: a batch of targets, and the number as the vehicle's revision. */
export function numbered(number: number): StoredState {
  const targets = Array.from({ length: BATCH }, (_, index) => target(`${number}/${index}`));
  return { targets, vehicles: [vehicle(number)] };
}
