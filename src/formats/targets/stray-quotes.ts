// Some exports, such as GBIF's, never quote a cell, so a quote in one is only text.
import type { Header } from '../table';
import type { WarnOf } from '../warnings';

/** A stray quote is known by the rows that it would swallow, among so many lines. */
const LINES_AHEAD = 20;
const OPEN_CELL = /^ *"[^"]*(?:""[^"]*)*$/;
const STILL_OPEN = /^[^"]*(?:""[^"]*)*$/;

interface Split {
  /** As they are written. */
  cells: string[];
  /** The cells that begin with a quote and do not end with its partner. */
  doubtful: number[];
  /** Whether the line ends in a quoted cell, if its first doubtful one is that. */
  open: boolean;
}

function splitter(delimiter: string): (line: string) => Split {
  const sound = new RegExp(` *"[^"]*(?:""[^"]*)*" *(?=[${delimiter}]|$)`, 'y');
  return (line) => {
    const split: Split = { cells: [], doubtful: [], open: false };
    for (let at = 0; at <= line.length;) {
      sound.lastIndex = at;
      const quoted = sound.exec(line)?.[0];
      const end = line.indexOf(delimiter, at);
      const cell = quoted ?? line.slice(at, end < 0 ? undefined : end);
      if (!quoted && /^ *"/.test(cell) && split.doubtful.push(split.cells.length) === 1)
        split.open = OPEN_CELL.test(line.slice(at));
      split.cells.push(cell);
      at += cell.length + 1;
    }
    return split;
  };
}

/** The text with each stray quote made part of its cell. `isRow` says whether cells hold a position. */
export function withoutStrayQuotes(
  file: string,
  text: string,
  header: Header,
  isRow: (cells: string[]) => boolean,
  warn: WarnOf,
): string {
  if (!text.includes('"', header.rowsAt)) return text;
  const {
    delimiter,
    cells: { length: width },
    rowsAt,
  } = header;
  const [lines, split] = [text.slice(rowsAt).split('\n'), splitter(delimiter)];
  const swallowsRows = (first: number): boolean => {
    const ahead = lines.slice(first + 1, first + 1 + LINES_AHEAD);
    const closing = ahead.findIndex((line) => !STILL_OPEN.test(line));
    const swallowed = (closing < 0 ? ahead : ahead.slice(0, closing + 1)).map(
      (line) => split(line).cells,
    );
    if (swallowed.some((cells) => cells.length === width && isRow(cells))) return true;
    return closing < 0 && delimiter === '\t' && ahead.length < LINES_AHEAD;
  };
  for (let at = 0; at < lines.length; at++) {
    if (!lines[at].includes('"')) continue;
    const { cells, doubtful, open } = split(lines[at]);
    if (doubtful.length === 0) continue;
    if (cells.length === width && (!open || swallowsRows(at))) {
      for (const index of doubtful) cells[index] = `"${cells[index].replaceAll('"', '""')}"`;
      lines[at] = cells.join(delimiter);
      if (open)
        warn(
          `${file}:${header.line + at + 1}: a quote left open is read as part of its cell`,
          'stray quotes',
        );
    } else if (open) {
      // The cell really has several lines.
      while (++at < lines.length && STILL_OPEN.test(lines[at]));
    }
  }
  return text.slice(0, rowsAt) + lines.join('\n');
}
