// What hills add to the way between two places, as one symmetric cost for the solver.
import { type EastNorth, minus, type Position, span } from '../../geo/geodesic';
import type { LocalFrame } from '../../geo/local-frame';
import { flightModelOf, type PlanningState } from '../planning-state';
import { nextBend } from './corridor';
import type { Ground } from './ground';
import { walk } from '../../geo/line';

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
  /** Used for every line, as a table has millions. Its lengths are in steps. */
  private readonly corridor = {
    metres: Float64Array.from({ length: SAMPLES.most + 1 }, (_, step) => step),
    floor: new Float64Array(SAMPLES.most + 1),
    ceiling: new Float64Array(SAMPLES.most + 1),
  };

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
    const isSameFrame = frame.origin === this.frame.origin;
    return isSameFrame && Math.abs(drift) <= RATES_KEPT_WITHIN && places.every(covers);
  }

  /** The extra metres between two of `places`, by their indices: infinite over unknown ground. */
  among(places: Position[]): (from: number, to: number, mostSamples: number) => number {
    const local = places.map((place) => minus(this.frame.toLocal(place), this.corner));
    const elevations = Float64Array.from(places, (place) => this.ground.terrain.elevationAt(place));
    const { floor, ceiling } = this.corridor;
    const { altitude } = this.rates;
    // Both count from the height at which it stops over a place.
    const below = Math.max(0, altitude - this.ground.clearance - KEPT_M);
    const above = Math.max(0, this.ground.maxHeight - KEPT_M - altitude);
    return (from, to, mostSamples) => {
      const a = local[from];
      const b = local[to];
      if (Number.isNaN(elevations[from] + elevations[to])) return 0;
      const metres = span(a, b);
      const steps = Math.min(SAMPLES.most, mostSamples, Math.ceil(metres / SAMPLES.apartM) || 1);
      const east = (b.east - a.east) / steps;
      const north = (b.north - a.north) / steps;
      floor[0] = elevations[from];
      floor[steps] = ceiling[steps] = elevations[to];
      for (let step = 1; step < steps; step++) {
        const elevation = this.elevationAt(a.east + step * east, a.north + step * north);
        if (Number.isNaN(elevation)) return Infinity;
        floor[step] = elevation - below;
        ceiling[step] = elevation + above;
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

  /** Of the line that a route would take through the corridor. `run` is the length of a step. */
  private costOver(steps: number, run: number): number {
    const { floor, ceiling } = this.corridor;
    const { lifting, climbRun, descentRun, slowing } = this.rates;
    let cost = 0;
    for (let apex = 0, last = floor[0]; apex < steps;) {
      const bend = nextBend(this.corridor, steps, apex, last);
      const elevation = bend < 0 ? ceiling[-bend] : floor[bend];
      const change = Math.abs(elevation - last);
      const length = (Math.abs(bend) - apex) * run;
      const slowed =
        Math.max(0, change * climbRun - length) + Math.max(0, change * descentRun - length);
      cost += lifting * change + (slowing * slowed) / 2;
      apex = Math.abs(bend);
      last = elevation;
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
