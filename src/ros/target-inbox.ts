import type { Target } from '../mission/model';
import { decodingFault } from './cdr';

export interface InboxLimits {
  /** Of the messages that wait. */
  bytes: number;
  /** The most targets to hand on at once. */
  slice: number;
}

const LIMITS: InboxLimits = { bytes: 32 * 2 ** 20, slice: 4000 };
/** What keeping a message costs, beside its bytes. */
const OVERHEAD_BYTES = 1024;
/** Between slices. ROS 2 hands over one message of each topic at a time, so it needs many turns. */
const BREATH_MS = 5;

/**
 * Keeps target messages as bytes, up to a limit, and decodes them a slice at a time. However many
 * come, and however large, telemetry waits for one slice at most.
 */
export class TargetInbox {
  private readonly waiting: { targets: Iterator<Target>; bytes: number }[] = [];
  private bytes = 0;
  private breath?: NodeJS.Timeout;

  constructor(
    private readonly decode: (message: Buffer) => Iterator<Target>,
    private readonly deliver: (targets: Target[]) => void,
    private readonly warn: (message: string) => void,
    private readonly limits = LIMITS,
    private readonly source = { topic: 'targets', type: 'TargetArray' },
  ) {}

  receive(message: Buffer): void {
    const bytes = message.length + OVERHEAD_BYTES;
    if (this.bytes + bytes > this.limits.bytes) {
      const room = `${Math.round(this.limits.bytes / 2 ** 20)} MB`;
      return this.warn(
        `${this.source.topic}: dropped a message, because no more than ${room} of them can wait`,
      );
    }
    this.bytes += bytes;
    this.waiting.push({ targets: this.decode(message), bytes });
    if (!this.breath) this.handOn();
  }

  close(): void {
    clearTimeout(this.breath);
    this.waiting.length = 0;
  }

  private handOn(): void {
    this.breath = undefined;
    if (this.waiting.length === 0) return;
    const slice: Target[] = [];
    while (slice.length < this.limits.slice && this.waiting.length > 0) {
      const target = this.next();
      if (target) slice.push(target);
      else this.bytes -= this.waiting.shift()!.bytes;
    }
    this.deliver(slice);
    this.breath = setTimeout(() => this.handOn(), BREATH_MS);
  }

  /** Nothing at the end of the oldest message. */
  private next(): Target | undefined {
    try {
      const result = this.waiting[0].targets.next();
      return result.done ? undefined : result.value;
    } catch (error) {
      this.warn(
        `${this.source.topic}: dropped the rest of a message that ${decodingFault(error, this.source.type)}`,
      );
      return undefined;
    }
  }
}
