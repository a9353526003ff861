// A line of few corners and little climbing, between a floor and a ceiling.

/** One corner may stand in for several if it is no further than this from the shortest line. */
const MOST_OVERSHOOT_M = 30;
const ROUNDING_M = 1e-6;

/** Both bounds are straight between their points, and meet at each end. */
export interface Corridor {
  metres: number[];
  floor: number[];
  ceiling: number[];
}

export interface Corner {
  metres: number;
  elevation: number;
}

function slopeOf(from: Corner, to: Corner): number {
  return (to.elevation - from.elevation) / (to.metres - from.metres);
}

/**
 * Where the shortest line bends next, after it has passed the point `apex` at `elevation`: an index,
 * which is negative for a bend on the ceiling. That line also climbs least, and least steeply.
 */
export function nextBend(
  { metres, floor, ceiling }: Record<keyof Corridor, ArrayLike<number>>,
  last: number,
  apex: number,
  elevation: number,
): number {
  let least = -Infinity;
  let most = Infinity;
  let lowAt = apex;
  let highAt = apex;
  for (let at = apex + 1; at <= last; at++) {
    const perMetre = 1 / (metres[at] - metres[apex]);
    const low = (floor[at] - elevation) * perMetre;
    const high = (ceiling[at] - elevation) * perMetre;
    if (low > most) return -highAt;
    if (high < least) return lowAt;
    if (low >= least) lowAt = at;
    if (high <= most) highAt = at;
    least = Math.max(least, low);
    most = Math.min(most, high);
  }
  return last;
}

function shortestLine(corridor: Corridor): Corner[] {
  const { metres, floor, ceiling } = corridor;
  const line = [{ metres: metres[0], elevation: floor[0] }];
  for (let apex = 0; apex < metres.length - 1;) {
    const bend = nextBend(corridor, metres.length - 1, apex, line[line.length - 1].elevation);
    apex = Math.abs(bend);
    line.push({ metres: metres[apex], elevation: (bend < 0 ? ceiling : floor)[apex] });
  }
  return line;
}

/** The index of the first point beyond `distance`. */
function firstBeyond(metres: number[], distance: number): number {
  let [low, high] = [0, metres.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (metres[middle] > distance) high = middle;
    else low = middle + 1;
  }
  return low;
}

function admitsLine({ metres, floor, ceiling }: Corridor, from: Corner, to: Corner): boolean {
  const slope = slopeOf(from, to);
  for (let at = firstBeyond(metres, from.metres); metres[at] <= to.metres; at++) {
    const elevation = from.elevation + slope * (metres[at] - from.metres);
    if (elevation < floor[at] - ROUNDING_M || elevation > ceiling[at] + ROUNDING_M) return false;
  }
  return true;
}

/** Where the edge that ends at `line[first]` meets the one that begins at `line[last]`, if that will do. */
function sharedCorner(
  corridor: Corridor,
  line: Corner[],
  first: number,
  last: number,
): Corner | undefined {
  const [from, to] = [line[first], line[last]];
  const [before, after] = [slopeOf(line[first - 1], from), slopeOf(to, line[last + 1])];
  const run = ((slopeOf(from, to) - after) * (to.metres - from.metres)) / (before - after);
  if (!(run > 0 && from.metres + run < to.metres)) return undefined;
  const corner = { metres: from.metres + run, elevation: from.elevation + before * run };
  const under = line.findIndex(({ metres }) => metres > corner.metres) - 1;
  const shortest =
    line[under].elevation +
    slopeOf(line[under], line[under + 1]) * (corner.metres - line[under].metres);
  if (Math.abs(corner.elevation - shortest) > MOST_OVERSHOOT_M) return undefined;
  return admitsLine(corridor, from, corner) && admitsLine(corridor, corner, to)
    ? corner
    : undefined;
}

/** The corners between the two ends. None of them can be left out. */
export function cornersThrough(corridor: Corridor): Corner[] {
  const line = shortestLine(corridor);
  const corners = [line[0]];
  const add = (corner: Corner): void => {
    while (corners.length > 1 && admitsLine(corridor, corners[corners.length - 2], corner))
      corners.pop();
    corners.push(corner);
  };
  for (let first = 1; first < line.length;) {
    let [corner, last] = [line[first], first + 1];
    for (; last < line.length - 1; last++) {
      const shared = sharedCorner(corridor, line, first, last);
      if (!shared) break;
      corner = shared;
    }
    add(corner);
    first = last;
  }
  return corners.slice(1, -1);
}
