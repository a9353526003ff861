import type { SceneTarget } from '../../scene';
import { FAINT, FONT, INK, MUTED, PAPER, WHITE } from '../palette';
import type { Picture } from '../picture';
import { brief, nameOf } from '../words';
import type { Camera, Point } from './camera';
import { circle, fill, line, type Pen, stroke, trace, write } from './pen';

/** With more in view, markers would hide each other and slow the frame, so they become specks. */
const MOST_MARKERS = 300;
const MOST_NAMES = 80;

interface Mark extends Point {
  target: SceneTarget;
  colour: string;
  /** 0 to 1, by reward. */
  weight: number;
}

function radiusOf({ weight, target }: Mark): number {
  return target.state === 'visited' ? 6 : 7 + 6 * weight;
}

function drawSpecks(pen: Pen, marks: Mark[]): void {
  let inUse = '';
  for (const { x, y, target, colour, weight } of marks) {
    if (colour !== inUse) pen.fillStyle = inUse = colour;
    const size = Math.round(target.state === 'planned' ? 4 + 2 * weight : 1.5 + 2 * weight);
    const [width, height] = target.state === 'visited' ? [6, 2] : [size, size];
    pen.fillRect(Math.round(x - width / 2), Math.round(y - height / 2), width, height);
  }
}

/** Planned is a disc, later a bold ring, visited a tick, passed over a ring, and impossible a diamond. */
function drawShape(pen: Pen, mark: Mark): void {
  const { x, y, target, colour } = mark;
  const radius = radiusOf(mark);
  circle(pen, mark, radius);
  if (target.state === 'visited') {
    fill(pen, PAPER);
    const tick = [
      { x: x - 4.5, y },
      { x: x - 1.5, y: y + 3.5 },
      { x: x + 5, y: y - 4 },
    ];
    return line(pen, tick, colour, 2.25);
  }
  const planned = target.state === 'planned';
  if (!planned && target.state !== 'not_worth_it') {
    const reach = radius + 2;
    pen.beginPath();
    trace(pen, [
      { x: x - reach, y },
      { x, y: y - reach },
      { x: x + reach, y },
      { x, y: y + reach },
    ]);
    pen.closePath();
  }
  const firm = planned && target.sortie === undefined;
  fill(pen, firm ? colour : WHITE);
  stroke(pen, firm ? WHITE : colour, planned && !firm ? 2.5 : 1.25);
  if (target.state === 'too_late') return write(pen, '✕', mark, MUTED, { bold: true });
  const ink = planned ? colour : MUTED;
  write(pen, brief(target.reward), mark, firm ? WHITE : ink, { size: 10, bold: true });
}

function drawMarker(pen: Pen, mark: Mark): void {
  drawShape(pen, mark);
  if (!mark.target.required) return;
  const aside = radiusOf(mark) + 1;
  write(pen, '★', { x: mark.x + aside, y: mark.y - aside }, INK, { size: 14, halo: true });
}

function overlap(a: DOMRect, b: DOMRect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** Richest first, each on a side of its marker where it hides nothing and nothing hides it. */
function drawNames(pen: Pen, marks: Mark[]): void {
  const boxAbout = (x: number, y: number, width: number, height: number): DOMRect =>
    new DOMRect(x - width / 2, y - height / 2, width, height);
  const taken = marks.map((mark) =>
    boxAbout(mark.x, mark.y, 2 * radiusOf(mark), 2 * radiusOf(mark)),
  );
  pen.font = `10px ${FONT}`;
  for (const mark of marks.toSorted((a, b) => b.weight - a.weight)) {
    const [{ x, y }, name] = [mark, nameOf({ ...mark.target, required: false })];
    const { width } = pen.measureText(name);
    const [down, across] = [radiusOf(mark) + 9, radiusOf(mark) + 5 + width / 2];
    const sides = [
      { x, y: y + down },
      { x: x + across, y },
      { x: x - across, y },
      { x, y: y - down },
    ];
    const boxOf = (at: Point): DOMRect => boxAbout(at.x, at.y, width + 4, 12);
    const side = sides.find((at) => !taken.some((other) => overlap(boxOf(at), other)));
    if (!side) continue;
    taken.push(boxOf(side));
    write(pen, name, side, MUTED, { size: 10, halo: true });
  }
}

export function drawTargets(pen: Pen, camera: Camera, picture: Picture, selected?: string): void {
  const [below, above]: Mark[][] = [[], []];
  for (const target of picture.targets.values()) {
    const point = camera.toScreen(target);
    if (!camera.shows(point, 16)) continue;
    const colour = picture.liveryOf(target.vehicle)?.colour ?? FAINT;
    const weight = Math.sqrt(target.reward / picture.topReward) || 0;
    const layer = target.state === 'planned' ? above : below;
    layer.push({ x: point.x, y: point.y, target, colour, weight });
  }
  const marks = below.concat(above);
  if (marks.length <= MOST_NAMES) drawNames(pen, marks);
  const crowded = marks.length > MOST_MARKERS;
  if (crowded) drawSpecks(pen, marks);
  const marked = crowded ? marks.filter(({ target }) => target.required) : marks;
  if (marked.length <= MOST_MARKERS) for (const mark of marked) drawMarker(pen, mark);
  const chosen = marks.find(({ target }) => target.id === selected);
  if (!chosen) return;
  drawMarker(pen, chosen);
  circle(pen, chosen, radiusOf(chosen) + 5);
  stroke(pen, INK, 2);
}
