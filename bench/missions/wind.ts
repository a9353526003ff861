import { type Wind, windFrom } from '../../src/energy/airframe';
import type { Vehicle } from '../../src/mission/model';
import type { Scenario } from '../../src/mission/scenario';
import type { Random } from '../../src/sim/random';
import { times } from './draws';

/** The least ground speed that a strong wind leaves the weakest vehicle, straight against it. */
const HEADWAY_M_S = 3;
/** How far a strong wind changes. More would strand a vehicle that is downwind, whatever it is told. */
const STRONG_CHANGE = { metresPerSecond: 1, degrees: 30 };

/** A moderate wind changes freely. A strong one slows some vehicle down, and stays much as it is. */
export function windOf(
  random: Random,
  vehicles: Vehicle[],
  seconds: number,
): { wind: Wind } & Scenario {
  const least = (speed: (vehicle: Vehicle) => number): number => Math.min(...vehicles.map(speed));
  const moderate = least(({ airframe }) => airframe.maxAirspeed - airframe.cruiseSpeed);
  const strongest = least(({ airframe }) => airframe.maxAirspeed) - HEADWAY_M_S;
  const strong = random.chance(0.2);
  const [direction, speed] = [random.between(0, 360), random.between(moderate, strongest)];
  const { metresPerSecond, degrees } = STRONG_CHANGE;
  const draw = (): Wind =>
    strong
      ? windFrom(direction + random.between(0, degrees), speed - random.between(0, metresPerSecond))
      : windFrom(random.between(0, 360), random.between(0, moderate));
  return {
    wind: draw(),
    windChanges: times(random.whole(1, 3), () => ({
      at: random.between(0, seconds),
      over: random.between(60, 300),
      wind: draw(),
    })),
    gusts: random.between(0, 2),
  };
}
