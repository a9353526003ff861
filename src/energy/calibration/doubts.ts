// What is suspicious in a set of logs. `all` has the flight in each log, which may be empty.
import type { Figures } from './fit';
import { measuredWh, type Stretch, usualWatts } from './flight';
import type { FlightLog } from './flight-log';
import { median, sumOf } from './statistics';

/** Few multirotors cruise on less, or on more. */
const LIKELY_W = { least: 20, most: 10_000 };
const NEAR_SPEED_SHARE = 0.25;
/** Wind and a pilot's hand do not change a vehicle's power by this much. */
const ODD_POWER_FACTOR = 1.4;

/** Copies of one flight would agree, and make the margin too small. */
export function withoutRepeats(
  logs: FlightLog[],
  all: Stretch[][],
  warn?: (message: string) => void,
): Stretch[][] {
  const prints = all.map((flight) =>
    [flight.length, measuredWh(flight), sumOf(flight, ({ groundSpeed }) => groundSpeed)].join(),
  );
  return all.map((flight, index) => {
    const first = prints.indexOf(prints[index]);
    if (first === index || flight.length === 0) return flight;
    warn?.(`${logs[index].file}: left out, since it is the same flight as ${logs[first].file}`);
    return [];
  });
}

export function* doubtsAbout(
  logs: FlightLog[],
  all: Stretch[][],
  { cruiseSpeed, cruisePower }: Figures,
): Generator<string, void, void> {
  if (cruisePower < LIKELY_W.least || cruisePower > LIKELY_W.most) {
    yield `a cruise_power of ${cruisePower.toFixed(0)} W is unlikely; check the current sensor, and the units`;
  }
  const cruise = all.flat().filter(({ phase }) => phase === 'cruise');
  if (
    !cruise.some(({ groundSpeed }) => Math.abs(groundSpeed / cruiseSpeed - 1) < NEAR_SPEED_SHARE)
  ) {
    yield `no log flies near ${cruiseSpeed} m/s, so cruise_power is a guess, which the margin does not cover`;
  }
  const usual = median(all.filter(({ length }) => length > 0).map(usualWatts));
  for (const [index, flight] of all.entries()) {
    const watts = flight.length > 0 ? usualWatts(flight) : usual;
    if (Math.max(watts / usual, usual / watts) < ODD_POWER_FACTOR) continue;
    yield `${logs[index].file}: it draws ${watts.toFixed(0)} W where others draw ${usual.toFixed(0)} W; is it the same vehicle and payload?`;
  }
}
