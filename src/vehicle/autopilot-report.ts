import type { AutopilotEvent } from '../mission/events';

type Fields = Omit<AutopilotEvent, 'type' | 'vehicle' | 'kind'>;

const FIELDS = ['armed', 'onMission', 'mode', 'phase'] as const;

/** What an autopilot has lately said of itself. Its fields come on different topics. */
export class AutopilotReport {
  /** Only those that are fresh. */
  readonly says: Fields = {};
  kind?: AutopilotEvent['kind'];
  heardAt = -Infinity;
  private readonly saidAt = new Map<keyof Fields, number>();

  constructor(private readonly timeout: number) {}

  /** Whether it is in the air, where the autopilot leaves no doubt. */
  get airborne(): boolean | undefined {
    const { armed, phase } = this.says;
    if (armed === false) return false;
    return phase && phase !== 'on_ground';
  }

  /** Whether it used to name its mode, and has not done so lately. */
  get modeIsStale(): boolean {
    return this.saidAt.has('onMission') && this.says.onMission === undefined;
  }

  hear(event: AutopilotEvent, time: number): void {
    [this.heardAt, this.kind] = [time, event.kind ?? this.kind];
    for (const field of FIELDS) {
      if (event[field] === undefined) continue;
      Object.assign(this.says, { [field]: event[field] });
      this.saidAt.set(field, time);
    }
  }

  expire(time: number): void {
    for (const [field, saidAt] of this.saidAt) {
      if (time - saidAt > this.timeout) this.says[field] = undefined;
    }
  }
}
