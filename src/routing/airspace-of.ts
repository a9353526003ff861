import { Airspace } from '../geo/fence/airspace';
import type { Geofence } from '../geo/fence/zone';
import { InputError } from '../input-error';
import type { Mission } from '../mission/model';
import { zoneVerdicts } from './zone-heights';

export const HOME_IN_ZONE = 'its home is inside a geofence zone, or shut in by one';

const narrowed = new WeakMap<Geofence, { key: string; fence: Geofence }>();
const built = new WeakMap<Geofence, Airspace>();

/**
 * The geofence without the zones that no vehicle can reach in height. The others apply at every
 * height, and so lose their limits: the result can go to a thread that lacks the terrain.
 */
export function geofenceThatApplies(mission: Mission): Geofence | undefined {
  const { geofence } = mission;
  if (!geofence?.zones.some(({ floor, ceiling }) => floor ?? ceiling)) return geofence;
  const applying = zoneVerdicts(mission).map(({ applies }) => applies);
  const key = applying.join();
  const known = narrowed.get(geofence);
  if (known?.key === key) return known.fence;
  const zones = geofence.zones.filter((_, index) => applying[index]).map((zone) => ({ ...zone }));
  for (const zone of zones) {
    delete zone.floor;
    delete zone.ceiling;
  }
  const fence = { ...geofence, zones };
  narrowed.set(geofence, { key, fence });
  return fence;
}

/** As `airspaceOf`, for a caller that tells of faults itself. */
export function uncheckedAirspaceOf(mission: Mission): Airspace | undefined {
  const geofence = geofenceThatApplies(mission);
  if (!geofence || geofence.zones.length === 0) return undefined;
  const airspace = built.get(geofence) ?? new Airspace(geofence);
  built.set(geofence, airspace);
  return airspace;
}

/** Nothing if no zone applies. Throws if the geofence rules out a vehicle's home or its heights. */
export function airspaceOf(mission: Mission): Airspace | undefined {
  const airspace = uncheckedAirspaceOf(mission);
  if (!airspace) return undefined;
  const breach = zoneVerdicts(mission).find((verdict) => verdict.breach)?.breach;
  if (breach) throw new InputError('geofence', breach.cause);
  const barred = mission.vehicles.find(({ home }) => home && !airspace.admitsHome(home));
  if (barred) throw new InputError(`vehicle ${barred.name}`, HOME_IN_ZONE);
  return airspace;
}
