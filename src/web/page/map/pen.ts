import { FONT, PAPER } from '../palette';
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
