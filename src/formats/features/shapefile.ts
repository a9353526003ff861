import { isUtf8 } from 'node:buffer';
import { basename } from 'node:path';
import { degreesOr, type Locate, systemInPrj } from '../crs';
import { companionOf, type Source } from '../source';
import { ASSUMED_ENCODING, isEncoding, textOf } from '../text-file';
import { type Attributes, Dbase } from './dbase';
import { propertiesOf, type Reading, visitShapes } from './feature';
import { shapesIn } from './shp';

/** A .cpg holds a name, or the bare number of a code page. */
function statedEncoding(source: Source): string | undefined {
  const cpg = companionOf(source, 'cpg');
  const name =
    cpg &&
    textOf(cpg)
      .trim()
      .replace(/^ANSI /i, '');
  const spellings = name ? [name, `windows-${name}`, name.replace(/^8859-?/, 'iso-8859-')] : [];
  return spellings.find(isEncoding);
}

function attributesOf(source: Source, count: number, reading: Reading): Iterable<Attributes> {
  const dbf = companionOf(source, 'dbf');
  const table = dbf && new Dbase(dbf);
  if (table?.count !== count) {
    const why = table
      ? `it has ${count} shapes, but its .dbf has ${table.count} rows`
      : 'no .dbf came with it';
    reading.warn(`${source.name}: ${why}, so its names and other attributes are not read`);
    return Array.from({ length: count }, () => []);
  }
  const known =
    statedEncoding(source) ?? reading.encoding ?? (isUtf8(table.cells) ? 'utf-8' : undefined);
  if (!known)
    reading.warn(
      `${source.name}: its .dbf is not UTF-8, and no .cpg says what, so it is read as ${ASSUMED_ENCODING}`,
    );
  const decoder = new TextDecoder(known ?? ASSUMED_ENCODING);
  return table.rows((bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode());
}

function locateIn(source: Source, { crs, warn }: Reading): Locate {
  const prj = companionOf(source, 'prj');
  if (prj?.bytes.length) return systemInPrj(prj.name, textOf(prj));
  if (!crs) warn(`${source.name}: no .prj came with it, so it is read as degrees of WGS-84`);
  return degreesOr(crs);
}

export function visitShapefile(source: Source, reading: Reading): void {
  const records = shapesIn(source);
  const locate = locateIn(source, reading);
  // The name of a layer says what a folder's does in KML.
  const folders = [basename(source.name)];
  let index = 0;
  for (const attributes of attributesOf(source, records.length, reading)) {
    const [shapesOf, place] = [records[index], `${source.name}: feature ${++index}`];
    if (!attributes) continue;
    const properties = propertiesOf(attributes);
    const feature = { place, properties, folders, columns: attributes.map(([name]) => name) };
    visitShapes(feature, () => shapesOf(([x, y]) => locate(place, x, y)), reading.visit);
  }
}
