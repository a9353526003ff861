const FAILED_MS = 2000;

/** ArduPilot 4.7 publishes all its receivers on one topic. They disagree by metres, so one is followed until it fails. */
export class Receivers {
  private followed?: { name?: string; validAt: number };

  follows(name: string | undefined, valid: boolean, nowMs: number): boolean {
    const { followed } = this;
    const isOther = !!followed && name !== followed.name;
    if (isOther && !(valid && nowMs - followed.validAt > FAILED_MS)) return false;
    if (valid) this.followed = { name, validAt: nowMs };
    return true;
  }
}
