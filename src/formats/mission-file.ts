import { dirname, isAbsolute, join } from 'node:path';
import { CALM, windFrom } from '../energy/airframe';
import type { Mission, PlannerSettings, Target } from '../mission/model';
import { scenarioFrom } from './mission-scenario';
import { type MissionEntry, missionSchema } from './mission-schema';
import { vehiclesFrom } from './mission-vehicles';
import type { TargetsEntry } from './schema-parts';
import { readTargetTable, type TargetOptions } from './target-table';
import { type KeyPath, YamlFile } from './yaml-file';

export interface ReadMissionOptions {
  /** Lets vehicles lack a home, for the node to take from their first fix. */
  homesOptional?: boolean;
  /** A file of targets to use instead of the mission's own. */
  targetsFile?: string;
  /** Hears what is suspicious but not wrong. */
  warn?: (message: string) => void;
}

function targetsFrom(
  source: YamlFile,
  path: KeyPath,
  entry: TargetsEntry,
  options: TargetOptions,
): Target[] {
  if (typeof entry === 'string') {
    return readTargetTable(isAbsolute(entry) ? entry : join(dirname(source.file), entry), options);
  }
  const ids = new Set<string>();
  return entry.map(({ id: given, ...figures }, index) => {
    const place = [...path, index, 'id'];
    const typed = typeof given === 'number' ? (source.spelling(place) ?? String(given)) : given;
    const id = typed ?? `${options.idPrefix ?? ''}${index + 1}`;
    if (ids.has(id)) throw source.error(place, `two targets have the id "${id}"`);
    ids.add(id);
    return { id, ...options.defaults, ...figures };
  });
}

function plannerFrom(entry: MissionEntry['planner'] = {}): PlannerSettings {
  const { time_limit, visit_radius, merge_radius, telemetry_timeout, min_gain, ...same } = entry;
  return {
    solver: 'search',
    ...same,
    timeLimit: time_limit,
    visitRadius: visit_radius ?? 5,
    mergeRadius: merge_radius,
    telemetryTimeout: telemetry_timeout,
    minGain: min_gain,
  };
}

/**
 * Reads a mission from YAML or JSON. Any fault is an `InputError` that names its line.
 *
 * @example
 * const mission = readMission('survey.yaml', { warn: console.warn });
 */
export function readMission(file: string, options: ReadMissionOptions = {}): Mission {
  const { homesOptional, targetsFile, warn = (): void => undefined } = options;
  const source = new YamlFile(file);
  const entry = source.read(missionSchema);
  const vehicles = vehiclesFrom(source, entry, warn);
  const homeless = vehicles.findIndex(({ home }) => !home);
  if (homeless >= 0 && !homesOptional) {
    const cause = `${vehicles[homeless].name} needs a home, here or in vehicle_defaults`;
    throw source.error(['vehicles', homeless], cause);
  }
  const targetOptions = { defaults: { reward: 1, dwell: 0, ...entry.target_defaults }, warn };
  return {
    vehicles,
    targets:
      targetsFile === undefined
        ? targetsFrom(source, ['targets'], entry.targets ?? [], targetOptions)
        : readTargetTable(targetsFile, targetOptions),
    wind: entry.wind ? windFrom(entry.wind.from, entry.wind.speed) : CALM,
    planner: plannerFrom(entry.planner),
    simulation: scenarioFrom(source, entry.simulation ?? {}, {
      names: vehicles.map(({ name }) => name),
      readTargets: (path, targets, idPrefix) =>
        targetsFrom(source, path, targets, { ...targetOptions, idPrefix }),
    }),
  };
}
