// Workbooks and GeoPackages, written by hand from their specifications.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Geometry } from 'wkx';
import { Database } from '../../src/database';
import { zipped } from '../formats/samples';
import { folderWith } from './files';

/** The styles, by their index. */
export const STYLE = {
  date: 1,
  clock: 2,
  ownDate: 3,
  fourDigits: 4,
  minutes: 5,
  colon: 6,
  unit: 7,
};
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy\\ hh:mm"/><numFmt numFmtId="165" formatCode="0000"/><numFmt numFmtId="166" formatCode="00\\:00"/><numFmt numFmtId="167" formatCode="0\\ &quot;min&quot;"/></numFmts>
<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${[0, 14, 20, 164, 165, 45, 166, 167].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`;

/** Text, a number, a truth, a number with a style, the XML of a cell's attributes and content, or nothing. */
type Cell = string | number | boolean | [number, number] | { xml: string } | undefined;

export function workbookParts(sheets: Record<string, Cell[][]>, { book = '', after = '' } = {}) {
  const strings: string[] = [];
  const body = (cell: Exclude<Cell, undefined>) => {
    if (typeof cell === 'string') return ` t="s"><v>${strings.push(cell) - 1}</v>`;
    if (typeof cell === 'boolean') return ` t="b"><v>${Number(cell)}</v>`;
    if (typeof cell === 'number') return `><v>${cell}</v>`;
    return Array.isArray(cell) ? ` s="${cell[1]}"><v>${cell[0]}</v>` : cell.xml;
  };
  const row = (cells: Cell[], at: number) =>
    `<row r="${at + 1}">${cells.map((cell, column) => (cell === undefined ? '' : `<c r="${'ABCDEFGHIJ'[column]}${at + 1}"${body(cell)}</c>`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const each = (make: (name: string, at: number) => string) => names.map(make).join('');
  return {
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/sheet${at}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData>${after}</worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook>${book}<sheets>${each((name, at) => `<sheet name="${name}" state="${name === 'Old' ? 'hidden' : 'visible'}" r:id="r${at}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, at) => `<Relationship Id="r${at}" Type="x/worksheet" Target="worksheets/sheet${at}.xml"/>`)}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    'xl/styles.xml': STYLES,
  } as Record<string, string>;
}

export const workbook = (...given: Parameters<typeof workbookParts>) =>
  zipped(workbookParts(...given));

/** Each row is well-known text, a name and a deadline. `more` is SQL. */
export function geoPackage(
  layers: Record<string, (string | number | null)[][]>,
  { system = 4326, more = '' } = {},
) {
  const file = join(folderWith(), 'p.gpkg');
  const database = new Database(file);
  const blob = (text: unknown) =>
    `x'4750000100000000${Geometry.parse(String(text)).toWkb().toString('hex')}'`;
  database.exec(`PRAGMA page_size = 512; PRAGMA synchronous = OFF;
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
    INSERT INTO gpkg_spatial_ref_sys VALUES (7, 'EPSG', ${system}, '')`);
  for (const [name, rows] of Object.entries(layers)) {
    const values = rows.map(
      ([shape, title, deadline = null]) =>
        `(${shape ? blob(shape) : 'NULL'}, '${title}', ${deadline})`,
    );
    database.exec(`CREATE TABLE "${name}" (fid INTEGER PRIMARY KEY, geom, name, deadline);
      INSERT INTO gpkg_geometry_columns VALUES ('${name}', 'geom', 7);
      INSERT INTO "${name}" (geom, name, deadline) VALUES ${values.join()}`);
  }
  database.exec(more);
  database.close();
  return readFileSync(file);
}
