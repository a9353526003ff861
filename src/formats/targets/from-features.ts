import { InputError } from '../../input-error';
import { folded } from '../cells';
import { described, type Feature } from '../features/feature';
import { keepOf } from '../zones/keep';
import { restrictionOf } from '../zones/official';
import { VALUE_COLUMNS, type ValueColumn } from './columns';
import type { Entry } from './entry';
import type { Unplaced } from './skipped';
import type { TargetList } from './target-list';
import { titleAmong } from './titles';
import type { Watcher } from './unused';

/** How a map draws a point. */
const STYLE =
  /^(stroke|fill|marker|icon|style|labelscale|labelcolor|labelopacity|tessellate|extrude|visibility|draworder|altitudemode)/;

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
  /** By folded name. */
  private readonly watchers = new Map<string, Watcher>();
  private readonly spellings = new Map<string, string>();
  private readonly spelt = new Set<string>();
  /** For each folded name, the columns that it may give, and how likely it is to: 0 is best. */
  private readonly uses = new Map<string, [ValueColumn, number][]>();

  constructor(
    private readonly list: TargetList,
    private readonly foundFence: () => void,
  ) {
    for (const column of VALUE_COLUMNS) {
      for (const [rank, name] of list.headings[column].entries())
        this.uses.set(name, [...(this.uses.get(name) ?? []), [column, rank]]);
    }
  }

  add(feature: Feature): void {
    const { place, shape } = feature;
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
      return list.skipped.lacksPosition(this.entryOf(feature), 'the position is empty');
    if (shape.kind !== 'point' && shape.kind !== 'faulty') {
      this.firstSkipped ??= feature;
      const kind = shape.kind === 'other' ? `features such as ${shape.what}` : `${shape.kind}s`;
      return list.warn(`${place}: skipped ${described(feature)}; only points are targets`, kind);
    }
    list.add(this.entryOf(feature), () => {
      if (shape.kind === 'faulty') throw shape.fault;
      return shape.position;
    });
  }

  private entryOf({ place, properties, columns = [] }: Feature): Unplaced {
    const { list, spellings, spelt } = this;
    for (const column of columns.filter((one) => !spelt.has(one))) {
      spelt.add(column);
      spellings.set(folded(column), column);
    }
    const best = new Map<ValueColumn, [name: string, rank: number]>();
    for (const name of properties.keys()) {
      for (const [column, rank] of this.uses.get(name) ?? [])
        if (rank < (best.get(column)?.[1] ?? Infinity)) best.set(column, [name, rank]);
    }
    const values: Partial<Record<ValueColumn, string>> = {};
    const headings: Entry['headings'] = {};
    for (const [column, [name]] of best) {
      list.hasFound(column, name);
      values[column] = properties.get(name);
      headings[column] = spellings.get(name) ?? name;
    }
    const title = titleAmong(list.headings.id.flatMap((name) => properties.get(name) ?? []));
    const read = [...best.values()].map(([name]) => name);
    for (const [name, text] of properties)
      if (!read.includes(name) && text !== title) this.watcherOf(name)(place, text);
    return { place, ...values, title, headings };
  }

  private watcherOf(name: string): Watcher {
    const [{ watchers }, spelling] = [this, this.spellings.get(name)];
    // Maps repeat a point's coordinates among its properties.
    const isPosition = (): boolean =>
      [...this.list.headings.latitude, ...this.list.headings.longitude].includes(name);
    if (!watchers.has(name))
      watchers.set(
        name,
        this.list.unused.watch(spelling ?? name, !!spelling && !STYLE.test(name) && !isPosition()),
      );
    return watchers.get(name)!;
  }
}
