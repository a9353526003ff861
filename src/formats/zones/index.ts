import { type Circle, cornerCount, type Polygon, type Zone } from '../../geo/fence/zone';
import { cross, magnitude, type Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { LIMITS } from '../../limits';
import { tooMany } from '../bounds';
import { decimal, quote } from '../cells';
import { visitSource } from '../features';
import { described, type Feature } from '../features/feature';
import { visitPlanFence } from '../features/qgc-plan';
import { misplacement } from '../misplaced';
import { readSource, type Source, type Warn } from '../source';
import { withFewWarnings } from '../warnings';
import { heightLimitsOf } from './height-limits';
import { keepOf } from './keep';

export interface ZoneOptions {
  /** For zones that do not say. Without it they are keep-out, with a warning. */
  keep?: Zone['keep'];
  /** With these, zones that look swapped or far astray get a warning. */
  homes?: Position[];
  warn: Warn;
}

const LARGEST_RADIUS_M = 1e6;

function same(a: Position, b?: Position): boolean {
  return a.latitude === b?.latitude && a.longitude === b.longitude;
}

function inOneLine([first, ...rest]: Position[]): boolean {
  const steps = rest.map(({ latitude, longitude }) => ({
    east: longitude - first.longitude,
    north: latitude - first.latitude,
  }));
  const [along] = steps;
  return steps.every(
    (step) => Math.abs(cross(along, step)) <= 1e-9 * magnitude(along) * magnitude(step),
  );
}

function openRing(place: string, points: Position[]): Position[] {
  const corners = points.filter(
    (point, index) => !same(point, points[(index + 1) % points.length]),
  );
  if (corners.length < 3) throw new InputError(place, 'a polygon needs at least three corners');
  // Such a ring has no inside, and would fence off nothing.
  if (inOneLine(corners)) throw new InputError(place, 'the corners of a polygon lie in one line');
  return corners;
}

function areaOf({ place, shape, properties }: Feature): Polygon | Circle | undefined {
  if (shape.kind === 'polygon' && shape.rings.length > 0) {
    return { rings: shape.rings.map((ring) => openRing(place, ring)) };
  }
  if (
    shape.kind === 'line' &&
    shape.points.length > 3 &&
    same(shape.points[0], shape.points.at(-1))
  ) {
    return { rings: [openRing(place, shape.points)] };
  }
  const stated = properties.get('radius');
  if (shape.kind !== 'point' || stated === undefined) return undefined;
  const radius = decimal(stated.replace(/ ?m$/, ''));
  if (radius > 0 && radius <= LARGEST_RADIUS_M) return { centre: shape.position, radius };
  throw new InputError(
    place,
    `radius ${quote(stated)} must be metres, above 0 and at most ${LARGEST_RADIUS_M}`,
  );
}

function collect(source: Source, { keep: assumed, warn }: ZoneOptions): Zone[] {
  const zones: Zone[] = [];
  let corners = 0;
  const feature = (found: Feature): void => {
    const { place, properties } = found;
    const area = areaOf(found);
    if (!area) {
      return warn(
        `${place}: skipped ${described(found)}; a zone is a polygon, a closed line or a point with a radius`,
      );
    }
    const keep = keepOf(found) ?? assumed;
    if (!keep) {
      const cure =
        'mark it, or write geofence: { file: NAME, keep: in } or keep: out in the mission file';
      warn(`${place}: ${described(found)} is unmarked, so it is taken as keep-out; ${cure}`);
    }
    const name = properties.get('name')?.slice(0, LIMITS.idLength);
    const limits = heightLimitsOf(found, warn);
    const zone: Zone = { keep: keep ?? 'out', ...(name && { name }), ...limits, ...area };
    corners += cornerCount([zone]);
    if (corners > LIMITS.fenceCorners) throw tooMany(place, LIMITS.fenceCorners, 'fence corners');
    zones.push(zone);
  };
  const table = (): never => {
    throw new InputError(source.name, 'a geofence must be a .plan, GeoJSON, KML or KMZ file');
  };
  visitSource(source, { warn }, { feature, table, planPart: visitPlanFence });
  return zones;
}

/** Reads the zones of a geofence from a `.plan`, GeoJSON, KML or KMZ. There is at least one. */
export function parseZones(source: Source, options: ZoneOptions): Zone[] {
  const { name } = source;
  const zones = withFewWarnings(name, options.warn, (warn) =>
    collect(source, { ...options, warn }),
  );
  if (zones.length === 0)
    throw new InputError(name, 'it has no geofence zone: no polygon and no circle');
  const places = zones.map((zone) => ('rings' in zone ? zone.rings[0][0] : zone.centre));
  const doubt = misplacement(places, options.homes ?? [], 'zones');
  if (doubt) options.warn(`${name}: ${doubt}`);
  return zones;
}

export function readZones(file: string, options: ZoneOptions): Zone[] {
  return parseZones(readSource(file), options);
}
