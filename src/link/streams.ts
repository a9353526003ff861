import type { MessageName } from '../formats/mavlink/definitions';
import { kindOf } from '../formats/mavlink/payloads';
import type { Autopilot } from '../mission/model';

interface Wanted {
  hertz: number;
  messages: MessageName[] | Record<Autopilot, MessageName[]>;
  streams: number[];
}

/** The MAVLink messages that each need rests on, with their rates, and ArduPilot's streams of them. */
const NEEDS = {
  battery: { hertz: 2, messages: ['BATTERY_STATUS'], streams: [2] },
  // The second message says whether there is a fix at all.
  fix: { hertz: 4, messages: ['GLOBAL_POSITION_INT', 'GPS_RAW_INT'], streams: [6, 2] },
  phase: { hertz: 2, messages: ['EXTENDED_SYS_STATE'], streams: [] },
  lean: { hertz: 2, messages: ['ATTITUDE'], streams: [] },
  // PX4 reports its current item unasked, and refuses a rate for that.
  current: { hertz: 2, messages: { ardupilot: ['MISSION_CURRENT'], px4: [] }, streams: [] },
  glitch: {
    hertz: 2,
    messages: { ardupilot: ['EKF_STATUS_REPORT'], px4: ['ESTIMATOR_STATUS'] },
    streams: [],
  },
  wind: { hertz: 1, messages: { ardupilot: ['WIND'], px4: ['WIND_COV'] }, streams: [] },
} satisfies Record<string, Wanted>;
const SILENT_MS = 2500;
/** PX4 sends its battery every 2 s, at which two lost messages would look like a lost link. */
const TOO_SLOW_MS = 1500;
/** The wait after a request doubles up to this, for a message that the autopilot does not have. */
const LONGEST_WAIT_MS = 60_000;

export type Need = keyof typeof NEEDS;

/** The two ways to ask. What arrives tells whether they worked. */
export interface Asker {
  /** Says whether it could ask at all. */
  forMessage(id: number, hertz: number): boolean;
  forStream(id: number, hertz: number): void;
}

/** Asks an autopilot for what it does not send. ArduCopter sends nothing until it is asked. */
export class StreamRequests {
  private readonly due = new Map<Need, { at: number; requests: number }>();
  private readonly heardAt = new Map<Need, number>();
  private beatAt = -Infinity;

  constructor(
    private readonly needs: Need[],
    private readonly ask: Asker,
  ) {}

  hear(need: Need): void {
    const now = performance.now();
    const gap = now - (this.heardAt.get(need) ?? now);
    this.heardAt.set(need, now);
    if (gap < TOO_SLOW_MS) this.due.set(need, { at: now + SILENT_MS, requests: 0 });
  }

  /** Call at each heartbeat. A rate that is high enough is left alone. */
  requestMissing(autopilot: Autopilot = 'px4'): void {
    const now = performance.now();
    // An autopilot that has rebooted has forgotten all that it was asked.
    if (now - this.beatAt > SILENT_MS)
      for (const need of this.needs) this.due.set(need, { at: now + TOO_SLOW_MS, requests: 0 });
    this.beatAt = now;
    for (const need of this.needs) {
      const { at = 0, requests = 0 } = this.due.get(need) ?? {};
      if (now < at) continue;
      const wait = Math.min(LONGEST_WAIT_MS, SILENT_MS * 2 ** Math.max(0, requests - 3));
      this.due.set(need, { at: now + wait, requests: requests + 1 });
      this.request(need, autopilot, requests);
    }
  }

  /** A stream carries much else, so it is asked for only if its messages alone did not come. */
  private request(need: Need, autopilot: Autopilot, earlier: number): void {
    const { hertz, messages, streams }: Wanted = NEEDS[need];
    const names = Array.isArray(messages) ? messages : messages[autopilot];
    const hasAsked = names
      .map((name) => this.ask.forMessage(kindOf(name)!.id, hertz))
      .every(Boolean);
    if (earlier > 2 || !hasAsked) for (const id of streams) this.ask.forStream(id, hertz);
  }
}
