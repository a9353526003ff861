import { InputError } from '../../input-error';
import { folded } from '../cells';
import { wktPointsIn } from '../coordinates';
import { type Locate, systemInPrj, systemNamed } from '../crs';
import { companionOf, type Source } from '../source';
import { forEachRow, type Header, widthFault } from '../table';
import { textOf } from '../text-file';
import { indexesOf, TERM_COLUMNS, VALUE_COLUMNS, type ValueColumn } from './columns';
import { isLitchiAction, litchiHolds } from './litchi';
import { attempt, PositionChoice } from './positions/choice';
import { helpersIn, positionColumnsIn, type Table, twinsDiffer } from './positions/columns';
import { isMarkedRequired } from './skipped';
import { withoutStrayQuotes } from './stray-quotes';
import { headerOf } from './table-layout';
import type { TargetList } from './target-list';
import { titleAmong } from './titles';

type Values = Partial<Record<ValueColumn, string>>;

const OPEN_QUOTE = 'a quoted cell that ends here seems to hold whole rows; is a quote left open?';

function tableOf(source: Source, text: string, { headings, demanded, options }: TargetList): Table {
  const { homes, crs } = options;
  const prj = companionOf(source, 'prj');
  const header = headerOf(source.name, text, headings, demanded);
  const table = { file: source.name, header, headings, homes };
  // Made on first use, so that a table in degrees is never refused for its system.
  let known: Locate | undefined;
  if (prj) return { ...table, system: () => (known ??= systemInPrj(prj.name, textOf(prj))) };
  return crs ? { ...table, system: () => systemNamed(source.name, crs) } : table;
}

function holdsRows(cells: string[], { delimiter }: Header): boolean {
  return cells.some((cell) => cell.includes('\n') && cell.split(delimiter).length >= cells.length);
}

function decimalMarkOf(coordinates: string, { delimiter }: Header): string {
  return !coordinates.includes('.') && (coordinates.includes(',') || delimiter === ';') ? ',' : '.';
}

export function addTable(list: TargetList, source: Source, raw: string): void {
  const { warn } = list;
  const table = tableOf(source, raw, list);
  const { file, header, headings } = table;
  const ways = positionColumnsIn(table);
  const isRow = (cells: string[]): boolean => ways.some((way) => attempt(way, cells));
  const text = withoutStrayQuotes(file, raw, header, isRow, warn);
  const positions = new PositionChoice(table, ways, text, warn);
  const names = header.cells.map(folded);
  const found = VALUE_COLUMNS.map((column) => ({
    column,
    at: indexesOf(names, headings[column])[0] ?? -1,
  })).filter(({ at }) => at >= 0);
  const valuesIn = (cells: string[]): Values => {
    const values: Values = {};
    for (const { column, at } of found) values[column] = cells[at]?.trim();
    return values;
  };
  const foundUnder = valuesIn(header.cells);
  const nameColumns = indexesOf(names, headings.id);
  // The headings of terms may mean anything, and so may come twice.
  const repeated = [
    ...found
      .filter(({ column }) => !TERM_COLUMNS.some((term) => term === column))
      .map(({ at }) => at),
    ...(positions.hasTwins ? [] : positions.main.indexes),
  ].filter((at) => names.lastIndexOf(names[at]) !== at);
  for (const { column, at } of found) list.hasFound(column, names[at]);
  const read = new Set([
    ...found.map(({ at }) => at),
    ...positions.indexes,
    ...helpersIn(header.cells, positions.main),
  ]);
  const watchers = header.cells.map((heading, at) =>
    read.has(at) ? undefined : list.unused.watch(heading, !isLitchiAction(names[at])),
  );
  const holdIn = list.named.dwell === undefined ? litchiHolds(names) : undefined;
  const addRow = (cells: string[], line: number): void => {
    const place = `${file}:${line}`;
    const values = valuesIn(cells);
    const title = titleAmong(nameColumns.map((at) => cells[at]));
    const entry = { place, line, title, ...values, headings: foundUnder };
    const [lack, fault] = [positions.lackIn(cells), widthFault(cells, header)];
    // A short row without a position is a note or a total. A long one has slipped.
    if (lack && !(fault && cells.length > names.length))
      return list.skipped.lacksPosition(entry, lack);
    // In a row that has slipped, any cell may be the one that says that its target is required.
    const saysRequired = (required: string): boolean => !!isMarkedRequired({ ...entry, required });
    if (fault && 'required' in values && cells.some(saysRequired))
      throw new InputError(place, fault);
    if (fault)
      return list.add(entry, () => {
        throw new InputError(place, fault);
      });
    if (holdsRows(cells, header)) warn(`${place}: ${OPEN_QUOTE}`, 'open quotes');
    const differing = repeated.find((at) => cells[at] !== cells[names.lastIndexOf(names[at])]);
    if (differing !== undefined) throw twinsDiffer(table, differing);
    watchers.forEach((watch, at) => watch?.(place, cells[at]));
    const hold = values.dwell ? undefined : holdIn?.(cells);
    const decimalMark = decimalMarkOf(
      positions.main.indexes.map((at) => cells[at]).join(' '),
      header,
    );
    list.add({ ...entry, hold, decimalMark }, () => positions.read(place, cells));
  };
  forEachRow(file, text, header, (cells, line) => {
    const [at] = positions.main.indexes;
    // Headings come again on each printed page, and below a merged cell.
    if (cells[at] === header.cells[at]) return;
    const points = wktPointsIn(cells[at] ?? '');
    if (points.length < 2) return addRow(cells, line);
    for (const point of points) addRow(cells.with(at, point), line);
  });
}
