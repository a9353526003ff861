import { cornerCount, type Geofence, type Zone } from '../geo/fence/zone';
import { LIMITS } from '../limits';
import type { Mission } from '../mission/model';
import { HOME_IN_ZONE, uncheckedAirspaceOf } from '../routing/airspace-of';
import { zoneVerdicts } from '../routing/zone-heights';
import { tooMany } from './bounds';
import type { MissionEntry } from './mission-schema';
import type { Warn } from './source';
import { withFewWarnings } from './warnings';
import type { YamlFile } from './yaml-file';
import { readZones, type ZoneOptions } from './zones';

const CLEARANCE_M = 5;

export function geofenceFrom(
  source: YamlFile,
  { geofence, planner }: MissionEntry,
  options: ZoneOptions,
): Geofence | undefined {
  if (geofence === undefined) return undefined;
  const place = source.placeOf(['geofence']);
  const zones: Zone[] = [];
  for (const entry of [geofence].flat()) {
    const { file, keep } = typeof entry === 'string' ? { file: entry, keep: undefined } : entry;
    zones.push(...readZones(source.beside(file), { ...options, keep }));
    if (cornerCount(zones) > LIMITS.fenceCorners)
      throw tooMany(place, LIMITS.fenceCorners, 'fence corners');
  }
  const keepIns = zones.filter(({ keep }) => keep === 'in').length;
  if (keepIns > 1 && !planner?.keep_in) {
    options.warn(
      `${place}: vehicles may fly in any of the ${keepIns} keep-in zones, but by default an ` +
        'autopilot demands all of them at once; set planner.keep_in to any or all',
    );
  }
  return {
    zones,
    clearance: planner?.fence_clearance ?? CLEARANCE_M,
    keepIn: planner?.keep_in ?? 'any',
  };
}

/** Says which zones are left out for their heights, and refuses a keep-in zone that is broken. */
export function checkZoneHeights(source: YamlFile, mission: Mission, warn: Warn): void {
  const place = source.placeOf(['geofence']);
  withFewWarnings(place, warn, (tell) => {
    for (const { note, breach } of zoneVerdicts(mission)) {
      if (breach) throw source.error(['vehicles', breach.vehicle], breach.cause);
      if (note) tell(`${place}: ${note}`);
    }
  });
}

/** The airspace is kept, so planning does not build it again. */
export function checkHomes(source: YamlFile, mission: Mission): void {
  const airspace = uncheckedAirspaceOf(mission);
  mission.vehicles.forEach(({ name, home }, index) => {
    if (!airspace || !home || airspace.admitsHome(home)) return;
    throw source.error(['vehicles', index], `${name}: ${HOME_IN_ZONE}`);
  });
}
