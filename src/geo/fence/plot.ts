// A zone as it was drawn, for questions about single places and ways. Nothing is merged or grown.
import { type EastNorth, metresToSegment, span } from '../geodesic';
import type { LocalFrame } from '../local-frame';
import { sideOf } from './boundary';
import type { Zone } from './zone';

/** A run of so many edges is passed over at once, if it is far away. */
const RUN = 32;

interface Disc {
  centre: EastNorth;
  radius: number;
}

function discRound(corners: EastNorth[]): Disc {
  const centre = corners[corners.length >> 1];
  return { centre, radius: corners.reduce((most, one) => Math.max(most, span(centre, one)), 0) };
}

function metresApart(a: EastNorth, b: EastNorth, c: EastNorth, d: EastNorth): number {
  const [ours, theirs] = [
    { from: a, to: b },
    { from: c, to: d },
  ];
  if (sideOf(ours, c) * sideOf(ours, d) < 0 && sideOf(theirs, a) * sideOf(theirs, b) < 0) return 0;
  return Math.min(
    metresToSegment(a, c, d),
    metresToSegment(b, c, d),
    metresToSegment(c, a, b),
    metresToSegment(d, a, b),
  );
}

/** Whichever way round it was drawn, and even if it crosses itself. */
function encloses(ring: EastNorth[], point: EastNorth): boolean {
  let turns = 0;
  ring.forEach((to, at) => {
    const from = ring[(at || ring.length) - 1];
    if (from.north > point.north === to.north > point.north) return;
    const northwards = Math.sign(to.north - from.north);
    if (northwards * sideOf({ from, to }, point) > 0) turns += northwards;
  });
  return turns !== 0;
}

export class Plot {
  private readonly rings: EastNorth[][];
  private readonly bound: Disc;
  private knownRuns?: (Disc & { corners: EastNorth[] })[];

  constructor(
    readonly zone: Zone,
    frame: LocalFrame,
  ) {
    this.rings =
      'rings' in zone ? zone.rings.map((ring) => ring.map((one) => frame.toLocal(one))) : [];
    this.bound =
      'rings' in zone
        ? discRound(this.rings.flat())
        : { centre: frame.toLocal(zone.centre), radius: zone.radius };
  }

  holds(point: EastNorth): boolean {
    if (span(this.bound.centre, point) > this.bound.radius) return false;
    const [outline, ...holes] = this.rings;
    return !outline || (encloses(outline, point) && !holes.some((hole) => encloses(hole, point)));
  }

  /** From a straight way to its nearest edge, on either side. No more than `most` is measured. */
  metresToEdge(from: EastNorth, to: EastNorth, most = Infinity): number {
    const { centre, radius } = this.bound;
    const outside = metresToSegment(centre, from, to) - radius;
    if (outside >= most) return most;
    if (this.rings.length === 0) {
      const inside = radius - Math.max(span(centre, from), span(centre, to));
      return Math.min(most, Math.max(0, outside, inside));
    }
    let least = most;
    for (const { centre, radius, corners } of this.runs) {
      if (metresToSegment(centre, from, to) - radius >= least) continue;
      for (let at = 1; at < corners.length; at++)
        least = Math.min(least, metresApart(from, to, corners[at - 1], corners[at]));
    }
    return least;
  }

  private get runs(): NonNullable<Plot['knownRuns']> {
    return (this.knownRuns ??= this.rings.flatMap((ring) => {
      const closed = [...ring, ring[0]];
      return Array.from({ length: Math.ceil(ring.length / RUN) }, (_, run) => {
        const corners = closed.slice(run * RUN, (run + 1) * RUN + 1);
        return { corners, ...discRound(corners) };
      });
    }));
  }
}
