import type { Profile } from '../../scene';
import { box, contextOf, el, setText } from '../dom';
import type { Point } from '../map/camera';
import { legendKey } from '../map/legend';
import { circle, fill, hatching, line, type Pen, stroke, trace, write } from '../map/pen';
import { BAND, EARTH, GRID, INK, MUTED, WHITE } from '../palette';
import type { Picture } from '../picture';
import { metres, roundStep } from '../words';
import type { Panel } from './panel';

const MARGIN = { left: 54, right: 8, top: 8, bottom: 18 };
/** The least room for a label. */
const TICK = { x: 70, y: 22 };

/** Where a distance and an elevation lie on the canvas. */
type Plot = (distance: number, elevation: number) => Point;

interface Extent {
  length: number;
  low: number;
  high: number;
}

function extentOf({ flight, ground, band }: Profile): Extent {
  const known = ground.filter((elevation) => elevation !== null);
  const all = [...flight.map((one) => one.elevation), ...known, ...known.map((e) => e + band[1])];
  const [low, high] = [Math.min(...all), Math.max(...all)];
  return { length: flight.at(-1)!.distance || 1, low: low - 0.06 * (high - low), high };
}

function drawAxes(pen: Pen, plot: Plot, { length, low, high }: Extent): void {
  const [near, far] = [plot(0, low), plot(length, high)];
  const up = roundStep(((high - low) * TICK.y) / (near.y - far.y));
  for (let level = Math.ceil(low / up) * up; level <= high; level += up) {
    line(pen, [plot(0, level), plot(length, level)], GRID, 1);
    write(pen, metres(level), { x: near.x - 5, y: plot(0, level).y }, MUTED, { align: 'right' });
  }
  const along = roundStep((length * TICK.x) / (far.x - near.x));
  for (let count = 0; plot(count * along, low).x < far.x - TICK.x / 4; count++) {
    const distance = count * along;
    const words = length < 2000 ? metres(distance) : `${Number((distance / 1000).toFixed(2))} km`;
    write(pen, words, { x: plot(distance, low).x, y: near.y + 11 }, MUTED);
  }
}

/** The stretches of ground that are known, as distances and elevations. */
function knownStretches({ ground }: Profile, length: number): [number, number][][] {
  const stretches: [number, number][][] = [[]];
  ground.forEach((elevation, index) => {
    if (elevation === null) stretches.push([]);
    else stretches.at(-1)!.push([(length * index) / (ground.length - 1), elevation]);
  });
  return stretches.filter((stretch) => stretch.length > 0);
}

function drawGround(pen: Pen, plot: Plot, profile: Profile, { length, low, high }: Extent): void {
  const step = length / (profile.ground.length - 1);
  pen.fillStyle = hatching(pen);
  profile.ground.forEach((elevation, index) => {
    if (elevation !== null) return;
    const from = plot(Math.max(0, (index - 1) * step), high);
    const to = plot(Math.min(length, (index + 1) * step), low);
    pen.fillRect(from.x, from.y, to.x - from.x, to.y - from.y);
  });
  const shade = (upper: Point[], lower: Point[], colour: string): void => {
    pen.beginPath();
    trace(pen, [...upper, ...lower.reverse()]);
    fill(pen, colour);
  };
  for (const stretch of knownStretches(profile, length)) {
    const above = (height: number): Point[] => stretch.map(([at, up]) => plot(at, up + height));
    const bottom = stretch.map(([at]) => plot(at, low));
    shade(above(profile.band[1]), above(profile.band[0]), BAND);
    shade(above(0), bottom, EARTH.fill);
    line(pen, above(0), EARTH.edge, 1);
  }
}

function drawFlight(pen: Pen, plot: Plot, { flight }: Profile, colour: string): void {
  const points = flight.map(({ distance, elevation }) => plot(distance, elevation));
  pen.lineJoin = 'round';
  line(pen, points, colour, 1.5);
  for (const point of points.filter((_, index) => flight[index].stop === 'target')) {
    circle(pen, point, 3.5);
    fill(pen, colour);
    stroke(pen, WHITE, 1);
  }
  for (const { x, y } of points.filter((_, index) => flight[index].stop === 'wait')) {
    pen.beginPath();
    pen.rect(x - 3.5, y - 3.5, 7, 7);
    fill(pen, WHITE);
    stroke(pen, INK, 1.5);
  }
  for (const point of points.filter((_, index) => flight[index].stop === 'window')) {
    circle(pen, point, 5.5);
    stroke(pen, INK, 1.5);
  }
}

function draw(canvas: HTMLCanvasElement, profile: Profile, colour: string): void {
  const width = canvas.clientWidth - MARGIN.left - MARGIN.right;
  const height = canvas.clientHeight - MARGIN.top - MARGIN.bottom;
  if (width <= 0 || height <= 0) return;
  const [pen, extent] = [contextOf(canvas), extentOf(profile)];
  const plot: Plot = (distance, elevation) => ({
    x: MARGIN.left + (width * distance) / extent.length,
    y: MARGIN.top + (height * (extent.high - elevation)) / (extent.high - extent.low),
  });
  drawAxes(pen, plot, extent);
  drawGround(pen, plot, profile, extent);
  drawFlight(pen, plot, profile, colour);
}

/** A vehicle's route from the side: the ground, the heights that it may fly at, and its stops. */
export function profileChart(picture: Picture, vehicle: string, colour: string): Panel {
  const canvas = el('canvas', { role: 'img', ariaLabel: 'Profile over the ground' });
  const [allowed, wait] = [el('span'), legendKey('wait', 'Wait')];
  const early = legendKey('window', 'Wait for a window');
  const keys = box('keys', legendKey('band', allowed), legendKey('stop', 'Target'), wait, early);
  const element = box('profile', canvas, keys);
  let shown: Profile | undefined;
  const redraw = (): void => shown && draw(canvas, shown, colour);
  new ResizeObserver(redraw).observe(canvas);
  const update = (): void => {
    const [before, profile] = [shown, (shown = picture.profiles.get(vehicle))];
    element.hidden = !profile;
    if (!profile || profile === before) return;
    setText(allowed, `${profile.band[0]} to ${profile.band[1]} m above the ground`);
    wait.hidden = !profile.flight.some(({ stop }) => stop === 'wait');
    early.hidden = !profile.flight.some(({ stop }) => stop === 'window');
    redraw();
  };
  return { element, update };
}
