// One sheet of a workbook, as rows of text.
import { LIMITS } from '../../limits';
import { MOST_PARTS, tooLarge, tooMany } from '../bounds';
import { childrenOf, childText, type Element, walkXml } from '../xml';
import { type NumberStyle, numberText } from './cell-text';

/** What the sheets of one workbook share. */
export interface Book {
  strings: string[];
  styles: NumberStyle[];
  from1904: boolean;
  /** The cells and the characters of its sheets so far. A small file can stand for very many of both. */
  size: { cells: number; characters: number };
}

/** Of a string that may be in several runs. Its reading aids, for Japanese, are left out. */
export function stringIn(item: Element | undefined): string {
  const runs = item ? [item, ...childrenOf(item, 'r')] : [];
  return runs
    .flatMap((run) => childrenOf(run, 't').map(({ text }) => text))
    .join('')
    .replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function textIn(cell: Element, { strings, styles, from1904 }: Book): string {
  const [{ t: type = 'n', s: style = 0 }, stored] = [cell.attributes, childText(cell, 'v')];
  if (type === 'inlineStr') return stringIn(childrenOf(cell, 'is')[0]);
  // A program may write a formula and leave it to the spreadsheet to work out.
  if (!stored)
    return type !== 'str' && childText(cell, 'f') !== undefined ? `=${childText(cell, 'f')}` : '';
  if (type === 's') return strings[Number(stored)] ?? '#REF!';
  if (type === 'b') return stored === '0' ? 'FALSE' : 'TRUE';
  return type === 'n' ? numberText(stored, styles[Number(style)], from1904) : stored;
}

/** From 0, of a reference such as AB12. NaN for what it lacks. */
function cellAt(reference = ''): { column: number; row: number } {
  const [, letters, digits] = /^([A-Z]{1,3})(\d{1,7})$/.exec(reference) ?? [];
  const column = [...(letters ?? '')].reduce(
    (sum, letter) => 26 * sum + parseInt(letter, 36) - 9,
    0,
  );
  return { column: (column || NaN) - 1, row: Number(digits) - 1 };
}

export class Sheet {
  /** Empty rows and cells are holes. */
  private readonly rows: string[][] = [];
  private width = 0;
  private hidden = new Set<number>();

  constructor(
    private readonly name: string,
    xml: string,
    private readonly book: Book,
  ) {
    let lastRow = -1;
    walkXml(name, xml, (element, ancestors) => {
      if (element.name === 'row')
        this.addRow((lastRow = (Number(element.attributes.r) || lastRow + 2) - 1), element);
      if (element.name === 'mergeCell') this.fillDown(element.attributes.ref ?? '');
      return !ancestors.some((one) => one.name === 'row');
    });
  }

  get isEmpty(): boolean {
    return this.width === 0;
  }

  /** The rows with something in them that a filter or the user has hidden. */
  get hiddenRows(): number {
    return [...this.hidden].filter((row) => this.rows[row]).length;
  }

  /** With a line for each row, so that messages give the numbers that the spreadsheet shows. */
  asTsv(): string {
    const { rows, width } = this;
    this.count(rows.length + Object.keys(rows).length * width, 0);
    const quoted = (cell = ''): string =>
      cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
    const lineOf = (row: string[]): string =>
      Array.from({ length: width }, (_, at) => quoted(row[at])).join('\t');
    return rows.map(lineOf).join('\n');
  }

  private addRow(row: number, element: Element): void {
    if (/^(1|true)$/.test(element.attributes.hidden ?? '')) this.hidden.add(row);
    let column = -1;
    for (const cell of childrenOf(element, 'c')) {
      const stated = cellAt(cell.attributes.r).column;
      column = Number.isNaN(stated) ? column + 1 : stated;
      this.put(row, column, textIn(cell, this.book));
    }
  }

  /** A deadline that is merged over several rows holds for them all. */
  private fillDown(range: string): void {
    const [first, last = first] = range.split(':', 2).map(cellAt);
    const text = this.rows[first.row]?.[first.column];
    if (!text) return;
    for (let row = first.row + 1; row <= Math.min(last.row, this.rows.length - 1); row++) {
      this.count(1, 0);
      if (this.rows[row]) this.put(row, first.column, text);
    }
  }

  private put(row: number, column: number, text: string): void {
    this.count(0, text.length);
    const plain = text.replace(/[\t\n\r\0]+/g, ' ').trim();
    if (!plain || !Number.isInteger(row) || row < 0) return;
    if (row >= MOST_PARTS) throw tooMany(this.name, MOST_PARTS, 'rows');
    (this.rows[row] ??= [])[column] = plain;
    this.width = Math.max(this.width, column + 1);
  }

  private count(cells: number, characters: number): void {
    const { size } = this.book;
    if ((size.cells += cells) > MOST_PARTS) throw tooMany(this.name, MOST_PARTS, 'cells');
    if ((size.characters += characters) > LIMITS.fileBytes)
      throw tooLarge(this.name, LIMITS.fileBytes, ' as text');
  }
}
