// The targets of a mission file: its own lists, and the files that it names.
import { capabilityFault } from '../mission/constraints';
import type { Mission, Target, Vehicle } from '../mission/model';
import { termsFault } from '../mission/target-rules';
import { misplacement } from './misplaced';
import { readTargets } from './readers';
import type { TargetsEntry, TargetSettings } from './schema-parts';
import type { Warn } from './source';
import type { TargetOptions } from './targets';
import { withFewWarnings } from './warnings';
import type { KeyPath, YamlFile } from './yaml-file';

function settingsFrom<Entry extends TargetSettings>({
  not_before: notBefore,
  ...rest
}: Entry): Omit<Entry, 'not_before'> {
  return { ...rest, ...(notBefore !== undefined && { notBefore }) };
}

export function targetDefaultsFrom(
  source: YamlFile,
  entry: TargetSettings = {},
): NonNullable<Mission['targetDefaults']> {
  const defaults = { reward: 1, dwell: 0, ...settingsFrom(entry) };
  const fault = termsFault(defaults);
  if (fault) throw source.error(['target_defaults'], fault);
  return defaults;
}

export function targetsFrom(
  source: YamlFile,
  path: KeyPath,
  entry: TargetsEntry,
  options: TargetOptions,
): Target[] {
  if (typeof entry === 'string') return readTargets(source.beside(entry), options);
  const doubt = misplacement(entry, options.homes ?? [], 'targets');
  if (doubt) options.warn(`${source.placeOf(path)}: ${doubt}`);
  const ids = new Set<string>();
  return entry.map(({ id: given, ...figures }, index) => {
    const place = [...path, index, 'id'];
    const typed = typeof given === 'number' ? (source.spelling(place) ?? String(given)) : given;
    const id = typed ?? `${options.idPrefix ?? ''}${index + 1}`;
    if (ids.has(id)) throw source.error(place, `two targets have the id "${id}"`);
    ids.add(id);
    const target = { id, ...options.defaults, ...settingsFrom(figures) };
    const fault = termsFault(target);
    if (fault) throw source.error([...path, index], `target "${id}": ${fault}`);
    return target;
  });
}

/** Once for each cause, as it is likelier a slip than a wish. */
export function warnOfNeeds(
  place: string,
  targets: Target[],
  vehicles: Vehicle[],
  warn: Warn,
): void {
  const faults = new Map<string, string[]>();
  for (const target of targets) {
    const fault = target.needs && capabilityFault(vehicles, target);
    if (!fault) continue;
    if (!faults.has(fault)) faults.set(fault, []);
    faults.get(fault)!.push(target.id);
  }
  withFewWarnings(place, warn, (tell) => {
    for (const [fault, [id, ...others]] of faults) {
      const more = others.length > 0 ? `, and so do ${others.length} more` : '';
      tell(`${place}: target "${id}" stays unvisited${more}: ${fault}`, 'needs');
    }
  });
}
