import { metresBetween, type Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { LIMITS } from '../../limits';
import type { Target } from '../../mission/model';
import { tooMany } from '../bounds';
import { quote } from '../cells';
import type { WarnOf } from '../warnings';
import { amountOf, checked } from './amounts';
import { type Column, type Headings, headingsOf, type NamedColumns, TERM_COLUMNS } from './columns';
import type { Entry, TargetOptions } from './entry';
import { Skipped, type Unplaced } from './skipped';
import { type Stated, TermReader } from './terms';
import { Unused } from './unused';

/** Such as a terminal's colour codes. A tab or a line break is ordinary text in a cell. */
const CONTROL = /(?!\s)\p{Cc}/u;
/** Cameras and receivers write 0, 0 when they have no fix. Simulators may really be there. */
const NEAR_ZERO_M = 100_000;

/** Collects the targets of one file. A repeated id gets a suffix and a warning, so none is lost. */
export class TargetList {
  /** With those that were named for another file. */
  readonly named: NamedColumns;
  /** The named columns that the file must have. */
  readonly demanded: NamedColumns;
  readonly headings: Headings;
  /** The columns that the file has, each with the folded headings that it was found under. */
  readonly found = new Map<Column, Set<string>>();
  readonly unused = new Unused();
  readonly skipped: Skipped;
  private readonly byId = new Map<string, Target>();
  private readonly withTerms: Stated[] = [];
  private readonly ranks = new Map<Target, number>();
  private added = 0;
  private firstPriority?: Entry;
  private prioritiesDiffer = false;

  constructor(
    readonly options: TargetOptions,
    readonly warn: WarnOf,
  ) {
    this.demanded = options.columns ?? {};
    this.named = { ...options.borrowed?.columns, ...this.demanded };
    this.headings = headingsOf(this.demanded, options.borrowed?.columns);
    this.skipped = new Skipped(options.defaults.required ?? false);
  }

  hasFound(column: Column, name: string): void {
    this.found.set(column, (this.found.get(column) ?? new Set<string>()).add(name));
  }

  /** A fault in `locate`, or in one of its cells, loses only this target. */
  add(unplaced: Unplaced, locate: () => Position): void {
    const number = ++this.added;
    if (this.byId.size + this.skipped.faults === LIMITS.targets)
      throw tooMany(unplaced.place, LIMITS.targets, 'targets');
    try {
      const position = locate();
      if (this.isNoFix(position)) this.skipped.lacksPosition(unplaced, 'the position is 0, 0');
      else this.addSound({ ...unplaced, position }, number);
    } catch (fault) {
      this.skipped.hasFault(unplaced, fault);
    }
  }

  /** Call once, after the last entry. */
  finish(file: string): Target[] {
    const { options, found, named, skipped, warn } = this;
    const terms = new TermReader(this.withTerms, options, warn);
    terms.read();
    for (const { entry, target, fault, isSkipped } of this.withTerms) {
      if (fault && !isSkipped) skipped.hasFault(entry, fault);
      if (fault || isSkipped) this.byId.delete(target.id);
    }
    const leftOut = this.withTerms.filter(({ isSkipped }) => isSkipped);
    skipped.finish(file, this.byId.size + leftOut.length, warn);
    if (leftOut.length > 0) {
      const [{ entry, target }] = leftOut;
      warn(
        `${file}: ${leftOut.length} target(s), such as ${quote(target.id)}, are left out by the column ${quote(entry.headings?.skip ?? '')}`,
      );
    }
    this.unused.finish(file, { found, named, start: options.start, assumed: terms.assumed }, warn);
    const last = [...this.ranks.values()].reduce((most, rank) => Math.max(most, rank), 0);
    for (const [target, rank] of this.ranks) target.reward = last + 1 - rank;
    const targets = [...this.byId.values()];
    this.tellOfRewards(file, targets);
    return targets;
  }

  private addSound(entry: Entry, number: number): void {
    const { place, position, title, hold, headings } = entry;
    const { latitude, longitude } = position;
    const { defaults } = this.options;
    const rank = amountOf(entry, 'rank');
    const reward = rank ?? amountOf(entry, 'reward') ?? defaults.reward;
    const dwell = hold
      ? checked(place, 'dwell', Number(hold))
      : (amountOf(entry, 'dwell') ?? defaults.dwell);
    const id = this.idOf(entry, number);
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
