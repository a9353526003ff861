import type { Moment } from '../../scene';
import { contextOf, el } from '../dom';
import { circle, fill, line, write } from '../map/pen';
import { DANGER, GRID, MUTED } from '../palette';
import { clock, percent } from '../words';

const MARGIN = { left: 36, right: 8, top: 8, bottom: 18 };

/** Charge against time, with the reserve as a band and a dot for each target. */
export function chargeChart(moments: Moment[], reserve: number, colour: string): HTMLElement {
  const canvas = el('canvas', { className: 'chart', role: 'img', ariaLabel: 'Charge on the way' });
  const known = moments.filter(({ charge }) => charge !== undefined);
  const end = known.at(-1)?.time || 1;
  const draw = (): void => {
    const pen = contextOf(canvas);
    const width = canvas.clientWidth - MARGIN.left - MARGIN.right;
    const height = canvas.clientHeight - MARGIN.top - MARGIN.bottom;
    const xOf = (time: number): number => MARGIN.left + (width * time) / end;
    const yOf = (charge = 0): number => MARGIN.top + height * (1 - Math.max(0, charge));
    pen.fillStyle = `${DANGER}14`;
    pen.fillRect(xOf(0), yOf(reserve), width, height * reserve);
    write(pen, 'reserve', { x: xOf(0) + 6, y: yOf(reserve / 2) }, DANGER, { align: 'left' });
    for (const share of [0, 0.5, 1]) {
      line(
        pen,
        [0, end].map((time) => ({ x: xOf(time), y: yOf(share) })),
        GRID,
        1,
      );
      write(pen, percent(share), { x: xOf(0) - 5, y: yOf(share) }, MUTED, { align: 'right' });
      const align = share === 1 ? 'right' : 'center';
      write(pen, clock(share * end), { x: xOf(share * end), y: yOf(0) + 11 }, MUTED, { align });
    }
    const points = known.map(({ time, charge }) => ({ x: xOf(time), y: yOf(charge) }));
    line(pen, points, colour, 2);
    for (const point of points.filter((_, index) => known[index].targetId)) {
      circle(pen, point, 3);
      fill(pen, colour);
    }
  };
  new ResizeObserver(draw).observe(canvas);
  return canvas;
}
