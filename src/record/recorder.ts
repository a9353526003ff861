import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { Clock } from '../mission/clock';
import type { Journal } from '../dispatch/listener';
import type { Effect, Input, Start } from '../dispatch/messages';
import { sourceOf } from '../formats/terrain';
import type { Mission } from '../mission/model';
import type { FleetStatus } from '../mission/status';
import { startThread } from '../thread';
import { asSent, encode, type Messages, SIZES, type Sizes, type Topic } from './format';
import type { Line, Order, Reply } from './writer-thread';

/** What a crash can lose. */
const BATCH_MS = 1000;
/** A simulation is much faster than the wall clock, so its batches end by its own time too. */
const BATCH_MISSION_S = 20;
/** Of text that a stalled disk has yet to take. Beyond this the record ends, and the mission goes on. */
const MOST_WAITING = 128 * 2 ** 20;
const EXIT_WAIT_MS = 1000;

/** Keeps a dispatcher's record. It only turns messages into text: a thread packs and writes them. */
export class Recorder implements Journal {
  private readonly thread: Worker;
  private readonly ended: Promise<unknown>;
  private readonly isWritten = new Int32Array(new SharedArrayBuffer(4));
  private readonly timer: NodeJS.Timeout;
  private clock?: Clock;
  private batch: Line[] = [];
  private waiting = 0;
  private isOpen = true;

  /** Throws if `file` cannot be made, or exists. Later trouble goes to `warn`, and ends only the record. */
  constructor(
    readonly file: string,
    private readonly warn: (message: string) => void,
    sizes: Sizes = SIZES,
  ) {
    mkdirSync(dirname(file), { recursive: true });
    closeSync(openSync(file, 'wx'));
    this.thread = startThread(__dirname, 'writer-thread');
    this.ended = new Promise((resolve) => this.thread.once('exit', resolve));
    this.thread.on('error', ({ message }) => this.fail(message));
    this.thread.on('message', (reply: Reply) => {
      if ('taken' in reply) this.waiting -= reply.taken;
      else warn(`the record ${file} ${reply.warning}`);
    });
    this.post({ type: 'open', file, sizes, isWritten: this.isWritten });
    this.thread.unref();
    this.timer = setInterval(() => this.flush(), BATCH_MS).unref();
    process.on('exit', this.closeAtExit);
  }

  begin({ terrain, ...mission }: Mission, start: Start): void {
    const source = terrain && sourceOf(terrain);
    if (source && !this.clock) this.post({ type: 'attach', terrain: source });
    this.clock = new Clock(mission, start.unixTime, start.restored?.clock);
    this.add('start', { mission, terrain: terrain && (source ?? 'unnamed'), start });
  }

  input(input: Input, time?: number): void {
    if (time !== undefined) this.clock!.set(time);
    // A batch ends only here, so that a record never has an input without its routes.
    if (this.unixTime - this.batch[0]?.unixTime > BATCH_MISSION_S) this.flush();
    this.add('input', { input, time });
  }

  effect(effect: Effect): void {
    if (effect.type === 'route')
      this.add('route', asSent(effect.route, effect.revision, effect.reason));
    else if (effect.type === 'note') this.add('log', { ...effect, ...{ type: undefined } });
  }

  status(status: FleetStatus): void {
    const { vehicles, alarms, wind, targetsOpen, targetsPlanned, targetsVisited } = status;
    const { rewardPlanned, rewardCollected } = status;
    const counts = { targetsOpen, targetsPlanned, targetsVisited, rewardPlanned, rewardCollected };
    this.add('status', { vehicles, alarms, wind, ...counts }, JSON.stringify);
  }

  /** Resolves when the file is complete. */
  async close(): Promise<void> {
    this.end();
    this.thread.ref();
    await this.ended;
    process.off('exit', this.closeAtExit);
  }

  private get unixTime(): number {
    return this.clock!.startTime + this.clock!.missionTime;
  }

  /** After an exception too, so that the record has the input that caused it. */
  private readonly closeAtExit = (): void => {
    this.end();
    Atomics.wait(this.isWritten, 0, 0, EXIT_WAIT_MS);
  };

  private add<T extends Topic>(topic: T, message: Messages[T], toText = encode): void {
    if (!this.isOpen) return;
    const text = toText(message);
    this.batch.push({ topic, unixTime: this.unixTime, text });
    this.waiting += text.length;
  }

  private flush(): void {
    if (this.batch.length > 0) this.post({ type: 'write', lines: this.batch });
    this.batch = [];
    if (this.waiting > MOST_WAITING) this.fail('its disk is too slow');
  }

  private end(): void {
    if (this.batch.length > 0) this.post({ type: 'write', lines: this.batch });
    this.post({ type: 'end' });
    [this.isOpen, this.batch] = [false, []];
    clearInterval(this.timer);
  }

  private fail(cause: string): void {
    this.warn(`the record ${this.file} ends here, and the mission goes on: ${cause}`);
    this.end();
    process.off('exit', this.closeAtExit);
  }

  private post(order: Order): void {
    if (this.isOpen) this.thread.postMessage(order);
  }
}
