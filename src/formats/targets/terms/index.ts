// The columns that say when a target is visited, and whether. None is dropped without a word.
import { InputError } from '../../../input-error';
import type { Target } from '../../../mission/model';
import { termsFault, wordsFault } from '../../../mission/target-rules';
import { folded, isBlank, quote } from '../../cells';
import type { WarnOf } from '../../warnings';
import { howToName, howToOmit, type TermColumn } from '../columns';
import type { Entry, TargetOptions } from '../entry';
import { endsOfWindow, looksTimed, type TimeCell, TimeColumns, type TimeKey } from './time-column';
import { truthIn } from './truth';
import type { ReadColumns } from './unread';
import { writtenTime } from './written-time';

const TIME_HINT =
  "seconds from the mission's start, a time of day, or a date and time such as 2030-05-01T14:30:00Z";
const NO_TIME = /^(any ?(time)?|\[ ?\]|\{\}|no( .*)?|flexible|whenever|open|all day|inf(inity)?)$/i;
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
  assumed: ReadColumns['assumed'] = {};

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

  /** Files use these headings for other things too. If a column is mostly such text, a cell that shows it. */
  private otherUseIn(
    column: TermColumn,
    cells: Cell[],
    fits: (text: string) => boolean,
  ): Cell | undefined {
    const others = cells.filter(({ text }) => !fits(text));
    return this.options.columns?.[column] || others.length <= cells.length / 2
      ? undefined
      : others[0];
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
    const other = this.otherUseIn(column, given, fits);
    if (other)
      this.warn(
        `${other.place}: ${column} ${quote(other.text)} is not ${hint}, so only the cells that are count`,
      );
    const cells = other ? given.filter(({ text }) => truthIn(column, text) !== undefined) : given;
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

  private cellsWithTimes(column: 'window' | TimeKey): Cell[] {
    const { start } = this.options;
    const cells = this.cellsOf(column).filter(({ text }) => !isBlank(text) && !NO_TIME.test(text));
    // With a start, a day that is over may still be meant: the target is then too late.
    const fits = (text: string): boolean =>
      column === 'window'
        ? /\d.*[^\d.].*\d/.test(text.slice(0, 200))
        : looksTimed(text, start) ||
          writtenTime(text)?.zoneS !== undefined ||
          (!!start && /\d/.test(text));
    const other = this.otherUseIn(column, cells, fits);
    if (!other || cells.some(({ text }) => writtenTime(text) && fits(text))) return cells;
    this.warn(
      `${other.place}: ${column} ${quote(other.text)} is not ${TIME_HINT}, so that column is not read`,
    );
    return [];
  }

  private timeCells(): (Cell & TimeCell)[] {
    const timed = (cell: Cell, key: TimeKey, text = cell.text): Cell & TimeCell => ({
      ...cell,
      key,
      text,
      decimalMark: cell.of.entry.decimalMark,
    });
    const ends = this.cellsWithTimes('window').flatMap((cell) => {
      const [from, until] = endsOfWindow(cell.text) ?? [];
      if (from) return [timed(cell, 'not_before', from), timed(cell, 'deadline', until)];
      const cause = `window ${quote(cell.text)} is not one span of time with both ends written alike, such as 09:00-11:00`;
      cell.of.fault = new InputError(cell.place, cause);
      return [];
    });
    const keys = ['not_before', 'deadline'] as const;
    return [
      ...ends,
      ...keys.flatMap((key) => this.cellsWithTimes(key).map((cell) => timed(cell, key))),
    ];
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
    this.assumed = times.assumed;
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
