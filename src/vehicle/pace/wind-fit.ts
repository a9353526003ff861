// The wind that best explains how fast vehicles fly, and what they draw, on different headings.
import type { Airframe, Wind } from '../../energy/airframe';
import { dot, magnitude, minus, scaled, span } from '../../geo/geodesic';
import { airspeedOf, type Run } from './pace';

/** Standard deviations: of a forecast and of a speed in m/s, and of the power model as a share. */
const ERROR = { forecast: 5, speed: 0.3, power: 0.06 };
/** The error of the charge that a run has used. */
const CHARGE_ERROR = 0.005;
/** Another wind must explain the runs better than the forecast by three standard deviations. */
const CONVINCING = 9;
/** Older runs count for less, as the wind changes. */
const MEMORY_S = 600;
const SEARCH_M_S = { first: 4, last: 0.2 };

export interface Witness {
  airframe: Airframe;
  runs: Run[];
}

type Weighted = Run & { weight: number };

function meanOf<Item>(
  items: Item[],
  value: (one: Item) => number,
  weight: (one: Item) => number,
): number {
  const total = items.reduce((sum, one) => sum + weight(one), 0);
  return items.reduce((sum, one) => sum + weight(one) * value(one), 0) / total;
}

/** How badly one limit on a `measure` of speed fits: slow runs are at it, and no run is beyond it. */
function limitMisfit(runs: Weighted[], measure: (run: Run) => number, most: number): number {
  const slow = runs.filter((run) => run.slow);
  const held = slow.length > 0 ? meanOf(slow, measure, ({ weight }) => weight) : Infinity;
  const limit = Math.min(most, held);
  return runs.reduce((sum, run) => {
    const off = run.slow ? measure(run) - limit : Math.max(0, measure(run) - limit);
    return sum + run.weight * (off / (ERROR.speed + run.error)) ** 2;
  }, 0);
}

/** Whatever holds a vehicle back, it has not flown beyond its top airspeed. */
function excessMisfit(runs: Weighted[], { maxAirspeed }: Airframe, wind: Wind): number {
  return runs.reduce((sum, run) => {
    const excess = Math.max(0, airspeedOf(run, wind) - maxAirspeed);
    return sum + run.weight * (excess / (ERROR.speed + run.error)) ** 2;
  }, 0);
}

/** A vehicle's drain is unknown, so only the differences between its headings count. */
function powerMisfit(runs: Weighted[], { cruiseSpeed, dragShare }: Airframe, wind: Wind): number {
  const ratios = runs.flatMap((run) => {
    if (!(run.used > 2 * CHARGE_ERROR)) return [];
    const modelled = 1 - dragShare + dragShare * (airspeedOf(run, wind) / cruiseSpeed) ** 2;
    const weight = run.weight / (ERROR.power ** 2 + (CHARGE_ERROR / run.used) ** 2);
    return { log: Math.log(run.used / run.seconds / modelled), weight };
  });
  const drain = meanOf(
    ratios,
    ({ log }) => log,
    ({ weight }) => weight,
  );
  return ratios.reduce((sum, { log, weight }) => sum + weight * (log - drain) ** 2, 0);
}

/**
 * A vehicle that is sent downwind in a lull which is not there would not get back. So flights only
 * turn a forecast, or add to it.
 */
function withoutLull(wind: Wind, forecast: Wind): Wind {
  const missing = 1 - magnitude(wind) / magnitude(forecast);
  if (!(missing > 0) || dot(wind, forecast) < 0) return wind;
  return minus(wind, scaled(forecast, -missing));
}

/** The forecast itself, unless the runs clearly speak against it. */
export function fitWind(witnesses: Witness[], forecast: Wind, now: number): Wind {
  const fleet = witnesses.map(({ airframe, runs }) => ({
    airframe,
    runs: runs.map((run) => ({ ...run, weight: Math.exp((run.time - now) / MEMORY_S) })),
  }));
  const misfit = (wind: Wind): number =>
    fleet.reduce(
      (sum, { airframe, runs }) =>
        sum +
        powerMisfit(runs, airframe, wind) +
        Math.min(
          limitMisfit(runs, ({ speed }) => speed, Infinity) + excessMisfit(runs, airframe, wind),
          limitMisfit(runs, (run) => airspeedOf(run, wind), airframe.maxAirspeed),
        ),
      (span(wind, forecast) / ERROR.forecast) ** 2,
    );
  const ofForecast = misfit(forecast);
  if (ofForecast < CONVINCING) return forecast;
  let [best, least] = [forecast, ofForecast];
  for (let step = SEARCH_M_S.first; step >= SEARCH_M_S.last; step /= 2) {
    const centre = best;
    for (let east = -3; east <= 3; east++) {
      for (let north = -3; north <= 3; north++) {
        const wind = { east: centre.east + step * east, north: centre.north + step * north };
        const value = misfit(wind);
        if (value < least) [best, least] = [wind, value];
      }
    }
  }
  return ofForecast - least >= CONVINCING ? withoutLull(best, forecast) : forecast;
}
