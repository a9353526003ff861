// What goes wrong in a synthetic mission, apart from its weather.
import type { Vehicle } from '../../src/mission/model';
import type {
  BatterySwap,
  LostLink,
  PackTraits,
  Scenario,
  Takeover,
} from '../../src/mission/scenario';
import type { Random } from '../../src/sim/random';
import { onLogScale, times } from './draws';

/** Of cruise, on the charge above its reserve. */
export function usableSeconds({ airframe, battery, reserve }: Vehicle): number {
  return (3600 * airframe.capacityWh * (battery - reserve)) / airframe.cruisePower;
}

/** From a hiccup that the planner never notices to a radio that is gone for good. */
function lostLinks(random: Random, vehicle: Vehicle): LostLink[] {
  return times(random.pick([0, 0, 0, 1, 1, 2]), () => ({
    vehicle: vehicle.name,
    at: random.between(5, usableSeconds(vehicle)),
    seconds: random.chance(0.1) ? Infinity : onLogScale(random, 2, 300),
  }));
}

export function packOf(random: Random): PackTraits {
  return {
    percentage: random.chance(0.35) ? 'voltage' : 'counted',
    health: random.chance(0.2) ? random.between(0.75, 0.95) : 1,
    sag: random.between(0.08, 0.35),
    reportsCurrent: random.chance(0.7),
  };
}

/** A pilot holds it while it has charge to spare for that, or sends it home at any time. */
function takeover(random: Random, vehicle: Vehicle): Takeover {
  const action = random.pick(['hold', 'return'] as const);
  const latest = usableSeconds(vehicle) * (action === 'hold' ? 0.3 : 0.8);
  return {
    vehicle: vehicle.name,
    at: random.between(20, latest),
    action,
    seconds: random.between(5, 60),
  };
}

function swap(random: Random, vehicle: Vehicle): BatterySwap {
  const at = usableSeconds(vehicle) * random.between(0.5, 1);
  const carry = vehicle.upload ? random.pick([0, 10, 30]) : 0;
  return { vehicle: vehicle.name, at, takes: random.between(60, 150), battery: 1, carry };
}

/** `seconds` is the longest that any of the vehicles can fly. */
export function mishaps(random: Random, vehicles: Vehicle[], seconds: number): Scenario {
  const each = <Value>(draw: () => Value): Record<string, Value> =>
    Object.fromEntries(vehicles.map(({ name }) => [name, draw()]));
  const some = (share: number): Vehicle[] => vehicles.filter(() => random.chance(share));
  return {
    extraDrain: each(() => random.between(0, 0.3)),
    packs: each(() => packOf(random)),
    noise: {
      battery: random.between(0.001, 0.01),
      position: random.between(0.3, 1.5),
      altitude: random.between(0.5, 2),
      wind: random.between(0.1, 0.8),
    },
    altitudeDrift: random.between(0, 10),
    badFixes: random.pick([0, 0.002, 0.01]),
    lostLinks: vehicles.flatMap((vehicle) => lostLinks(random, vehicle)),
    failsafeDelay: random.between(5, 30),
    reportVisits: random.chance(0.25),
    reportState: random.chance(0.75),
    uploadFailures: random.pick([0, 0.05, 0.2]),
    launchDelay: each(() => (random.chance(0.03) ? Infinity : onLogScale(random, 3, 90))),
    takeovers: some(0.15).map((vehicle) => takeover(random, vehicle)),
    batterySwaps: some(0.25).map((vehicle) => swap(random, vehicle)),
    reboots: some(0.1).map(({ name }) => ({ vehicle: name, at: random.between(60, seconds) })),
    restarts: times(random.pick([0, 0, 1, 2]), () => ({
      at: random.between(5, seconds),
      seconds: onLogScale(random, 2, 60),
    })),
  };
}
