import { Random } from '../../src/sim/random';
import { at } from './missions';

/** What the vehicle of the synthetic logs truly draws. */
export const TRUTH = { cruise: 400, hover: 450, climb: 520, descent: 410, dragShare: 0.25 };

export const LOG_HEADER =
  'time,battery_voltage,battery_current,position_x,position_y,position_z,wind_speed';

interface Sortie {
  seed?: number;
  /** Of the leg, at 8 m/s each way. */
  legSeconds?: number;
  /** Multiplies its power. */
  thirst?: number;
  /** How often it flies, with a wait on the ground between. */
  flights?: number;
  hertz?: number;
}

export interface Moment {
  time: number;
  latitude: number;
  longitude: number;
  altitude: number;
  /** In m/s. */
  east: number;
  up: number;
  volts: number;
  amperes: number;
}

/** A synthetic flight: up, out into a 3 m/s wind, a hover, back and down. */
export function* syntheticMoments(sortie: Sortie = {}): Generator<Moment> {
  const { seed = 1, legSeconds = 40, thirst = 1, flights = 1, hertz = 5 } = sortie;
  const random = new Random(seed);
  const cruise = (airspeed: number) =>
    TRUTH.cruise * (1 - TRUTH.dragShare + TRUTH.dragShare * (airspeed / 8) ** 2);
  const ground = { seconds: 20, watts: 2, east: 0, up: 0 };
  const flight = [
    { seconds: 15, watts: TRUTH.climb, east: 0, up: 3 },
    { seconds: legSeconds, watts: cruise(11), east: 8, up: 0 },
    { seconds: 20, watts: TRUTH.hover, east: 0, up: 0 },
    { seconds: legSeconds, watts: cruise(5), east: -8, up: 0 },
    { seconds: 30, watts: TRUTH.descent, east: 0, up: -1.5 },
    ground,
  ];
  let [count, east, height] = [0, 0, 0];
  for (const part of [ground, ...Array.from({ length: flights }, () => flight).flat()]) {
    for (let step = 0; step < hertz * part.seconds; step++) {
      const { latitude, longitude } = at(east + random.normal(0.05), random.normal(0.05));
      const amperes = (thirst * part.watts * (1 + random.normal(0.05))) / 24;
      const altitude = 250 + height + random.normal(0.05);
      const time = count++ / hertz;
      yield {
        time,
        latitude,
        longitude,
        altitude,
        east: part.east,
        up: part.up,
        volts: 24,
        amperes,
      };
      east += part.east / hertz;
      height += part.up / hertz;
    }
  }
}

/** Under `LOG_HEADER`. */
export function rowOf({ time, latitude, longitude, altitude, east, volts, amperes }: Moment) {
  const place = [longitude.toFixed(8), latitude.toFixed(8), altitude.toFixed(2)];
  return `${[time, volts, amperes.toFixed(3), ...place, Math.abs(east + 3)].join(',')}\n`;
}

/** The CSV of a synthetic flight. */
export function syntheticLog(sortie?: Sortie) {
  return `${LOG_HEADER}\n${[...syntheticMoments(sortie)].map(rowOf).join('')}`;
}

/** The same log with one column rewritten. */
export function withColumn(log: string, column: number, change: (cell: string) => unknown) {
  const [header, ...rows] = log.trimEnd().split('\n');
  const changed = rows
    .map((row) => row.split(','))
    .map((cells) => cells.with(column, String(change(cells[column]))));
  return `${[header, ...changed].join('\n')}\n`;
}
