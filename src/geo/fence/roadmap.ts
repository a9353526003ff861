import Queue from 'tinyqueue';
import { type EastNorth, span } from '../geodesic';
import { type Boundary, CLOSED, sideOf, STAND_OFF_M, stoodOff } from './boundary';
import { Viewpoint } from './viewpoint';

/** A corner that juts into the open. Shortest ways bend only at these. */
interface Corner {
  place: EastNorth;
  before: EastNorth;
  after: EastNorth;
}

/** The corners round which a way from some place can bend first, and how far each is. */
interface Tangents {
  corners: number[];
  lengths: number[];
}

/** The shortest ways from one place to all others in the open. */
export interface Ways {
  /** Infinite if there is none. */
  lengthTo(place: EastNorth): number;
  /** The bends on the way there; nothing if there is no way. */
  bendsTo(place: EastNorth): EastNorth[] | undefined;
}

/** Whether the line from `from` touches a corner without cutting into it. */
function grazes(from: EastNorth, { place, before, after }: Corner): boolean {
  const line = { from, to: place };
  const [one, other] = [sideOf(line, before), sideOf(line, after)];
  if (one * other >= 0) return true;
  return Math.min(Math.abs(one), Math.abs(other)) < 4 * STAND_OFF_M * span(from, place);
}

function juttingCorners(boundary: Boundary): Corner[] {
  return boundary.rings.flatMap((ring) =>
    ring.flatMap((corner, index) => {
      const [before, after] = [ring.at(index - 1) ?? corner, ring[(index + 1) % ring.length]];
      if (sideOf({ from: before, to: corner }, after) >= 0) return [];
      const place = stoodOff(before, corner, after);
      return boundary.regionAt(place) === CLOSED ? [] : { place, before, after };
    }),
  );
}

/** Finds shortest ways through the open, on the graph of tangents between corners. */
export class Roadmap {
  private readonly corners: Corner[];
  private readonly links: Tangents[];
  private readonly tangents = new WeakMap<EastNorth, Tangents>();

  constructor(private readonly boundary: Boundary) {
    this.corners = juttingCorners(boundary);
    this.links = this.corners.map((corner) =>
      this.findTangents(corner.place, (other) => other !== corner && grazes(other.place, corner)),
    );
  }

  from(source: EastNorth): Ways {
    const view = new Viewpoint(source, this.boundary.edges);
    const { lengths, previous } = this.spreadFrom(this.tangentsOf(source, view));
    let lastBend = -1;
    const lengthTo = (place: EastNorth): number => {
      lastBend = -1;
      if (view.sees(place)) return span(source, place);
      const { corners, lengths: rest } = this.tangentsOf(place);
      let least = Infinity;
      for (let index = 0; index < corners.length; index++) {
        const length = lengths[corners[index]] + rest[index];
        if (length >= least) continue;
        least = length;
        lastBend = corners[index];
      }
      return least;
    };
    const bendsTo = (place: EastNorth): EastNorth[] | undefined => {
      if (lengthTo(place) === Infinity) return undefined;
      const bends = [];
      for (let at = lastBend; at >= 0; at = previous[at]) bends.push(this.corners[at].place);
      return bends.reverse();
    };
    return { lengthTo, bendsTo };
  }

  private tangentsOf(place: EastNorth, view?: Viewpoint): Tangents {
    let tangents = this.tangents.get(place);
    if (!tangents)
      this.tangents.set(place, (tangents = this.findTangents(place, () => true, view)));
    return tangents;
  }

  private findTangents(
    from: EastNorth,
    wanted: (corner: Corner) => boolean,
    view = new Viewpoint(from, this.boundary.edges),
  ): Tangents {
    const found: Tangents = { corners: [], lengths: [] };
    this.corners.forEach((corner, index) => {
      if (!grazes(from, corner) || !wanted(corner) || !view.sees(corner.place)) return;
      found.corners.push(index);
      found.lengths.push(span(from, corner.place));
    });
    return found;
  }

  /** Dijkstra's algorithm. */
  private spreadFrom(first: Tangents): { lengths: Float64Array; previous: Int32Array } {
    const lengths = new Float64Array(this.corners.length).fill(Infinity);
    const previous = new Int32Array(this.corners.length);
    const queue = new Queue<{ corner: number; length: number }>([], (a, b) => a.length - b.length);
    const relax = (tangents: Tangents, from: number, sofar: number): void => {
      for (let index = 0; index < tangents.corners.length; index++) {
        const corner = tangents.corners[index];
        const length = sofar + tangents.lengths[index];
        if (length >= lengths[corner]) continue;
        lengths[corner] = length;
        previous[corner] = from;
        queue.push({ corner, length });
      }
    };
    relax(first, -1, 0);
    for (let next = queue.pop(); next; next = queue.pop()) {
      const { corner, length } = next;
      if (length === lengths[corner]) relax(this.links[corner], corner, length);
    }
    return { lengths, previous };
  }
}
