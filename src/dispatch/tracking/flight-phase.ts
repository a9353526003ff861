// A vehicle's changes of state, and what each does to its targets and its route.
import { SLOW_LANDING_M } from '../../energy/flight-model';
import {
  ALTITUDE_DRIFT_M,
  FAILSAFE_S,
  FIX_ERROR_M,
  REACTION_S,
  REVIEW_S,
} from '../../mission/assumptions';
import type { FlightState } from '../../mission/status';
import { nextState, type Observations, TARGETS_IN } from '../../vehicle/flight-state';
import { PAD_RADIUS_M } from '../../vehicle/locator';
import type { Member } from '../member';
import { percent } from '../world';
import { Remainder } from './remainder';

/** Whether it has no stop left, and is so near its pad that a new route would arrive in the descent. */
function isOnApproach(member: Member): boolean {
  const { onboard, vehicle, telemetry, visits } = member;
  const { active } = onboard;
  if (!active || onboard.targetsAhead.some(({ id }) => !visits.done.has(id))) return false;
  const padS = PAD_RADIUS_M / vehicle.airframe.cruiseSpeed;
  const noticeS = vehicle.upload ? onboard.link.uploadSeconds + REACTION_S : 0;
  const seconds = noticeS + (member.state === 'landing' ? 2 : 1) * padS;
  if (telemetry.locator.fromHome > seconds * vehicle.airframe.cruiseSpeed) return false;
  const state = member.planningState;
  return !!state && new Remainder(active, state).arrivalAt(active.places.length - 1) <= seconds;
}

/** Whether it lands though its route is not over, as in a failsafe that nothing reports. */
function isLandingUnasked(member: Member): boolean {
  const { telemetry, vehicle, onboard } = member;
  const { flight, motion, atHome, overPad } = telemetry.locator;
  const isHovering = member.state === 'following' && onboard.active?.arrivedAt !== undefined;
  if (!(atHome || flight.low) || motion.speed > flight.paces.walking) return false;
  // For a while after a gap, fixes cannot show a descent, or a vehicle at rest.
  const seenS = member.now - telemetry.locatedSince;
  const descentS = SLOW_LANDING_M / telemetry.setup.airframe.descentSpeed;
  const isUntold = vehicle.upload && telemetry.autopilot.says.phase === undefined;
  if (isUntold && overPad && seenS < descentS + REACTION_S) return true;
  const isDescending = motion.fell(descentS) > 0.6 * SLOW_LANDING_M;
  const wasLanding = member.state === 'landing';
  if (!flight.low || vehicle.altitude <= ALTITUDE_DRIFT_M)
    return overPad && (isDescending || (wasLanding && flight.height < vehicle.altitude / 2));
  return wasLanding || isDescending || seenS < FAILSAFE_S || (atHome && !isHovering);
}

/** Whether it is still in its first climb. Under a low layer only the time tells, as altitudes are too rough. */
function isInClimb({ telemetry, vehicle, state, entered, onboard, world }: Member): boolean {
  const { locator, autopilot, pace } = telemetry;
  // A climb may have begun before a restart, a gap or a pilot's hold.
  const wasAway = state === 'lost' || state === 'overridden';
  const mayResume = state === 'not_heard' || (wasAway && autopilot.says.onMission === true);
  const mayClimb = mayResume
    ? !!onboard.active?.isAtStart && onboard.active.stops.length > 0
    : state === 'parked' || state === 'taking_off';
  if (!locator.overPad || !mayClimb) return false;
  const { climbSpeed, handling } = { ...telemetry.setup.airframe, ...pace.figures };
  const climbS = vehicle.altitude / climbSpeed + (handling?.takeOffSeconds ?? 0);
  const seconds = state === 'taking_off' ? world.clock.now - entered.at : 0;
  // An altitude that has drifted may never show the top of the climb.
  if (seconds > 2 * (climbS + REVIEW_S)) return false;
  const isBelow = locator.flight.height < vehicle.altitude - FIX_ERROR_M / 2;
  const isEarly = vehicle.altitude <= ALTITUDE_DRIFT_M && seconds < 1.5 * climbS + REACTION_S;
  return isBelow || isEarly || autopilot.says.phase === 'taking_off';
}

function observe(member: Member): Observations {
  const { telemetry, vehicle, onboard } = member;
  const { locator, autopilot, airborne } = telemetry;
  const contact = telemetry.contact(member.now);
  return {
    contact: contact === 'good' && !locator.home && !airborne ? 'none' : contact,
    airborne,
    atHome: locator.atHome,
    stillArmed: vehicle.upload !== undefined && autopilot.says.armed === true,
    takenOver: autopilot.says.onMission === false || onboard.lost !== undefined,
    stalled: member.progress.stalled,
    climbing: airborne && isInClimb(member),
    comingDown:
      airborne &&
      (autopilot.says.phase === 'landing' ||
        (!!locator.home && (isOnApproach(member) || isLandingUnasked(member)))),
  };
}

/** For the log: why it gives up its targets in each state, and why it gets a new route after it. */
const WORDS: Partial<Record<FlightState, [during: string, after: string]>> = {
  landing: ['as it is landing', 'as it has not landed after all'],
  overridden: ['as it has left its route', 'as it follows routes again'],
  down_away: ['as it is down away from home', 'as it is back'],
  lost: ['as it is out of contact', 'as it is heard again'],
};

function leaveRoute(member: Member, from: FlightState): void {
  const { state, onboard, sending } = member;
  const [during, after] = WORDS[state]!;
  const hasGivenUp = TARGETS_IN[from] === 'given_up' || onboard.lost;
  if (!hasGivenUp) member.givenUp = member.giveUpAllBut([], during);
  // One that is only silent may well keep to its route, and its next fix will tell.
  if (state !== 'lost' || onboard.awaited || !member.telemetry.airborne) sending.spoil(after);
  if (state === 'overridden' && onboard.active) onboard.active.isAbandoned = true;
  if (state !== 'lost') onboard.failure = undefined;
}

function park(member: Member, from: FlightState): void {
  const { onboard, sending } = member;
  member.giveUpAllBut([], 'as it has landed');
  // One that was only out of contact may still hold a route that it can launch for.
  if (member.hasFlown) onboard.end();
  member.visits.forget();
  if (from !== 'lost') onboard.lost = undefined;
  [member.planned, member.hasFlown, member.givenUp, sending.routesInFlight] = [false, false, [], 0];
  sending.spoiled = undefined;
  sending.spoil('as it is on the ground');
}

function takeWorkBack(member: Member): void {
  const { ledger } = member.world;
  const open = member.givenUp.filter(({ id }) => ledger.stateOf(id) === 'open');
  ledger.offer(member.name, open);
  member.planned = true;
}

/** Logs a take-off or a landing, if there has been one since `wasAirborne`. */
export function noteLaunchOrLanding(member: Member, wasAirborne: boolean): void {
  const { airborne, battery, locator } = member.telemetry;
  if (airborne === wasAirborne) return;
  if (!airborne) {
    const where = locator.atHome ? '' : ` ${Math.round(locator.fromHome)} m from home`;
    const charge = Number.isNaN(battery.charge) ? '' : `, with ${percent(battery.charge)}`;
    return member.say('info', `has landed${where}${charge}`);
  }
  member.hasFlown = true;
  if (member.state !== 'not_heard') member.tookOffAt = member.now;
  member.say('info', locator.atHome ? 'has taken off' : 'is in the air');
}

/** Says whether its state has changed. */
export function updateState(member: Member): boolean {
  const { telemetry, onboard, world } = member;
  telemetry.autopilot.expire((member.observedAt = world.clock.now));
  const [from, to] = [member.state, nextState(member.state, observe(member))];
  if (to === from) return false;
  [member.state, member.entered] = [to, { at: world.clock.now, from }];
  if (telemetry.airborne) member.overdue = false;
  if (TARGETS_IN[to] === 'given_up') leaveRoute(member, from);
  else if (to === 'parked') {
    // One that only seemed to take off, or that a restart finds where it was, may still launch.
    if (from === 'taking_off') member.hasFlown = false;
    if (from !== 'not_heard' || member.hasFlown) park(member, from);
  } else if (TARGETS_IN[from] === 'given_up' && !member.recalled) takeWorkBack(member);
  else if (from === 'taking_off' && onboard.awaited)
    member.sending.spoil('as its last route came too late for its climb');
  member.declareHoldings();
  return true;
}
