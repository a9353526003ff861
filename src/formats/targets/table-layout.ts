import { folded, quote } from '../cells';
import { UnknownFormat } from '../features/feature';
import { findHeader, type Header } from '../table';
import {
  type Column,
  COLUMNS,
  type Headings,
  howToName,
  indexesOf,
  type NamedColumns,
} from './columns';
import { columnPairsIn } from './positions/columns';

const MOST_LISTED = 40;
/** Without the terms, whose headings may mean anything. */
const TELLING: Column[] = ['id', 'latitude', 'longitude', 'position', 'reward', 'rank', 'dwell'];

function locates(cells: string[], headings: Headings): boolean {
  return (
    columnPairsIn(cells, headings).length + indexesOf(cells.map(folded), headings.position).length >
    0
  );
}

function headerFault(
  { cells }: Header,
  headings: Headings,
  demanded: NamedColumns,
): string | undefined {
  const names = cells.map(folded);
  const listed = `The headings are ${cells.slice(0, MOST_LISTED).map(quote).join(', ')}`;
  const absent = COLUMNS.find(
    (column) => demanded[column] && !names.includes(folded(demanded[column])),
  );
  if (absent) return `no ${absent} column is called "${demanded[absent]}". ${listed}`;
  if (locates(cells, headings)) return undefined;
  const cure = `name each with ${howToName('latitude')}, or one that holds both as the position`;
  return `no header names both a latitude and a longitude column; ${cure}. ${listed}`;
}

/** The early line that names a position and most other columns. It has all that are `demanded`. */
export function headerOf(
  file: string,
  text: string,
  headings: Headings,
  demanded: NamedColumns,
): Header {
  const header = findHeader(file, text, (cells) => {
    const names = cells.map(folded);
    const found = TELLING.filter((column) => indexesOf(names, headings[column]).length > 0);
    return found.length + (locates(cells, headings) ? COLUMNS.length : 0);
  });
  const fault = headerFault(header, headings, demanded);
  if (fault) throw new UnknownFormat(`${file}:${header.line}`, fault);
  return header;
}
