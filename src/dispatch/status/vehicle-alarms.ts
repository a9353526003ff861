import { magnitude } from '../../geo/geodesic';
import type { Vehicle } from '../../mission/model';
import { topicsOf } from '../../mission/stacks';
import type { Alarm } from '../../mission/status';
import { groundFinding } from '../../vehicle/ground-check';
import { homeFinding } from '../../vehicle/preflight';
import type { Member } from '../member';
import { percent } from '../world';

const HIGH_DRAIN = 1.15;
/** By then a parked vehicle has been seen to be parked. */
const HOME_DUE_S = 70;

/** Words on why nothing comes on a vehicle's topic. */
export type SilenceExplainer = (vehicle: Vehicle, topic: 'battery' | 'fix') => string;

/** `words` follow the vehicle's name. */
type Raise = (code: Alarm['code'], level: Alarm['level'], words: string) => void;

function aboutCharge({ outlook, telemetry, onboard, world }: Member, raise: Raise): void {
  if (!telemetry.airborne) return;
  if (outlook.status === 'stranded') {
    const isWindy = magnitude(world.windEstimator.wind) > 0;
    raise('stranded', 'error', `cannot get home on its charge${isWindy ? ' in this wind' : ''}`);
  } else if (outlook.status === 'returning') {
    const goal = onboard.active?.wait ? 'wait for its turn' : 'get home';
    raise('below_reserve', 'warn', `needs part of its reserve to ${goal}`);
  }
}

function aboutContact(member: Member, raise: Raise, explainSilence?: SilenceExplainer): void {
  const { telemetry, vehicle, state, world } = member;
  const because = (topics: ('battery' | 'fix')[]): string => {
    const causes = topics.flatMap(
      (topic) =>
        telemetry.faultOf(topic, world.clock.now) ?? explainSilence?.(vehicle, topic) ?? [],
    );
    return causes.length > 0 ? `: ${[...new Set(causes)].join('; ')}` : '';
  };
  const [{ overScale }, silent] = [telemetry.scale, telemetry.silent(world.clock.now)];
  if (overScale !== undefined) {
    const cure = 'set battery_scale to percent and restart; such readings are not trusted';
    raise('battery_scale', 'error', `reports a charge of ${overScale}, above 1: ${cure}`);
  } else if (silent.length > 0 && !member.packs.isAwaited) {
    const level = telemetry.airborne ? 'error' : 'warn';
    const what = silent.map((topic) => (topic === 'fix' ? topic : 'battery reading')).join(' or ');
    raise('telemetry_lost', level, `has sent no usable ${what} lately${because(silent)}`);
  } else if (telemetry.assumedHome && state === 'parked') {
    const words = `has sent no fix on ${topicsOf(vehicle).fix}, and is taken to be at home`;
    raise('no_fix', 'warn', words + because(['fix']));
  }
}

function aboutFlight(member: Member, raise: Raise): void {
  const { state, onboard, telemetry, sending, now } = member;
  const { autopilot, locator, airborne, locatedSince } = telemetry;
  const { onMission, mode, failsafe } = autopilot.says;
  const until = 'it gets no route until it';
  if (state === 'overridden' && onMission === false) {
    const who = `is flown by ${failsafe ? 'its failsafe' : 'a pilot or a failsafe'}${mode ? ` (${mode})` : ''}`;
    raise('overridden', 'warn', `${who}: ${until} is back on its mission or parked`);
  } else if (state === 'overridden' && !onboard.lost) {
    const words = `is not following its route: ${until} does, or is parked or resumed`;
    raise('no_progress', 'error', words);
  } else if (state === 'down_away') {
    const where = `is on the ground ${Math.round(locator.fromHome)} m from home`;
    raise('down_away', 'error', `${where}: ${until} is brought back or resumed`);
  } else if (state === 'parked' && member.overdue && member.route.targets.length > 0) {
    raise('no_progress', 'warn', 'has not taken off, so other vehicles may take its targets');
  }
  if (!locator.home && locator.position && (airborne || now - locatedSince > HOME_DUE_S)) {
    const words = `has no home: ${until} is seen parked, or the mission file gives one`;
    raise('no_home', 'error', words);
  }
  if (member.homeBarred) raise('home_in_zone', 'error', `gets no work: ${member.homeBarred}`);
  if (sending.refusal) {
    const advice = airborne ? 'be ready to have its pilot fly it home' : 'do not launch it';
    raise('unsafe_route', 'error', `${sending.refusal}: ${advice}`);
  }
}

function aboutGround({ telemetry, outlook, vehicle, state, world }: Member, raise: Raise): void {
  const { homeGroundFault: fault, airborne, locator } = telemetry;
  const cure = fault === 'below the sea' ? ': set dry_below_sea to true or false, and restart' : '';
  if (fault)
    raise('no_terrain', 'error', `gets no work: the terrain at its home is ${fault}${cure}`);
  else if (airborne && outlook.overBadGround)
    raise(
      'no_terrain',
      'error',
      'flies home over ground that is unknown, or too steep for its bounds',
    );
  if (!world.ground || !locator.home || state !== 'parked') return;
  const ground = vehicle.homeElevation ?? world.ground.terrain.elevationAt(locator.home);
  const found = groundFinding(vehicle, locator.flight.groundAltitude, ground);
  if (found) raise('wrong_terrain', 'warn', found.detail);
}

function aboutAutopilot({ onboard, telemetry, vehicle }: Member, raise: Raise): void {
  const { failure, lost, awaited } = onboard;
  const { kind } = telemetry.autopilot;
  if (lost) {
    const words = `does not have its route (${lost.detail}): it gets none until it is resumed, or has landed`;
    raise(`mission_${lost.cause}`, 'error', words);
  } else if (failure !== undefined) {
    const words = awaited ? 'is still on its old route' : 'has not confirmed its new route';
    raise('upload_failed', 'error', `${words}: ${failure}`);
  }
  if (kind && kind !== (vehicle.autopilot ?? kind)) {
    const words = `is ${kind}, and is treated as that, but the mission file says ${vehicle.autopilot}`;
    raise('wrong_autopilot', 'warn', words);
  }
}

function aboutSetup({ preflight, onboard, ambiguity }: Member, raise: Raise): void {
  if (ambiguity) raise('shared_id', 'error', `is sent nothing, as ${ambiguity}`);
  const findings = preflight.findings(onboard.latest.route, onboard.latest.homeElevation);
  const [unsafe, doubtful] = ['unsafe', 'warn'].map((one) =>
    findings.filter(({ verdict }) => verdict === one),
  );
  const details = [...unsafe, ...doubtful].map(({ detail }) => detail).join('. ');
  if (details)
    raise(
      'autopilot_settings',
      unsafe.length > 0 ? 'error' : 'warn',
      `has settings to check. ${details}`,
    );
}

function aboutPlace({ telemetry, state, route, now }: Member, raise: Raise): void {
  const { autopilot, locator, airborne } = telemetry;
  if (airborne && autopilot.doubtsPosition(now))
    raise('position_doubt', 'warn', 'doubts its own position: its visits do not count meanwhile');
  const { home, position } = locator;
  const isDue = state === 'parked' && (route.targets.length > 0 || autopilot.says.armed);
  const found = isDue && home && position && homeFinding(home, position);
  if (found && found.verdict !== 'ok')
    raise('far_from_home', 'warn', `is about to launch, but ${found.detail}`);
}

function aboutBattery({ packs, telemetry, laterWork, world }: Member, raise: Raise): void {
  const { offset, drain, provenDrain } = telemetry.battery;
  if (packs.lateAt(world.clock.missionTime) && laterWork.length > 0) {
    const words =
      'is late with its swap: it gets no route until it has a fresh pack, or is resumed';
    raise('swap_late', 'warn', words);
  }
  if (offset > 0) {
    const words = `reads ${percent(offset)} too much charge, as after an autopilot restart`;
    raise('battery_jump', 'warn', words);
  }
  if (provenDrain > HIGH_DRAIN) {
    const words = `uses ${percent(drain - 1)} more energy than its figures say, or has a worn pack`;
    raise('high_drain', 'warn', words);
  }
}

/** The gravest first. */
export function alarmsOf(member: Member, explainSilence?: SilenceExplainer): Alarm[] {
  const [{ name }, alarms] = [member, [] as Alarm[]];
  const raise: Raise = (code, level, words) =>
    alarms.push({ code, level, vehicle: name, message: `${name} ${words}` });
  aboutCharge(member, raise);
  aboutContact(member, raise, explainSilence);
  for (const about of [
    aboutFlight,
    aboutGround,
    aboutAutopilot,
    aboutSetup,
    aboutPlace,
    aboutBattery,
  ])
    about(member, raise);
  return alarms;
}
