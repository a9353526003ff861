import type { AutopilotEvent } from '../mission/events';

type Fields = Omit<AutopilotEvent, 'type' | 'vehicle' | 'kind'>;

const FIELDS = ['armed', 'onMission', 'mode', 'phase', 'failsafe', 'glitch'] as const;

const DOUBT_S = { least: 0.4, lingers: 2 };

/** What an autopilot has lately said of itself. Its fields come on different topics. */
export class AutopilotReport {
  /** Only those that are fresh. */
  readonly says: Fields = {
    armed: undefined,
    onMission: undefined,
    mode: undefined,
    phase: undefined,
    failsafe: undefined,
    glitch: undefined,
  };
  kind?: AutopilotEvent['kind'];
  heardAt = -Infinity;
  /** When it last doubted its position, and since when it had. */
  doubt = { at: -Infinity, since: -Infinity };
  private freshUntil = Infinity;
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

  /** Whether its fixes may be off. One bad sample of a receiver is no doubt, and a doubt lingers. */
  doubtsPosition(time: number): boolean {
    const { at, since } = this.doubt;
    return at - since >= DOUBT_S.least && time - at <= DOUBT_S.lingers;
  }

  hear(event: AutopilotEvent, time: number): void {
    [this.heardAt, this.kind] = [time, event.kind ?? this.kind];
    if (event.glitch) this.doubt = { at: time, since: this.says.glitch ? this.doubt.since : time };
    for (const field of FIELDS) {
      if (event[field] === undefined) continue;
      (this.says as Record<string, unknown>)[field] = event[field];
      this.saidAt.set(field, time);
      this.freshUntil = Math.min(this.freshUntil, time + this.timeout);
    }
  }

  expire(time: number): void {
    if (time <= this.freshUntil) return;
    this.freshUntil = Infinity;
    for (const [field, saidAt] of this.saidAt) {
      if (time - saidAt > this.timeout) this.says[field] = undefined;
      else this.freshUntil = Math.min(this.freshUntil, saidAt + this.timeout);
    }
  }
}
