import { InputError } from '../../input-error';
import { folded, quote } from '../cells';
import { REPROJECT } from '../coordinates';
import type { Warn } from '../source';
import { findHeader, type Header } from '../table';
import {
  type Column,
  COLUMNS,
  headingsOf,
  howToName,
  type NamedColumns,
  TARGET_HEADINGS,
  TERM_COLUMNS,
} from './columns';

/** -1 where there is no such column. */
export type Indexes = Record<Column, number>;

const MOST_LISTED = 40;

/** The usual headings are tried only for what the user has not settled. */
function indexesOf(
  names: string[],
  headings: Record<Column, string[]>,
  named: NamedColumns,
): Indexes {
  const find = (column: Column): number =>
    headings[column].map((heading) => names.indexOf(heading)).find((index) => index >= 0) ?? -1;
  const found = Object.fromEntries(COLUMNS.map((column) => [column, find(column)])) as Indexes;
  if (named.position) return { ...found, latitude: -1, longitude: -1 };
  return found.latitude >= 0 && found.longitude >= 0 ? { ...found, position: -1 } : found;
}

/** Those that are there, without the terms, whose headings may mean anything. */
function plainIndexes(columns: Indexes): number[] {
  const plain = COLUMNS.filter((column) => !TERM_COLUMNS.some((term) => term === column));
  return plain.map((column) => columns[column]).filter((at) => at >= 0);
}

function locates({ latitude, longitude, position }: Indexes): boolean {
  return position >= 0 || (latitude >= 0 && longitude >= 0);
}

function headerFault({ cells }: Header, columns: Indexes, named: NamedColumns): string | undefined {
  const names = cells.map(folded);
  const listed = `The headings are ${cells.slice(0, MOST_LISTED).map(quote).join(', ')}`;
  const absent = COLUMNS.find((column) => named[column] && !names.includes(folded(named[column])));
  if (absent) return `no ${absent} column is called "${named[absent]}". ${listed}`;
  if (!locates(columns)) {
    const cure = names.some((name) => /^(easting|northing|utm)/.test(name))
      ? `these look projected: ${REPROJECT}`
      : `add one, or name each with ${howToName('latitude')}`;
    return `no header names both a latitude and a longitude column; ${cure}. ${listed}`;
  }
  const twice = plainIndexes(columns).find((at) => names.lastIndexOf(names[at]) !== at);
  return twice === undefined ? undefined : `two columns are called ${quote(cells[twice])}`;
}

export function layoutOf(
  file: string,
  text: string,
  named: NamedColumns,
  warn: Warn,
): { header: Header; columns: Indexes } {
  const headings = headingsOf(named);
  const columnsIn = (cells: string[]): Indexes => indexesOf(cells.map(folded), headings, named);
  const header = findHeader(file, text, (cells) => {
    const columns = columnsIn(cells);
    return plainIndexes(columns).length + (locates(columns) ? COLUMNS.length : 0);
  });
  const place = `${file}:${header.line}`;
  const columns = columnsIn(header.cells);
  const fault = headerFault(header, columns, named);
  if (fault) throw new InputError(place, fault);
  for (const column of ['reward', 'dwell', 'not_before', 'deadline'] as const) {
    if (columns[column] >= 0 || named[column] !== undefined) continue;
    const alike = header.cells.find((cell) =>
      TARGET_HEADINGS[column].some((word) => folded(cell).includes(folded(word))),
    );
    if (alike)
      warn(
        `${place}: ${quote(alike)} is not read as the ${column}; to do so, use ${howToName(column)}`,
      );
  }
  return { header, columns };
}
