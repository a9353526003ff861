// An .xlsx workbook is an archive of XML. Each of its sheets is read as a table.
import { InputError } from '../../input-error';
import { quote } from '../cells';
import { unzip } from '../features/archive';
import type { Source, Warn } from '../source';
import { textOf } from '../text-file';
import { type Element, walkXml } from '../xml';
import { type NumberStyle, styleOf } from './cell-text';
import { type Book, Sheet, stringIn } from './sheet';

const PARTS = /^xl\/(_rels\/workbook\.xml\.rels|[^/]+\.xml|worksheets\/[^/]+\.xml)$/i;

class Workbook {
  private readonly parts: Map<string, Source>;

  constructor(private readonly source: Source) {
    const { files } = unzip(source, PARTS);
    this.parts = new Map(
      files.map((file) => [file.name.slice(source.name.length + 1).toLowerCase(), file]),
    );
  }

  /** `path` is from the archive's top if it begins with a slash, and otherwise from the workbook. */
  xmlAt(path: string): string | undefined {
    const part = this.parts.get(
      (path.startsWith('/') ? path.slice(1) : `xl/${path}`).toLowerCase(),
    );
    return part && textOf(part);
  }

  /** Visits the elements of those names, with the name of the one round them. */
  walk(path: string, names: string[], visit: (element: Element, parent?: string) => void): void {
    const xml = this.xmlAt(path);
    if (xml === undefined) return;
    walkXml(`${this.source.name}/${path}`, xml, (element, ancestors) => {
      if (names.includes(element.name)) visit(element, ancestors.at(-1)?.name);
      return !ancestors.some(({ name }) => names.includes(name));
    });
  }

  book(): Book {
    const book: Book = {
      strings: [],
      styles: [],
      from1904: false,
      size: { cells: 0, characters: 0 },
    };
    const own = new Map<string | undefined, NumberStyle>();
    this.walk('sharedStrings.xml', ['si'], (item) => book.strings.push(stringIn(item)));
    this.walk(
      'styles.xml',
      ['numFmt', 'xf'],
      ({ attributes: { numFmtId: id, formatCode } }, parent) => {
        if (parent === 'numFmts') own.set(id, styleOf(Number(id), formatCode));
        if (parent === 'cellXfs') book.styles.push(own.has(id) ? own.get(id) : styleOf(Number(id)));
      },
    );
    this.walk('workbook.xml', ['workbookPr'], ({ attributes: { date1904 = '' } }) => {
      book.from1904 ||= /^(1|true)$/.test(date1904);
    });
    return book;
  }

  /** Those of cells, and not of charts. */
  sheets(): { name: string; path: string; isHidden: boolean }[] {
    const paths = new Map<string | undefined, string>();
    this.walk(
      '_rels/workbook.xml.rels',
      ['Relationship'],
      ({ attributes: { Id, Target = '', Type } }) => {
        if (Type?.endsWith('/worksheet')) paths.set(Id, Target);
      },
    );
    const sheets: ReturnType<Workbook['sheets']> = [];
    this.walk('workbook.xml', ['sheet'], ({ attributes }) => {
      const id = attributes[Object.keys(attributes).find((key) => key.endsWith(':id')) ?? ''];
      const [{ name = '', state = 'visible' }, path] = [attributes, paths.get(id)];
      if (path && !sheets.some((one) => one.path === path))
        sheets.push({ name, path, isHidden: state !== 'visible' });
    });
    return sheets;
  }
}

/** A table with tabs between its cells for each sheet that shows something. */
export function tablesInWorkbook(source: Source, warn: Warn): { name: string; text: string }[] {
  const workbook = new Workbook(source);
  const [book, sheets] = [workbook.book(), workbook.sheets()];
  const tables = sheets.flatMap(({ name: title, path, isHidden }) => {
    const name = sheets.length > 1 ? `${source.name}, sheet ${quote(title)}` : source.name;
    const xml = workbook.xmlAt(path);
    if (xml === undefined)
      throw new InputError(name, 'the workbook is damaged: a sheet is missing');
    const sheet = new Sheet(name, xml, book);
    if (sheet.isEmpty) return [];
    if (isHidden) warn(`${name}: it is hidden, and is not read`);
    else if (sheet.hiddenRows > 0)
      warn(`${name}: its ${sheet.hiddenRows} hidden row(s) are read too`);
    return isHidden ? [] : { name, text: sheet.asTsv() };
  });
  if (tables.length === 0) throw new InputError(source.name, 'the workbook is empty');
  return tables;
}
