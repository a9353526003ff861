import { setTimeout as delay } from 'node:timers/promises';
import type { Autopilot } from '../../formats/out/mission-items';
import type { UploadEvent } from '../../mission/events';
import type { Route } from '../../mission/model';
import type { VehicleStatus } from '../../mission/status';
import type { Link } from './link';
import { OnboardMission } from './onboard-mission';

export interface Patience {
  openMs: number;
  transferMs: number;
  /** After each failure in a row. The last one repeats. */
  pausesMs: number[];
}

/** MAVROS itself gives up on a transfer after 30 s, and the current item is still to be set. */
const PATIENCE: Patience = { openMs: 5000, transferMs: 40_000, pausesMs: [250, 1000, 2000, 5000] };

type Standing = Pick<VehicleStatus, 'airborne' | 'armed' | 'acceptsRoutes'>;

interface Job {
  route: Route;
  revision: number;
}

/** Gives one vehicle's routes to its autopilot: one at a time, only the newest, until it takes it. */
export class Uploader {
  /** Read when a transfer begins. */
  private vehicle: Standing = { airborne: false, acceptsRoutes: true };
  private readonly onboard: OnboardMission;
  private waiting?: Job;
  private running = false;
  private closed = false;
  /** Of the call, and of the pause, that is under way. */
  private call?: AbortController;
  private pause?: AbortController;

  constructor(
    autopilot: Autopilot,
    private readonly link: Link,
    private readonly report: (event: UploadEvent) => void,
    private readonly patience = PATIENCE,
  ) {
    this.onboard = new OnboardMission(autopilot, link);
  }

  /** Nothing is sent or reported before this returns. */
  submit(route: Route, revision: number): void {
    this.waiting = { route, revision };
    this.pause?.abort();
    if (!this.running) void this.run();
  }

  /** A transfer that is under way is finished, because half a mission is worse than any. */
  hear(vehicle: Standing): void {
    this.vehicle = vehicle;
    if (!vehicle.acceptsRoutes) this.waiting = undefined;
  }

  /** Stops waiting, and reports nothing more. */
  close(): void {
    this.closed = true;
    this.call?.abort();
    this.pause?.abort();
  }

  private async run(): Promise<void> {
    const { pausesMs } = this.patience;
    this.running = true;
    for (let failures = 0; this.waiting && !this.closed;) {
      const { job, failure } = await this.attempt();
      if (this.closed) break;
      if (!job) continue;
      if (!failure && this.waiting === job) this.waiting = undefined;
      this.report({ type: 'upload', vehicle: job.route.vehicle, revision: job.revision, failure });
      if (this.waiting !== job) failures = 0;
      else await this.rest(pausesMs[Math.min(failures++, pausesMs.length - 1)]);
    }
    this.running = false;
  }

  private async attempt(): Promise<{ job?: Job; failure?: string }> {
    const { openMs, transferMs } = this.patience;
    let job: Job | undefined;
    try {
      await this.within(openMs, 'MAVROS was not found', (signal) => this.link.open(signal));
      job = this.waiting;
      if (!job) return {};
      const { route } = job;
      await this.within(transferMs, 'MAVROS did not answer', (signal) =>
        this.onboard.replace(route, this.vehicle, signal),
      );
      return { job };
    } catch (error) {
      return { job: job ?? this.waiting, failure: (error as Error).message };
    }
  }

  private async within(
    limitMs: number,
    lateness: string,
    work: (signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    if (this.closed) return;
    const call = (this.call = new AbortController());
    const timer = setTimeout(() => call.abort(), limitMs);
    try {
      await work(call.signal);
    } catch (error) {
      throw call.signal.aborted ? new Error(`${lateness} within ${limitMs / 1000} s`) : error;
    } finally {
      clearTimeout(timer);
    }
  }

  /** A newer route does not wait for the end of it. */
  private async rest(ms: number): Promise<void> {
    if (this.closed) return;
    this.pause = new AbortController();
    await delay(ms, undefined, { signal: this.pause.signal }).catch(() => undefined);
  }
}
