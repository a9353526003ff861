/** A driver that is put right, or a glitch, is trusted again after this long. */
const TRUSTED_AFTER_S = 3;
/** A percentage out of 100 that has come down to this is about to look like a fraction. */
const NEARLY_EMPTY = 3;

/** Notices a `fraction` vehicle that sends percentages out of 100. */
export class ScaleCheck {
  /** The last reading above 1, for as long as none of its readings can be trusted. */
  overScale?: number;
  private overAt = -Infinity;
  private highest = 0;

  hearOverScale(percentage: number, time: number): void {
    [this.overScale, this.overAt] = [percentage, time];
    this.highest = Math.max(this.highest, percentage);
  }

  /** `afterSilence` is whether the vehicle may have been restarted. */
  hearInRange(time: number, afterSilence: boolean): void {
    if (this.overScale === undefined) return;
    const ranDown = this.highest > NEARLY_EMPTY && this.overScale <= NEARLY_EMPTY;
    if (afterSilence || (!ranDown && time - this.overAt >= TRUSTED_AFTER_S)) {
      [this.overScale, this.highest] = [undefined, 0];
    }
  }
}
