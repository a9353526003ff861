// What a simulated flight is flown with, drawn from a seed.
import { airframeFrom, type Wind, windFrom } from '../../src/energy/airframe';
import { USUAL_FIGURES } from '../../src/mission/autopilots';
import type { Vehicle } from '../../src/mission/model';
import type { PackTraits } from '../../src/mission/scenario';
import { Random } from '../../src/sim/random';

export const GAUGES = {
  'counted, current': { percentage: 'counted', reportsCurrent: true },
  counted: { percentage: 'counted', reportsCurrent: false },
  'voltage, current': { percentage: 'voltage', reportsCurrent: true },
  voltage: { percentage: 'voltage', reportsCurrent: false },
} as const;

export const MISHAPS = [
  'none',
  'gap',
  'restart',
  'take-off unheard',
  'started in flight',
  'reboot',
  'swap',
] as const;

/** What is chosen for a group of flights. All else is drawn. */
export interface Kind {
  gauge: keyof typeof GAUGES;
  mishap: (typeof MISHAPS)[number];
  /** `heavy` draws up to 30% more than the model says, and `worn` also holds 75 to 95%. */
  fault: 'none' | 'heavy' | 'worn';
  /** The strongest wind. */
  windMS?: number;
  /** The cushion is at least this many times `drainError`, as a share of the usable charge. */
  cushionErrors?: number;
}

export interface Conditions {
  seed: number;
  vehicle: Vehicle;
  pack: PackTraits;
  extraDraw: number;
  /** Of the percentage. */
  noise: number;
  wind: Wind;
  windChange: { at: number; over: number; wind: Wind };
  gusts: number;
  /** How far from home its stops lie. */
  fieldM: number;
  longestDwell: number;
  cushionErrors: number;
  mishap: Kind['mishap'];
  /** When the estimator hears nothing. */
  silence: { at: number; seconds: number };
}

/** Beyond any vehicle's range, so that it flies straight out and back. */
const OUT_OF_REACH_M = 1e6;

function vehicleOf(random: Random): Vehicle {
  const [cruisePower, cruiseSpeed] = [random.between(200, 900), random.between(7, 15)];
  const autopilot = random.pick([undefined, 'px4', 'ardupilot'] as const);
  return {
    name: 'drone',
    home: { latitude: 50, longitude: 8 },
    airframe: airframeFrom({
      capacityWh: (cruisePower * random.between(12, 30)) / 60,
      cruisePower,
      cruiseSpeed,
      hoverPower: cruisePower * random.between(1, 1.2),
      acceleration: random.between(1.5, 4),
      dragShare: random.between(0.1, 0.3),
      ...(autopilot && USUAL_FIGURES[autopilot]),
      maxAirspeed: cruiseSpeed + 8,
    }),
    altitude: random.between(30, 70),
    reserve: random.pick([0.15, 0.2, 0.2, 0.25]),
    margin: 0.05,
    battery: random.chance(0.7) ? 1 : random.between(0.55, 1),
    stack: 'standard',
  };
}

function silenceOf(random: Random, mishap: Kind['mishap'], flightS: number): Conditions['silence'] {
  const at = random.between(15, 0.8 * flightS);
  const seconds = Math.min(random.between(10, 300), flightS / 3);
  if (mishap === 'gap') return { at, seconds };
  if (mishap === 'restart') return { at, seconds: random.between(2, 60) };
  if (mishap === 'take-off unheard' || mishap === 'started in flight') return { at: 9, seconds };
  return { at: Infinity, seconds: 0 };
}

export function conditionsOf(seed: number, kind: Kind): Conditions {
  const { gauge, mishap, fault, windMS = 7, cushionErrors = 0 } = kind;
  const random = new Random(seed).fork();
  const vehicle = vehicleOf(random);
  const { airframe, battery, reserve } = vehicle;
  const flightS = (3600 * airframe.capacityWh * (battery - reserve)) / airframe.cruisePower;
  const wind = (): Wind => windFrom(random.between(0, 360), random.between(0, windMS));
  const [health, extraDraw] = [random.between(0.75, 0.95), random.between(0, 0.3)];
  return {
    seed,
    vehicle,
    pack: {
      ...GAUGES[gauge],
      health: fault === 'worn' ? health : 1,
      sag: random.between(0.08, 0.35),
    },
    extraDraw: fault === 'none' ? 0 : extraDraw,
    noise: random.between(0.001, 0.01),
    wind: wind(),
    windChange: { at: random.between(0, 2 * flightS), over: random.between(60, 300), wind: wind() },
    gusts: random.between(0, 2),
    fieldM: random.pick([200, 600, OUT_OF_REACH_M]),
    longestDwell: random.pick([0, 5, 15, 30]),
    cushionErrors,
    mishap,
    silence: silenceOf(random, mishap, flightS),
  };
}
