import { CALM, windFrom } from '../energy/airframe';
import { LIMITS } from '../limits';
import { hasCapabilities } from '../mission/constraints';
import type { Mission, PlannerSettings } from '../mission/model';
import { tooMany } from './bounds';
import { checkGeofence, fenceFilesOf, geofenceFrom } from './mission-geofence';
import { scenarioFrom } from './mission-scenario';
import { type MissionEntry, missionSchema } from './mission-schema';
import { targetDefaultsFrom, targetsFrom, warnOfNeeds } from './mission-targets';
import { terrainFrom } from './mission-terrain';
import { vehiclesFrom } from './mission-vehicles';
import { readTargets } from './readers';
import type { NamedColumns } from './targets/columns';
import { YamlFile } from './yaml-file';

export interface ReadMissionOptions {
  /** Lets vehicles lack a home, for the node to take from where they are parked. */
  homesOptional?: boolean;
  /** A file of targets to use instead of the mission's own, whose settings hold where they fit. */
  targetsFile?: string;
  /** These three say how to read the file of targets, and outrank the mission's own keys. */
  columns?: NamedColumns;
  encoding?: string;
  crs?: string;
  /** Whether damage that shows later in a terrain file is thrown. Default: `warn` hears of it. */
  strictTerrain?: boolean;
  /** Hears what is suspicious but not wrong. */
  warn?: (message: string) => void;
}

function plannerFrom(entry: MissionEntry['planner'] = {}): PlannerSettings {
  const { time_limit, visit_radius, merge_radius, telemetry_timeout, min_gain } = entry;
  const { solver = 'search', iterations, seed, threads, refine } = entry;
  return {
    solver,
    iterations,
    seed,
    threads,
    refine,
    timeLimit: time_limit,
    visitRadius: visit_radius ?? 5,
    mergeRadius: merge_radius,
    telemetryTimeout: telemetry_timeout,
    progressTimeout: entry.progress_timeout,
    windTimeout: entry.wind_timeout,
    minGain: min_gain,
    terrainClearance: entry.terrain_clearance,
    maxHeight: entry.max_height,
    separation: entry.separation,
    verticalSeparation: entry.vertical_separation,
  };
}

/**
 * Reads a mission from YAML or JSON. Any fault is an `InputError` that names its line.
 *
 * @example
 * const mission = readMission('survey.yaml', { warn: console.warn });
 */
export function readMission(file: string, options: ReadMissionOptions = {}): Mission {
  const {
    homesOptional,
    targetsFile,
    columns,
    encoding,
    crs,
    warn = (): void => undefined,
  } = options;
  const source = new YamlFile(file, warn);
  const entry = source.read(missionSchema);
  const vehicles = vehiclesFrom(source, entry, warn);
  const homeless = vehicles.findIndex(({ home }) => !home);
  if (homeless >= 0 && !homesOptional) {
    const cause = `${vehicles[homeless].name} needs a home, here or in vehicle_defaults`;
    throw source.error(['vehicles', homeless], cause);
  }
  const homes = vehicles.flatMap(({ home }) => home ?? []);
  const defaults = targetDefaultsFrom(source, entry.target_defaults);
  const fences = fenceFilesOf(source, entry).map(({ file }) => file);
  const common = { defaults, homes, fences, hasCapabilities: hasCapabilities(vehicles), warn };
  const targetFiles = {
    columns: entry.target_columns,
    encoding: entry.target_encoding,
    crs: entry.target_crs,
    ...(entry.start_time && { start: entry.start_time }),
  };
  const own = { ...common, ...targetFiles };
  const flagged = { ...own, encoding: encoding ?? own.encoding, crs: crs ?? own.crs };
  const targets =
    targetsFile === undefined
      ? targetsFrom(source, ['targets'], entry.targets ?? [], {
          ...flagged,
          columns: { ...own.columns, ...columns },
        })
      : readTargets(targetsFile, { ...flagged, columns, encoding, borrowed: targetFiles });
  let count = targets.length;
  const mission: Mission = {
    vehicles,
    targets,
    targetDefaults: defaults,
    targetFiles,
    startTime: entry.start_time?.time,
    endBy: entry.end_by,
    geofence: geofenceFrom(source, entry, vehicles, warn),
    terrain: terrainFrom(source, entry, vehicles, { warn, strict: options.strictTerrain }),
    wind: entry.wind ? windFrom(entry.wind.from, entry.wind.speed) : CALM,
    ...(entry.mavlink && {
      mavlink: { systemId: entry.mavlink.system_id, station: entry.mavlink.station },
    }),
    planner: plannerFrom(entry.planner),
    simulation: scenarioFrom(source, entry.simulation ?? {}, {
      names: vehicles.map(({ name }) => name),
      readTargets: (path, given, idPrefix) => {
        const late = targetsFrom(source, path, given, { ...own, idPrefix });
        count += late.length;
        if (count <= LIMITS.targetIds) return late;
        throw tooMany(source.placeOf(path), LIMITS.targetIds, 'targets in all');
      },
    }),
  };
  warnOfNeeds(targetsFile ?? file, targets, vehicles, warn);
  checkGeofence(source, mission, warn);
  return mission;
}
