import { towards } from '../../geo/geodesic';
import type { FixEvent } from '../../mission/events';
import type { Drone } from './drone';
import type { Random } from '../random';
import type { Script } from '../script';
import { sum } from './vectors';

/** How much of a receiver's error is still there in its next fix. */
const PERSISTENCE = 0.9;
/** Of the ellipsoid above the sea, which some stacks count from. */
const GEOID_M = -47;
/** The elevation of a field for which the mission gives none. */
const FIELD_M = 640;
/** The time in which a drifting altitude swings there and back. */
const DRIFT_PERIOD_S = [600, 3000] as const;
const WILD_M = [30, 3000] as const;

/** A drone's satellite receiver: its error wanders, its altitude drifts, and a few fixes are bad. */
export class Receiver {
  private readonly zero: number;
  private readonly driftRate: number;
  private error = { east: 0, north: 0, up: 0 };

  constructor(
    private readonly drone: Drone,
    private readonly script: Script,
    private readonly random: Random,
    knowsElevations: boolean,
  ) {
    this.zero = (random.between(0, 1) < 0.25 ? GEOID_M : 0) - (knowsElevations ? 0 : FIELD_M);
    this.driftRate = (random.pick([-2, 2]) * Math.PI) / random.between(...DRIFT_PERIOD_S);
  }

  fix(time: number): FixEvent {
    const { random, script } = this;
    const { body, frame, vehicle } = this.drone;
    this.error = {
      east: this.wandered(this.error.east, script.noise.position),
      north: this.wandered(this.error.north, script.noise.position),
      up: this.wandered(this.error.up, script.noise.altitude),
    };
    const drift = script.altitudeDrift * Math.sin(this.driftRate * time);
    let place = sum(body.place, this.error);
    let altitude = this.drone.elevation - this.zero + this.error.up + drift;
    const bad = random.chance(script.badFixes) && random.pick(['invalid', 'wild']);
    if (bad) {
      place = sum(place, towards(random.between(0, 360), random.between(...WILD_M)));
      altitude += random.normal(WILD_M[0]);
    }
    const valid = bad !== 'invalid';
    return { type: 'fix', vehicle: vehicle.name, ...frame.toGlobal(place), altitude, valid };
  }

  private wandered(error: number, deviation: number): number {
    return PERSISTENCE * error + this.random.normal(deviation * Math.sqrt(1 - PERSISTENCE ** 2));
  }
}
