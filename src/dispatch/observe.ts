import type { Observations } from '../vehicle/flight-state';
import type { FleetMember } from './fleet-member';

/** Within this of its altitude, a vehicle has finished its climb. */
const AT_LAYER_M = 2;

/** What the state table needs to know, from a vehicle's telemetry and its route. */
export function observe(member: FleetMember, now: number): Observations {
  const { telemetry, vehicle, state } = member;
  const { locator, autopilot, airborne } = telemetry;
  const contact = telemetry.contact(now);
  // An altitude that has drifted may never show the top of the climb.
  const climbS = 10 + (2 * vehicle.altitude) / vehicle.airframe.climbSpeed;
  const belowLayer = locator.flight.height < vehicle.altitude - AT_LAYER_M;
  return {
    contact: contact === 'good' && !locator.home && !airborne ? 'none' : contact,
    airborne,
    atHome: locator.atHome,
    stillArmed: vehicle.upload !== undefined && autopilot.says.armed === true,
    takenOver: autopilot.says.onMission === false || member.onboard.lost !== undefined,
    stalled: member.monitor.progress.stalled,
    climbing:
      locator.overPad && belowLayer && (state === 'parked' || now - member.entered.at < climbS),
    comingDown: airborne && member.monitor.isComingDown(state === 'landing'),
  };
}
