// What a map of the plan shows, whatever its format.
import { cornersOf, type Zone } from '../../geo/fence/zone';
import type { Position } from '../../geo/geodesic';
import {
  type Mission,
  type Plan,
  type Route,
  sortieName,
  sortiesOf,
  type Target,
  totalReward,
  type Unassigned,
} from '../../mission/model';
import { homeOf } from '../../routing/declared-state';
import { geofenceThatApplies } from '../../routing/zones/airspace-of';
import { roundDegrees } from './degrees';
import type { HomeElevations } from './home-elevations';

const DRAWN_CIRCLE_CORNERS = 72;

/** Longitude, latitude and, on a route over terrain, metres above the sea. */
export type Point = [number, number] | [number, number, number];

export type Geometry =
  | { type: 'Point'; coordinates: Point }
  | { type: 'LineString'; coordinates: Point[] }
  | { type: 'Polygon'; coordinates: Point[][] };

export interface Feature {
  geometry: Geometry;
  properties: {
    kind: 'home' | 'route' | 'target' | 'unassigned' | 'zone';
    name: string;
    vehicle?: string;
    altitude?: number;
    [more: string]: string | number | undefined;
  };
}

function pointOf({ latitude, longitude }: Position): [number, number] {
  return [roundDegrees(longitude), roundDegrees(latitude)];
}

function marker(place: Position, properties: Feature['properties']): Feature {
  return { geometry: { type: 'Point', coordinates: pointOf(place) }, properties };
}

function targetProperties({
  id,
  title = id,
  reward,
  dwell,
}: Target): Pick<Target, 'id' | 'reward' | 'dwell'> & { name: string } {
  return { name: title, id, reward, dwell };
}

function lineOf({ waypoints }: Route, homeElevation: number): Point[] {
  if (Number.isNaN(homeElevation)) return waypoints.map(pointOf);
  return waypoints.map((one) => [
    ...pointOf(one),
    Number((homeElevation + one.altitude).toFixed(2)),
  ]);
}

function routeFeatures(route: Route, sortie: number, homeElevation = NaN): Feature[] {
  const { vehicle, status, speed, waypoints, targets } = route;
  if (waypoints.length === 0) return [];
  const line: Feature = {
    geometry: { type: 'LineString', coordinates: lineOf(route, homeElevation) },
    properties: {
      kind: 'route',
      name: sortieName(vehicle, sortie),
      vehicle,
      sortie,
      status,
      altitude: waypoints[0].altitude,
      speed,
      reward: totalReward(targets),
      distance_m: route.distanceM,
      duration_s: route.durationS,
      energy_wh: route.energyWh,
      start_s: route.startS,
    },
  };
  const stops = targets.map((target, index) =>
    marker(target, {
      kind: 'target',
      ...targetProperties(target),
      vehicle,
      sortie,
      order: index + 1,
    }),
  );
  return [line, ...stops];
}

/** The targets that are on no route, with the reason. */
export function leftOver({ targets }: Mission, { unassigned }: Plan): (Target & Unassigned)[] {
  const byId = new Map(targets.map((target) => [target.id, target]));
  return unassigned.map((entry) => ({ ...byId.get(entry.id)!, ...entry }));
}

/** Closed, and anticlockwise unless it is a hole, as GeoJSON and KML both want. */
function drawnRing(corners: Position[], index: number): Point[] {
  const ring = corners.map(pointOf);
  if (String(ring[0]) !== String(ring.at(-1))) ring.push(ring[0]);
  const area = ring
    .slice(1)
    .reduce((sum, [x, y], at) => sum + (ring[at][0] - x) * (ring[at][1] + y), 0);
  return area > 0 === (index === 0) ? ring : ring.reverse();
}

function ringsOf(zone: Zone): Position[][] {
  if ('rings' in zone) return zone.rings;
  return [cornersOf(zone, DRAWN_CIRCLE_CORNERS)];
}

function zoneFeature(zone: Zone): Feature {
  return {
    geometry: { type: 'Polygon', coordinates: ringsOf(zone).map(drawnRing) },
    properties: { kind: 'zone', name: zone.name ?? `keep ${zone.keep}`, keep: zone.keep },
  };
}

export function featuresOf(mission: Mission, plan: Plan, elevations?: HomeElevations): Feature[] {
  const homes = mission.vehicles.map((vehicle) =>
    marker(homeOf(vehicle), { kind: 'home', name: `${vehicle.name} home`, vehicle: vehicle.name }),
  );
  const left = leftOver(mission, plan).map(({ reason, detail, ...target }) =>
    marker(target, { kind: 'unassigned', ...targetProperties(target), reason, detail }),
  );
  const zones = geofenceThatApplies(mission)?.zones.map(zoneFeature) ?? [];
  const routes = sortiesOf(plan).flatMap(({ route, number, index }) =>
    routeFeatures(route, number, elevations?.[index]),
  );
  return [...zones, ...routes, ...homes, ...left];
}
