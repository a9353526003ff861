import { resolve } from 'node:path';
import { InputError } from '../../input-error';
import type { Target } from '../../mission/model';
import { visitSource } from '../features';
import { described } from '../features/feature';
import { misplacement } from '../misplaced';
import { readWithCompanions, type Source } from '../source';
import { type WarnOf, withFewWarnings } from '../warnings';
import { VALUE_COLUMNS } from './columns';
import { type TargetOptions } from './entry';
import { FeatureTargets } from './from-features';
import { addTable } from './from-table';
import { TargetList } from './target-list';

export type { TargetOptions };

const ENCODING_CURE = 'name the right one with --encoding, or target_encoding in the mission file';
const USE_THE_FENCE =
  'its fence is not used when it is read for targets, so routes may cross its zones; to keep to them, name this file under geofence in the mission file';

function collect(source: Source, options: TargetOptions, warn: WarnOf): Target[] {
  const { name } = source;
  const list = new TargetList(options, warn);
  let [hasFence, hasTable] = [false, false];
  const foundFence = (): void => void (hasFence = true);
  const features = new FeatureTargets(list, foundFence);
  visitSource(source, {
    wanted: 'targets',
    crs: options.crs,
    encoding: options.encoding ?? options.borrowed?.encoding,
    prefersUtf8: options.encoding === undefined,
    encodingCure: ENCODING_CURE,
    visit: (feature) => features.add(feature),
    table: (part, text) => {
      addTable(list, part, text);
      hasTable = true;
    },
    foundFence,
    warn,
  });
  if (hasFence && !options.fences?.some((file) => resolve(file) === resolve(name)))
    warn(`${name}: ${USE_THE_FENCE}`);
  const targets = list.finish(name);
  if (targets.length === 0 && features.firstSkipped) {
    throw new InputError(
      name,
      `it has no points to take as targets, only such as ${described(features.firstSkipped)}`,
    );
  }
  const absent = VALUE_COLUMNS.find((column) => list.demanded[column] && !list.found.has(column));
  if (absent && !hasTable)
    throw new InputError(
      name,
      `no point has a property "${list.demanded[absent]}" for its ${absent}`,
    );
  return targets;
}

/**
 * Reads targets from a table, a map or a mission, also in an archive. Any fault is an `InputError`.
 *
 * @example
 * parseTargets({ name: 'dropped.kmz', bytes }, { defaults: { reward: 1, dwell: 0 }, warn });
 */
export function parseTargets(source: Source, options: TargetOptions): Target[] {
  const { name } = source;
  const targets = withFewWarnings(name, options.warn, (warn) => collect(source, options, warn));
  const doubt =
    targets.length === 0
      ? 'it has no targets'
      : misplacement(targets, options.homes ?? [], 'targets');
  if (doubt) options.warn(`${name}: ${doubt}`);
  return targets;
}

export function readTargets(file: string, options: TargetOptions): Target[] {
  return parseTargets(readWithCompanions(file), options);
}
