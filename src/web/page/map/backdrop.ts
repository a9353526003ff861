// The grid, its scale, the wind and the geofence.
import type { Wind } from '../../../energy/airframe';
import type { Zone } from '../../../geo/fence/zone';
import type { Position } from '../../../geo/geodesic';
import { DANGER, GRID, INK, MUTED, WHITE } from '../palette';
import { roundStep } from '../words';
import type { Camera } from './camera';
import { circle, fill, line, type Pen, stroke, trace, write } from './pen';

const LEAST_CELL_PIXELS = 60;
const LEAST_NAMED_PIXELS = 44;

function cellMetres({ metresPerPixel }: Camera): number {
  return roundStep(LEAST_CELL_PIXELS * metresPerPixel);
}

export function drawGrid(pen: Pen, camera: Camera, origin: Position): void {
  const cell = cellMetres(camera) / camera.metresPerPixel;
  const { x, y } = camera.toScreen(origin);
  pen.fillStyle = GRID;
  for (let at = x % cell; at < camera.width; at += cell) {
    pen.fillRect(Math.round(at), 0, 1, camera.height);
  }
  for (let at = y % cell; at < camera.height; at += cell) {
    pen.fillRect(0, Math.round(at), camera.width, 1);
  }
}

/** As long as one cell of the grid. */
export function drawScale(pen: Pen, camera: Camera): void {
  const metres = cellMetres(camera);
  const [right, y] = [camera.width - 16, camera.height - 18];
  const left = right - metres / camera.metresPerPixel;
  const corners = [left, left, right, right].map((x, i) => ({ x, y: i % 3 === 0 ? y - 5 : y }));
  line(pen, corners, INK, 1.5);
  const words = metres < 1000 ? `${metres} m` : `${metres / 1000} km`;
  write(pen, words, { x: (left + right) / 2, y: y - 9 }, INK, { halo: true });
}

/** A compass, whose arrow flies with the wind. */
export function drawWind(pen: Pen, camera: Camera, { east, north }: Wind): void {
  const [middle, speed] = [{ x: camera.width - 40, y: 46 }, Math.hypot(east, north)];
  circle(pen, middle, 21);
  fill(pen, WHITE);
  stroke(pen, GRID, 1.5);
  write(pen, 'N', { x: middle.x, y: middle.y - 30 }, MUTED, { bold: true, halo: true });
  write(pen, 'wind', { x: middle.x, y: middle.y + 30 }, MUTED, { halo: true });
  if (speed < 0.05) return write(pen, 'calm', middle, MUTED);
  pen.save();
  pen.translate(middle.x, middle.y);
  pen.rotate(Math.atan2(-north, east));
  pen.beginPath();
  pen.rect(-14, -1, 20, 2);
  trace(
    pen,
    [-5, 0, 5].map((y) => ({ x: y === 0 ? 15 : 4, y })),
  );
  fill(pen, INK);
  pen.restore();
}

export function drawZone(pen: Pen, camera: Camera, zone: Zone): void {
  const rings = 'rings' in zone ? zone.rings : [[zone.centre]];
  const outlines = rings.map((ring) => ring.map((corner) => camera.toScreen(corner)));
  const radius = 'radius' in zone ? zone.radius / camera.metresPerPixel : 0;
  pen.beginPath();
  if (radius > 0) circle(pen, outlines[0][0], radius);
  else for (const outline of outlines) trace(pen, [...outline, outline[0]]);
  if (zone.keep === 'out') {
    pen.fillStyle = `${DANGER}14`;
    pen.fill('evenodd');
    stroke(pen, `${DANGER}99`, 1.25);
  } else stroke(pen, MUTED, 1.5, [12, 5]);
  const [xs, ys] = [outlines[0].map(({ x }) => x), outlines[0].map(({ y }) => y)];
  if (2 * radius + Math.max(...xs) - Math.min(...xs) < LEAST_NAMED_PIXELS) return;
  const [x, y] = [xs, ys].map((values) => (Math.min(...values) + Math.max(...values)) / 2);
  const within =
    zone.keep === 'out' && pen.isPointInPath(x * devicePixelRatio, y * devicePixelRatio, 'evenodd');
  const top = outlines[0].reduce((a, b) => (b.y < a.y ? b : a));
  const place = within ? { x, y } : { x: top.x, y: top.y - radius - 9 };
  const colour = zone.keep === 'out' ? DANGER : MUTED;
  write(pen, `KEEP ${zone.keep.toUpperCase()}`, place, colour, { size: 9, bold: true });
}
