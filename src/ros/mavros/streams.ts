import type { Vehicle } from '../../mission/model';
import type { Node } from '../rcl';
import { MavrosService } from './services';

/** MAVLink's ids of the messages behind each topic, with their rates, and ArduPilot's streams of them. */
const NEEDS = {
  battery: { hertz: 2, messages: [147], streams: [2] },
  // The second message says whether there is a fix at all.
  fix: { hertz: 4, messages: [33, 24], streams: [6, 2] },
  phase: { hertz: 2, messages: [245], streams: [] },
};
const SILENT_MS = 2500;
/** PX4 sends its battery every 2 s, at which two lost messages would look like a lost link. */
const TOO_SLOW_MS = 1500;
/** The wait after a request doubles up to this, for a message that the autopilot does not have. */
const LONGEST_WAIT_MS = 60_000;

export type Need = keyof typeof NEEDS;

/** Asks an autopilot for what it does not send. ArduCopter sends nothing until it is asked. */
export class StreamRequests {
  private readonly interval: MavrosService;
  private readonly stream: MavrosService;
  private readonly due = new Map<Need, { at: number; requests: number }>();
  private readonly heardAt = new Map<Need, number>();

  constructor(
    node: Node,
    vehicle: Vehicle,
    private readonly needs: Need[],
    private readonly closed: AbortSignal,
  ) {
    this.interval = new MavrosService(node, vehicle, 'set_message_interval', 'MessageInterval');
    this.stream = new MavrosService(node, vehicle, 'set_stream_rate', 'StreamRate');
  }

  hear(need: Need): void {
    const now = performance.now();
    const gap = now - (this.heardAt.get(need) ?? now);
    this.heardAt.set(need, now);
    if (gap < TOO_SLOW_MS) this.due.set(need, { at: now + SILENT_MS, requests: 0 });
  }

  /** Call at each heartbeat. A rate that is high enough is left alone. */
  requestMissing(): void {
    const now = performance.now();
    for (const need of this.needs) {
      if (!this.due.has(need)) this.hear(need);
      const { at = 0, requests = 0 } = this.due.get(need) ?? {};
      if (now < at) continue;
      const wait = Math.min(LONGEST_WAIT_MS, SILENT_MS * 2 ** Math.max(0, requests - 3));
      this.due.set(need, { at: now + wait, requests: requests + 1 });
      this.request(need, requests > 0 || !this.interval.available);
    }
  }

  /** A stream carries much else, so it is asked for only if its messages alone did not come. */
  private request(need: Need, wholeStreams: boolean): void {
    const { hertz: message_rate, messages, streams } = NEEDS[need];
    for (const message_id of messages) this.send(this.interval, { message_id, message_rate });
    for (const stream_id of wholeStreams ? streams : []) {
      this.send(this.stream, { stream_id, message_rate, on_off: true });
    }
  }

  /** What arrives tells whether it worked. */
  private send(service: MavrosService, request: object): void {
    if (!service.available) return;
    const signal = AbortSignal.any([this.closed, AbortSignal.timeout(LONGEST_WAIT_MS)]);
    service.call(request, signal).catch(() => undefined);
  }
}
