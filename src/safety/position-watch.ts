import { metresBetween, type Position } from '../geo/geodesic';
import type { Vehicle } from '../mission/model';
import type { Alarm, AlarmCode } from '../mission/status';
import type { Bounds } from './bounds';

/** A breach counts once it has lasted this long, which one bad fix does not. */
const BEGINS_AFTER_S = 1;
/** It is over once it has been absent for this long, so that a vehicle on an edge is one alarm. */
const ENDS_AFTER_S = 3;
/** Two vehicles are compared only if both were seen within this time. */
const FRESH_S = 1.5;

/** A flying vehicle, by its latest fix. */
export interface Sighting {
  vehicle: Vehicle;
  time: number;
  position: Position;
  /** Above the ground beneath it. NaN if that is unknown. */
  height: number;
  /** How far `height` may be off. */
  heightError: number;
  /** Above a level that the whole fleet shares. */
  elevation: number;
  /** Whether it is where it has to be low, to take off and to land. */
  overPad: boolean;
}

interface Breach {
  alarm: Alarm;
  firstAt: number;
  lastAt: number;
}

/** Checks every fix against the zones, the heights and the other vehicles, whoever is flying. */
export class PositionWatch {
  private readonly flying = new Map<string, { seen: Sighting; breaches: Map<AlarmCode, Breach> }>();

  constructor(private readonly bounds: Bounds) {}

  /** Those of a vehicle that has fallen silent stand, as nothing says that they are over. */
  get alarms(): Alarm[] {
    const alarms: Alarm[] = [];
    for (const { breaches } of this.flying.values()) {
      for (const { alarm, firstAt, lastAt } of breaches.values())
        if (lastAt - firstAt >= BEGINS_AFTER_S) alarms.push(alarm);
    }
    return alarms;
  }

  see(seen: Sighting): void {
    const [{ time }, { name }] = [seen, seen.vehicle];
    const breaches = this.flying.get(name)?.breaches ?? new Map<AlarmCode, Breach>();
    this.flying.set(name, { seen, breaches });
    const note = (code: AlarmCode, words: string | undefined): void => {
      const known = breaches.get(code);
      if (words) {
        const alarm: Alarm = { code, level: 'error', vehicle: name, message: `${name} ${words}` };
        breaches.set(code, { alarm, firstAt: known?.firstAt ?? time, lastAt: time });
      } else if (known) {
        const isRaised = known.lastAt - known.firstAt >= BEGINS_AFTER_S;
        if (!isRaised || time - known.lastAt >= ENDS_AFTER_S) breaches.delete(code);
      }
    };
    note('in_zone', this.inZone(seen));
    note('too_low', this.tooLow(seen));
    note('too_high', this.tooHigh(seen));
    note('conflict', this.tooNear(seen));
  }

  /** It is on the ground. */
  forget({ name }: Vehicle): void {
    this.flying.delete(name);
  }

  private inZone({ position }: Sighting): string | undefined {
    const breach = this.bounds.breachAt(position);
    return breach && `is ${breach}: have its pilot fly it back by the shortest way`;
  }

  private tooLow({ vehicle, height, heightError, overPad }: Sighting): string | undefined {
    const { least } = this.bounds.heightsOf(vehicle);
    if (overPad || !(height + heightError < least)) return undefined;
    return `is ${height.toFixed(0)} m above the ground, under the clearance of ${least} m: have its pilot climb`;
  }

  private tooHigh({ vehicle, height, heightError }: Sighting): string | undefined {
    const { most } = this.bounds.heightsOf(vehicle);
    if (!(height - heightError > most)) return undefined;
    return `is ${height.toFixed(0)} m above the ground, over the ceiling of ${most} m: have its pilot descend`;
  }

  private tooNear(seen: Sighting): string | undefined {
    const { horizontal, vertical } = this.bounds.separation;
    for (const { seen: other } of this.flying.values()) {
      const rise = Math.abs(other.elevation - seen.elevation);
      if (other === seen || seen.time - other.time > FRESH_S || !(rise < vertical)) continue;
      const metres = metresBetween(seen.position, other.position);
      if (metres >= horizontal) continue;
      const distance = Math.hypot(metres, rise).toFixed(0);
      return `is ${distance} m from ${other.vehicle.name}: have their pilots move them apart`;
    }
    return undefined;
  }
}
