// QGroundControl's `.plan`, which holds both a mission and a fence. Its points are lat, lon.

import type { Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { checkedPosition } from '../coordinates';
import { asList, asMap, isMap, type JsonMap, scalarText } from '../json';
import { type FeatureVisitor, propertiesOf, type Shape } from './feature';

/** Waypoint, timed loiter and spline waypoint. The first parameter of each is its hold time. */
const WAYPOINTS: unknown[] = [16, 19, 82];
/** Endless loiter, loiter for turns, and loiter to an altitude. */
const OTHER_LOITERS: unknown[] = [17, 18, 31];
/** The other frames hold metres, or no position. */
const GLOBAL_FRAMES: unknown[] = [0, 3, 5, 6, 10, 11];

function positionOf(place: string, pair: unknown): Position {
  const [north, east] = asList(place, 'a point', pair);
  const number = (value: unknown): number => (typeof value === 'number' ? value : NaN);
  return checkedPosition(place, number(north), number(east));
}

function checkVersion(file: string, { fileType, version }: JsonMap): void {
  if (fileType !== 'Plan') throw new InputError(file, 'its fileType must be "Plan"');
  if (version === 1) return;
  throw new InputError(
    file,
    `its version must be 1, but is ${JSON.stringify(version) ?? 'missing'}`,
  );
}

function visitItem(place: string, value: unknown, visit: FeatureVisitor): void {
  const item = asMap(place, 'an item', value);
  const skip = (what: string): void =>
    visit({ place, shape: { kind: 'other', what }, properties: new Map() });
  if (item.type === 'ComplexItem') {
    const survey = item.TransectStyleComplexItem;
    if (!isMap(survey) || !survey.Items) return skip('a pattern that does not list its waypoints');
    return asList(place, 'Items', survey.Items).forEach((inner, index) =>
      visitItem(`${place}.${index + 1}`, inner, visit),
    );
  }
  if (typeof item.command !== 'number') throw new InputError(place, 'its command must be a number');
  if (OTHER_LOITERS.includes(item.command)) return skip('a loiter that has no hold time');
  if (!WAYPOINTS.includes(item.command)) return;
  if (!GLOBAL_FRAMES.includes(item.frame)) return skip('a waypoint that is not in degrees');
  const params = asList(place, 'params', item.params);
  // Older versions keep the position apart.
  const position = positionOf(place, item.coordinate ?? params.slice(4));
  if (position.latitude === 0 && position.longitude === 0)
    return skip('a waypoint with no position');
  const properties = propertiesOf([['dwell', params[0] ? scalarText(params[0]) : undefined]]);
  visit({ place, shape: { kind: 'point', position }, properties });
}

/** Take-off, landing and commands are not places to visit, and are passed over. */
export function visitPlanWaypoints(file: string, plan: JsonMap, visit: FeatureVisitor): void {
  checkVersion(file, plan);
  if (plan.mission === undefined) throw new InputError(file, 'the plan has no mission');
  asList(file, 'mission.items', asMap(file, 'mission', plan.mission).items).forEach((item, index) =>
    visitItem(`${file}: item ${index + 1}`, item, visit),
  );
}

export function visitPlanFence(file: string, plan: JsonMap, visit: FeatureVisitor): void {
  checkVersion(file, plan);
  const fence = asMap(file, 'geoFence', plan.geoFence ?? {});
  const add = (place: string, shape: Shape, inclusion: unknown, radius?: string): void => {
    if (typeof inclusion !== 'boolean')
      throw new InputError(place, 'inclusion must be true or false');
    visit({
      place,
      shape,
      properties: propertiesOf([
        ['inclusion', String(inclusion)],
        ['radius', radius],
      ]),
    });
  };
  // Version 1 of the fence is one polygon, to keep in.
  const only = asList(file, 'geoFence.polygon', fence.polygon ?? []);
  const older = only.length > 0 ? [{ polygon: only, inclusion: true }] : [];
  [...older, ...asList(file, 'geoFence.polygons', fence.polygons ?? [])].forEach((value, index) => {
    const place = `${file}: polygon ${index + 1}`;
    const { polygon, inclusion } = asMap(place, 'it', value);
    const ring = asList(place, 'polygon', polygon).map((pair) => positionOf(place, pair));
    add(place, { kind: 'polygon', rings: [ring] }, inclusion);
  });
  asList(file, 'geoFence.circles', fence.circles ?? []).forEach((value, index) => {
    const place = `${file}: circle ${index + 1}`;
    const { circle, inclusion } = asMap(place, 'it', value);
    const { center, radius } = asMap(place, 'circle', circle);
    if (typeof radius !== 'number') throw new InputError(place, 'its radius must be a number');
    add(place, { kind: 'point', position: positionOf(place, center) }, inclusion, String(radius));
  });
}
