// The rows of a table of any size. The parser of other tables is too slow for the largest logs.

import { InputError } from '../../input-error';
import type { Header } from '../table';
import type { LogInput } from './input';
import { LOG_LIMITS } from './limits';
import { forEachLine, longRow } from './lines';

const QUOTED = '"([^"]*(?:""[^"]*)*)';
const OPEN_CELL = new RegExp(` *${QUOTED}$`, 'y');

/** Splits a row into cells. It gives nothing while a quoted cell is open. */
function splitterFor(delimiter: string): (row: string) => string[] | undefined {
  const cell = new RegExp(` *${QUOTED}" *(?=[${delimiter}]|$)|[^${delimiter}]*`, 'y');
  return (row) => {
    if (!row.includes('"')) return row.split(delimiter);
    const cells: string[] = [];
    for (let at = 0; at <= row.length; at = cell.lastIndex + 1) {
      cell.lastIndex = OPEN_CELL.lastIndex = at;
      const [plain, quoted] = cell.exec(row) ?? [''];
      if (quoted === undefined && OPEN_CELL.test(row)) return undefined;
      cells.push(quoted ?? plain);
    }
    return cells;
  };
}

/** Visits each row below the header that holds something. Its cells are not trimmed. */
export function forEachLogRow(
  input: LogInput,
  header: Header,
  visit: (cells: string[], line: number) => void,
): void {
  const split = splitterFor(header.delimiter);
  let open = '';
  let first = 0;
  const unclosed = (): InputError =>
    new InputError(`${input.file}:${first}`, 'a quote is opened and not closed');
  forEachLine(input, (text, line) => {
    if (line <= header.line) return;
    if (!open) first = line;
    const row = open + text;
    if (row.length > LOG_LIMITS.rowBytes) throw longRow(`${input.file}:${first}`);
    if (line - first === LOG_LIMITS.rowLines) throw unclosed();
    const cells = split(row);
    open = cells ? '' : `${row}\n`;
    if (cells?.some((cell) => cell.trim() !== '')) visit(cells, line);
  });
  if (open) throw unclosed();
}
