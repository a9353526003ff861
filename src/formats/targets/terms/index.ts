// The columns that say when a target is visited, and whether. None is dropped without a word.
import { InputError } from '../../../input-error';
import type { Target } from '../../../mission/model';
import { termsFault, wordsFault } from '../../../mission/target-rules';
import { folded, isBlank, quote } from '../../cells';
import type { WarnOf } from '../../warnings';
import { howToName, howToOmit, type TermColumn } from '../columns';
import type { Entry, TargetOptions } from '../entry';
import { endsOfWindow, looksTimed, type TimeCell, TimeColumns } from './time-column';
import { truthIn } from './truth';

const TIME_HINT =
  "seconds from the mission's start, a time of day, or a date and time such as 2030-05-01T14:30:00Z";
const NO_NEEDS = /^(any|all|no|nothing|\[ ?\]|false|0)$/i;

export interface Stated {
  entry: Entry;
  target: Target;
  /** Why it cannot be planned, if one of its terms cannot be read. */
  fault?: InputError;
  /** Whether its file says to leave it out. */
  isSkipped?: boolean;
}

interface Cell {
  of: Stated;
  place: string;
  text: string;
  heading: string;
}

/** Gives targets their terms, a column at a time. */
export class TermReader {
  /** The day on which bare times of day were put, in days since 1970, if there were any. */
  assumedDay?: number;

  constructor(
    private readonly all: Stated[],
    private readonly options: TargetOptions,
    private readonly warn: WarnOf,
  ) {}

  read(): void {
    this.readTruths('skip', (stated, truth) => (stated.isSkipped = truth));
    this.readTimes();
    this.readTruths('required', ({ target }, truth) => (target.required = truth));
    this.readNeeds();
    for (const stated of this.all) {
      const fault = termsFault(stated.target);
      if (fault) stated.fault ??= new InputError(stated.entry.place, fault);
    }
  }

  private cellsOf(column: TermColumn): Cell[] {
    return this.all.flatMap((of) => {
      const { place, [column]: text, headings: { [column]: heading = column } = {} } = of.entry;
      return text && !of.isSkipped ? { of, place, text, heading } : [];
    });
  }

  /** Files use these headings for other things too. A column that is mostly such text has no terms. */
  private termsAmong(
    column: TermColumn,
    cells: Cell[],
    fits: (text: string) => boolean,
    hint: string,
  ): Cell[] {
    const others = cells.filter(({ text }) => !fits(text));
    if (this.options.columns?.[column] || others.length <= cells.length / 2) return cells;
    const [{ place, text }] = others;
    this.warn(`${place}: ${column} ${quote(text)} is not ${hint}, so that column is not read`);
    return [];
  }

  private readTruths(
    column: 'required' | 'skip',
    take: (of: Stated, truth: boolean) => void,
  ): void {
    const hint = 'true or false';
    const given = this.cellsOf(column).filter(({ text }) => text === '-' || !isBlank(text));
    // A number or a code of a letter or two is surely meant as an answer.
    const fits = (text: string): boolean =>
      /^([\d.,]+|..?)$/.test(text) || truthIn(column, text) !== undefined;
    const cells = this.termsAmong(column, given, fits, hint);
    const bad = cells.filter(({ text }) => truthIn(column, text) === undefined);
    const faultOf = ({ text }: Cell): string => `${column} ${quote(text)} is not ${hint}`;
    if (bad.length > cells.length / 2)
      throw new InputError(bad[0].place, `${faultOf(bad[0])}; ${howToOmit(column)}`);
    for (const cell of bad)
      this.warn(
        `${cell.place}: ${faultOf(cell)}, so this target is read without it`,
        `cells of ${column}`,
      );
    for (const { of, text, heading } of cells) {
      const truth = truthIn(column, text, folded(heading));
      if (truth !== undefined) take(of, truth);
    }
  }

  private timeCells(): (Cell & TimeCell)[] {
    const { start } = this.options;
    // With a start, a day that is over may still be meant: the target is then too late.
    const fits = (text: string): boolean =>
      looksTimed(text, start) ||
      /^\d{4}-.*(Z|[+-]\d\d:?\d\d)$/.test(text) ||
      (!!start && /\d/.test(text));
    return (['window', 'not_before', 'deadline'] as const).flatMap((column) => {
      const given = this.cellsOf(column).filter(
        ({ text }) => !isBlank(text) && !/^(any ?(time)?|\[ ?\])$/i.test(text),
      );
      return this.termsAmong(column, given, fits, TIME_HINT).flatMap(
        (cell): (Cell & TimeCell)[] => {
          const own = { ...cell, decimalMark: cell.of.entry.decimalMark };
          if (column !== 'window') return [{ ...own, key: column }];
          const [from, until] = endsOfWindow(cell.text) ?? [];
          if (from)
            return [
              { ...own, key: 'not_before', text: from },
              { ...own, key: 'deadline', text: until },
            ];
          const cause = `window ${quote(cell.text)} is not one span of time, such as 09:00-11:00`;
          cell.of.fault = new InputError(cell.place, cause);
          return [];
        },
      );
    });
  }

  private readTimes(): void {
    const cells = this.timeCells();
    const times = new TimeColumns(cells, this.options.start, (message) =>
      this.warn(message, 'times'),
    );
    for (const cell of cells) {
      const { of, place, key, text } = cell;
      const time = times.read(cell, key === 'deadline' ? of.target.notBefore : undefined);
      if (Number.isNaN(time))
        of.fault ??= new InputError(
          place,
          `${key} ${quote(text)} is not ${TIME_HINT}; ${howToOmit(key)}`,
        );
      else of.target[key === 'deadline' ? key : 'notBefore'] = time;
    }
    if (times.assumesDay) this.assumedDay = times.startDay;
  }

  private readNeeds(): void {
    const needsIn = (text: string): string[] =>
      isBlank(text) || NO_NEEDS.test(text)
        ? []
        : text.split(/ (?:and|\+|&) |[\s,;|"'[\]]+(?:(?:and|\+|&) )?/i).filter(Boolean);
    const cells = this.cellsOf('needs');
    const some = cells.find(({ text }) => needsIn(text).length > 0);
    if (some && this.options.hasCapabilities === false && !this.options.columns?.needs) {
      const cause = `no vehicle has capabilities, so needs such as ${quote(some.text)} are not read`;
      return this.warn(`${some.place}: ${cause}; to read them, use ${howToName('needs')}`);
    }
    for (const { of, place, text } of cells) {
      const needs = needsIn(text);
      if (!wordsFault(needs)) of.target.needs = needs;
      else
        of.fault ??= new InputError(
          place,
          `needs ${quote(text)} is not a list of words; ${howToOmit('needs')}`,
        );
    }
  }
}
