import { isBlank } from '../cells';
import { positionFromCells } from '../coordinates';
import { childrenOf, childText, type Element, type ElementVisitor } from '../xml';
import { type FeatureVisitor, propertiesOf, type Shape } from './feature';

function shapeOf(
  place: string,
  { name, attributes: { lat = '', lon = '' } }: Element,
): Shape | undefined {
  if (name === 'wpt' && isBlank(lat) && isBlank(lon)) return { kind: 'none' };
  if (name === 'wpt') return { kind: 'point', position: positionFromCells(place, lat, lon) };
  if (name === 'rte') return { kind: 'other', what: 'a route' };
  return name === 'trk' ? { kind: 'other', what: 'a track' } : undefined;
}

export function gpxVisitor(file: string, visit: FeatureVisitor): ElementVisitor {
  return (element) => {
    const place = `${file}:${element.line}`;
    const shape = shapeOf(place, element);
    if (!shape) return element.name === 'trkpt' || element.name === 'rtept';
    const extensions = childrenOf(element, 'extensions').flatMap(({ children }) => children);
    const properties = propertiesOf([
      ['name', childText(element, 'name')],
      ...extensions.map(({ name, text }): [string, string] => [name, text]),
    ]);
    visit({ place, shape, properties });
    return true;
  };
}
