import { InputError } from '../../input-error';
import { LIMITS } from '../../limits';
import { tooLarge } from '../bounds';
import { isMap, parseJson } from '../json';
import type { Source } from '../source';
import { textOf } from '../text-file';
import { type ElementVisitor, walkXml } from '../xml';
import { gunzip, isGzip, isZip } from './archive';
import { partsOfArchive } from './archive-parts';
import { type FeatureVisitor, type Reading, UnknownFormat } from './feature';
import { visitGeoJson } from './geojson';
import { gpxVisitor } from './gpx';
import { kmlVisitor } from './kml';
import { visitPlan } from './qgc-plan';
import { visitShapefile } from './shapefile';
import { isShp } from './shp';
import { isWaypointList, visitWaypointList } from './waypoints';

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
      `neither KML nor GPX: it begins with <${root.name}>`,
    );
  });
}

function visitFile(source: Source, reading: Reading): void {
  if (isShp(source.bytes)) return visitShapefile(source, reading);
  const { name } = source;
  const text = textOf(source, reading);
  const first = /\S/.exec(text)?.[0];
  if (!first) throw new UnknownFormat(name, 'the file is empty');
  // The title of a table may begin with a bracket too.
  const titled = /\.[ct]sv$/i.test(name) && !/^\s*(<\?xml|\{\s*")/.test(text);
  if (first === '<' && !titled) {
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

/** Archives come with notes and metadata, so a file of no known kind is passed over. */
function visitArchive(source: Source, reading: Reading): void {
  const parts = partsOfArchive(source, reading);
  const unknown: UnknownFormat[] = [];
  for (const part of parts) {
    try {
      visitFile(part, reading);
    } catch (error) {
      if (!(error instanceof UnknownFormat)) throw error;
      unknown.push(error);
    }
  }
  if (unknown.length === parts.length) throw unknown[0];
  for (const { message } of unknown) reading.warn(`${message}; that file is not read`);
}

/** Reads a file in any format. Its content tells which, since uploads and pipes have odd names. */
export function visitSource(source: Source, reading: Reading): void {
  if (source.bytes.length > LIMITS.fileBytes) throw tooLarge(source.name, LIMITS.fileBytes);
  if (isZip(source.bytes)) visitArchive(source, reading);
  else visitFile(isGzip(source.bytes) ? gunzip(source) : source, reading);
}
