import type { Airframe } from '../../energy/airframe';

const GRAVITY = 9.81;
/** Of the hover power that is still drawn in cruise, the part that is induced and not profile. */
const INDUCED_SHARE = 0.55;
/** Rotors gain at least this share of hover power from forward flight. */
const LEAST_SAVING = 0.05;

/**
 * What a simulated multirotor draws: induced power by momentum theory, profile power, cubic drag
 * and the work of climbing. It meets the airframe's figures in hover, cruise, climb and descent,
 * and differs from the planner's model everywhere else.
 */
export class PowerCurve {
  private readonly inducedWatts: number;
  private readonly profileWatts: number;
  /** At cruise speed. */
  private readonly parasiteWatts: number;
  /** The speed of the air through the rotors in hover. */
  private readonly downwash: number;

  constructor(private readonly airframe: Airframe) {
    const { hoverPower, cruisePower, cruiseSpeed, dragShare } = airframe;
    // A cube that is two thirds of a square rises as steeply as it does.
    const drag = (2 / 3) * dragShare * cruisePower;
    this.parasiteWatts = Math.max(drag, cruisePower - (1 - LEAST_SAVING) * hoverPower);
    const saving = hoverPower + this.parasiteWatts - cruisePower;
    this.inducedWatts = saving + INDUCED_SHARE * (hoverPower - saving);
    this.profileWatts = hoverPower - this.inducedWatts;
    const inflow = 1 - saving / this.inducedWatts;
    this.downwash = (cruiseSpeed * inflow) / Math.sqrt(1 - inflow ** 4);
  }

  watts(airspeed: number, climbRate = 0, acceleration = 0): number {
    const thrust = Math.sqrt(1 + (acceleration / GRAVITY) ** 2);
    const advance = (airspeed / this.downwash) ** 2 / 2;
    const inflow = Math.sqrt(Math.sqrt(thrust * thrust + advance * advance) - advance);
    const pace = airspeed / this.airframe.cruiseSpeed;
    const drag = this.parasiteWatts * pace * pace * pace;
    const level = this.inducedWatts * thrust * inflow + this.profileWatts + drag;
    return Math.max(0, level + this.climbWatts(climbRate));
  }

  private climbWatts(rate: number): number {
    const { hoverPower, climbPower, climbSpeed, descentPower, descentSpeed } = this.airframe;
    return rate > 0
      ? ((climbPower - hoverPower) * rate) / climbSpeed
      : ((hoverPower - descentPower) * rate) / descentSpeed;
  }
}
