import { Airspace } from '../geo/fence/airspace';
import type { Geofence } from '../geo/fence/zone';
import { InputError } from '../input-error';
import type { Mission } from '../mission/model';

export const HOME_IN_ZONE = 'its home is inside a geofence zone, or shut in by one';

const built = new WeakMap<Geofence, Airspace>();

/** Nothing without a geofence. Throws if the geofence rules out a vehicle's home. */
export function airspaceOf({ geofence, vehicles }: Mission): Airspace | undefined {
  if (!geofence || geofence.zones.length === 0) return undefined;
  const airspace = built.get(geofence) ?? new Airspace(geofence);
  built.set(geofence, airspace);
  const barred = vehicles.find(({ home }) => home && !airspace.admitsHome(home));
  if (barred) throw new InputError(`vehicle ${barred.name}`, HOME_IN_ZONE);
  return airspace;
}
