import { InputError } from '../../input-error';
import { isMap, parseJson } from '../json';
import type { Source } from '../source';
import { textOf, type TextOptions } from '../text-file';
import { type ElementVisitor, walkXml } from '../xml';
import type { FeatureVisitor } from './feature';
import { visitGeoJson } from './geojson';
import { gpxVisitor } from './gpx';
import { kmlVisitor } from './kml';
import { isZip, unpackKmz } from './kmz';
import type { visitPlanFence } from './qgc-plan';

export interface SourceVisitor {
  feature: FeatureVisitor;
  /** Picks the part of a `.plan` that is wanted. */
  planPart: typeof visitPlanFence;
  /** Gets a file that is not a map. */
  table: (text: string) => void;
}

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

/** Reads a file in any format. Its content tells which, since uploads and pipes have odd names. */
export function visitSource(source: Source, options: TextOptions, visitor: SourceVisitor): void {
  const packed = isZip(source.bytes);
  for (const part of packed ? unpackKmz(source) : [source]) {
    const { name } = part;
    const text = textOf(part, options);
    const first = /\S/.exec(text)?.[0];
    if (!first) throw new InputError(name, 'the file is empty');
    // The title of a table may begin with a bracket too.
    const titled = /\.[ct]sv$/i.test(name) && !/^\s*(<\?xml|\{\s*")/.test(text);
    if (packed || (first === '<' && !titled)) {
      visitXml(name, text, visitor.feature);
    } else if (('{['.includes(first) && !titled) || /\.(geojson|json|plan)$/i.test(name)) {
      const root = parseJson(name, text);
      if (isMap(root) && 'fileType' in root) visitor.planPart(name, root, visitor.feature);
      else visitGeoJson(name, root, visitor.feature);
    } else {
      visitor.table(text);
    }
  }
}
