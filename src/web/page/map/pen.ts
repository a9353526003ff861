import { el } from '../dom';
import { FAINT, FONT, PAPER } from '../palette';
import type { Point } from './camera';

export type Pen = CanvasRenderingContext2D;

export function trace(pen: Pen, points: Point[]): void {
  points.forEach(({ x, y }, index) => (index === 0 ? pen.moveTo(x, y) : pen.lineTo(x, y)));
}

export function stroke(pen: Pen, colour: string, width: number, dashes: number[] = []): void {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dashes);
  pen.stroke();
}

export function line(
  pen: Pen,
  points: Point[],
  colour: string,
  width: number,
  dashes?: number[],
): void {
  pen.beginPath();
  trace(pen, points);
  stroke(pen, colour, width, dashes);
}

export function fill(pen: Pen, colour: string | CanvasPattern): void {
  pen.fillStyle = colour;
  pen.fill();
}

export function circle(pen: Pen, { x, y }: Point, radius: number): void {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

let hatch: CanvasPattern | undefined;

/** The fill for ground that is unknown. */
export function hatching(pen: Pen): CanvasPattern {
  if (hatch) return hatch;
  const tile = el('canvas', { width: 8, height: 8 });
  const tilePen = tile.getContext('2d')!;
  tilePen.fillStyle = PAPER;
  tilePen.fillRect(0, 0, 8, 8);
  tilePen.fillStyle = FAINT;
  for (let at = 0; at < 8; at++) tilePen.fillRect(at, 7 - at, 1, 1);
  return (hatch = pen.createPattern(tile, 'repeat')!);
}

interface Lettering {
  size?: number;
  bold?: boolean;
  align?: CanvasTextAlign;
  /** Keeps it legible over lines. */
  halo?: boolean;
}

export function write(
  pen: Pen,
  text: string,
  at: Point,
  colour: string,
  style: Lettering = {},
): void {
  const font = `${style.bold ? 'bold ' : ''}${style.size ?? 11}px ${FONT}`;
  if (pen.font !== font) pen.font = font;
  pen.textAlign = style.align ?? 'center';
  pen.textBaseline = 'middle';
  if (style.halo) {
    Object.assign(pen, { strokeStyle: PAPER, lineWidth: 3, lineJoin: 'round' }).setLineDash([]);
    pen.strokeText(text, at.x, at.y + 0.5);
  }
  pen.fillStyle = colour;
  pen.fillText(text, at.x, at.y + 0.5);
}
