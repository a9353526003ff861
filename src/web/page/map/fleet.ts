import type { Position } from '../../../geo/geodesic';
import type { Moment, SceneVehicle } from '../../scene';
import { DANGER, FONT, INK, liveryAt, WHITE } from '../palette';
import type { Picture } from '../picture';
import type { Camera, Point } from './camera';
import { circle, fill, line, type Pen, stroke, trace, write } from './pen';

const HOVER_M = 8;
const ARROW = [
  { x: 15, y: 0 },
  { x: -10, y: -11 },
  { x: -5, y: 0 },
  { x: -10, y: 11 },
];

/** From where the vehicle is now, which is later than where its route was timed from. */
function wayAhead({ position, name }: SceneVehicle, picture: Picture): Position[] {
  const route: Position[] = picture.routes.get(name) ?? [];
  return position && route.length > 0 ? route.with(0, position) : route;
}

/** Without the points that are too close together to see. */
function trackOnScreen(camera: Camera, track: Moment[]): Point[] {
  const points: Point[] = [];
  for (const moment of track) {
    const [point, last] = [camera.toScreen(moment), points.at(-1)];
    if (!last || Math.abs(point.x - last.x) + Math.abs(point.y - last.y) > 4) points.push(point);
  }
  return points;
}

export function drawPaths(pen: Pen, camera: Camera, picture: Picture): void {
  pen.lineJoin = 'round';
  // Hollow, and under the firm routes.
  for (const { vehicle, points } of picture.later) {
    const way = points.map((place) => camera.toScreen(place));
    line(pen, way, `${picture.liveryOf(vehicle)?.colour ?? INK}b0`, 4.5);
    line(pen, way, WHITE, 2.5);
  }
  const past = picture.setting.kind === 'simulation';
  picture.fleet?.vehicles.forEach((vehicle, index) => {
    const { colour, dashes } = liveryAt(index);
    const track = trackOnScreen(camera, picture.tracks.get(vehicle.name) ?? []);
    const draw = (points: Point[]): void => {
      // A pale edge lifts the line off shaded ground.
      if (picture.reliefs.length > 0) line(pen, points, `${WHITE}b0`, 4.5);
      line(pen, points, colour, 2, dashes);
    };
    if (past) draw(track);
    else line(pen, track, `${colour}38`, 4);
    // Drawn from home, so that the dashes stand still as the vehicle moves.
    const ahead = wayAhead(vehicle, picture).map((place) => camera.toScreen(place));
    draw(ahead.reverse());
  });
}

function drawHome(pen: Pen, at: Point): void {
  pen.beginPath();
  pen.roundRect(at.x - 9, at.y - 9, 18, 18, 3);
  fill(pen, INK);
  stroke(pen, WHITE, 1.5);
  write(pen, 'H', at, WHITE, { bold: true });
}

/** The first waypoint that it is not hovering over, or else noise would spin its arrow. */
function aimOf(camera: Camera, at: Point, way: Position[]): Point {
  const near = HOVER_M / camera.metresPerPixel;
  const points = way.map((place) => camera.toScreen(place));
  return points.find(({ x, y }) => Math.hypot(x - at.x, y - at.y) > near) ?? at;
}

function drawArrow(pen: Pen, at: Point, next: Point, colour: string): void {
  pen.save();
  pen.translate(at.x, at.y);
  pen.rotate(Math.atan2(next.y - at.y, next.x - at.x));
  pen.beginPath();
  trace(pen, ARROW);
  pen.closePath();
  fill(pen, colour);
  stroke(pen, INK, 1.5);
  pen.restore();
}

/** It moves right until it is clear of the `taken` ones, as on a shared pad. */
function drawTag(pen: Pen, at: Point, words: string, colour: string, taken: DOMRect[]): void {
  pen.font = `bold 11px ${FONT}`;
  const width = pen.measureText(words).width + 10;
  const tag = new DOMRect(at.x - width / 2, at.y - 8, width, 16);
  for (const other of taken.toSorted((a, b) => a.left - b.left)) {
    const level = Math.abs(other.y - tag.y) < tag.height;
    if (level && tag.left < other.right && other.left < tag.right) tag.x = other.right + 2;
  }
  taken.push(tag);
  pen.beginPath();
  pen.roundRect(tag.x, tag.y, tag.width, tag.height, 3);
  fill(pen, colour);
  stroke(pen, WHITE, 1);
  write(pen, words, { x: tag.x + width / 2, y: tag.y + tag.height / 2 }, WHITE, { bold: true });
}

export function drawVehicles(pen: Pen, camera: Camera, picture: Picture): void {
  const { vehicles = [], alarms = [] } = picture.fleet ?? {};
  for (const { home } of vehicles) if (home) drawHome(pen, camera.toScreen(home));
  const tags: DOMRect[] = [];
  vehicles.forEach((vehicle, index) => {
    const { name, airborne, state, position = vehicle.home } = vehicle;
    if (!position) return;
    const [at, { colour, number }] = [camera.toScreen(position), liveryAt(index)];
    const alarmed = alarms.some((alarm) => alarm.vehicle === name);
    if (alarmed) {
      circle(pen, at, 21);
      fill(pen, `${DANGER}22`);
      stroke(pen, DANGER, 2.5);
    }
    const next = aimOf(camera, at, wayAhead(vehicle, picture));
    if (airborne) drawArrow(pen, at, next, state === 'lost' ? WHITE : colour);
    const waits = vehicle.waitsFor === undefined ? '' : ' waits';
    const words = (airborne ? `${number} ${name}` : number) + waits + (alarmed ? ' !' : '');
    // Behind it, so that it does not hide the next target.
    const y = at.y + (airborne && next.y < at.y - 1 ? 26 : -26);
    drawTag(pen, { x: at.x, y }, words, alarmed ? DANGER : colour, tags);
  });
}
