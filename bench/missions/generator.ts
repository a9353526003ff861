import { airframeFrom } from '../../src/energy/airframe';
import type { Geofence, Zone } from '../../src/geo/fence/zone';
import { displaced, metresBetween, type Position } from '../../src/geo/geodesic';
import { USUAL_FIGURES } from '../../src/mission/autopilots';
import { type Mission, STACKS, type Target, type Vehicle } from '../../src/mission/model';
import type { Scenario } from '../../src/mission/scenario';
import { Random } from '../../src/sim/random';
import { onLogScale, times, within } from './draws';
import { hillsAbout } from './hills';
import { mishaps, packOf, usableSeconds } from './mishaps';
import { asOperation } from './operation';
import { withSurprises } from './surprises';
import { windOf } from './wind';

const NAMES = ['alpha', 'bravo', 'charlie', 'delta', 'echo'];
/** Each of these has draws of its own, so that a change to one leaves the others as they were. */
const STREAMS = { land: 1, operation: 2, kind: 3, surprises: 4 };
/** Of the campaign's missions. */
const SHARES = { faultless: 0.1, lowAndSlow: 0.08, operation: 0.25, hills: 0.25 };

function streamOf(seed: number, stream: keyof typeof STREAMS): Random {
  return new Random(seed + 1_000_000 * STREAMS[stream]).fork();
}

function vehicleAt(random: Random, home: Position, index: number, isLow: boolean): Vehicle {
  const cruisePower = random.between(200, 900);
  const cruiseSpeed = isLow ? random.between(2.5, 5) : random.between(7, 15);
  const enduranceMinutes = random.between(12, 30);
  const autopilot = random.pick([undefined, 'px4', 'ardupilot'] as const);
  return {
    name: NAMES[index],
    home,
    airframe: airframeFrom({
      capacityWh: (cruisePower * enduranceMinutes) / 60,
      cruisePower,
      cruiseSpeed,
      hoverPower: cruisePower * random.between(1, 1.2),
      acceleration: random.between(1.5, 4),
      // A slow vehicle is a usual one that is told to go slowly, so little of its power is drag.
      dragShare: random.between(0.1, 0.3) * (isLow ? (cruiseSpeed / 8) ** 2 : 1),
      ...(autopilot && USUAL_FIGURES[autopilot]),
      maxAirspeed: cruiseSpeed + random.between(6, 10),
    }),
    altitude: isLow ? 4 + 6 * index : 30 + 10 * index,
    reserve: random.pick([0.15, 0.2, 0.2, 0.25]),
    margin: 0.05,
    battery: random.chance(0.7) ? 1 : random.between(0.55, 1),
    stack: autopilot ? 'mavros' : random.pick(STACKS),
    autopilot,
    upload: autopilot && 'mavros',
  };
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

/** Keep-out circles among the targets, clear of every home. */
function fenceAbout(random: Random, pad: Position, radius: number, vehicles: Vehicle[]): Geofence {
  const zones = times(random.whole(1, 4), () => ({
    keep: 'out' as const,
    centre: within(random, pad, radius),
    radius: radius * random.between(0.05, 0.25),
  })).filter((zone) =>
    vehicles.every(({ home = pad }) => metresBetween(home, zone.centre) > zone.radius + 80),
  );
  return { zones: zones satisfies Zone[], clearance: 10, keepIn: 'any' };
}

/** A synthetic mission of one pack each and no times, with its mishaps. */
export function plainMission(seed: number, { isLow = false, padsApart = false } = {}): Mission {
  const random = new Random(seed).fork();
  const pad = { latitude: random.between(-60, 60), longitude: random.between(-180, 180) };
  const padRadius = random.pick([0, 0, 30, 500]);
  const vehicles = times(random.whole(2, 5), (index) => {
    const scattered = within(random, pad, padRadius);
    const home = padsApart
      ? displaced(pad, { east: Math.max(30, padRadius / 2) * index, north: 0 })
      : scattered;
    return vehicleAt(random, home, index, isLow);
  });
  const seconds = Math.max(...vehicles.map(usableSeconds));
  const radius = Math.max(...vehicles.map(reachM)) * onLogScale(random, 0.08, 1.6);
  const targets = targetsAbout(random, pad, radius);
  const late = targets.splice(-Math.round(targets.length * random.between(0.1, 0.5)));
  const geofence = random.chance(0.3) ? fenceAbout(random, pad, radius, vehicles) : undefined;
  const { wind, ...weather } = windOf(random, vehicles, seconds);
  const land = streamOf(seed, 'land');
  return {
    vehicles,
    targets,
    geofence,
    terrain: land.chance(SHARES.hills) && !isLow ? hillsAbout(land, pad) : undefined,
    wind,
    planner: { solver: 'search', iterations: 2000, threads: 1, visitRadius: 5 },
    simulation: {
      seed,
      lateTargets: inBursts(random, late, seconds),
      ...weather,
      ...mishaps(random, vehicles, seconds),
    },
  };
}

/**
 * A synthetic mission in which all is as the planner is told. Its vehicles have pads of their own and
 * sound packs with gauges of every kind, its wind is steady, and all its targets are known at the start.
 */
export function faultlessMission(seed: number): Mission {
  const random = streamOf(seed, 'surprises');
  const plain = plainMission(seed, { isLow: random.chance(SHARES.lowAndSlow), padsApart: true });
  const late = plain.simulation.lateTargets?.flatMap(({ targets }) => targets) ?? [];
  const packs = random.chance(SHARES.operation) ? 2 : undefined;
  const gauges = plain.vehicles.map(
    ({ name }) => [name, { ...packOf(random), health: 1 }] as const,
  );
  return {
    ...plain,
    vehicles: plain.vehicles.map((vehicle) => ({ ...vehicle, packs })),
    targets: [...plain.targets, ...late],
    simulation: {
      seed,
      packs: Object.fromEntries(gauges),
      linkDelay: onLogScale(random, 0.02, 0.1),
    },
  };
}

export function isFaultless(seed: number): boolean {
  return streamOf(seed, 'kind').chance(SHARES.faultless);
}

/** A mission of the campaign. A seed always gives the same one. */
export function syntheticMission(seed: number): Mission {
  if (isFaultless(seed)) return faultlessMission(seed);
  const [surprises, operation] = [streamOf(seed, 'surprises'), streamOf(seed, 'operation')];
  const plain = plainMission(seed, { isLow: surprises.chance(SHARES.lowAndSlow) });
  const mission = operation.chance(SHARES.operation) ? asOperation(operation, plain) : plain;
  return withSurprises(surprises, mission);
}
