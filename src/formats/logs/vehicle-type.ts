/** The values of MAV_TYPE for an unknown vehicle, for helicopters, and for multirotors. */
const ROTORCRAFT = [0, 2, 3, 4, 13, 14, 15, 29, 35, 43];

export const OTHER_VEHICLE =
  'the log says that this is no multirotor, and the figures hold only for one';

export function isRotorcraft(mavType: number): boolean {
  return ROTORCRAFT.includes(mavType);
}
