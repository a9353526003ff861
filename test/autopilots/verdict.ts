// What every flight must show, by the autopilots' own telemetry.
import assert from 'node:assert/strict';
import { metresBetween } from '../../src/geo/geodesic';
import type { Target } from '../../src/mission/model';
import type { Aircraft } from './aircraft';
import { at, type Flight, groundAt } from './flight';
import type { Sample } from './station';

const [RESERVE, VISIT_RADIUS_M, PAD_M, TIME_TOLERANCE] = [0.2, 5, 5, 0.05];
const LAYERS_M = [30, 40];
/** The planner's defaults. */
const [SEPARATION_M, VERTICAL_M, CLEARANCE_M, MAX_HEIGHT_M] = [10, 5, 20, 120];
const LEAST_WAIT_S = 10;

export interface Expected {
  sorties?: number;
  /** How many targets are really visited. Default: all. */
  visits?: (count: number) => boolean;
  /** Whether something else than Sortie's last route flew the vehicle home. */
  takenHome?: boolean;
  /** The vehicle that has to hover for another. */
  waits?: string;
  /** Those that must be raised, and those that may be though no other flight's may. */
  alarms?: string[];
  mayRaise?: string[];
  /** Whether something upsets it that cannot be known before the launch, so that it is not timed. */
  upset?: boolean;
  /** The least charge at landing. Default: the usual reserve. */
  reserve?: number;
}

/** The unbroken stretches of a track in which something holds. */
function spells(track: Sample[], holds: (sample: Sample) => boolean) {
  const found: Sample[][] = [];
  track.forEach((sample, index) => {
    if (!holds(sample)) return;
    if (index === 0 || !holds(track[index - 1])) found.push([]);
    found.at(-1)!.push(sample);
  });
  return found;
}

const seconds = (spell: Sample[]) => spell.at(-1)!.time - spell[0].time;

function wasVisited(target: Target, { station }: Aircraft) {
  const isOver = (one: Sample) => one.airborne && metresBetween(one, target) <= VISIT_RADIUS_M;
  return spells(station.track, isOver).some((stay) => seconds(stay) >= target.dwell);
}

function judgeLayer(flown: Sample[], { name, home }: Aircraft, layer: number) {
  const low = flown.find((one) => one.height < layer - 3 && metresBetween(one, home) > 2 * PAD_M);
  assert.equal(low, undefined, `${name} flew sideways below its layer: ${JSON.stringify(low)}`);
  const climbs = spells(flown, ({ height }) => height > layer - 5);
  assert.equal(climbs.length, 1, `${name} climbed again`);
}

function judgeHeights({ setting, operator }: Flight, { name, home, station }: Aircraft) {
  const heights = station.track
    .filter((one) => metresBetween(one, home) > 2 * PAD_M)
    .map((one) => one.height - groundAt(setting, one));
  const [lowest, highest] = [Math.min(...heights), Math.max(...heights)];
  const range = `${name} ${lowest.toFixed(1)} to ${highest.toFixed(1)} m above the ground`;
  assert.ok(lowest >= CLEARANCE_M && highest <= MAX_HEIGHT_M, range);
  const sent = operator.routes.flatMap((one) => (one.vehicle === name ? one.waypoints : []));
  const isOverRidge = (one: (typeof sent)[number]) => !one.target_id && groundAt(setting, one) > 10;
  assert.ok(sent.some(isOverRidge), `${name} had no waypoint for the ridge`);
  return range;
}

function judgeWait({ operator }: Flight, { name, station }: Aircraft) {
  const stays = operator.routes
    .flatMap((one) => (one.vehicle === name ? one.waypoints : []))
    .filter(({ target_id, dwell }) => !target_id && dwell > 0)
    .flatMap((wait) => spells(station.track, (one) => metresBetween(one, wait) <= PAD_M));
  const longest = Math.max(0, ...stays.map(seconds));
  assert.ok(longest >= LEAST_WAIT_S, `${name} waited ${longest} s`);
  return `${name} waited ${longest.toFixed(0)} s`;
}

function judgeSeparation([first, second]: Aircraft[]) {
  const multiples = first.station.track.flatMap((a) => {
    const b = second.station.track.find(({ heardAtMs }) => heardAtMs >= a.heardAtMs);
    if (!a.airborne || !b?.airborne) return [];
    return Math.max(metresBetween(a, b) / SEPARATION_M, Math.abs(a.height - b.height) / VERTICAL_M);
  });
  const least = Math.min(...multiples);
  assert.ok(least >= 1 && multiples.length > 0, `they came to ${least} of their separation`);
  return `${least.toFixed(1)} times the separation`;
}

/** Returns how far its predicted time was off, as a share of the real one. */
function judgeSortie(flight: Flight, aircraft: Aircraft, armed: Sample[], expected: Expected) {
  const [{ name }, given] = [aircraft, flight.setting.home];
  const home = given ? at(...given) : aircraft.home;
  const flown = armed.filter(({ airborne }) => airborne);
  const [first, last] = [flown[0], flown.at(-1)!];
  assert.equal(spells(armed, ({ airborne }) => airborne).length, 1, `${name} took off once`);
  assert.ok(
    metresBetween(last, home) <= PAD_M,
    `${name} landed ${metresBetween(last, home)} m off`,
  );
  assert.ok(last.charge >= (expected.reserve ?? RESERVE), `${name} landed with ${last.charge}`);
  if (expected.takenHome || expected.upset) return NaN;
  if (!flight.setting.ridge && !given)
    judgeLayer(flown, aircraft, LAYERS_M[flight.fleet.indexOf(aircraft)]);
  const route = flight.operator.routes.findLast(
    (one) => one.vehicle === name && one.time < last.time - 5,
  )!;
  const predicted = Math.max(0, route.time - first.time) + route.duration_s;
  const error = predicted / seconds(flown) - 1;
  assert.ok(Math.abs(error) <= TIME_TOLERANCE, `${name}: ${predicted} s took ${seconds(flown)}`);
  return error;
}

/** Unless its scenario says otherwise, a flight has a sound aircraft, rightly set up, in still air. */
const NEVER_RAISED = [
  'stranded',
  'below_reserve',
  'unsafe_route',
  'in_zone',
  'too_low',
  'too_high',
  'target_missed',
  'autopilot_settings',
  'far_from_home',
  'position_doubt',
  'shared_id',
];

/** Returns a line of figures. */
export function judge(flight: Flight, expected: Expected) {
  const { fleet, operator, targets, setting } = flight;
  const figures = fleet.flatMap((aircraft) => {
    const { name, station, radio } = aircraft;
    const sorties = spells(station.track, ({ armed }) => armed);
    assert.deepEqual([station.now.armed, sorties.length], [false, expected.sorties ?? 1]);
    assert.equal(
      radio.commands,
      0,
      `the node armed ${name}, changed its mode or wrote a parameter`,
    );
    const { centre = [0, 0], radius = 0 } = setting.keepOut ?? {};
    const gap = Math.min(
      ...station.track.map((one) => metresBetween(one, at(centre[0], centre[1])) - radius),
    );
    assert.ok(gap >= 0, `${name} was ${-gap} m inside the zone`);
    return sorties.map((armed) => {
      const error = judgeSortie(flight, aircraft, armed, expected);
      const time = Number.isNaN(error) ? '' : `, predicted ${(100 * error).toFixed(1)}% off`;
      const zone = radius ? `, ${gap.toFixed(1)} m from the zone` : '';
      const charge = armed.findLast(({ airborne }) => airborne)!.charge;
      return `${seconds(armed).toFixed(0)} s${time}, ${Math.round(100 * charge)}% left${zone}`;
    });
  });
  if (setting.ridge) figures.push(...fleet.map((one) => judgeHeights(flight, one)));
  if (fleet.length > 1) figures.push(judgeSeparation(fleet));
  for (const one of fleet) if (one.name === expected.waits) figures.push(judgeWait(flight, one));
  const real = targets.filter((target) => fleet.some((one) => wasVisited(target, one)));
  const collected = BigInt(operator.status!.reward_collected);
  const reported = targets.filter(({ reward }) => (collected & BigInt(reward)) !== 0n);
  assert.deepEqual(
    reported.map(({ id }) => id),
    real.map(({ id }) => id),
  );
  const { visits = (count) => count === targets.length, alarms = [], mayRaise = [] } = expected;
  assert.ok(visits(real.length), `${real.length} of ${targets.length} targets were visited`);
  for (const code of alarms) assert.ok(operator.alarms.has(code), `no alarm ${code}`);
  const falseAlarms = NEVER_RAISED.filter(
    (code) => operator.alarms.has(code) && ![...alarms, ...mayRaise].includes(code),
  ).map((code) => operator.alarms.get(code));
  assert.deepEqual(falseAlarms, []);
  if (!expected.upset)
    assert.doesNotMatch(flight.log, /slower than it is told|the flights suggest|measures a wind/);
  return `${figures.join('; ')}; ${real.length} visits`;
}
