import { Airspace } from '../../geo/fence/airspace';
import type { Geofence } from '../../geo/fence/zone';
import { InputError } from '../../input-error';
import type { Mission } from '../../mission/model';
import { type ZoneVerdict, zoneVerdicts } from './zone-heights';
import { reachOf, withinCornerLimit } from './zone-reach';

export interface Narrowed {
  geofence: Geofence;
  /** About how far simplifying may have moved an edge outwards. */
  grownM: number;
}

const narrowed = new WeakMap<ZoneVerdict[], Narrowed>();
const built = new WeakMap<Geofence, Airspace>();

/**
 * The geofence without the zones that no vehicle can reach, in distance or in height. The others
 * apply at every height, and so lose their limits: the result can go to a thread that lacks the terrain.
 */
export function narrowedGeofence(mission: Mission): Narrowed | undefined {
  const { geofence, vehicles } = mission;
  if (!geofence) return undefined;
  const verdicts = zoneVerdicts(mission);
  if (!narrowed.has(verdicts)) {
    const applying = geofence.zones.filter((_, index) => verdicts[index].applies);
    const { zones, grownM } = withinCornerLimit(applying, reachOf(vehicles, geofence.clearance));
    const unchanged =
      zones === applying &&
      zones.length === geofence.zones.length &&
      !zones.some(({ floor, ceiling }) => floor ?? ceiling);
    const unlimited = zones.map((zone) => ({ ...zone }));
    for (const zone of unlimited) {
      delete zone.floor;
      delete zone.ceiling;
    }
    narrowed.set(verdicts, {
      geofence: unchanged ? geofence : { ...geofence, zones: unlimited },
      grownM,
    });
  }
  return narrowed.get(verdicts);
}

export function geofenceThatApplies(mission: Mission): Geofence | undefined {
  return narrowedGeofence(mission)?.geofence;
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
  for (const { name, home } of mission.vehicles) {
    const fault = home && airspace.faultOfHome(home);
    if (fault) throw new InputError(`vehicle ${name}`, fault);
  }
  return airspace;
}
