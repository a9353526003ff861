import { metresBetween, type Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { LIMITS } from '../../limits';
import type { Target } from '../../mission/model';
import { tooMany } from '../bounds';
import { quote } from '../cells';
import type { WarnOf } from '../warnings';
import { amountOf, checked } from './amounts';
import { type Headings, headingsOf, type NamedColumns, TERM_COLUMNS } from './columns';
import type { Entry, TargetOptions } from './entry';
import { addTerms, type Stated, YES } from './terms';
import { Unused } from './unused';

/** Such as a terminal's colour codes. A tab or a line break is ordinary text in a cell. */
const CONTROL = /(?!\s)\p{Cc}/u;
/** Cameras and receivers write 0, 0 when they have no fix. Simulators may really be there. */
const NEAR_ZERO_M = 100_000;
const MOST_NAMED = 10;

/** Collects the targets of one file. A repeated id gets a suffix and a warning, so none is lost. */
export class TargetList {
  readonly named: NamedColumns;
  /** The named columns that the file must have. */
  readonly demanded: NamedColumns;
  readonly headings: Headings;
  readonly unused: Unused;
  private readonly byId = new Map<string, Target>();
  private readonly withTerms: Stated[] = [];
  private readonly ranks = new Map<Target, number>();
  private readonly unplaced = { count: 0, place: '', cause: '', named: [] as string[] };
  private added = 0;
  private firstPriority?: Entry;
  private prioritiesDiffer = false;

  constructor(
    readonly options: TargetOptions,
    readonly warn: WarnOf,
  ) {
    this.named = options.columns ?? {};
    this.demanded = options.borrowed ? {} : this.named;
    this.headings = headingsOf(this.named, options.borrowed);
    this.unused = new Unused(this.named, this.headings, warn);
  }

  add(entry: Entry): void {
    const { place, position, title, hold, headings } = entry;
    const number = ++this.added;
    if (this.isNoFix(position)) return this.skip(entry, 'the position is 0, 0');
    if (this.byId.size === LIMITS.targets) throw tooMany(place, LIMITS.targets, 'targets');
    const { latitude, longitude } = position;
    const { defaults } = this.options;
    const id = this.idOf(entry, number);
    const rank = amountOf(entry, 'rank');
    const reward = rank ?? amountOf(entry, 'reward') ?? defaults.reward;
    const dwell = hold
      ? checked(place, 'dwell', Number(hold))
      : (amountOf(entry, 'dwell') ?? defaults.dwell);
    const target: Target = { id, latitude, longitude, ...defaults, reward, dwell };
    if (title) target.title = title;
    this.byId.set(id, target);
    if (rank !== undefined) this.ranks.set(target, rank);
    else if (entry.reward && /priority/i.test(headings?.reward ?? '')) {
      this.firstPriority ??= entry;
      this.prioritiesDiffer ||= reward === 0 || entry.reward !== this.firstPriority.reward;
    }
    if (TERM_COLUMNS.some((column) => entry[column])) this.withTerms.push({ entry, target });
  }

  /** Counts a row or a feature that has no position. */
  skip({ place, id, title = id, required }: Omit<Entry, 'position'>, cause: string): void {
    if (this.unplaced.count++ === 0) Object.assign(this.unplaced, { place, cause });
    const [{ named }, where] = [
      this.unplaced,
      place.replace(/^.*:(?=\d+$)/s, 'line ').replace(/^.*: /s, ''),
    ];
    if (named.length < MOST_NAMED) named.push(title ? `${quote(title)} (${where})` : where);
    if (YES.test(required ?? '')) {
      this.warn(
        `${place}: a required target${title ? `, ${quote(title)},` : ''} is skipped: ${cause}`,
      );
    }
  }

  /** Call once, after the last entry. */
  finish(file: string): Target[] {
    addTerms(this.withTerms, { ...this.options, columns: this.demanded }, this.warn);
    const last = [...this.ranks.values()].reduce((most, rank) => Math.max(most, rank), 0);
    for (const [target, rank] of this.ranks) target.reward = last + 1 - rank;
    const targets = [...this.byId.values()];
    this.tellOfUnplaced(file);
    this.tellOfRewards(file, targets);
    return targets;
  }

  private tellOfUnplaced(file: string): void {
    const { count, place, cause, named } = this.unplaced;
    if (count === 0) return;
    if (this.byId.size === 0)
      throw new InputError(place, `${cause}, and nothing else in the file has a position`);
    const which = `${named.join(', ')}${count > named.length ? ' and more' : ''}`;
    this.warn(`${file}: skipped ${count} row(s) or feature(s) without a position: ${which}`);
  }

  private tellOfRewards(file: string, targets: Target[]): void {
    const { place, headings: { reward: heading } = {} } = this.firstPriority ?? {};
    if (this.prioritiesDiffer && heading && !this.named.reward) {
      this.warn(
        `${place}: ${quote(heading)} is read as a reward, so a higher number is worth more; if 1 is first, ` +
          `use --column rank=${heading}, or target_columns: { rank: ${heading} } in the mission file`,
      );
    }
    const worthless = targets.filter(({ reward, required }) => reward === 0 && !required);
    if (worthless.length === 0) return;
    this.warn(
      `${file}: ${worthless.length} target(s), such as ${quote(worthless[0].id)}, have a reward of 0 and are never visited`,
    );
  }

  private isNoFix(position: Position): boolean {
    const { homes = [] } = this.options;
    if (position.latitude !== 0 || position.longitude !== 0 || homes.length === 0) return false;
    return homes.every((home) => metresBetween(home, position) > NEAR_ZERO_M);
  }

  private idOf({ place, line, id: stated }: Entry, number: number): string {
    const given = stated?.normalize() || `${this.options.idPrefix ?? ''}${number}`;
    if (CONTROL.test(given))
      throw new InputError(place, `the id ${quote(given)} has a control character`);
    let id = given;
    while (this.byId.has(id)) id += `#${line ?? number}`;
    if (id.length > LIMITS.idLength) throw tooMany(place, LIMITS.idLength, 'characters in an id');
    if (id !== given)
      this.warn(`${place}: the id "${given}" is repeated; this one is now "${id}"`, 'repeated ids');
    return id;
  }
}
