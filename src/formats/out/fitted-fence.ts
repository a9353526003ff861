// An autopilot stores a few dozen corners. A larger geofence is cut down to what matters to a route.
import type Clipper from 'clipper-lib';
import { areaOf, ClipType, combine, EndType, grown, pathOf } from '../../geo/fence/clipping';
import { reachesInto } from '../../geo/fence/nearness';
import { Plot } from '../../geo/fence/plot';
import { polygonsOf, Sketch, thinned } from '../../geo/fence/reshape';
import { cornerCount, type Geofence, type Zone } from '../../geo/fence/zone';
import { type EastNorth, magnitude, type Position } from '../../geo/geodesic';
import { LocalFrame } from '../../geo/local-frame';
import { type AutopilotFence, autopilotFence, CIRCLE_POINTS, pointsOf } from './autopilot-fence';

/** How far from the route the zones are held: the first of these that fits. */
const WIDTHS_M = [500, 150, 50, 20];
const TOLERANCES_M = [1, 4, 12, 40, 120];

/** After those, only so many of the next nearest are tried. */
const MOST_FURTHER = 45;

export interface FittedFence extends AutopilotFence {
  /** It has all zones within this of the route: infinite if it has the whole geofence, and 0 if not even the nearest. */
  withinM: number;
  /** How many zones, or clusters of them, it lacks within the widest of those. */
  leftOut: number;
  /** Whether one of those is the area to stay in. */
  lacksBoundary: boolean;
}

type Filling = Omit<FittedFence, 'withinM'>;

/** The flight that a fence is for. */
class Track {
  readonly frame: LocalFrame;
  readonly line: EastNorth[];
  private readonly path: Clipper.Path;
  private readonly corridors = new Map<string, Clipper.Paths>();

  constructor(route: Position[]) {
    this.frame = new LocalFrame(route.at(-1)!);
    this.line = route.map((one) => this.frame.toLocal(one));
    this.path = pathOf(route, this.frame);
  }

  metresTo(zone: Zone): number {
    const [plot, { line }] = [new Plot(zone, this.frame), this];
    return line.reduce(
      (least, to, at) => plot.metresToEdge(line[at - 1] ?? to, to, least),
      Infinity,
    );
  }

  /** The ground within `metres` of it, or of a line that has fewer corners and is up to `slack` off. */
  corridor(metres: number, slack = 0): Clipper.Paths {
    const key = `${metres} ${slack}`;
    if (!this.corridors.has(key)) {
      const path = slack > 0 ? [...thinned(this.path, slack), this.path.at(-1)!] : this.path;
      this.corridors.set(key, grown([path], metres + slack, EndType.etOpenSquare));
    }
    return this.corridors.get(key)!;
  }
}

/** One zone, and the ways to store it. */
class Candidate {
  readonly metres: number;
  private known?: { sketch: Sketch; drawn: Clipper.Paths };

  constructor(
    readonly zone: Zone,
    private readonly track: Track,
  ) {
    this.metres = track.metresTo(zone);
  }

  /** As it is, if that takes no more room. What is added to it leaves the route free. */
  simplified(tolerance: number, clearance: number): Zone[] {
    const { zone, track, metres } = this;
    if (!('rings' in zone) || metres === 0 || cornerCount([zone]) <= 4) return [zone];
    const { frame } = track;
    const { sketch, drawn } = (this.known ??= {
      sketch: new Sketch(zone, frame),
      drawn: areaOf(zone, frame),
    });
    const isOut = zone.keep === 'out';
    // Widths are rounded down to a few, whose corridors are made once.
    const room =
      1.1 **
      Math.floor(Math.log(0.99 * Math.min(metres, Math.max(clearance, tolerance))) / Math.log(1.1));
    const corridor = track.corridor(room);
    // A mitred corner of the corridor reaches further than its sides.
    const free = combine(isOut ? ClipType.ctDifference : ClipType.ctIntersection, corridor, drawn);
    const area = combine(
      isOut ? ClipType.ctDifference : ClipType.ctUnion,
      sketch.areaAt(tolerance),
      free,
    );
    const parts = polygonsOf(area, frame).map((part): Zone => ({ keep: zone.keep, ...part }));
    const isSimpler = cornerCount(parts) < cornerCount([zone]) && (isOut || parts.length === 1);
    return isSimpler && parts.every((part) => track.metresTo(part) > room / 2) ? parts : [zone];
  }
}

class Fitter {
  private readonly empty: Filling;
  private readonly keepIns: Candidate[];
  private readonly keepOuts: Candidate[];
  private readonly areas = new Map<Zone, Clipper.Paths>();

  constructor(
    private readonly geofence: Geofence,
    zones: Zone[],
    private readonly track: Track,
    private readonly mostPoints: number,
  ) {
    const farthest = track.line.reduce((most, one) => Math.max(most, magnitude(one)), 0);
    const about = [{ centre: track.frame.origin, radius: farthest + WIDTHS_M[0] }];
    const candidate = (zone: Zone): Candidate => new Candidate(zone, track);
    // An autopilot takes the keep-in zones as shapes to stay in, and their holes as ones to stay out of.
    const inside = autopilotFence(
      { ...geofence, zones: zones.filter(({ keep }) => keep === 'in') },
      track.frame.origin,
    );
    const shapes = [
      ...inside.circles.map(({ centre, radius }): Zone => ({ keep: 'in', centre, radius })),
      ...inside.polygons.map(({ inclusion, corners }): Zone => ({
        keep: inclusion ? 'in' : 'out',
        rings: [corners],
      })),
    ];
    this.empty = {
      polygons: [],
      circles: [],
      narrowed: inside.narrowed,
      leftOut: 0,
      lacksBoundary: false,
    };
    this.keepIns = shapes.filter(({ keep }) => keep === 'in').map(candidate);
    this.keepOuts = [...zones, ...shapes]
      .filter((zone) => zone.keep === 'out' && reachesInto(zone, about))
      .map(candidate);
  }

  /** The widest and then the finest that holds all, or else the narrowest that lacks least. */
  best(): FittedFence {
    const tries: Filling[] = [];
    for (const withinM of WIDTHS_M) {
      const isLast = withinM === WIDTHS_M.at(-1);
      const near = this.keepOutsWithin(withinM);
      const fewest = near.reduce((sum, { zone }) => sum + ('rings' in zone ? 4 : CIRCLE_POINTS), 0);
      if (fewest > this.mostPoints && !isLast) continue;
      for (const tolerance of TOLERANCES_M) {
        const fence = this.filled(this.empty, [...this.keepIns, ...near], tolerance, isLast);
        if (fence.leftOut === 0) return { ...this.toppedUp(fence, withinM), withinM };
        if (isLast) tries.push(fence);
      }
    }
    const [least] = tries.sort(
      (a, b) => +a.lacksBoundary - +b.lacksBoundary || a.leftOut - b.leftOut,
    );
    return { ...this.toppedUp(least, WIDTHS_M.at(-1)!), withinM: 0 };
  }

  /** With the zones beyond `metres` that there is still room for. */
  private toppedUp(fence: Filling, metres: number): Filling {
    const further = this.keepOuts
      .filter((one) => one.metres > metres && one.metres <= WIDTHS_M[0])
      .sort((a, b) => a.metres - b.metres);
    const full = this.filled(fence, further.slice(0, MOST_FURTHER), metres / 4, true);
    return { ...full, leftOut: full.leftOut + further.slice(MOST_FURTHER).length };
  }

  /** Circles as they are, and the parts of polygons that are so near, merged. The nearest is first. */
  private keepOutsWithin(metres: number): Candidate[] {
    const { track, areas } = this;
    const near = this.keepOuts.filter((one) => one.metres <= metres);
    const [circles, polygons] = [false, true].map((isPolygon) =>
      near.filter(({ zone }) => 'rings' in zone === isPolygon),
    );
    for (const { zone } of polygons)
      if (!areas.has(zone)) areas.set(zone, areaOf(zone, track.frame));
    const all = polygons.flatMap(({ zone }) => areas.get(zone)!);
    const merged = combine(ClipType.ctIntersection, all, track.corridor(metres, metres / 2));
    return polygonsOf(merged, track.frame)
      .map((part) => new Candidate({ keep: 'out', ...part }, track))
      .filter((one) => one.metres <= metres)
      .concat(circles)
      .sort((a, b) => a.metres - b.metres);
  }

  /** Unless it `persists`, it gives up at the first zone that has no room. */
  private filled(
    start: Filling,
    candidates: Candidate[],
    tolerance: number,
    persists: boolean,
  ): Filling {
    const { geofence, track, mostPoints } = this;
    let fence: AutopilotFence = start;
    let { leftOut, lacksBoundary } = start;
    for (const one of candidates) {
      const hasRoom = pointsOf(fence) + 1 < mostPoints && (persists || leftOut === 0);
      const zones = hasRoom ? one.simplified(tolerance, geofence.clearance) : [];
      const more = autopilotFence({ ...geofence, zones }, track.frame.origin);
      const both = {
        polygons: [...fence.polygons, ...more.polygons],
        circles: [...fence.circles, ...more.circles],
        narrowed: fence.narrowed || more.narrowed,
      };
      if (hasRoom && pointsOf(both) <= mostPoints) fence = both;
      else [leftOut, lacksBoundary] = [leftOut + 1, lacksBoundary || one.zone.keep === 'in'];
    }
    return { ...fence, leftOut, lacksBoundary };
  }
}

/** The whole geofence, if `mostPoints` hold it, and otherwise what is near the route, which ends at home. */
export function fittedFence(
  geofence: Geofence,
  route: Position[],
  mostPoints: number,
): FittedFence {
  const zones = geofence.drawn ?? geofence.zones;
  // Holes and overlaps may fall away, so it takes a trial to tell, but not of a country's zones.
  const mayFit = zones.length <= mostPoints && cornerCount(zones) <= 25 * mostPoints;
  const whole = mayFit ? autopilotFence({ ...geofence, zones }, route.at(-1)!) : undefined;
  if (whole && pointsOf(whole) <= mostPoints)
    return { ...whole, withinM: Infinity, leftOut: 0, lacksBoundary: false };
  return new Fitter(geofence, zones, new Track(route), mostPoints).best();
}
