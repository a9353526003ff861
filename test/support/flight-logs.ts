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
}

/** The CSV of a synthetic flight at 5 Hz: up, out into a 3 m/s wind, a hover, back and down. */
export function syntheticLog({ seed = 1, legSeconds = 40, thirst = 1, flights = 1 }: Sortie = {}) {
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
  const rows = [LOG_HEADER];
  let [east, height] = [0, 0];
  for (const part of [ground, ...Array.from({ length: flights }, () => flight).flat()]) {
    for (let step = 0; step < 5 * part.seconds; step++) {
      const { latitude, longitude } = at(east + random.normal(0.05), random.normal(0.05));
      const amperes = (thirst * part.watts * (1 + random.normal(0.05))) / 24;
      const altitude = 250 + height + random.normal(0.05);
      const time = (rows.length - 1) / 5;
      const place = [longitude.toFixed(8), latitude.toFixed(8), altitude.toFixed(2)];
      rows.push([time, 24, amperes.toFixed(3), ...place, Math.abs(part.east + 3)].join(','));
      east += part.east / 5;
      height += part.up / 5;
    }
  }
  return `${rows.join('\n')}\n`;
}

/** The same log with one column rewritten. */
export function withColumn(log: string, column: number, change: (cell: string) => unknown) {
  const [header, ...rows] = log.trimEnd().split('\n');
  const changed = rows
    .map((row) => row.split(','))
    .map((cells) => cells.with(column, String(change(cells[column]))));
  return `${[header, ...changed].join('\n')}\n`;
}
