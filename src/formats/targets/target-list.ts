import type { Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { LIMITS } from '../../limits';
import type { Target, Terms } from '../../mission/model';
import { rangeFault } from '../../mission/target-rules';
import { tooMany } from '../bounds';
import { quote, typedAmount } from '../cells';
import type { Warn } from '../source';
import { type NamedColumns, TERM_COLUMNS, type TermColumn } from './columns';
import { addTerms, type Stated } from './terms';

export interface TargetOptions {
  /** For targets that state none of their own. */
  defaults: Pick<Target, 'reward' | 'dwell'> & Terms;
  /** If false, a column of `needs` is taken to mean something else. */
  hasCapabilities?: boolean;
  /** Goes before the number of a target that has no id. */
  idPrefix?: string;
  columns?: NamedColumns;
  encoding?: string;
  /** With these, targets that look swapped or far astray get a warning. */
  homes?: Position[];
  warn: Warn;
}

/** A target as its file spells it. What is empty or missing takes its default. */
export interface Entry extends Partial<Record<TermColumn, string>> {
  place: string;
  /** Tells it from others of the same id. Default: its number among the targets. */
  line?: number;
  position: Position;
  id?: string;
  reward?: string;
  dwell?: string;
  /** If known, it settles whether 1,234 is above a thousand. */
  decimalMark?: string;
}

/** Such as a terminal's colour codes. A tab or a line break is ordinary text in a cell. */
const CONTROL = /(?!\s)\p{Cc}/u;
const MAYBE_THOUSANDS = /^[1-9]\d{0,2}([.,])\d{3}$/;

/** Collects the targets of one file. A repeated id gets a suffix and a warning, so none is lost. */
export class TargetList {
  private readonly byId = new Map<string, Target>();
  private readonly withTerms: Stated[] = [];

  constructor(private readonly options: TargetOptions) {}

  /** Call once, after the last entry. */
  finish(): Target[] {
    addTerms(this.withTerms, this.options);
    return [...this.byId.values()];
  }

  add(entry: Entry): void {
    if (this.byId.size === LIMITS.targets) throw tooMany(entry.place, LIMITS.targets, 'targets');
    const { latitude, longitude } = entry.position;
    const id = this.idOf(entry);
    const [reward, dwell] = [this.amountOf(entry, 'reward'), this.amountOf(entry, 'dwell')];
    const target = { id, latitude, longitude, ...this.options.defaults, reward, dwell };
    this.byId.set(id, target);
    if (TERM_COLUMNS.some((column) => entry[column])) this.withTerms.push({ entry, target });
  }

  private idOf({ place, line, id: stated }: Entry): string {
    const number = this.byId.size + 1;
    const given = stated?.normalize() || `${this.options.idPrefix ?? ''}${number}`;
    if (CONTROL.test(given))
      throw new InputError(place, `the id ${quote(given)} has a control character`);
    let id = given;
    while (this.byId.has(id)) id += `#${line ?? number}`;
    if (id.length > LIMITS.idLength) throw tooMany(place, LIMITS.idLength, 'characters in an id');
    if (id !== given)
      this.options.warn(`${place}: the id "${given}" is repeated; this one is now "${id}"`);
    return id;
  }

  private amountOf(entry: Entry, key: 'reward' | 'dwell'): number {
    const { place, decimalMark = '.', [key]: text } = entry;
    if (!text) return this.options.defaults[key];
    const value = typedAmount(text);
    if (Number.isNaN(value)) throw new InputError(place, `${key} ${quote(text)} is not a number`);
    const mark = MAYBE_THOUSANDS.exec(text)?.[1];
    if (mark && mark !== decimalMark) {
      const meanings = `${value} or ${text.replace(mark, '')}`;
      throw new InputError(
        place,
        `${key} "${text}" may be ${meanings}; write it without a thousands mark, and with "${decimalMark}" for decimals`,
      );
    }
    const fault = rangeFault(key, value);
    if (fault) throw new InputError(place, fault);
    return value;
  }
}
