import { InputError } from '../../input-error';
import { described, type Feature } from '../features/feature';
import { keepOf } from '../zones/keep';
import { restrictionOf } from '../zones/official';
import { type Column, VALUE_COLUMNS, type ValueColumn } from './columns';
import type { Entry } from './entry';
import type { TargetList } from './target-list';
import { titleAmong } from './titles';
import type { Watcher } from './unused';

/** The side to keep to, if its marks make it a zone of a geofence. */
function markOf(feature: Feature): 'in' | 'out' | undefined {
  try {
    return keepOf(feature) ?? (restrictionOf(feature) && 'out');
  } catch (error) {
    // Targets use such names for other things too.
    if (error instanceof InputError) return feature.shape.kind === 'point' ? undefined : 'out';
    throw error;
  }
}

/** A point is marked beyond doubt by a radius, a property or a folder, but not by its name alone. */
function isZone(feature: Feature, mark: 'in' | 'out'): boolean {
  const { shape, properties } = feature;
  if (shape.kind !== 'point' || properties.has('radius')) return true;
  const unnamed = new Map([...properties].filter(([key]) => key !== 'name' && key !== 'title'));
  return mark === 'out' && markOf({ ...feature, properties: unnamed }) === 'out';
}

/** Takes the points among a map's features as targets. */
export class FeatureTargets {
  /** The first feature that is not a point. */
  firstSkipped?: Feature;
  /** The columns that some point has a value for. */
  readonly seen = new Set<Column>();
  private readonly watchers = new Map<string, Watcher | undefined>();

  constructor(
    private readonly list: TargetList,
    private readonly foundFence: () => void,
  ) {}

  add(feature: Feature): void {
    const { place, shape, properties } = feature;
    const { list } = this;
    const mark = markOf(feature);
    if (mark && isZone(feature, mark)) {
      this.foundFence();
      this.firstSkipped ??= feature;
      return list.warn(
        `${place}: skipped ${described(feature)}; it is marked keep-${mark}, so it is a zone and no target`,
        'zones',
      );
    }
    if (mark === 'out')
      list.warn(
        `${place}: ${described(feature)} is a target, though its name says to keep out`,
        'such names',
      );
    if (shape.kind === 'none')
      return list.skip({ place, ...this.valuesOf(feature) }, 'the position is empty');
    if (shape.kind !== 'point') {
      this.firstSkipped ??= feature;
      const kind = shape.kind === 'other' ? `features such as ${shape.what}` : `${shape.kind}s`;
      return list.warn(`${place}: skipped ${described(feature)}; only points are targets`, kind);
    }
    const values = this.valuesOf(feature);
    for (const [name, text] of properties) {
      if (!this.watchers.has(name))
        this.watchers.set(
          name,
          list.unused.watch(name, (column) => this.seen.has(column)),
        );
      this.watchers.get(name)?.(place, text);
    }
    list.add({ place, position: shape.position, ...values });
  }

  private valuesOf({ properties }: Feature): Omit<Entry, 'place' | 'position'> {
    const { headings, named } = this.list;
    const values: Partial<Record<ValueColumn, string>> = {};
    const foundUnder: Entry['headings'] = {};
    for (const column of VALUE_COLUMNS) {
      const name = headings[column].find((heading) => properties.has(heading));
      if (!name) continue;
      this.seen.add(column);
      values[column] = properties.get(name);
      foundUnder[column] = named[column] && name === headings[column][0] ? named[column] : name;
    }
    const title = titleAmong(headings.id.flatMap((name) => properties.get(name) ?? []));
    return { ...values, title, headings: foundUnder };
  }
}
