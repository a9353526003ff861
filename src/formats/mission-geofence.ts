import { cornerCount, type Geofence, titleOf, type Zone } from '../geo/fence/zone';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';
import type { Mission, Vehicle } from '../mission/model';
import { narrowedGeofence, uncheckedAirspaceOf } from '../routing/zones/airspace-of';
import { zoneVerdicts } from '../routing/zones/zone-heights';
import { COARSER_FAR_OUT, reachOf } from '../routing/zones/zone-reach';
import type { MissionEntry } from './mission-schema';
import { readZones } from './readers';
import type { Warn } from './source';
import { withFewWarnings } from './warnings';
import type { YamlFile } from './yaml-file';
import type { ZoneOptions } from './zones';
import { nestedKeepIns } from './zones/nested-keep-ins';

const CLEARANCE_M = 5;
const EXCEPT_IT =
  'if it is the area to stay in, mark it keep-in; if you may fly in it all the same, name it under except, as in geofence: { file: NAME, except: [ZONE] }';

type FenceFile = { file: string } & Pick<ZoneOptions, 'keep' | 'except' | 'crs'>;

export function fenceFilesOf(source: YamlFile, { geofence = [] }: MissionEntry): FenceFile[] {
  return [geofence].flat().map((entry) => {
    if (typeof entry === 'string') return { file: source.beside(entry) };
    return { ...entry, file: source.beside(entry.file), except: [entry.except ?? []].flat() };
  });
}

export function geofenceFrom(
  source: YamlFile,
  entry: MissionEntry,
  vehicles: Vehicle[],
  warn: Warn,
): Geofence | undefined {
  const { geofence, planner } = entry;
  if (geofence === undefined) return undefined;
  const clearance = planner?.fence_clearance ?? CLEARANCE_M;
  const homes = vehicles.flatMap(({ home }) => home ?? []);
  const options = { homes, reach: reachOf(vehicles, clearance), withSources: true, warn };
  const zones = fenceFilesOf(source, entry).flatMap(({ file, ...own }) =>
    readZones(file, { ...options, ...own }),
  );
  const keepIns = zones.filter(({ keep }) => keep === 'in').length;
  if (keepIns > 1 && !planner?.keep_in) {
    warn(
      `${source.placeOf(['geofence'])}: vehicles may fly in any of the ${keepIns} keep-in zones, but by default an ` +
        'autopilot demands all of them at once; set planner.keep_in to any or all',
    );
  }
  return { zones, clearance, keepIn: planner?.keep_in ?? 'any' };
}

/** Says which zones are left out, and refuses a keep-in zone whose heights are broken. */
function checkVerdicts(source: YamlFile, mission: Mission, warn: Warn): void {
  const [place, verdicts] = [source.placeOf(['geofence']), zoneVerdicts(mission)];
  const zones = mission.geofence?.zones ?? [];
  const applying = new Set(
    zones.filter((_, index) => verdicts[index].applies).map((zone) => zone.source),
  );
  withFewWarnings(place, warn, (tell) => {
    for (const [index, { applies, note, breach }] of verdicts.entries()) {
      if (breach) throw source.error(['vehicles', breach.vehicle], breach.cause);
      const part = !applies && applying.has(zones[index].source) ? 'one part of ' : '';
      if (note)
        tell(
          `${place}: ${part}${note}`,
          applies ? 'limits that could not be used' : 'zones that do not apply',
        );
    }
  });
  const far = verdicts.filter(({ outOfRange }) => outOfRange).length;
  if (far > 0)
    warn(
      `${place}: ${far} of ${verdicts.length} zones are beyond every vehicle's range, and are left out`,
    );
}

function checkCorners(source: YamlFile, mission: Mission, warn: Warn): void {
  const place = source.placeOf(['geofence']);
  const { geofence, grownM = 0 } = narrowedGeofence(mission) ?? {};
  const [zones, limit] = [geofence?.zones ?? [], LIMITS.fenceCorners.toLocaleString('en')];
  if (grownM > 0) {
    warn(
      `${place}: the zones in range have over ${limit} corners, so keep-out zones are simplified, and grow by up to about ${grownM} m, or ${COARSER_FAR_OUT * grownM} m beyond half the range; a target that is clear of the true zone is still flown to`,
    );
  }
  if (cornerCount(zones) <= LIMITS.fenceCorners) return;
  const largest = zones.reduce((a: Zone, b) => (cornerCount([b]) > cornerCount([a]) ? b : a));
  const cure = mission.vehicles.every(({ home }) => home)
    ? `the ${zones.length} zone(s) in range have ${cornerCount(zones)}`
    : 'give every vehicle a home, so that zones out of range can be left out';
  throw new InputError(
    place,
    `more than ${limit} fence corners, the limit; ${cure}. The largest is ${titleOf(largest)}, with ${cornerCount([largest])}`,
  );
}

/** The airspace is kept, so planning does not build it again. */
function checkHomes(source: YamlFile, mission: Mission): void {
  const airspace = uncheckedAirspaceOf(mission);
  mission.vehicles.forEach(({ name, home }, index) => {
    const fault = home && airspace?.faultOfHome(home);
    if (!fault) return;
    throw source.error(
      ['vehicles', index],
      `${name}: ${fault}${fault.includes('keep-out') ? `; ${EXCEPT_IT}` : ''}`,
    );
  });
}

export function checkGeofence(source: YamlFile, mission: Mission, warn: Warn): void {
  checkVerdicts(source, mission, warn);
  checkCorners(source, mission, warn);
  checkHomes(source, mission);
  if (mission.geofence?.keepIn !== 'any') return;
  for (const [inner, outer] of nestedKeepIns(mission.geofence.zones)) {
    warn(
      `${source.placeOf(['geofence'])}: keep-in ${titleOf(inner)} lies inside ${titleOf(outer)}, and so has no effect; if it is to be avoided, mark it keep-out`,
    );
  }
}
