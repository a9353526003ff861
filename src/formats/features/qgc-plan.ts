// QGroundControl's `.plan`, which holds both a mission and a fence. Its points are lat, lon.

import type { Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { checkedPosition } from '../coordinates';
import { asList, asMap, isMap, type JsonMap, scalarText } from '../json';
import { type FeatureVisitor, propertiesOf, type Reading, type Shape } from './feature';
import { type Item, MissionItems } from './mission-items';

function numberOf(value: unknown): number {
  return typeof value === 'number' ? value : NaN;
}

function positionOf(place: string, pair: unknown): Position {
  const [north, east] = asList(place, 'a point', pair);
  return checkedPosition(place, numberOf(north), numberOf(east));
}

function checkVersion(file: string, { fileType, version }: JsonMap): void {
  if (fileType !== 'Plan') throw new InputError(file, 'its fileType must be "Plan"');
  if (version === 1) return;
  throw new InputError(
    file,
    `its version must be 1, but is ${JSON.stringify(version) ?? 'missing'}`,
  );
}

function addItem(place: string, value: unknown, items: MissionItems): void {
  const item = asMap(place, 'an item', value);
  if (item.type === 'ComplexItem') {
    const survey = item.TransectStyleComplexItem;
    if (!isMap(survey) || !survey.Items)
      return items.skip(place, 'a pattern that does not list its waypoints');
    return asList(place, 'Items', survey.Items).forEach((inner, index) =>
      addItem(`${place}.${index + 1}`, inner, items),
    );
  }
  const { command, frame, params, coordinate } = item;
  if (typeof command !== 'number') throw new InputError(place, 'its command must be a number');
  const point: Item['point'] = () => {
    // Older versions keep the position apart.
    const parts = asList(place, 'a point', coordinate ?? asList(place, 'params', params).slice(4));
    const [north, east, up] = [0, 1, 2].map((at) => numberOf(parts[at]));
    return [north, east, up];
  };
  const hold = Array.isArray(params) && params[0] ? scalarText(params[0]) : undefined;
  items.add({ place, command, frame, hold, point });
}

function holdsAny(part: unknown, ...keys: string[]): boolean {
  return isMap(part) && keys.some((key) => Array.isArray(part[key]) && part[key].length > 0);
}

function visitMission(file: string, plan: JsonMap, reading: Reading): void {
  if (plan.mission === undefined) throw new InputError(file, 'the plan has no mission');
  const items = new MissionItems(reading);
  asList(file, 'mission.items', asMap(file, 'mission', plan.mission).items).forEach((item, index) =>
    addItem(`${file}: item ${index + 1}`, item, items),
  );
  items.finish(file);
  if (holdsAny(plan.geoFence, 'polygon', 'polygons', 'circles')) reading.foundFence?.();
  if (holdsAny(plan.rallyPoints, 'points'))
    reading.warn(`${file}: its rally points are not used; every route ends at its vehicle's home`);
}

function visitFence(file: string, plan: JsonMap, visit: FeatureVisitor): void {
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

export function visitPlan(file: string, plan: JsonMap, reading: Reading): void {
  checkVersion(file, plan);
  if (reading.wanted === 'zones') visitFence(file, plan, reading.visit);
  else visitMission(file, plan, reading);
}
