import { createRequire } from 'node:module';
import { InputError } from '../../input-error';
import { LIMITS } from '../../limits';
import { tooLarge } from '../bounds';
import { forEachJsonValue, isJsonSequence, isMap, parseJson } from '../json';
import type { Source } from '../source';
import { textOf } from '../text-file';
import { type ElementVisitor, walkXml } from '../xml';
import { gunzip, isGzip, isZip, unzip } from './archive';
import { partsOfArchive } from './archive-parts';
import { isCot, visitCot } from './cot';
import { type FeatureVisitor, type Reading, UnknownFormat } from './feature';
import { visitGeoJson, visitGeoJsonLine } from './geojson';
import { isSqlite, visitGeoPackage } from './geopackage';
import { gpxVisitor } from './gpx';
import { kmlVisitor } from './kml';
import { visitPlan } from './qgc-plan';
import { visitShapefile } from './shapefile';
import { isShp } from './shp';
import { isWaypointList, visitWaypointList } from './waypoints';

const OLD_OFFICE = 'd0cf11e0';
const WORKBOOK = /^xl\/workbook\.xml$/i;

function visitXml(file: string, text: string, visit: FeatureVisitor): void {
  const kml = kmlVisitor(file, visit);
  const byRoot = new Map<string, ElementVisitor>([
    ['gpx', gpxVisitor(file, visit)],
    ...['kml', 'Document', 'Folder', 'Placemark'].map((root) => [root, kml] as const),
  ]);
  walkXml(file, text, (element, ancestors) => {
    const root = ancestors[0] ?? element;
    const visitor = byRoot.get(root.name);
    if (visitor) return visitor(element, ancestors);
    throw new InputError(
      `${file}:${root.line}`,
      `neither KML nor GPX nor CoT: it begins with <${root.name}>`,
    );
  });
}

function visitFile(source: Source, reading: Reading): void {
  if (isShp(source.bytes)) return visitShapefile(source, reading);
  if (isSqlite(source.bytes)) return visitGeoPackage(source, reading);
  const { name } = source;
  if (Buffer.from(source.bytes.subarray(0, 4)).toString('hex') === OLD_OFFICE)
    throw new UnknownFormat(
      name,
      'this is an .xls workbook, or one with a password; save it as plain .xlsx or CSV',
    );
  const text = textOf(source, reading);
  const first = /\S/.exec(text)?.[0];
  if (!first) throw new UnknownFormat(name, 'the file is empty');
  // The title of a table may begin with a bracket too.
  const titled = /\.[ct]sv$/i.test(name) && !/^\s*(<\?xml|\{\s*")/.test(text);
  if (isCot(text)) {
    visitCot(name, text, reading);
  } else if (isJsonSequence(text)) {
    forEachJsonValue(name, text, (place, root) => visitGeoJsonLine(place, root, reading));
  } else if (first === '<' && !titled) {
    visitXml(name, text, reading.visit);
  } else if (isWaypointList(text)) {
    visitWaypointList(name, text, reading);
  } else if (('{['.includes(first) && !titled) || /\.(geojson|json|plan)$/i.test(name)) {
    const root = parseJson(name, text);
    if (isMap(root) && 'fileType' in root) visitPlan(name, root, reading);
    else visitGeoJson(name, root, reading);
  } else {
    reading.table(source, text);
  }
}

/** Archives and workbooks come with notes and metadata, so a part of no known kind is passed over. */
function visitKnown<Part>(
  parts: Part[],
  what: string,
  reading: Reading,
  visit: (part: Part) => void,
): void {
  const unknown: UnknownFormat[] = [];
  for (const part of parts) {
    try {
      visit(part);
    } catch (error) {
      if (!(error instanceof UnknownFormat)) throw error;
      unknown.push(error);
    }
  }
  if (unknown.length === parts.length) throw unknown[0];
  for (const { message } of unknown) reading.warn(`${message}; that ${what} is not read`);
}

function visitArchive(source: Source, reading: Reading): void {
  const { names } = unzip(source);
  if (!names.some((name) => WORKBOOK.test(name)))
    return visitKnown(partsOfArchive(source, names, reading), 'file', reading, (part) =>
      visitFile(part, reading),
    );
  const { tablesInWorkbook } = createRequire(__filename)(
    '../workbook',
  ) as typeof import('../workbook');
  visitKnown(tablesInWorkbook(source, reading.warn), 'sheet', reading, ({ name, text }) =>
    reading.table({ ...source, name }, text),
  );
}

/** Reads a file in any format. Its content tells which, since uploads and pipes have odd names. */
export function visitSource(source: Source, reading: Reading): void {
  if (source.bytes.length > LIMITS.fileBytes) throw tooLarge(source.name, LIMITS.fileBytes);
  if (isZip(source.bytes)) visitArchive(source, reading);
  else visitFile(isGzip(source.bytes) ? gunzip(source) : source, reading);
}
