import type { Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { FileFault } from '../bounds';
import { folded, quote } from '../cells';
import type { Source } from '../source';
import type { TextOptions } from '../text-file';
import type { WarnOf } from '../warnings';

export type Shape =
  | { kind: 'point'; position: Position }
  | { kind: 'line'; points: Position[] }
  | { kind: 'polygon'; rings: Position[][] }
  /** It has no position. */
  | { kind: 'none' }
  /** It cannot be read. */
  | { kind: 'faulty'; fault: InputError }
  /** `what` completes "skipped ...", as in "a track". */
  | { kind: 'other'; what: string };

/** One shape on a map, whatever the format. Targets and zones are both made from these. */
export interface Feature {
  /** As in `site.kml:12` or `site.geojson: feature 3`. */
  place: string;
  shape: Shape;
  /** By folded name. A format's own words for a hold and a height are `dwell` and `altitude`. */
  properties: Map<string, string>;
  /** The names of the folders that hold it, the innermost first. */
  folders?: string[];
  /** The names of the properties that the file's author has chosen, as they are written. */
  columns?: string[];
  /** Whether its shape only encloses what was drawn. */
  isEnvelope?: boolean;
}

export type FeatureVisitor = (feature: Feature) => void;

/** What a reader of any format is told, and what it tells. */
export interface Reading extends TextOptions {
  /** Some formats hold both a mission and a fence. */
  wanted: 'targets' | 'zones';
  /** The system of coordinates that are not degrees, if their file states none. */
  crs?: string;
  visit: FeatureVisitor;
  /** Gets a text that is not a map. */
  table: (source: Source, text: string) => void;
  /** Hears that a mission also has a fence. */
  foundFence?: () => void;
  warn: WarnOf;
}

/** A file that is not of a kind that we read, as opposed to a faulty one. */
export class UnknownFormat extends InputError {}

/** Of two values with one name, the first that is not empty stands. */
export function propertiesOf(entries: [string, string | undefined][]): Feature['properties'] {
  const properties = new Map<string, string>();
  for (const [name, text] of entries.toReversed()) {
    if (text?.trim()) properties.set(folded(name), text.trim());
  }
  return properties;
}

/** What a feature is called, the name that people know best first. */
export function namesOf(properties: Feature['properties']): string[] {
  return ['name', 'title', 'identifier', 'id'].flatMap((key) => properties.get(key) ?? []);
}

/** As in `a polygon, "Lake"`. */
export function described({ shape, properties }: Feature): string {
  const [name] = namesOf(properties);
  const isCircle = shape.kind === 'point' && properties.has('radius');
  const kind =
    shape.kind === 'none' ? 'feature with no position' : isCircle ? 'circle' : shape.kind;
  const what = shape.kind === 'other' ? shape.what : `a ${kind}`;
  return name ? `${what}, ${quote(name)}` : what;
}

/** Adds the feature's name to a fault in it. */
export function named(fault: InputError, properties: Feature['properties']): InputError {
  const [name] = namesOf(properties);
  if (name) fault.message += ` (in ${quote(name)})`;
  return fault;
}

/** The parts of one feature, or one faulty part if they cannot be read. */
export function partsOrFault<Part>(read: () => Part[], faulty: (shape: Shape) => Part): Part[] {
  try {
    return read();
  } catch (fault) {
    if (!(fault instanceof InputError) || fault instanceof FileFault) throw fault;
    return [faulty({ kind: 'faulty', fault })];
  }
}

export function visitShapes(
  feature: Omit<Feature, 'shape'>,
  read: () => Shape[],
  visit: FeatureVisitor,
): void {
  for (const shape of partsOrFault(read, (faulty) => faulty)) visit({ ...feature, shape });
}
