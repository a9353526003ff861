import { airframeFrom, type Wind, windFrom } from '../../src/energy/airframe';
import { displaced, type Position, towards } from '../../src/geo/geodesic';
import { type Mission, STACKS, type Target, type Vehicle } from '../../src/mission/model';
import type { LostLink, Scenario, WindChange } from '../../src/mission/scenario';
import { Random } from '../../src/sim/random';

const NAMES = ['alpha', 'bravo', 'charlie', 'delta', 'echo'];

function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Every doubling is as likely as any other. */
function onLogScale(random: Random, low: number, high: number): number {
  return Math.exp(random.between(Math.log(low), Math.log(high)));
}

function within(random: Random, centre: Position, radius: number): Position {
  const metres = radius * Math.sqrt(random.between(0, 1));
  return displaced(centre, towards(random.between(0, 360), metres));
}

function vehicleAt(random: Random, home: Position, index: number): Vehicle {
  const cruisePower = random.between(200, 900);
  const cruiseSpeed = random.between(7, 15);
  const enduranceMinutes = random.between(12, 30);
  return {
    name: NAMES[index],
    home,
    airframe: airframeFrom({
      capacityWh: (cruisePower * enduranceMinutes) / 60,
      cruisePower,
      cruiseSpeed,
      hoverPower: cruisePower * random.between(1, 1.2),
      acceleration: random.between(1.5, 4),
      dragShare: random.between(0.1, 0.3),
      maxAirspeed: cruiseSpeed + random.between(6, 10),
    }),
    altitude: 30 + 10 * index,
    reserve: random.pick([0.15, 0.2, 0.2, 0.25]),
    margin: 0.05,
    battery: random.chance(0.7) ? 1 : random.between(0.55, 1),
    stack: random.pick(STACKS),
  };
}

/** Of cruise, on the charge above its reserve. */
function usableSeconds({ airframe, battery, reserve }: Vehicle): number {
  return (3600 * airframe.capacityWh * (battery - reserve)) / airframe.cruisePower;
}

/** How far it can go in still air, and come back. */
function reachM(vehicle: Vehicle): number {
  return (usableSeconds(vehicle) * vehicle.airframe.cruiseSpeed) / 2;
}

/** Scattered or in clusters, over a field that the pad need not be in the middle of. */
function targetsAbout(random: Random, pad: Position, radius: number): Target[] {
  const centre = within(random, pad, radius / 2);
  const clusters = times(random.whole(3, 8), () => within(random, centre, radius));
  const clustered = random.chance(0.4);
  const [topReward, longestDwell] = [random.pick([1, 10, 100]), random.pick([0, 5, 15, 30])];
  return times(random.whole(30, 150), (index) => ({
    id: `t${index + 1}`,
    ...(clustered
      ? within(random, random.pick(clusters), radius / 6)
      : within(random, centre, radius)),
    reward: random.whole(1, topReward),
    dwell: random.whole(0, longestDwell),
  }));
}

function inBursts(random: Random, late: Target[], seconds: number): Scenario['lateTargets'] {
  const bursts = [];
  for (let taken = 0; taken < late.length;) {
    const targets = late.slice(taken, (taken += random.whole(1, 6)));
    bursts.push({ at: random.between(10, 0.8 * seconds), targets });
  }
  return bursts;
}

function windUpTo(random: Random, limit: number): Wind {
  return windFrom(random.between(0, 360), random.between(0, limit));
}

function windChanges(random: Random, limit: number, seconds: number): WindChange[] {
  return times(random.whole(1, 3), () => ({
    at: random.between(0, seconds),
    over: random.between(60, 300),
    wind: windUpTo(random, limit),
  }));
}

/** From a hiccup that the planner never notices to a radio that is gone for good. */
function lostLinks(random: Random, vehicle: Vehicle): LostLink[] {
  return times(random.pick([0, 0, 0, 1, 1, 2]), () => ({
    vehicle: vehicle.name,
    at: random.between(5, usableSeconds(vehicle)),
    seconds: random.chance(0.1) ? Infinity : onLogScale(random, 2, 300),
  }));
}

/** A synthetic mission with its mishaps. A seed always gives the same one. */
export function syntheticMission(seed: number): Mission {
  const random = new Random(seed).fork();
  const pad = { latitude: random.between(-60, 60), longitude: random.between(-180, 180) };
  const padRadius = random.pick([0, 0, 30, 500]);
  const vehicles = times(random.whole(2, 5), (index) =>
    vehicleAt(random, within(random, pad, padRadius), index),
  );
  const seconds = Math.max(...vehicles.map(usableSeconds));
  const radius = Math.max(...vehicles.map(reachM)) * onLogScale(random, 0.08, 1.6);
  const targets = targetsAbout(random, pad, radius);
  const late = targets.splice(-Math.round(targets.length * random.between(0.1, 0.5)));
  const windLimit = Math.min(
    ...vehicles.map(({ airframe }) => airframe.maxAirspeed - airframe.cruiseSpeed),
  );
  return {
    vehicles,
    targets,
    wind: windUpTo(random, windLimit),
    planner: { solver: 'search', iterations: 2000, threads: 1, visitRadius: 5 },
    simulation: {
      seed,
      lateTargets: inBursts(random, late, seconds),
      windChanges: windChanges(random, windLimit, seconds),
      extraDrain: Object.fromEntries(vehicles.map(({ name }) => [name, random.between(0, 0.3)])),
      noise: {
        battery: random.between(0.001, 0.01),
        position: random.between(0.3, 1.5),
        altitude: random.between(0.5, 2),
        wind: random.between(0.1, 0.8),
      },
      lostLinks: vehicles.flatMap((vehicle) => lostLinks(random, vehicle)),
      failsafeDelay: random.between(5, 30),
      reportVisits: random.chance(0.25),
    },
  };
}
