// Which ground to shade: enough to fill a map of any usual shape that is framed on the places.
import { type Bounds, boundsOf, metresPerTurn, project, wrapped } from './mercator';
import type { Places } from './places';

const LEAST_HEIGHT_M = 500;
/** A stray target that is further off would make the relief too coarse for the rest. */
const FURTHEST_M = 100_000;
const MARGIN = 1.5;
/** Of a map's width to its height. */
const [NARROWEST, WIDEST] = [1.3, 2.2];
/** Areas whose sizes differ by less than this are as good as each other. */
const ALIKE = 1.5;
/** An area stands until this share of the one that is wanted is no longer within it. */
const CORE = 0.85;

function areaRound({ centre, width, height }: Bounds): Bounds {
  const least = LEAST_HEIGHT_M / metresPerTurn(centre.y);
  return {
    centre,
    width: Math.max(MARGIN * width, WIDEST * Math.max(MARGIN * height, least)),
    height: Math.max(MARGIN * height, (MARGIN * width) / NARROWEST, least),
  };
}

/** One for all the places and, where that would be coarse, a second for the flights. */
export function reliefAreas({ flown, leftOut }: Places): Bounds[] {
  const first = flown.at(0) ?? leftOut.at(0);
  if (!first) return [];
  const from = project(first);
  const reach = FURTHEST_M / metresPerTurn(from.y);
  const near = leftOut.filter((place) => {
    const { x, y } = project(place);
    return Math.abs(wrapped(x - from.x)) < reach && Math.abs(y - from.y) < reach;
  });
  const wide = areaRound(boundsOf(flown.concat(near)));
  const close = flown.length > 0 ? areaRound(boundsOf(flown)) : wide;
  return wide.height > ALIKE * close.height ? [wide, close] : [wide];
}

/** Whether an area that was sampled can stand in for the one that is wanted now. */
export function serves(area: Bounds, wanted: Bounds): boolean {
  const across = Math.abs(wrapped(wanted.centre.x - area.centre.x));
  const down = Math.abs(wanted.centre.y - area.centre.y);
  return (
    2 * across + CORE * wanted.width <= area.width &&
    2 * down + CORE * wanted.height <= area.height &&
    area.height <= 2 * ALIKE * wanted.height
  );
}
