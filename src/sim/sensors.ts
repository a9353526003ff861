import type { BatteryEvent, FixEvent } from '../mission/events';
import type { Noise } from '../mission/scenario';
import { fullReading } from '../mission/stacks';
import type { Drone } from './drone';
import type { Random } from './random';
import { sum } from './vectors';

/** How much of a receiver's error is still there in its next fix. */
const PERSISTENCE = 0.9;
const HIGHEST_GROUND_M = 1500;
/** Of a pack of six lithium cells. */
const VOLTS = { empty: 19.8, full: 25.2, sag: 0.8 };

/** What a drone says of itself, which is never quite the truth. */
export class Sensors {
  private readonly groundAltitude: number;
  private error = { east: 0, north: 0, up: 0 };

  constructor(
    private readonly drone: Drone,
    private readonly noise: Noise,
    private readonly random: Random,
  ) {
    this.groundAltitude = random.between(0, HIGHEST_GROUND_M);
  }

  fix(): FixEvent {
    const { body, frame, vehicle } = this.drone;
    this.error = {
      east: this.wandered(this.error.east, this.noise.position),
      north: this.wandered(this.error.north, this.noise.position),
      up: this.wandered(this.error.up, this.noise.altitude),
    };
    const { latitude, longitude } = frame.toGlobal(sum(body.place, this.error));
    const altitude = this.groundAltitude + body.height + this.error.up;
    return { type: 'fix', vehicle: vehicle.name, latitude, longitude, altitude, valid: true };
  }

  battery(): BatteryEvent {
    const { body, vehicle, airborne } = this.drone;
    const points = Math.round(100 * (body.charge + this.random.normal(this.noise.battery)));
    const restingVolts = VOLTS.empty + (VOLTS.full - VOLTS.empty) * body.charge;
    return {
      type: 'battery',
      vehicle: vehicle.name,
      percentage: (Math.max(0, Math.min(100, points)) * fullReading(vehicle)) / 100,
      voltage: restingVolts - (airborne ? VOLTS.sag : 0),
      present: true,
      location: vehicle.batteryPack,
      frameId: vehicle.batteryPack,
    };
  }

  private wandered(error: number, deviation: number): number {
    return PERSISTENCE * error + this.random.normal(deviation * Math.sqrt(1 - PERSISTENCE ** 2));
  }
}
