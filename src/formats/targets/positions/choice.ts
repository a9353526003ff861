// A heading such as "location" or "x" may hold anything, so the rows settle where positions are.
import { metresBetween, type Position } from '../../../geo/geodesic';
import { InputError } from '../../../input-error';
import { folded, isBlank, quote } from '../../cells';
import { forEachRow } from '../../table';
import type { WarnOf } from '../../warnings';
import { type PositionColumns, type Table, twinsDiffer } from './columns';

const SAMPLE_CHARACTERS = 2 ** 16;
/** Two spellings of one place, such as decimals and whole seconds, are no further apart. */
const SAME_PLACE_M = 40;
/** Nearer, one may be a square of a grid. Further, one is no position at all. */
const OTHER_PLACE_M = { least: 100, most: 50_000 };

const ignore: WarnOf = () => undefined;

function emptyPart({ indexes }: PositionColumns, cells: string[]): string | undefined {
  const empty = indexes.findIndex(
    (at) => isBlank(cells[at] ?? '') || /^POINT( \w+)? EMPTY$/i.test(cells[at]),
  );
  return (indexes.length === 1 ? ['the position'] : ['latitude', 'longitude'])[empty];
}

/** The position in those columns, if there is a sound one. */
export function attempt(columns: PositionColumns, cells: string[]): Position | undefined {
  try {
    return emptyPart(columns, cells) ? undefined : columns.read('', cells, ignore);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function disagree(a?: Position, b?: Position): boolean {
  const metres = a && b ? metresBetween(a, b) : 0;
  return metres > OTHER_PLACE_M.least && metres < OTHER_PLACE_M.most;
}

function firstRows({ file, header }: Table, text: string): string[][] {
  const rows: string[][] = [];
  const end = text.indexOf('\n', header.rowsAt + SAMPLE_CHARACTERS);
  try {
    forEachRow(file, end < 0 ? text : text.slice(0, end), header, (cells) => rows.push(cells));
  } catch {
    // A fault is told when the whole is read.
  }
  return rows;
}

/** Reads each row's position from the first of `ways` that holds any. */
export class PositionChoice {
  readonly main: PositionColumns;
  /** Under the same headings as `main`. They must say the same. */
  private readonly twins: PositionColumns[];
  /** For a list that has degrees in some rows and a grid reference in others. */
  private readonly spares: PositionColumns[];
  private readonly soundSpares: PositionColumns[];

  constructor(
    private readonly table: Table,
    ways: PositionColumns[],
    text: string,
    private readonly warn: WarnOf,
  ) {
    const [first] = ways;
    const rows = ways.length > 1 ? firstRows(table, text) : [];
    const tried = rows.some((cells) => !emptyPart(first, cells));
    const sound = ways.find((way) => rows.some((cells) => attempt(way, cells)));
    const main = (this.main =
      (tried || text.length < SAMPLE_CHARACTERS ? sound : undefined) ?? first);
    const headingsOf = ({ indexes }: PositionColumns): string[] =>
      indexes.map((at) => table.header.cells[at]);
    const key = (way: PositionColumns): string => headingsOf(way).map(folded).join();
    this.twins = ways.filter((way) => way !== main && key(way) === key(main));
    this.spares = ways.filter((way) => way !== main && way.indexes.length === 1);
    this.soundSpares = this.spares.filter((way) => rows.some((cells) => attempt(way, cells)));
    const rival = ways.find(
      (way) =>
        key(way) !== key(main) &&
        rows.some((cells) => disagree(attempt(main, cells), attempt(way, cells))),
    );
    if (rival) {
      const [unread, read] = [rival, main].map((way) => headingsOf(way).map(quote).join(' and '));
      warn(
        `${table.file}:${table.header.line}: positions are taken from ${read}, though those in ${unread} differ`,
      );
    }
    if (tried && key(main) !== key(first) && key(first).includes('lat')) {
      const [unread, read] = [first, main].map((way) => headingsOf(way).map(quote).join(' and '));
      warn(
        `${table.file}:${table.header.line}: ${unread} cannot be read, so positions are taken from ${read}`,
      );
    }
  }

  /** Of every column from which a position may be taken. */
  get indexes(): number[] {
    return [this.main, ...this.twins, ...this.soundSpares].flatMap(({ indexes }) => indexes);
  }

  get hasTwins(): boolean {
    return this.twins.length > 0;
  }

  /** Why the row has no position, if it has none. */
  lackIn(cells: string[]): string | undefined {
    const part = emptyPart(this.columnsFor(cells), cells);
    return part && `${part} is empty`;
  }

  read(place: string, cells: string[]): Position {
    const position = this.columnsFor(cells).read(place, cells, this.warn);
    const others = this.twins.flatMap((twin) => attempt(twin, cells) ?? []);
    if (others.every((other) => metresBetween(position, other) <= SAME_PLACE_M)) return position;
    throw twinsDiffer(this.table, this.main.indexes[0]);
  }

  private columnsFor(cells: string[]): PositionColumns {
    if (!emptyPart(this.main, cells)) return this.main;
    return this.spares.find((way) => attempt(way, cells)) ?? this.main;
  }
}
