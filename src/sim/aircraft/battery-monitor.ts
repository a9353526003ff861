import type { BatteryEvent } from '../../mission/events';
import type { PackTraits } from '../../mission/scenario';
import { fullReading } from '../../mission/stacks';
import type { Drone } from './drone';
import type { Random } from '../random';

const CELLS = 6;
/** The part of the sag that builds up and fades slowly, and over how long. */
const SLOW_SAG = { share: 0.4, seconds: 8 };
/** A percentage from voltage is linear between these, and allows for this share of the sag. */
const GAUGE = { empty: 3.5, full: 4.18, compensated: 0.4 };
const VOLT_NOISE = 0.004;
const IDLE_WATTS = 4;

export const HEALTHY: PackTraits = {
  percentage: 'counted',
  health: 1,
  sag: 0.13,
  reportsCurrent: false,
};

/** A LiPo cell at rest. It is not the planner's table, and each pack has a `bow` of its own. */
function restingVolts(charge: number, bow: number): number {
  const q = Math.max(0, charge);
  const plateau = 3.68 + 0.24 * q + 0.28 * q ** 3.2;
  return plateau - 0.4 * Math.exp(-q / 0.035) + bow * Math.sin(Math.PI * q);
}

/** What a drone says of its battery: a percentage that may be far off, a voltage and a current. */
export class BatteryMonitor {
  /** The count of a percentage from current was `reading` when the pack held `charge`. */
  private counted: { reading: number; charge: number };
  private slowSag = 0;
  private readonly bow: number;
  private readonly currentGain: number;

  constructor(
    private readonly drone: Drone,
    private readonly traits: PackTraits,
    private readonly noise: number,
    private readonly random: Random,
  ) {
    this.counted = { reading: drone.body.charge, charge: drone.body.charge };
    this.bow = random.between(-0.01, 0.01);
    this.currentGain = random.between(0.98, 1.03);
  }

  changePack(): void {
    const { charge } = this.drone.body;
    [this.counted, this.slowSag] = [{ reading: charge, charge }, 0];
  }

  /** A count starts again from full. */
  reboot(): void {
    this.counted = { reading: 1, charge: this.drone.body.charge };
  }

  /** `seconds` have passed since the last call. */
  read(seconds: number): BatteryEvent {
    const { drone, traits, random, counted } = this;
    const { body, vehicle } = drone;
    const fullSag = (traits.sag * body.watts) / vehicle.airframe.hoverPower;
    this.slowSag +=
      (1 - Math.exp(-seconds / SLOW_SAG.seconds)) * (SLOW_SAG.share * fullSag - this.slowSag);
    const sag = (1 - SLOW_SAG.share) * fullSag + this.slowSag;
    const volts = restingVolts(body.charge, this.bow) - sag;
    const share =
      traits.percentage === 'counted'
        ? counted.reading - (counted.charge - body.charge) * body.health
        : (volts + GAUGE.compensated * sag - GAUGE.empty) / (GAUGE.full - GAUGE.empty);
    const points = Math.round(100 * (share + random.normal(this.noise)));
    const voltage = CELLS * (volts + random.normal(VOLT_NOISE));
    const watts = (body.watts || IDLE_WATTS) * this.currentGain;
    return {
      type: 'battery',
      vehicle: vehicle.name,
      percentage: (Math.max(0, Math.min(100, points)) * fullReading(vehicle)) / 100,
      voltage,
      current: traits.reportsCurrent ? -watts / voltage : undefined,
      present: true,
      location: vehicle.batteryPack,
      frameId: vehicle.batteryPack,
    };
  }
}
