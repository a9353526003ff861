import { TimeSeries } from '../time-series';
import { cellsOf, chargeAtCellVolts, FULL_CELL_VOLTS } from '../../energy/lipo';
import type { Reading } from './reading';

/** What an autopilot that counts from power-on reads after a restart. */
export const READS_FULL = 0.97;
/** A first pack is doubted only between these volts a cell. Less may be a nominal figure. */
const DOUBTED_CELL_VOLTS = [3.72, 4.03] as const;
const SAME_PACK_SHARE = 0.006;
const DIP_SHARE = 0.012;
const RECENT_S = 10;

/** What the voltage on the ground says about the pack that is in a vehicle. */
export class RestingVoltage {
  /** Just before the motors started; NaN if unknown. */
  beforeLoad = NaN;
  private readonly recent = new TimeSeries(RECENT_S);
  private typical = NaN;

  /** `full` is what a full pack has shown, if one has been seen, and `highest` what any has. */
  constructor(
    public full?: number,
    public highest = 0,
  ) {}

  /** `trusted` is whether the percentage is taken to be true. */
  hear(time: number, { charge, voltage }: Reading, trusted: boolean): void {
    this.recent.add(time, voltage);
    this.typical = this.recent.median(RECENT_S);
    const peak = this.recent.max(RECENT_S);
    this.beforeLoad = this.typical > (1 - SAME_PACK_SHARE) * peak ? this.typical : peak;
    if (voltage > this.highest) this.highest = voltage;
    if (trusted && charge >= READS_FULL && voltage > (this.full ?? 0)) this.full = voltage;
  }

  /** Whether the voltage has just dropped as it does under load. */
  hasDipped(voltage: number): boolean {
    return voltage < (1 - DIP_SHARE) * this.typical;
  }

  hasRisen(voltage: number): boolean {
    return voltage > (1 + DIP_SHARE) * this.typical;
  }

  forget(): void {
    if (Number.isNaN(this.typical)) return;
    this.recent.clear();
    this.beforeLoad = this.typical = NaN;
  }

  /** The charge of a pack that rests at `voltage`; NaN if that cannot be told. */
  chargeAt(voltage: number): number {
    if (this.full) return chargeAtCellVolts((FULL_CELL_VOLTS * voltage) / this.full);
    // One that has fallen is no nominal figure, however low it is.
    const hasFallen = voltage < (1 - DIP_SHARE) * this.highest;
    const volts = voltage / cellsOf(hasFallen ? this.highest : voltage);
    const [lowest, highest] = DOUBTED_CELL_VOLTS;
    return (volts > lowest || hasFallen) && volts < highest ? chargeAtCellVolts(volts) : NaN;
  }

  /** Whether this is the voltage of the used pack that was here before. */
  isUnchanged(voltage: number): boolean {
    const used = voltage < (1 - SAME_PACK_SHARE) * (this.full ?? 0);
    return used && Math.abs(voltage / this.recent.median(RECENT_S / 2) - 1) < SAME_PACK_SHARE;
  }
}
