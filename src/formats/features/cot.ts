// Cursor on Target, in which TAK saves its markers and drawings: one event for each.
import type { Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { decimal, quote } from '../cells';
import { checkedPosition, positionFromCells } from '../coordinates';
import { childrenOf, type Element, walkXml } from '../xml';
import { type Feature, propertiesOf, type Reading, type Shape, visitShapes } from './feature';

const DECLARATION = /<\?xml[^>]{0,200}\?>/g;
/** By how their types begin. */
const NOT_MARKERS: [string, string][] = [
  ['b-m-r', 'a route'],
  ['u-rb-a', 'a range and bearing'],
  ['u-d-f-m', 'a sketch'],
  ['b-t-f', 'a chat message'],
  ['b-f-t', 'a file transfer'],
  ['t-', 'a request'],
];

export function isCot(text: string): boolean {
  return /^\s*(<\?xml[^>]*>\s*)?(<!--[^]*?-->\s*)?<events?[\s>]/.test(text.slice(0, 2000));
}

function detailOf(event: Element, name: string): Element[] {
  return childrenOf(childrenOf(event, 'detail')[0], name);
}

/** Of a circle or an ellipse. Several are rings round one centre, and the widest counts. */
function axesOf(event: Element): { major: number; minor: number } | undefined {
  // A marker may have an ellipse too, which is the error of its position.
  if (!event.attributes.type?.startsWith('u-')) return undefined;
  return childrenOf(detailOf(event, 'shape')[0], 'ellipse')
    .map(({ attributes: { major = '', minor = major } }) => [decimal(major), decimal(minor)])
    .map((axes) => ({ major: Math.max(...axes), minor: Math.min(...axes) }))
    .sort((a, b) => b.major - a.major)[0];
}

function drawnShape(place: string, event: Element): Shape | undefined {
  const [polyline] = childrenOf(detailOf(event, 'shape')[0], 'polyline');
  const links = detailOf(event, 'link').flatMap(({ attributes }) => attributes.point ?? []);
  const cornerOf = (text: string): Position => {
    const [latitude, longitude = NaN] = text.split(',', 2).map((one) => decimal(one.trim()));
    return checkedPosition(place, latitude, longitude);
  };
  const vertices = childrenOf(polyline, 'vertex').map(
    ({ attributes: { lat, lon } }) => `${lat},${lon}`,
  );
  const points = (vertices.length > 0 ? vertices : links).map(cornerOf);
  if (points.length < 2) return undefined;
  // A rectangle has four corners, and a closed drawing ends where it begins.
  const isClosed =
    event.attributes.type === 'u-d-r' ||
    (vertices.length > 0 && polyline.attributes.closed !== 'false');
  return isClosed ? { kind: 'polygon', rings: [points] } : { kind: 'line', points };
}

function shapeOf(place: string, event: Element, { wanted }: Reading): Shape {
  const { type = '' } = event.attributes;
  const what = NOT_MARKERS.find(([start]) => type.startsWith(start))?.[1];
  if (what) return { kind: 'other', what };
  if (detailOf(event, 'takv').length > 0)
    return { kind: 'other', what: "a team member's own position" };
  if (wanted === 'targets' && axesOf(event)) return { kind: 'other', what: 'a circle' };
  const drawn = drawnShape(place, event);
  if (drawn) return drawn;
  if (/^u-d-([frv]|c-[ce])/.test(type) && !axesOf(event))
    throw new InputError(place, `a drawing of type ${quote(type)} has no outline`);
  const { lat, lon } = childrenOf(event, 'point')[0]?.attributes ?? {};
  if (lat === undefined || lon === undefined) return { kind: 'none' };
  return { kind: 'point', position: positionFromCells(place, lat, lon) };
}

function featureOf(file: string, event: Element): Omit<Feature, 'shape'> {
  const axes = axesOf(event);
  const properties = propertiesOf([
    ['name', detailOf(event, 'contact')[0]?.attributes.callsign],
    ['name', event.attributes.uid],
    ['radius', axes && String(axes.major)],
  ]);
  // Programs differ on whether the axes of an ellipse are whole or half, and on its angle.
  return {
    place: `${file}:${event.line}`,
    properties,
    isEnvelope: !!axes && axes.minor !== axes.major,
  };
}

/** A log has one document after another, and of the events with one uid the last counts. */
export function visitCot(file: string, text: string, reading: Reading): void {
  const events = new Map<string | number, Element>();
  walkXml(file, `<log>${text.replace(DECLARATION, '')}</log>`, (element) => {
    if (element.name !== 'event') return false;
    const { uid = events.size, type } = element.attributes;
    if (type === 't-x-d-d') events.delete(detailOf(element, 'link')[0]?.attributes.uid ?? -1);
    else events.set(uid, element);
    return false;
  });
  for (const event of events.values()) {
    const feature = featureOf(file, event);
    visitShapes(feature, () => [shapeOf(feature.place, event, reading)], reading.visit);
  }
}

/** The files that the manifest of a data package lists. */
export function entriesInManifest(file: string, text: string): string[] {
  const entries: string[] = [];
  walkXml(file, text, ({ name, attributes: { zipEntry, ignore } }) => {
    if (name === 'Content' && zipEntry && ignore !== 'true')
      entries.push(zipEntry.replaceAll('\\', '/'));
    return true;
  });
  return entries;
}
