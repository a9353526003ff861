import type { Airframe } from '../energy/airframe';
import { showsFlight } from './battery/consumption';
import type { Reading } from './battery/reading';
import { TimeSeries } from './time-series';

const KEEP_S = 190;
/** The charge that a hover must use before readings in steps of 1% can show it. */
const TELLING_CHARGE = 0.015;
const TELLING_RANGE_S = [20, 60] as const;
const IDLE_FOR_S = 2;

/** What the battery shows of the motors. It tells a hover from a landing, as fixes cannot. */
export class MotorSigns {
  /** The percentage that was last read. */
  charge = NaN;
  /** Whether that has been seen to fall at all. */
  chargeFalls = false;
  private readonly charges = new TimeSeries(KEEP_S);
  private highest = 0;
  private heardAt = -Infinity;
  /** When the current last showed flight. A sensor that never has may be missing. */
  private loadedAt?: number;
  private startedAt = NaN;
  private measured = false;

  constructor(private readonly airframe: Airframe) {}

  /** How long it takes for a hover to show in the percentage. */
  get tellingS(): number {
    const [shortest, longest] = TELLING_RANGE_S;
    return Math.min(longest, Math.max(shortest, TELLING_CHARGE / this.hoverRate));
  }

  private get hoverRate(): number {
    return this.airframe.hoverPower / 3600 / this.airframe.capacityWh;
  }

  hear({ charge, watts }: Reading, time: number): void {
    [this.charge, this.heardAt, this.measured] = [charge, time, !Number.isNaN(watts)];
    this.charges.add(time, charge);
    this.highest = Math.max(this.highest, charge);
    this.chargeFalls ||= charge < this.highest - 3 * TELLING_CHARGE;
    if (!showsFlight(watts, this.airframe)) return;
    if (!this.running(time)) this.startedAt = time;
    this.loadedAt = time;
  }

  /** By the current, where there is one that can be trusted. */
  running(time: number): boolean | undefined {
    const fresh = this.measured && time - this.heardAt <= IDLE_FOR_S;
    if (!fresh || this.loadedAt === undefined) return undefined;
    return time - this.loadedAt <= IDLE_FOR_S;
  }

  /** For how long the current has shown flight, without a break. */
  get runningS(): number {
    return (this.loadedAt ?? NaN) - this.startedAt;
  }

  /** Whether the percentage has fallen much less in so many seconds than in a hover. */
  chargeHeld(seconds: number): boolean {
    const apart = (2 * seconds) / 3;
    const fall = this.charges.mean(seconds, apart) - this.charges.mean(seconds / 3);
    return !(fall > 0.4 * this.hoverRate * apart);
  }
}
