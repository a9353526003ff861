import type { Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { MOST_PARTS, tooMany } from '../bounds';
import { decimal, isBlank, quote } from '../cells';
import { checkedPosition } from '../coordinates';
import { childrenOf, childText, type Element, type ElementVisitor } from '../xml';
import { djiHeight, djiHolds } from './dji';
import {
  type Feature,
  type FeatureVisitor,
  propertiesOf,
  type Shape,
  visitShapes,
} from './feature';

const UNREAD: Partial<Record<string, string>> = {
  Track: 'a track',
  MultiTrack: 'a track',
  Model: 'a model',
  NetworkLink: 'a link to another file',
  GroundOverlay: 'an image',
};
const GEOMETRIES = ['Point', 'LineString', 'LinearRing', 'Polygon', 'Track', 'MultiTrack', 'Model'];
const STYLES = ['Style', 'StyleMap', 'CascadingStyle'];

function pointsOf(file: string, geometry: Element): Position[] {
  const place = `${file}:${geometry.line}`;
  const text = childText(geometry, 'coordinates') ?? '';
  // KML forbids a space beside a comma, but Google Earth takes one.
  const tuples = text
    .replace(/\s+/g, ' ')
    .replace(/ ?, ?/g, ',')
    .split(' ', MOST_PARTS + 1);
  if (tuples.length > MOST_PARTS) throw tooMany(place, MOST_PARTS, 'points');
  return tuples.map((tuple) => {
    const numbers = tuple.split(',', 4).map(decimal);
    if (/^-?\d+,\d+,-?\d+,\d+(,-?\d+){0,2}$/.test(tuple)) {
      const cause = 'it seems to have decimal commas, and KML needs decimal points';
      throw new InputError(place, `${quote(tuple)} is not "longitude,latitude,altitude": ${cause}`);
    }
    if (numbers.length < 2 || numbers.length > 3 || numbers.slice(0, 2).some(Number.isNaN)) {
      throw new InputError(place, `${quote(tuple)} is not "longitude,latitude,altitude"`);
    }
    return checkedPosition(place, numbers[1], numbers[0]);
  });
}

function shapeOf(file: string, geometry: Element): Shape {
  const [place, what] = [`${file}:${geometry.line}`, UNREAD[geometry.name]];
  if (what) return { kind: 'other', what };
  if (geometry.name === 'Polygon') {
    const [outer, inner] = ['outerBoundaryIs', 'innerBoundaryIs'].map((side) =>
      childrenOf(geometry, side).flatMap((boundary) => childrenOf(boundary, 'LinearRing')),
    );
    if (outer.length !== 1) throw new InputError(place, 'a polygon needs one outer boundary');
    return { kind: 'polygon', rings: [...outer, ...inner].map((ring) => pointsOf(file, ring)) };
  }
  if ((childText(geometry, 'coordinates') ?? '').split(',', 2).every(isBlank))
    return { kind: 'none' };
  const points = pointsOf(file, geometry);
  if (geometry.name === 'LinearRing') return { kind: 'polygon', rings: [points] };
  if (geometry.name === 'LineString') return { kind: 'line', points };
  if (points.length > 1) throw new InputError(place, `a point has ${points.length} positions`);
  return { kind: 'point', position: points[0] };
}

function geometriesIn({ children }: Element): Element[] {
  return children.flatMap((child) => {
    if (child.name === 'MultiGeometry') return geometriesIn(child);
    return GEOMETRIES.includes(child.name) ? [child] : [];
  });
}

/** A point's third coordinate counts only if it is not clamped to the ground. */
function altitudeOf(placemark: Element): string | undefined {
  const [point] = childrenOf(placemark, 'Point');
  if (!point || !/^(absolute|relative)/.test(childText(point, 'altitudeMode') ?? ''))
    return djiHeight(placemark);
  return childText(point, 'coordinates')?.split(',', 3)[2];
}

function fieldsOf(placemark: Element): Element[] {
  const [data] = childrenOf(placemark, 'ExtendedData');
  const typed = childrenOf(data, 'SchemaData').flatMap((one) => childrenOf(one, 'SimpleData'));
  return [...childrenOf(data, 'Data'), ...typed];
}

function propertiesIn(placemark: Element, hold?: string): Feature['properties'] {
  return propertiesOf([
    ['name', childText(placemark, 'name')],
    ...fieldsOf(placemark).map((field): [string, string] => [
      field.attributes.name ?? '',
      childText(field, 'value') ?? field.text,
    ]),
    ['dwell', hold],
    ['altitude', altitudeOf(placemark)],
  ]);
}

export function kmlVisitor(file: string, visit: FeatureVisitor): ElementVisitor {
  const names = new WeakMap<Element, string>();
  const holdAt = djiHolds();
  return (element, ancestors) => {
    const parent = ancestors.at(-1);
    if (element.name === 'name' && parent?.name === 'Folder')
      names.set(parent, element.text.trim());
    if (
      element.name === 'Placemark' ||
      element.name === 'NetworkLink' ||
      element.name === 'GroundOverlay'
    ) {
      const place = `${file}:${element.line}`;
      const properties = propertiesIn(element, holdAt(element));
      const folders = ancestors.flatMap((folder) => names.get(folder) ?? []).reverse();
      const columns = fieldsOf(element).flatMap(({ attributes }) => attributes.name ?? []);
      const shapesOf = (): Shape[] => {
        const shapes = geometriesIn(element).map((geometry) => shapeOf(file, geometry));
        const what = UNREAD[element.name];
        return shapes.length > 0 ? shapes : [what ? { kind: 'other', what } : { kind: 'none' }];
      };
      visitShapes({ place, properties, folders, columns }, shapesOf, visit);
      return true;
    }
    return STYLES.includes(element.name) || parent?.name === 'Track';
  };
}
