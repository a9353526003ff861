// The items of a MAVLink mission as targets, whichever file they came in.
import { decimal } from '../cells';
import { checkedPosition } from '../coordinates';
import { type Feature, propertiesOf, type Reading, type Shape } from './feature';

export interface Item {
  place: string;
  command: number;
  frame: unknown;
  /** The first parameter. */
  hold: string | undefined;
  /** Asked for only if the item is a place to visit. */
  point: () => [latitude: number, longitude: number, altitude: number];
}

/** Waypoint, timed loiter and spline waypoint. */
const WAYPOINTS = [16, 19, 82];
/** Endless loiter, loiter for turns, and loiter to an altitude. */
const OTHER_LOITERS = [17, 18, 31];
/** Return, landing and take-off, also of a VTOL. Each route has its own. */
const ENDS = [20, 21, 22, 84, 85];
const DELAY = 93;
/** The other frames hold metres, or no position. */
const GLOBAL_FRAMES: unknown[] = [0, 3, 5, 6, 10, 11];

/** Takes items in order. A wait where the vehicle already is adds to the last waypoint's hold. */
export class MissionItems {
  private last?: Feature;
  private readonly unused = new Set<number>();

  constructor(private readonly reading: Reading) {}

  add(item: Item): void {
    const { place, command, frame, hold, point } = item;
    if (command === DELAY) return this.wait(item);
    if (OTHER_LOITERS.includes(command)) return this.skip(place, 'a loiter that has no hold time');
    if (ENDS.includes(command)) return this.flush();
    if (!WAYPOINTS.includes(command)) return void this.unused.add(command);
    if (!GLOBAL_FRAMES.includes(frame))
      return this.skip(place, 'a waypoint that is not in degrees');
    const [latitude, longitude, altitude] = point();
    if (!latitude && !longitude) {
      return hold ? this.wait(item) : this.emit(place, { kind: 'none' });
    }
    this.flush();
    const position = checkedPosition(place, latitude, longitude);
    const properties = propertiesOf([
      ['dwell', hold],
      ['altitude', altitude ? String(altitude) : undefined],
    ]);
    this.last = { place, shape: { kind: 'point', position }, properties };
  }

  skip(place: string, what: string): void {
    this.emit(place, { kind: 'other', what });
  }

  /** Call once, after the last item. */
  finish(file: string): void {
    this.flush();
    if (this.unused.size === 0) return;
    const numbers = [...this.unused].slice(0, 20).join(', ');
    this.reading.warn(
      `${file}: its other commands, such as those for speed, cameras or jumps, are not used: MAV_CMD ${numbers}`,
    );
  }

  private wait({ place, hold = '0' }: Item): void {
    const properties = this.last?.properties;
    // A negative delay lasts until a time of day.
    if (!properties || !(decimal(hold) >= 0))
      return this.skip(place, 'a wait that is no hold at a waypoint');
    properties.set('dwell', String(decimal(properties.get('dwell') ?? '0') + decimal(hold)));
  }

  private emit(place: string, shape: Shape): void {
    this.flush();
    this.reading.visit({ place, shape, properties: new Map() });
  }

  private flush(): void {
    if (this.last) this.reading.visit(this.last);
    this.last = undefined;
  }
}
