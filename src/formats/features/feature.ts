import type { Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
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

/** Runs `read`, and adds the feature's name to any fault in it. */
export function naming(properties: Feature['properties'], read: () => void): void {
  try {
    read();
  } catch (error) {
    const [name] = namesOf(properties);
    if (name && error instanceof InputError) error.message += ` (in ${quote(name)})`;
    throw error;
  }
}
