import { topicsOf } from '../mission/stacks';
import type { Alarm } from '../mission/status';
import { affords } from '../routing/planning-state';
import { groundFault } from '../routing/steps';
import type { FleetMember } from './fleet-member';
import type { Surroundings } from './surroundings';

const HIGH_DRAIN = 1.15;
/** By then a parked vehicle has been seen to be parked. */
const HOME_DUE_S = 70;

type Finding = [code: Alarm['code'], level: Alarm['level'], words: string];

const percent = (share: number): string => `${Math.round(100 * share)}%`;

function* aboutContact(
  { telemetry, vehicle, state }: FleetMember,
  { clock: { now: time }, explainSilence }: Surroundings,
): Generator<Finding> {
  const because = (topics: ('battery' | 'fix')[]): string => {
    const causes = topics.flatMap(
      (topic) => telemetry.faultOf(topic, time) ?? explainSilence?.(vehicle, topic) ?? [],
    );
    return causes.length > 0 ? `: ${[...new Set(causes)].join('; ')}` : '';
  };
  const { overScale } = telemetry.scale;
  const silent = telemetry.silent(time);
  if (overScale !== undefined) {
    const cure = 'set battery_scale to percent and restart; such readings are not trusted';
    yield ['battery_scale', 'error', `reports a charge of ${overScale}, above 1: ${cure}`];
  } else if (silent.length > 0) {
    const level = telemetry.airborne ? 'error' : 'warn';
    const what = silent.map((topic) => (topic === 'fix' ? topic : 'battery reading')).join(' or ');
    yield ['telemetry_lost', level, `has sent no usable ${what} lately${because(silent)}`];
  } else if (telemetry.assumedHome && state === 'parked') {
    const words = `has sent no fix on ${topicsOf(vehicle).fix}, and is taken to be at home`;
    yield ['no_fix', 'warn', words + because(['fix'])];
  }
}

function* aboutFlight(member: FleetMember, { clock }: Surroundings): Generator<Finding> {
  const { state, onboard, telemetry } = member;
  const { autopilot, locator, airborne, locatedSince } = telemetry;
  const { onMission, mode } = autopilot.says;
  const until = 'it gets no route until it';
  if (state === 'overridden' && onMission === false) {
    const who = `is flown by a pilot or a failsafe${mode ? ` (${mode})` : ''}`;
    yield ['overridden', 'warn', `${who}: ${until} is back on its mission or parked`];
  } else if (state === 'overridden' && !onboard.lost) {
    yield [
      'no_progress',
      'error',
      `is not following its route: ${until} does, or is parked or resumed`,
    ];
  } else if (state === 'down_away') {
    const where = `is on the ground ${Math.round(locator.fromHome)} m from home`;
    yield ['down_away', 'error', `${where}: ${until} is brought back or resumed`];
  } else if (state === 'parked' && member.overdue && member.route.targets.length > 0) {
    yield ['no_progress', 'warn', 'has not taken off, so other vehicles may take its targets'];
  }
  if (!locator.home && locator.position && (airborne || clock.now - locatedSince > HOME_DUE_S)) {
    yield [
      'no_home',
      'error',
      `has no home: ${until} is seen parked, or the mission file gives one`,
    ];
  }
  if (member.homeBarred) yield ['home_in_zone', 'error', `gets no work: ${member.homeBarred}`];
}

function* aboutGround(member: FleetMember): Generator<Finding> {
  const isHomeward = member.telemetry.airborne && member.onboard.flown.length === 0;
  const state = isHomeward ? member.planningState : undefined;
  if (member.homeOffTerrain) {
    yield ['no_terrain', 'error', 'gets no work: the terrain at its home is unknown, or too steep'];
  } else if (state && groundFault(state, state.position, state.home)) {
    yield [
      'no_terrain',
      'error',
      'flies home over ground that is unknown, or too steep for its bounds',
    ];
  }
}

function* aboutAutopilot({ onboard, telemetry, vehicle }: FleetMember): Generator<Finding> {
  const { failure, lost, awaited } = onboard;
  const { kind } = telemetry.autopilot;
  if (lost) {
    const words = `does not have its route (${lost.detail}): it gets none until it is resumed, or has landed`;
    yield [`mission_${lost.cause}`, 'error', words];
  } else if (failure !== undefined) {
    const words = awaited ? 'is still on its old route' : 'has not confirmed its new route';
    yield ['upload_failed', 'error', `${words}: ${failure}`];
  }
  if (kind && kind !== (vehicle.autopilot ?? kind)) {
    const words = `is ${kind}, and is treated as that, but the mission file says ${vehicle.autopilot}`;
    yield ['wrong_autopilot', 'warn', words];
  }
}

function* aboutCharge(member: FleetMember): Generator<Finding> {
  const { routes, telemetry, navigator } = member;
  const outlook = telemetry.airborne ? routes.pricer.homing.outlook : 'planned';
  if (outlook === 'stranded')
    yield ['stranded', 'error', 'cannot get home on its charge in this wind'];
  if (outlook === 'returning')
    yield ['below_reserve', 'warn', 'needs part of its reserve to get home'];
  if (outlook !== 'planned' || !navigator.wait || member.work.length > 0) return;
  const [state, rest] = [member.planningState, routes.pricer.remainderFlown()];
  if (state && rest && !affords({ ...state, spareS: 0 }, rest.energyWh))
    yield ['below_reserve', 'warn', 'needs part of its reserve to wait for its turn'];
}

function* aboutBattery({ telemetry, later }: FleetMember): Generator<Finding> {
  if (later.lateS && later.targets.length > 0)
    yield [
      'swap_late',
      'warn',
      'is late with its swap: it gets no route until it has a fresh pack, or is resumed',
    ];
  const { offset, drain } = telemetry.battery;
  if (offset > 0) {
    const words = `reads ${percent(offset)} too much charge, as after an autopilot restart`;
    yield ['battery_jump', 'warn', words];
  }
  if (drain > HIGH_DRAIN) {
    const words = `uses ${percent(drain - 1)} more energy than its figures say, or has a worn pack`;
    yield ['high_drain', 'warn', words];
  }
}

/** The gravest first. */
export function alarmsOf(member: FleetMember, world: Surroundings): Alarm[] {
  const { name } = member.vehicle;
  return [aboutCharge, aboutContact, aboutFlight, aboutGround, aboutAutopilot, aboutBattery]
    .flatMap((about) => [...about(member, world)])
    .map(([code, level, words]) => ({ code, level, vehicle: name, message: `${name} ${words}` }));
}
