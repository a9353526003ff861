import { isBlank } from '../cells';
import { positionFromCells } from '../coordinates';
import { childrenOf, childText, type Element, type ElementVisitor } from '../xml';
import { type FeatureVisitor, propertiesOf, type Shape, visitShapes } from './feature';

function shapeOf(place: string, { name, attributes: { lat = '', lon = '' } }: Element): Shape {
  if (name !== 'wpt') return { kind: 'other', what: name === 'rte' ? 'a route' : 'a track' };
  if (isBlank(lat) && isBlank(lon)) return { kind: 'none' };
  return { kind: 'point', position: positionFromCells(place, lat, lon) };
}

export function gpxVisitor(file: string, visit: FeatureVisitor): ElementVisitor {
  return (element) => {
    const place = `${file}:${element.line}`;
    if (!['wpt', 'rte', 'trk'].includes(element.name))
      return element.name === 'trkpt' || element.name === 'rtept';
    const extensions = childrenOf(element, 'extensions').flatMap(({ children }) => children);
    const properties = propertiesOf([
      ['name', childText(element, 'name')],
      ...extensions.map(({ name, text }): [string, string] => [name, text]),
    ]);
    visitShapes({ place, properties }, () => [shapeOf(place, element)], visit);
    return true;
  };
}
