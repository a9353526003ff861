// CSV and TSV as people save them: any delimiter, a title above the header, empty rows.

import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../input-error';

export interface Header {
  delimiter: string;
  cells: string[];
  /** The line that it ends on, and where in the text the rows begin. */
  line: number;
  rowsAt: number;
}

/** A tab comes first, so that a table of one column keeps the commas in its cells. */
const DELIMITERS = ['\t', ',', ';', '|'];
const HEADER_WITHIN_LINES = 30;
const LONGEST_HEADER = 2 ** 15;
const LONGEST_ROW = 2 ** 20;
const LENIENT = { relax_column_count: true, relax_quotes: true, trim: true };

/** A line, and the next ones too while a quoted cell is open. */
const RECORD = /^(?:(?<=^|[\t,;|] ?)"[^"]*"|[^\n])*\n?/;

function cellsOf(record: string, delimiter: string): string[] {
  return parse(record, { ...LENIENT, delimiter, skip_records_with_error: true, to: 1 })[0] ?? [];
}

/** The early line that `score` likes best, split in the way that it likes best. */
export function findHeader(file: string, text: string, score: (cells: string[]) => number): Header {
  if (text.trim() === '') throw new InputError(file, 'the file is empty');
  const candidates: (Header & { score: number })[] = [];
  let start = 0;
  for (const [index, line] of text.split('\n', HEADER_WITHIN_LINES).entries()) {
    const record = RECORD.exec(text.slice(start, start + LONGEST_HEADER))?.[0] ?? '';
    const place = {
      line: index + record.trimEnd().split('\n').length,
      rowsAt: start + record.length,
    };
    for (const delimiter of DELIMITERS.filter((mark) => mark === '\t' || record.includes(mark))) {
      const cells = cellsOf(record, delimiter);
      candidates.push({ delimiter, cells, ...place, score: score(cells) });
    }
    start += line.length + 1;
  }
  return candidates.sort((a, b) => b.score - a.score || b.cells.length - a.cells.length)[0];
}

/** Visits each row that holds something, and keeps none. */
export function forEachRow(
  file: string,
  text: string,
  header: Header,
  visit: (cells: string[], line: number) => void,
): void {
  const rows = text.slice(header.rowsAt);
  const long = longRowAt(rows);
  if (long !== undefined) {
    throw new InputError(`${file}:${header.line + long}`, 'the row is longer than 1 MB, the limit');
  }
  // A spreadsheet may save a million rows of bare delimiters, and the parser is slow over each.
  const bare = new RegExp(`^[ ${header.delimiter}]+$`, 'gm');
  let done = 0;
  try {
    parse(rows.replace(bare, ''), {
      ...LENIENT,
      delimiter: header.delimiter,
      record_delimiter: '\n',
      max_record_size: LONGEST_ROW,
      skip_empty_lines: true,
      on_record: (cells, { lines }) => {
        done = lines;
        if (cells.some((cell) => cell.trim() !== '')) visit(cells, header.line + lines);
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The parser counts from the first row, and notices an open quote only at the end.
    const cause = error.message.replace(/ at line \d+/, '');
    throw new InputError(`${file}:${header.line + done + 1}`, cause);
  }
}

/** The parser's own bound counts what the cells hold, and so misses a row of empty ones. */
function longRowAt(rows: string): number | undefined {
  for (let start = 0, line = 1; start < rows.length; line++) {
    const next = rows.indexOf('\n', start) + 1 || rows.length;
    if (next - start > LONGEST_ROW) return line;
    start = next;
  }
  return undefined;
}

export function widthFault(cells: string[], { cells: { length } }: Header): string | undefined {
  const fits = cells.length >= length && !cells.slice(length).some(Boolean);
  return fits ? undefined : `${cells.length} fields, but the header has ${length}`;
}
