import { type EastNorth, type Position, span } from '../geodesic';
import { LocalFrame } from '../local-frame';
import { whyBarred } from './barred-home';
import { Boundary, CLOSED } from './boundary';
import { DrawnZones } from './drawn-zones';
import { outline } from './outline';
import { Roadmap, type Threads } from './roadmap';
import { type Geofence, placeOf } from './zone';

/** Rounding to Clipper's grid and flattening the Earth each lose a little. */
const LEAST_CLEARANCE_M = 0.05;
/** Two steps of Clipper's grid at a time. */
const NUDGES_M = [0.002, 0.004];

/** A way in to a place beside a zone is looked for from so many of the nearest edges. */
const MOST_SPURS = 60;
/** A way that touches an edge does not stay out of its zone. */
const TOUCH_M = 0.001;

/** A place as the router sees it. One in the open is its own gate. */
export interface Access {
  place: EastNorth;
  /** Where it joins the open air, by the shortest way. */
  gate: EastNorth;
}

/** Where a home joins the open air. */
interface Base {
  gate: EastNorth;
  region: number;
}

/** A gap of no width may join two parts into one region, with no way between them. So it is shut. */
function openAirOf(fence: Geofence, frame: LocalFrame): Boundary {
  const clearance = fence.clearance + LEAST_CLEARANCE_M;
  let open = new Boundary(outline(fence, frame, clearance));
  for (const nudge of NUDGES_M) {
    if (!open.isPinched()) break;
    open = new Boundary(outline(fence, frame, clearance + nudge));
  }
  return open;
}

/**
 * The open air that a geofence leaves, and the shortest ways through it. A vehicle can use only
 * the region that its home is in or beside.
 */
export class Airspace {
  private readonly frame: LocalFrame;
  private readonly open: Boundary;
  private readonly drawn: DrawnZones;
  private readonly spurs = new WeakMap<Position, Map<number, EastNorth | undefined>>();
  private knownLegal?: Boundary;
  private knownRoadmap?: Roadmap;
  private halfClear?: Boundary;
  private readonly regions = new WeakMap<Position, number>();
  private readonly bases = new WeakMap<Position, Base | undefined>();
  private readonly faults = new WeakMap<Position, string>();

  /** The fence must have a zone. */
  constructor(private readonly fence: Geofence) {
    this.frame = new LocalFrame(placeOf(fence.zones[0]));
    this.open = openAirOf(fence, this.frame);
    this.drawn = new DrawnZones(fence, this.frame);
  }

  get clearance(): number {
    return this.fence.clearance;
  }

  /** Whether a place is in a zone itself, and not just within the clearance. */
  forbids(position: Position): boolean {
    return this.isForbidden(this.frame.toLocal(position));
  }

  /** Whether a place has the clearance from the zones as they were drawn. There may be no way to it. */
  isClearOfZones(position: Position): boolean {
    return this.drawn.isClear(this.frame.toLocal(position), this.spareM);
  }

  /** Whether the straight way stays out of the zones themselves. */
  allows(from: Position, to: Position): boolean {
    return this.isLawful(this.frame.toLocal(from), this.frame.toLocal(to));
  }

  /** Whether there is any way between two places that stays out of the zones. */
  connects(a: Position, b: Position): boolean {
    const [ours, theirs] = [a, b].map((position) => {
      const place = this.frame.toLocal(position);
      const region = this.legal.regionAt(place);
      const gate = region === CLOSED && this.lawfulEntrance(place);
      return gate ? this.legal.regionAt(gate) : region;
    });
    return ours !== CLOSED && ours === theirs;
  }

  /** Whether the straight way keeps half the clearance or, if an end has less, stays out of the zones. */
  isWellClear(from: Position, to: Position): boolean {
    const { fence, frame } = this;
    const [start, end] = [frame.toLocal(from), frame.toLocal(to)];
    this.halfClear ??= new Boundary(outline(fence, frame, fence.clearance / 2));
    const aside = [start, end].some((place) => this.halfClear?.regionAt(place) === CLOSED);
    if (!aside && this.halfClear.isClear(start, end)) return true;
    const metres = Math.max(TOUCH_M, fence.clearance / 2);
    const haveRoom = [start, end].every((place) => this.drawn.isClear(place, metres));
    return haveRoom ? this.drawn.keepsOffEdges(start, end, metres) : this.isLawful(start, end);
  }

  /** Whether a vehicle can be based there: it is in no zone, and has a way to the open air. */
  admitsHome(home: Position): boolean {
    return this.baseOf(home) !== undefined;
  }

  /** Why a vehicle cannot be based there, if it cannot. */
  faultOfHome(home: Position): string | undefined {
    if (this.admitsHome(home)) return undefined;
    if (!this.faults.has(home)) this.faults.set(home, whyBarred(this.fence, home));
    return this.faults.get(home);
  }

  /** Whether a vehicle from `home` can get to `place`, with the clearance to spare. */
  reaches(home: Position, place: Position): boolean {
    return this.isOpenTo(home, place) || this.spurTo(place, this.homeRegion(home)) !== undefined;
  }

  access(position: Position, home: Position): Access {
    const place = this.frame.toLocal(position);
    if (this.isOpenTo(home, position)) return { place, gate: place };
    const region = this.homeRegion(home);
    const gate =
      position === home
        ? this.baseOf(home)?.gate
        : (this.spurTo(position, region) ?? this.entrance(place, region));
    return { place, gate: gate ?? place };
  }

  /** Metres from one place to others; infinite where there is no way. */
  lengthsFrom({ place, gate }: Access): (to: Access) => number {
    const [lengthTo, lead] = [this.roadmap.lengthsFrom(gate), span(place, gate)];
    return (to) => lead + lengthTo(to.gate) + span(to.gate, to.place);
  }

  /** Likewise between any two of `accesses` by their indices, of which one is `first` or later. */
  async lengthsAmong(
    accesses: Access[],
    first: number,
    threads: Threads,
  ): Promise<(a: number, b: number) => number> {
    const leads = Float64Array.from(accesses, ({ place, gate }) => span(place, gate));
    const gates = accesses.map(({ gate }) => gate);
    const between = await this.roadmap.lengthsAmong(gates, first, threads);
    return (a, b) => leads[a] + between(a, b) + leads[b];
  }

  /** The corners of the shortest way between two places, for a vehicle from `home`. */
  via(from: Position, to: Position, home: Position): Position[] {
    const [start, end] = [this.access(from, home), this.access(to, home)];
    const bothAside = start.gate !== start.place && end.gate !== end.place;
    // A vehicle over a pad that lies within the clearance has no reason to leave and come back.
    if (bothAside && span(start.place, end.place) <= span(start.place, start.gate)) {
      const haveRoom = [start, end].every(({ place }) => this.drawn.isClear(place, this.spareM));
      if (
        haveRoom
          ? this.drawn.keepsOffEdges(start.place, end.place, this.spareM)
          : this.isLawful(end.place, start.place)
      )
        return [];
    }
    const direct = this.open.isClear(start.gate, end.gate);
    const bends = direct ? [] : (this.roadmap.bendsBetween(start.gate, end.gate) ?? []);
    return [start.gate, ...bends, end.gate]
      .filter((corner) => corner !== start.place && corner !== end.place)
      .map((corner) => this.frame.toGlobal(corner));
  }

  /** Made on first use, as checking a file needs no ways. */
  private get roadmap(): Roadmap {
    return (this.knownRoadmap ??= new Roadmap(this.open));
  }

  /** Of the zones with no clearance. Made on first use, as a plan that keeps to the open air needs none. */
  private get legal(): Boundary {
    return (this.knownLegal ??= new Boundary(outline(this.fence, this.frame, 0)));
  }

  private get spareM(): number {
    return this.fence.clearance + LEAST_CLEARANCE_M / 2;
  }

  private isForbidden(place: EastNorth): boolean {
    return this.legal.regionAt(place) === CLOSED && !this.drawn.isClear(place, TOUCH_M);
  }

  /** From inside a zone, a way is lawful if it enters no other. */
  private isLawful(from: EastNorth, to: EastNorth): boolean {
    const [isOutside, isClear] = [
      this.legal.regionAt(from) !== CLOSED,
      this.legal.isClear(from, to),
    ];
    if (isOutside && isClear) return true;
    return isOutside || !this.isForbidden(from)
      ? this.drawn.keepsOffEdges(from, to, TOUCH_M)
      : isClear;
  }

  private isOpenTo(home: Position, place: Position): boolean {
    return this.regionAt(place) !== CLOSED && this.regionAt(place) === this.homeRegion(home);
  }

  /** Where a straight way leaves a region for a place outside it, keeping the clearance from the drawn zones. */
  private spurTo(position: Position, region: number): EastNorth | undefined {
    if (region === CLOSED) return undefined;
    const known = this.spurs.get(position) ?? new Map<number, EastNorth | undefined>();
    this.spurs.set(position, known);
    if (!known.has(region)) known.set(region, this.findSpur(this.frame.toLocal(position), region));
    return known.get(region);
  }

  private findSpur(place: EastNorth, region: number): EastNorth | undefined {
    if (!this.drawn.isClear(place, this.spareM)) return undefined;
    let tried = 0;
    for (const gate of this.open.entrances(place, region)) {
      if (this.drawn.keepsOffEdges(place, gate, this.spareM)) return gate;
      if (++tried === MOST_SPURS) break;
    }
    return undefined;
  }

  private regionAt(position: Position): number {
    let region = this.regions.get(position);
    if (region === undefined) {
      this.regions.set(position, (region = this.open.regionAt(this.frame.toLocal(position))));
    }
    return region;
  }

  private homeRegion(home: Position): number {
    if (this.regionAt(home) !== CLOSED) return this.regionAt(home);
    return this.baseOf(home)?.region ?? CLOSED;
  }

  private baseOf(home: Position): Base | undefined {
    if (!this.bases.has(home)) this.bases.set(home, this.findBase(home));
    return this.bases.get(home);
  }

  private findBase(home: Position): Base | undefined {
    const place = this.frame.toLocal(home);
    if (this.regionAt(home) !== CLOSED) return { gate: place, region: this.regionAt(home) };
    const roomy = this.lawfulEntrance(place);
    if (!roomy) return undefined;
    // A narrow part of that region may be nearer.
    const region = this.open.regionAt(roomy);
    return { gate: this.lawfulEntrance(place, region) ?? roomy, region };
  }

  /** The nearest open place that can be flown to without entering a zone. */
  private lawfulEntrance(place: EastNorth, region?: number): EastNorth | undefined {
    if (this.isForbidden(place)) return undefined;
    for (const gate of this.open.entrances(place, region)) {
      if (this.isLawful(place, gate)) return gate;
    }
    return undefined;
  }

  /** From inside a zone, or a region that is cut off, it is simply the nearest. */
  private entrance(place: EastNorth, region: number): EastNorth | undefined {
    const [nearest] = this.open.entrances(place, region);
    return this.lawfulEntrance(place, region) ?? nearest;
  }
}
