import { Airspace } from '../../geo/fence/airspace';
import type { Geofence, Zone } from '../../geo/fence/zone';
import { InputError } from '../../input-error';
import type { Mission } from '../../mission/model';
import { type ZoneVerdict, zoneVerdicts } from './zone-heights';
import { reachOf, type Simplified, withinCornerLimit } from './zone-reach';

export interface Narrowed extends Omit<Simplified, 'zones'> {
  geofence: Geofence;
}

const narrowed = new WeakMap<ZoneVerdict[], Narrowed>();
const built = new WeakMap<Geofence, Airspace>();

function withoutLimits(zone: Zone): Zone {
  const unlimited = { ...zone };
  delete unlimited.floor;
  delete unlimited.ceiling;
  return unlimited;
}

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
    const { zones, ...simplified } = withinCornerLimit(
      applying,
      reachOf(vehicles, geofence.clearance),
    );
    const unchanged =
      zones === applying &&
      zones.length === geofence.zones.length &&
      !zones.some(({ floor, ceiling }) => floor ?? ceiling);
    const drawn = zones === applying ? geofence.drawn : applying.map(withoutLimits);
    narrowed.set(verdicts, {
      geofence: unchanged
        ? geofence
        : { ...geofence, zones: zones.map(withoutLimits), ...(drawn && { drawn }) },
      ...simplified,
    });
  }
  return narrowed.get(verdicts);
}

export function geofenceThatApplies(mission: Mission): Geofence | undefined {
  return narrowedGeofence(mission)?.geofence;
}

/** Simplifying may shut a narrow way between zones. Beside a target that it shuts off, it is undone. */
function airspaceFor({ geofence, finerAbout }: Narrowed, { vehicles, targets }: Mission): Airspace {
  const airspace = new Airspace(geofence);
  if (!finerAbout) return airspace;
  const homes = vehicles.flatMap(({ home }) => home ?? []);
  const shutOff = [
    ...homes.filter((home) => !airspace.admitsHome(home)),
    ...targets.filter((target) => !homes.some((home) => airspace.reaches(home, target))),
  ].filter((place) => airspace.isClearOfZones(place));
  return shutOff.length > 0 ? new Airspace({ ...geofence, zones: finerAbout(shutOff) }) : airspace;
}

/** As `airspaceOf`, for a caller that tells of faults itself. */
export function uncheckedAirspaceOf(mission: Mission): Airspace | undefined {
  const found = narrowedGeofence(mission);
  if (!found || found.geofence.zones.length === 0) return undefined;
  if (!built.has(found.geofence)) built.set(found.geofence, airspaceFor(found, mission));
  return built.get(found.geofence);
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
