// The mission as RViz draws it. Targets go in three lists, as RViz slows with a marker for each.
import type { Overview, VehicleOverview } from '../dispatch/status/overview';
import { cornersOf, type Geofence, type Zone } from '../geo/fence/zone';
import type { Position } from '../geo/geodesic';
import type { LocalFrame } from '../geo/local-frame';
import type { Colour, Header, MarkerMessage, Vector3 } from './messages';

// The constants of visualization_msgs/Marker.
const [CUBE, SPHERE, CYLINDER, LINE_STRIP, CUBE_LIST, SPHERE_LIST, TEXT] = [1, 2, 3, 4, 6, 7, 9];
const [ADD, DELETE_ALL] = [0, 3];

const rgb = (r: number, g: number, b: number): Colour => ({ r, g, b, a: 1 });
const FLEET = [
  rgb(0.3, 0.7, 1),
  rgb(1, 0.6, 0),
  rgb(0.8, 0.5, 0.9),
  rgb(1, 0.9, 0.3),
  rgb(0.3, 0.9, 0.8),
];
const [WHITE, GREY, GREEN, RED] = [
  rgb(1, 1, 1),
  rgb(0.5, 0.5, 0.5),
  rgb(0.2, 0.7, 0.4),
  rgb(0.9, 0.2, 0.2),
];

type Shape = Pick<MarkerMessage, 'ns' | 'type' | 'color' | 'points' | 'text'> & {
  metres: number;
  /** If it is not `metres` too. */
  height?: number;
  at?: Vector3;
};

/** Publish Point needs geometry under the pointer. This is as wide as the grid of sortie.rviz. */
const GROUND: Shape = {
  ns: 'ground',
  type: CUBE,
  color: rgb(0.12, 0.14, 0.17),
  metres: 10_000,
  height: 1,
  at: { x: 0, y: 0, z: -1.5 },
};

type Project = (position: Position, height?: number) => Vector3;

function vehicleShapes(overview: VehicleOverview, color: Colour, project: Project): Shape[] {
  const { vehicle, departure } = overview;
  if (!departure) return [];
  const { position, height, home, charge } = departure;
  const points = overview.flying()?.waypoints.map((one) => project(one, one.altitude)) ?? [];
  const text = Number.isNaN(charge) ? vehicle.name : `${vehicle.name} ${Math.round(100 * charge)}%`;
  return [
    { ns: 'homes', type: CYLINDER, color, metres: 12, at: project(home) },
    { ns: 'vehicles', type: SPHERE, color, metres: 16, at: project(position, height) },
    { ns: 'labels', type: TEXT, color, metres: 24, at: project(position, height + 30), text },
    { ns: 'routes', type: LINE_STRIP, color, metres: 3, points },
  ];
}

function targetShapes({ open, visits, vehicles }: Overview, project: Project): Shape[] {
  const planned = new Set(
    vehicles.flatMap(({ work, later }) => [work, ...later.map(({ targets }) => targets)].flat()),
  );
  const list = (ns: string, type: number, color: Colour, places: Position[]): Shape => {
    return { ns, type, color, metres: 8, points: places.map((place) => project(place)) };
  };
  return [
    list('planned', SPHERE_LIST, WHITE, [...planned]),
    list(
      'unplanned',
      SPHERE_LIST,
      GREY,
      [...open.values()].filter((one) => !planned.has(one)),
    ),
    list(
      'visited',
      CUBE_LIST,
      GREEN,
      visits.map(({ target }) => target),
    ),
  ];
}

function zoneShapes(zone: Zone, project: Project): Shape[] {
  return ('rings' in zone ? zone.rings : [cornersOf(zone)]).map((ring) => ({
    ns: `keep_${zone.keep}`,
    type: LINE_STRIP,
    color: zone.keep === 'in' ? GREEN : RED,
    metres: 4,
    points: [...ring, ring[0]].map((corner) => project(corner)),
  }));
}

/** The whole picture, after a marker that wipes the last one. */
export function markersOf(
  overview: Overview,
  geofence: Geofence | undefined,
  frame: LocalFrame,
  header: Header,
): MarkerMessage[] {
  const project: Project = (position, z = 0) => {
    const { east, north } = frame.toLocal(position);
    return { x: east, y: north, z };
  };
  const shapes = [
    GROUND,
    ...overview.vehicles.flatMap((one, index) =>
      vehicleShapes(one, FLEET[index % FLEET.length], project),
    ),
    ...targetShapes(overview, project),
    ...(geofence?.zones ?? []).flatMap((zone) => zoneShapes(zone, project)),
  ];
  const markers = shapes
    .filter(({ points }) => points?.length !== 0)
    .map(({ metres, height = metres, at, ...shape }, id) => ({
      ...shape,
      header,
      id,
      action: ADD,
      pose: { position: at, orientation: { x: 0, y: 0, z: 0, w: 1 } },
      scale: { x: metres, y: metres, z: height },
    }));
  return [{ header, action: DELETE_ALL }, ...markers];
}
