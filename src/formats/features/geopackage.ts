// A GeoPackage is an SQLite database with a table for each layer.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../input-error';
import type { Database } from '../../database';
import { MOST_PARTS, tooMany } from '../bounds';
import { quote } from '../cells';
import { degreesOr, type Locate, systemInPrj, systemNamed } from '../crs';
import { companionOf, type Source } from '../source';
import { propertiesOf, type Reading, type Shape, UnknownFormat, visitShapes } from './feature';
import { shapesOfWellKnown } from './geometry';

const MAGIC = 'SQLite format 3\0';
/** A geometry begins with "GP", a version, flags, its system and one of these sizes of envelope. */
const HEAD = { bytes: 8, envelopes: [0, 32, 48, 48, 64], isEmpty: 0x10 };
const MOST_LAYERS = 1000;
/** SQLite passes a function no more values than about this. */
const MOST_COLUMNS = 900;

export function isSqlite(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, MAGIC.length)).toString('latin1') === MAGIC;
}

const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;
const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** A view, a virtual table or a computed column is a program, which could run for ever. */
function storedColumns(
  database: Database,
  table: string,
): { name: string; isKey: boolean }[] | undefined {
  const isStored = `sqlite_schema WHERE type = 'table' AND rootpage > 0 AND name = ${literal(table)} COLLATE NOCASE`;
  if (database.select(['name'], isStored).length === 0) return undefined;
  const columns = database.select(
    ['name', 'pk', 'hidden'],
    `pragma_table_xinfo(${literal(table)})`,
  );
  if (columns.some(({ hidden }) => hidden === 2)) return undefined;
  return columns.map(({ name, pk }) => ({ name: String(name), isKey: pk !== 0 }));
}

function shapesIn(place: string, blob: unknown, locate: Locate): Shape[] {
  if (!(blob instanceof Uint8Array) || blob[3] & HEAD.isEmpty) return [{ kind: 'none' }];
  const start = HEAD.bytes + HEAD.envelopes[(blob[3] >> 1) & 7];
  return shapesOfWellKnown(place, Buffer.from(blob.subarray(start)), locate);
}

class GeoPackage {
  private values = 0;

  constructor(
    private readonly file: string,
    private readonly database: Database,
    private readonly reading: Reading,
  ) {}

  visitLayers(): void {
    const { file, database } = this;
    const lists = ['gpkg_geometry_columns', 'gpkg_spatial_ref_sys'];
    const layers = lists.every((table) => storedColumns(database, table))
      ? database.select(
          ['table_name', 'column_name', 'srs_id'],
          `${lists[0]} LIMIT ${MOST_LAYERS + 1}`,
        )
      : [];
    if (layers.length === 0)
      throw new UnknownFormat(file, 'this database is not a GeoPackage with a layer of features');
    if (layers.length > MOST_LAYERS) throw tooMany(file, MOST_LAYERS, 'layers');
    for (const { table_name: name, column_name: geometry, srs_id: system } of layers)
      this.visitLayer(String(name), String(geometry), Number(system) || 0);
  }

  private locateIn(layer: string, id: number): Locate {
    const { crs, warn } = this.reading;
    const [{ organization, organization_coordsys_id: code, definition } = {}] =
      this.database.select(
        ['organization', 'organization_coordsys_id', 'definition'],
        `gpkg_spatial_ref_sys WHERE srs_id = ${id} LIMIT 1`,
      );
    if (/^epsg$/i.test(String(organization))) return systemNamed(layer, `EPSG:${code}`);
    if (id > 0 && /^\s*(GEO|PROJ|COMP|BOUND)/.test(String(definition)))
      return systemInPrj(layer, String(definition));
    if (!crs) warn(`${layer}: it states no coordinate system, so it is read as degrees of WGS-84`);
    return degreesOr(crs);
  }

  private visitLayer(name: string, geometry: string, system: number): void {
    const { database, reading } = this;
    const layer = `${this.file}: layer ${quote(name)}`;
    const stored = storedColumns(database, name);
    if (!stored)
      throw new InputError(layer, 'it is a view or is computed; export it as a plain layer');
    if (stored.length > MOST_COLUMNS) throw tooMany(layer, MOST_COLUMNS, 'columns');
    // GIS programs number the features themselves, under "fid".
    const columns = stored.flatMap((one) =>
      one.name.toLowerCase() === geometry.toLowerCase() || (one.isKey && one.name !== 'id')
        ? []
        : one.name,
    );
    // A whole number may have more digits than JavaScript keeps.
    const cells = columns
      .map(identifier)
      .map((one) => `iif(typeof(${one}) = 'integer', ${one} || '', ${one})`);
    const most = Math.ceil((MOST_PARTS - this.values) / stored.length);
    const rows = database.select(
      [identifier(geometry), ...cells],
      `${identifier(name)} LIMIT ${most + 1}`,
    );
    if ((this.values += rows.length * stored.length) > MOST_PARTS)
      throw tooMany(layer, MOST_PARTS, 'values');
    const locate = this.locateIn(layer, system);
    const textOf = (value: unknown): string | undefined =>
      typeof value === 'object' ? undefined : `${value as string | number}`;
    rows.forEach((row, index) => {
      const place = `${layer}, feature ${index + 1}`;
      const properties = propertiesOf(
        columns.map((column, at) => [column, textOf(row[cells[at]])]),
      );
      // The name of a layer says what a folder's does in KML.
      const feature = { place, properties, columns, folders: [name] };
      visitShapes(feature, () => shapesIn(place, row[identifier(geometry)], locate), reading.visit);
    });
  }
}

/** SQLite opens only files, and may write beside them, so it gets a copy. */
export function visitGeoPackage(source: Source, reading: Reading): void {
  const sqlite = createRequire(__filename)('../../database') as typeof import('../../database');
  const folder = mkdtempSync(join(tmpdir(), 'sortie-'));
  let database: Database | undefined;
  try {
    const [copy, log] = [join(folder, 'copy'), companionOf(source, 'gpkg-wal')];
    writeFileSync(copy, source.bytes);
    // While QGIS has the file open, the latest edits are only in its log.
    if (log) writeFileSync(`${copy}-wal`, log.bytes);
    database = new sqlite.Database(copy);
    database.exec('PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON');
    new GeoPackage(source.name, database, reading).visitLayers();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(source.name, `the GeoPackage cannot be read: ${(error as Error).message}`);
  } finally {
    database?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
