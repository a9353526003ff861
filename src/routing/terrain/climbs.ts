// What hills add to the way between two places, as one symmetric cost for the solver.
import { type EastNorth, minus, type Position, span } from '../../geo/geodesic';
import type { LocalFrame } from '../../geo/local-frame';
import { flightModelOf, type PlanningState } from '../planning-state';
import type { Ground } from './ground';
import { walk } from './section';

const GRID = { mostCells: 400, leastCellM: 20, room: 0.2 };
const SAMPLES = { apartM: 80, most: 48 };
/** A route keeps about this far from both bounds, on a slope. */
const KEPT_M = 6;
/** Vehicles join and winds change. Figures that are off by less than this are kept. */
const RATES_KEPT_WITHIN = 0.3;

/** The fleet's mean figures. Costs are in metres of level cruise. */
interface Rates {
  /** Of a metre of height, up or down, beside any slowing. */
  lifting: number;
  /** The metres that cruise would cover while it climbs, and descends, by one. */
  climbRun: number;
  descentRun: number;
  /** Of hovering for as long as a metre takes. */
  slowing: number;
  altitude: number;
}

function ratesOf(fleet: PlanningState[]): Rates {
  const rates = { lifting: 0, climbRun: 0, descentRun: 0, slowing: 0, altitude: 0 };
  for (const state of fleet) {
    const model = flightModelOf(state);
    const lifting = model.slope(Infinity, 1).energyWh + model.slope(Infinity, -1).energyWh;
    rates.lifting += lifting / 2 / model.whPerMetre / fleet.length;
    rates.climbRun += (model.climb(1).seconds * model.speed) / fleet.length;
    rates.descentRun += (model.descent(1).seconds * model.speed) / fleet.length;
    rates.slowing += model.hover(1 / model.speed).energyWh / model.whPerMetre / fleet.length;
    rates.altitude += state.vehicle.altitude / fleet.length;
  }
  return rates;
}

/** An estimate from a coarse copy of the terrain. The gate prices the true route. */
export class Climbs {
  private readonly rates: Rates;
  private readonly corner: EastNorth;
  private readonly cellM: number;
  private readonly cells: number;
  private readonly elevations: Float32Array;
  private readonly line = new Float64Array(SAMPLES.most + 1);
  private readonly summits = new Int32Array(SAMPLES.most + 1);

  constructor(
    private readonly ground: Ground,
    private readonly frame: LocalFrame,
    fleet: PlanningState[],
    places: Position[],
  ) {
    this.rates = ratesOf(fleet);
    let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
    for (const place of places.map((one) => frame.toLocal(one))) {
      [west, east] = [Math.min(west, place.east), Math.max(east, place.east)];
      [south, north] = [Math.min(south, place.north), Math.max(north, place.north)];
    }
    const side = (1 + 2 * GRID.room) * Math.max(east - west, north - south, GRID.leastCellM);
    this.cellM = Math.max(GRID.leastCellM, side / GRID.mostCells);
    this.cells = Math.ceil(side / this.cellM) + 1;
    this.corner = { east: (west + east - side) / 2, north: (south + north - side) / 2 };
    // Filled where a line passes, so that no other ground is read.
    this.elevations = new Float32Array(this.cells ** 2).fill(Infinity);
  }

  serves(frame: LocalFrame, fleet: PlanningState[], places: Position[]): boolean {
    const side = this.cellM * (this.cells - 1);
    const covers = (place: Position): boolean => {
      const { east, north } = minus(frame.toLocal(place), this.corner);
      return Math.min(east, north) >= 0 && Math.max(east, north) <= side;
    };
    const drift = ratesOf(fleet).descentRun / this.rates.descentRun - 1;
    return frame === this.frame && Math.abs(drift) <= RATES_KEPT_WITHIN && places.every(covers);
  }

  /** The extra metres between two of `places`, by their indices: infinite over unknown ground. */
  among(places: Position[]): (from: number, to: number, mostSamples: number) => number {
    const local = places.map((place) => minus(this.frame.toLocal(place), this.corner));
    const elevations = Float64Array.from(places, (place) => this.ground.terrain.elevationAt(place));
    const { line, rates } = this;
    const freedom = Math.max(0, rates.altitude - this.ground.clearance - KEPT_M);
    return (from, to, mostSamples) => {
      const [a, b] = [local[from], local[to]];
      const metres = span(a, b);
      const steps = Math.min(SAMPLES.most, mostSamples, Math.ceil(metres / SAMPLES.apartM) || 1);
      const [east, north] = [(b.east - a.east) / steps, (b.north - a.north) / steps];
      [line[0], line[steps]] = [elevations[from], elevations[to]];
      if (Number.isNaN(line[0] + line[steps])) return 0;
      for (let step = 1; step < steps; step++) {
        line[step] = this.elevationAt(a.east + step * east, a.north + step * north) - freedom;
        if (Number.isNaN(line[step])) return Infinity;
      }
      return this.costOver(steps, metres / steps);
    };
  }

  private elevationAt(east: number, north: number): number {
    const { cellM, cells, corner, elevations, frame } = this;
    const row = (north / cellM + 0.5) | 0;
    const cell = row * cells + ((east / cellM + 0.5) | 0);
    if (elevations[cell] === Infinity) {
      const first = cell - ((cell - row * cells) % 8);
      const steps = Math.min(7, (row + 1) * cells - 1 - first);
      const start = frame.toGlobal({
        east: corner.east + (first - row * cells) * cellM,
        north: corner.north + row * cellM,
      });
      walk(start, { east: steps * cellM, north: 0 }, steps, (place, step) => {
        elevations[first + step] = this.ground.terrain.elevationAt(place);
      });
    }
    return elevations[cell];
  }

  /** A route goes straight from summit to summit, and dips only where a valley is too deep for that. */
  private costOver(steps: number, run: number): number {
    const { line, summits, ground } = this;
    const { lifting, climbRun, descentRun, slowing } = this.rates;
    const room = ground.maxHeight - ground.clearance - 2 * KEPT_M;
    let count = 0;
    for (let step = 0; step <= steps; step++) {
      for (; count > 1; count--) {
        const a = summits[count - 2];
        const b = summits[count - 1];
        if ((line[b] - line[a]) * (step - a) > (line[step] - line[a]) * (b - a)) break;
      }
      summits[count++] = step;
    }
    let cost = 0;
    let last = line[0];
    for (let summit = 1; summit < count; summit++) {
      const a = summits[summit - 1];
      const b = summits[summit];
      const slope = (line[b] - line[a]) / (b - a);
      for (let step = a + 1; step <= b; step++) {
        const elevation = Math.min(line[a] + slope * (step - a), line[step] + Math.max(0, room));
        const change = Math.abs(elevation - last);
        const slowed =
          Math.max(0, change * climbRun - run) + Math.max(0, change * descentRun - run);
        cost += lifting * change + (slowing * slowed) / 2;
        last = elevation;
      }
    }
    return cost;
  }
}

const latest = new WeakMap<Ground, Climbs>();

/** The same object for as long as it serves, so that costs made with it can be kept. */
export function climbsAmong(
  ground: Ground,
  frame: LocalFrame,
  fleet: PlanningState[],
  places: Position[],
): Climbs {
  let climbs = latest.get(ground);
  if (!climbs?.serves(frame, fleet, places))
    latest.set(ground, (climbs = new Climbs(ground, frame, fleet, places)));
  return climbs;
}
