// Mission Planner's .fen and .poly: a latitude and a longitude on each line.
import { typedDecimal } from '../cells';
import { checkedPosition } from '../coordinates';
import { type Feature, propertiesOf } from '../features/feature';

/** Nothing if the text is something else. */
export function polygonInCornerList(file: string, text: string): Feature | undefined {
  const points = [];
  for (const [index, line] of text.split('\n').entries()) {
    const content = line.replace(/#.*/, '').trim();
    if (content === '') continue;
    const numbers = content
      .split(content.includes('.') ? /[\s,;]+/ : /[\s;]+/, 3)
      .map(typedDecimal);
    if (numbers.length !== 2 || numbers.some(Number.isNaN)) return undefined;
    points.push(checkedPosition(`${file}:${index + 1}`, numbers[0], numbers[1]));
  }
  if (points.length < 3) return undefined;
  const [first, second, last] = [points[0], points[1], points.at(-1)].map((one) =>
    JSON.stringify(one),
  );
  // A .fen is a keep-in zone. Its first point is where to return to, and the rest is a closed ring.
  const named = /\.fen$/i.test(file);
  const hasReturnPoint = first !== last && (second === last || named);
  const ring = hasReturnPoint ? points.slice(1) : points;
  const properties = propertiesOf([['inclusion', named || hasReturnPoint ? 'true' : undefined]]);
  return { place: file, shape: { kind: 'polygon', rings: [ring] }, properties };
}
