// Draws shortfall against time, one panel for each set, on logarithmic axes that all share.

import type { Curve, Panel } from './curves';

/** The contenders that are drawn, in colours that colour-blind readers can tell apart. */
export const COLOURS: Record<string, string> = {
  search: '#0072b2',
  tree: '#009e73',
  PyVRP: '#d55e00',
  'OR-Tools': '#a8588c',
};

const INK = '#1f2933';
const MUTED = '#66717d';
const GRID = '#e4e8ec';
const PLOT = { width: 350, height: 210 };
const CELL = { width: 430, height: 292 };
const MARGIN = { left: 72, top: 128 };
const COLUMNS = 2;
/** A logarithmic axis has no zero, so its lowest line stands for this and all below. */
const LEAST_SHORTFALL = 0.001;
const SHORTFALL_TICKS = [LEAST_SHORTFALL, 0.01, 0.1, 1, 10, 100];

type Attributes = Record<string, string | number>;

interface Axis {
  ticks: number[];
  place(value: number): number;
}

function tag(name: string, attributes: Attributes, ...content: string[]): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? Number(value.toFixed(1)) : value}"`,
  );
  return `<${name}${pairs.join('')}>${content.join('')}</${name}>\n`;
}

function text(x: number, y: number, words: string, style: Attributes = {}): string {
  return tag('text', { x, y, fill: MUTED, ...style }, words);
}

function logAxis(ticks: number[], from: number, to: number): Axis {
  const [low, high] = [ticks[0], ticks[ticks.length - 1]];
  const share = (value: number): number =>
    Math.log(Math.max(value, low) / low) / Math.log(high / low);
  return { ticks, place: (value) => from + (to - from) * share(value) };
}

/** Powers of ten. A run that ends just past one fits in the plot's margin. */
function timeTicks(panels: Panel[]): number[] {
  const powers = panels
    .flatMap(({ curves }) => curves.flatMap(({ points }) => points))
    .map(({ seconds }) => Math.log10(seconds));
  const low = Math.floor(Math.min(-1, ...powers));
  const high = Math.ceil(Math.max(0, ...powers) - 0.1);
  return Array.from({ length: high - low + 1 }, (_, step) => Number(`1e${low + step}`));
}

function grid(x: Axis, y: Axis): string[] {
  const line = (x1: number, y1: number, x2: number, y2: number): string =>
    tag('line', { x1, y1, x2, y2, stroke: GRID });
  return [
    ...x.ticks.flatMap((tick) => [
      line(x.place(tick), 0, x.place(tick), PLOT.height),
      text(x.place(tick), PLOT.height + 19, `${tick} s`, { 'text-anchor': 'middle' }),
    ]),
    ...y.ticks.flatMap((tick) => [
      line(0, y.place(tick), PLOT.width, y.place(tick)),
      text(-8, y.place(tick) + 4, `${tick === LEAST_SHORTFALL ? '≤' : ''}${tick}%`, {
        'text-anchor': 'end',
      }),
    ]),
  ];
}

function marker(cx: number, cy: number, contender: string): string {
  return tag('circle', { cx, cy, r: 5, fill: COLOURS[contender], stroke: '#fff' });
}

function curve({ contender, points }: Curve, x: Axis, y: Axis): string[] {
  const stroke = COLOURS[contender];
  const places = points.map(({ seconds, shortfall }) => [x.place(seconds), y.place(shortfall)]);
  const path = places.map((place) => place.map((at) => at.toFixed(1)).join()).join(' ');
  const style = { fill: stroke, 'font-weight': 600, 'text-anchor': 'middle' };
  const labels = points.map(({ shortfall }, index) =>
    text(places[index][0], places[index][1] - 11, `${Number(shortfall.toPrecision(2))}%`, style),
  );
  return [
    tag('polyline', { points: path, fill: 'none', stroke, 'stroke-width': 2.2 }),
    ...places.map(([cx, cy]) => marker(cx, cy, contender)),
    ...(contender === 'search' ? labels : []),
  ];
}

function legend(panels: Panel[]): string[] {
  const drawn = new Set(panels.flatMap(({ curves }) => curves.map(({ contender }) => contender)));
  return [...drawn].flatMap((contender, index) => [
    marker(29 + 90 * index, 78, contender),
    text(40 + 90 * index, 82, contender, { fill: INK, 'font-size': 13 }),
  ]);
}

export function chart(panels: Panel[]): string {
  const x = logAxis(timeTicks(panels), 20, PLOT.width - 20);
  const y = logAxis(SHORTFALL_TICKS, PLOT.height, 0);
  const width = COLUMNS * CELL.width + 20;
  const height = MARGIN.top + Math.ceil(panels.length / COLUMNS) * CELL.height - 40;
  const plots = panels.map(({ title, instances, curves }, index) => {
    const left = MARGIN.left + (index % COLUMNS) * CELL.width;
    const top = MARGIN.top + Math.floor(index / COLUMNS) * CELL.height;
    return tag(
      'g',
      { transform: `translate(${left} ${top})` },
      text(0, -14, title, { fill: INK, 'font-size': 14, 'font-weight': 600 }),
      text(PLOT.width, -14, `n = ${instances}`, { 'text-anchor': 'end' }),
      ...grid(x, y),
      ...curves.flatMap((one) => curve(one, x, y)),
    );
  });
  const title = 'Shortfall from the listed reward, against time';
  return tag(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      viewBox: `0 0 ${width} ${height}`,
      'font-family': 'Helvetica, Arial, sans-serif',
      'font-size': 12,
    },
    tag('title', {}, title),
    tag('rect', { width, height, rx: 8, fill: '#fff' }),
    text(24, 34, title, { fill: INK, 'font-size': 18, 'font-weight': 600 }),
    text(24, 54, 'Means over the same instances within a panel, by time used. Lower is better.'),
    ...legend(panels),
    ...plots,
  );
}
