import { InputError } from '../../input-error';
import { folded } from '../cells';
import { type Locate, systemInPrj, systemNamed } from '../crs';
import { companionOf, type Source } from '../source';
import { forEachRow, type Header, widthFault } from '../table';
import { textOf } from '../text-file';
import { indexesOf, TERM_COLUMNS, VALUE_COLUMNS, type ValueColumn } from './columns';
import { litchiHolds } from './litchi';
import { attempt, PositionChoice } from './position-choice';
import { positionColumnsIn, type Table, twinsDiffer } from './position-columns';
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
  const watchers = header.cells.map((heading) =>
    list.unused.watch(heading, (column) => column in foundUnder),
  );
  const holdIn = list.named.dwell === undefined ? litchiHolds(names) : undefined;
  forEachRow(file, text, header, (cells, line) => {
    const place = `${file}:${line}`;
    const values = valuesIn(cells);
    const title = titleAmong(nameColumns.map((at) => cells[at]));
    const [lack, fault] = [positions.lackIn(cells), widthFault(cells, header)];
    // A short row without a position is a note or a total. A long one has slipped.
    if (lack && !(fault && cells.length > names.length))
      return list.skip({ place, title, ...values }, lack);
    if (fault) throw new InputError(place, fault);
    if (holdsRows(cells, header)) warn(`${place}: ${OPEN_QUOTE}`, 'open quotes');
    const differing = repeated.find((at) => cells[at] !== cells[names.lastIndexOf(names[at])]);
    if (differing !== undefined) throw twinsDiffer(table, differing);
    watchers.forEach((watch, at) => watch?.(place, cells[at]));
    list.add({
      place,
      line,
      title,
      position: positions.read(place, cells),
      ...values,
      hold: values.dwell ? undefined : holdIn?.(cells),
      headings: foundUnder,
      decimalMark: decimalMarkOf(positions.main.indexes.map((at) => cells[at]).join(' '), header),
    });
  });
}
