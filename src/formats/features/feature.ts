import type { Position } from '../../geo/geodesic';
import { folded, quote } from '../cells';

export type Shape =
  | { kind: 'point'; position: Position }
  | { kind: 'line'; points: Position[] }
  | { kind: 'polygon'; rings: Position[][] }
  /** `what` completes "skipped ...", as in "a track". */
  | { kind: 'other'; what: string };

/** One shape on a map, whatever the format. Targets and zones are both made from these. */
export interface Feature {
  /** As in `site.kml:12` or `site.geojson: feature 3`. */
  place: string;
  shape: Shape;
  /** By folded name. */
  properties: Map<string, string>;
  /** The names of the folders that hold it, the innermost first. */
  folders?: string[];
}

export type FeatureVisitor = (feature: Feature) => void;

/** Of two values with one name, the first that is not empty stands. */
export function propertiesOf(entries: [string, string | undefined][]): Feature['properties'] {
  const properties = new Map<string, string>();
  for (const [name, text] of entries.toReversed()) {
    if (text?.trim()) properties.set(folded(name), text.trim());
  }
  return properties;
}

/** As in `a polygon, "Lake"`. */
export function described({ shape, properties }: Feature): string {
  const name = properties.get('name');
  const what = shape.kind === 'other' ? shape.what : `a ${shape.kind}`;
  return name ? `${what}, ${quote(name)}` : what;
}
