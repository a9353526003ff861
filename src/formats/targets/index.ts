import { InputError } from '../../input-error';
import type { Target } from '../../mission/model';
import { visitSource } from '../features';
import { described, type Feature } from '../features/feature';
import { visitPlanWaypoints } from '../features/qgc-plan';
import { misplacement } from '../misplaced';
import { readSource, type Source } from '../source';
import { withFewWarnings } from '../warnings';
import { headingsOf, TERM_COLUMNS } from './columns';
import { addTable } from './from-table';
import { TargetList, type TargetOptions } from './target-list';

export type { TargetOptions };

const PROPERTIES = ['id', 'reward', 'dwell', ...TERM_COLUMNS] as const;
const ENCODING_CURE = 'name the right one with --encoding, or target_encoding in the mission file';

function collect(source: Source, options: TargetOptions): Target[] {
  const { columns = {}, encoding, warn } = options;
  const list = new TargetList(options);
  const headings = headingsOf(columns);
  const unseen = new Set(PROPERTIES.filter((key) => columns[key]));
  let skipped: Feature | undefined;
  const feature = (found: Feature): void => {
    const { place, shape, properties } = found;
    if (shape.kind !== 'point') {
      skipped ??= found;
      return warn(`${place}: skipped ${described(found)}; only points are targets`);
    }
    const values = PROPERTIES.map((key) => {
      const value = headings[key].map((name) => properties.get(name)).find(Boolean);
      if (value) unseen.delete(key);
      return [key, value] as const;
    });
    list.add({ place, position: shape.position, ...Object.fromEntries(values) });
  };
  const table = (text: string): void => {
    unseen.clear();
    addTable(list, source.name, text, options);
  };
  visitSource(
    source,
    { encoding, encodingCure: ENCODING_CURE, warn },
    { feature, table, planPart: visitPlanWaypoints },
  );
  const targets = list.finish();
  if (targets.length === 0 && skipped) {
    throw new InputError(
      source.name,
      `it has no points to take as targets, only such as ${described(skipped)}`,
    );
  }
  const [absent] = unseen;
  if (absent)
    throw new InputError(
      source.name,
      `no point has a property "${columns[absent]}" for its ${absent}`,
    );
  return targets;
}

/**
 * Reads targets from CSV, TSV, GeoJSON, KML, KMZ, GPX or a `.plan`. Any fault is an `InputError`.
 *
 * @example
 * parseTargets({ name: 'dropped.kmz', bytes }, { defaults: { reward: 1, dwell: 0 }, warn });
 */
export function parseTargets(source: Source, options: TargetOptions): Target[] {
  const { name } = source;
  const targets = withFewWarnings(name, options.warn, (warn) =>
    collect(source, { ...options, warn }),
  );
  const doubt =
    targets.length === 0
      ? 'it has no targets'
      : misplacement(targets, options.homes ?? [], 'targets');
  if (doubt) options.warn(`${name}: ${doubt}`);
  return targets;
}

export function readTargets(file: string, options: TargetOptions): Target[] {
  return parseTargets(readSource(file), options);
}
