import type {
  FenceEvent,
  LinkEvent,
  MissionLostEvent,
  ProgressEvent,
  UploadEvent,
} from '../mission/events';
import type { Autopilot, Route, Vehicle } from '../mission/model';
import type { VehicleStatus } from '../mission/status';
import type { FenceMaker } from './fence';
import type { Link } from './link';
import { OnboardFence } from './onboard-fence';
import { OnboardMission, type Stored } from './onboard-mission';
import { waypointsFrom } from './placement';

export interface Patience {
  openMs: number;
  transferMs: number;
  /** After each failure in a row. The last one repeats. */
  pausesMs: number[];
}

/** MAVROS itself gives up on a transfer after 30 s. */
const PATIENCE: Patience = { openMs: 5000, transferMs: 40_000, pausesMs: [250, 1000, 2000, 5000] };

/** Calls `action` after so many milliseconds, unless what it returns is called first. */
export type Timer = (ms: number, action: () => void) => () => void;

const onWallClock: Timer = (ms, action) => {
  const timeout = setTimeout(action, ms);
  return () => clearTimeout(timeout);
};

export interface UploaderOptions {
  vehicle: Pick<Vehicle, 'name' | 'maxItems'>;
  link: Link;
  /** Nothing while that cannot be told. */
  autopilot: () => Autopilot | undefined;
  /** The dispatcher's `entryInto`. */
  entryInto: (route: Route, revision: number, seconds: number) => number | undefined;
  report: (event: UploadEvent | ProgressEvent | LinkEvent | MissionLostEvent | FenceEvent) => void;
  /** For a vehicle that is to have a fence too. */
  fence?: FenceMaker;
  /** In seconds, on the dispatcher's clock. */
  now: () => number;
  patience?: Patience;
  /** Default: on the wall clock. */
  after?: Timer;
}

type Standing = Pick<VehicleStatus, 'airborne' | 'armed' | 'acceptsRoutes'>;

interface Job {
  route: Route;
  revision: number;
  /** When it is later than the dispatcher has allowed for. */
  dueAt: number;
  /** Once it has been told to fly it. */
  started?: Stored;
}

/** Gives one vehicle's routes to its autopilot: one at a time, only the newest, until it flies it. */
export class Uploader {
  private vehicle: Standing = { airborne: false, acceptsRoutes: true };
  private readonly onboard: OnboardMission;
  private readonly fence?: OnboardFence;
  private readonly patience: Patience;
  private waiting?: Job;
  /** The last that the autopilot was given. */
  private given?: Job;
  /** The last that it has confirmed, for as long as its items are known to lie where they did. */
  private flown?: Job;
  private uploadSeconds = Infinity;
  private running = false;
  private closed = false;
  /** Of the call that is under way. */
  private call?: AbortController;
  /** The job that calls are being made for, and whether a way home has cut it short. */
  private underWay?: Job;
  private isOvertaken = false;
  private endPause?: () => void;
  private readonly after: Timer;

  constructor(private readonly options: UploaderOptions) {
    this.onboard = new OnboardMission(options.link, options.now, options.vehicle.maxItems);
    this.fence = options.fence && new OnboardFence(options.link, options.fence);
    this.patience = options.patience ?? PATIENCE;
    this.after = options.after ?? onWallClock;
  }

  /** Nothing is sent or reported before this returns. */
  submit(route: Route, revision: number): void {
    this.waiting = { route, revision, dueAt: this.options.now() + this.uploadSeconds };
    this.endPause?.();
    if (!this.running) void this.run();
    else if (
      this.options.link.isDirect &&
      this.isWayHome(this.waiting) &&
      !this.isWayHome(this.underWay)
    ) {
      this.isOvertaken = true;
      this.call?.abort();
    }
  }

  /** A transfer that is under way goes on, but ArduCopter is then not switched to it. */
  hear(vehicle: Standing): void {
    const { onboard } = this;
    this.vehicle = vehicle;
    if (!vehicle.acceptsRoutes) this.waiting = undefined;
    else if (!this.running && onboard.hasRoute && onboard.isDueForCheck) void this.run();
  }

  /** The index of the item that the autopilot says it is at. */
  hearCurrent(index: number): void {
    const { route, revision = 0, started } = this.flown ?? {};
    const left = started && waypointsFrom(started, index);
    if (!route || left === undefined) return;
    const waypoint = route.waypoints.length - Math.max(1, left);
    this.report({ type: 'progress', vehicle: route.vehicle, revision, waypoint });
  }

  /** PX4 looks at a mission only after it has accepted it. */
  hearRejection(detail: string): void {
    if (this.given?.route.waypoints.length) this.lose('rejected', detail);
  }

  /** Stops waiting, and reports nothing more. */
  close(): void {
    this.closed = true;
    this.call?.abort();
    this.endPause?.();
  }

  private async run(): Promise<void> {
    const { pausesMs } = this.patience;
    this.running = true;
    if (!this.waiting) await this.check().catch(() => undefined);
    for (let failures = 0; this.waiting && !this.closed;) {
      const job = await this.attempt();
      if (!job || this.waiting !== job) failures = 0;
      else await this.rest(pausesMs[Math.min(failures++, pausesMs.length - 1)]);
    }
    this.running = false;
  }

  /** Resolves to the job that failed, if one did. */
  private async attempt(): Promise<Job | undefined> {
    const { link } = this.options;
    let job: Job | undefined;
    [this.underWay, this.isOvertaken] = [this.waiting, false];
    try {
      await this.within((signal) => link.open(signal), 'was not found', this.patience.openMs);
      await this.checkBeforeUpload();
      await this.uploadFence();
      this.underWay = job = this.waiting;
      if (job) await this.upload(job);
      return undefined;
    } catch (error) {
      if (this.isOvertaken) return undefined;
      job ??= this.waiting;
      if (job) this.reportOn(job, { failure: (error as Error).message });
      return job;
    } finally {
      [this.underWay, this.isOvertaken] = [undefined, false];
      this.reportLink();
    }
  }

  private async checkBeforeUpload(): Promise<void> {
    const { onboard } = this;
    if (!this.waiting || this.waiting.started || !onboard.needsCheckBeforeUpload) return;
    if (this.isWayHome(this.waiting) && onboard.isKnown) return;
    // A mission from before our time may be too long to read.
    await this.check().catch((error: unknown) => {
      if (onboard.hasRoute) throw error;
    });
  }

  private isWayHome(job?: Job): boolean {
    return this.vehicle.airborne && job?.route.targets.length === 0;
  }

  /** A fence is changed only on the ground, and the route waits for it. */
  private async uploadFence(): Promise<void> {
    const { fence, waiting, vehicle } = this;
    const autopilot = this.options.autopilot();
    if (!fence || !autopilot || !waiting?.route.targets.length || vehicle.airborne || vehicle.armed)
      return;
    const stored = await this.within((signal) => fence.store(waiting.route, autopilot, signal));
    if (stored) this.report({ type: 'fence', vehicle: waiting.route.vehicle, ...stored });
  }

  private async upload(job: Job): Promise<void> {
    const outcome = job.started ?? (await this.begin(job));
    if (typeof outcome === 'object') await this.confirm(job, outcome);
    if (this.waiting === job) this.waiting = undefined;
    if (outcome !== 'dropped') this.reportOn(job, {});
  }

  /** Stores a route and makes the vehicle fly it, from wherever it has got to. */
  private async begin(job: Job): Promise<Stored | 'dropped' | undefined> {
    const { onboard, vehicle } = this;
    const { entryInto, now } = this.options;
    const autopilot = this.options.autopilot();
    if (!autopilot) throw new Error('it has not said whether it is PX4 or ArduPilot');
    const passed = entryInto(job.route, job.revision, onboard.blindSeconds(job.route, autopilot));
    if (passed === undefined) return 'dropped';
    const route = { ...job.route, waypoints: job.route.waypoints.toSpliced(1, passed) };
    this.given = job;
    // Only ArduCopter keeps its old route where it was during a transfer.
    if (autopilot !== 'ardupilot' || !vehicle.airborne) this.flown = undefined;
    const stored = await this.within((signal) => onboard.store(route, autopilot, vehicle, signal));
    if (!stored) return undefined;
    const stale = this.waiting !== job && (!this.waiting || now() > job.dueAt);
    if (stored.beside && stale) return 'dropped';
    const entry = entryInto(route, job.revision, onboard.speed.secondsFor(0));
    if (stored.beside && entry === undefined) return 'dropped';
    this.flown = undefined;
    if (stored.needsStart || entry)
      await this.within((signal) => onboard.start(stored, entry ?? 0, signal));
    job.started = stored;
    this.reportOn(job, { unconfirmed: true });
    return stored;
  }

  /** If the reading fails it is tried again alone, as a restart would repeat visits. */
  private async confirm(job: Job, stored: Stored): Promise<void> {
    const fault = await this.within((signal) => this.onboard.confirm(stored, signal));
    if (!fault) return void (this.flown = job);
    job.started = undefined;
    throw new Error(fault);
  }

  private async check(): Promise<void> {
    const { airborne, armed } = this.vehicle;
    const fault = await this.within((signal) => this.onboard.check(airborne, signal));
    if (fault === 'cleared' && armed === false) {
      // An autopilot that has restarted may have forgotten it. Nothing of anyone else's is lost.
      this.waiting ??= this.given && { ...this.given, started: undefined };
    } else if (fault) this.lose('replaced', `its mission was ${fault} by someone else`);
    this.reportLink();
  }

  private lose(cause: MissionLostEvent['cause'], detail: string): void {
    this.waiting = this.given = this.flown = undefined;
    this.report({ type: 'mission_lost', vehicle: this.options.vehicle.name, cause, detail });
  }

  private reportLink(): void {
    const { speed, size } = this.onboard;
    const { name } = this.options.vehicle;
    const autopilot = this.closed ? undefined : this.options.autopilot();
    if (Number.isNaN(speed.secondsPerItem) || !autopilot) return;
    const limits = speed.limits(autopilot, size);
    this.uploadSeconds = limits.uploadSeconds;
    this.report({ type: 'link', vehicle: name, ...limits });
  }

  private reportOn({ route, revision }: Job, outcome: Partial<UploadEvent>): void {
    this.report({ type: 'upload', vehicle: route.vehicle, revision, ...outcome });
  }

  private report(event: Parameters<UploaderOptions['report']>[0]): void {
    if (!this.closed) this.options.report(event);
  }

  private async within<Result>(
    work: (signal: AbortSignal) => Promise<Result>,
    lateness = 'did not answer',
    limitMs = this.patience.transferMs,
  ): Promise<Result> {
    if (this.closed || this.isOvertaken) throw new Error('it was broken off');
    const call = (this.call = new AbortController());
    const cancel = this.after(limitMs, () => call.abort());
    try {
      return await work(call.signal);
    } catch (error) {
      const { carrier = 'MAVROS' } = this.options.link;
      throw call.signal.aborted
        ? new Error(`${carrier} ${lateness} within ${limitMs / 1000} s`)
        : error;
    } finally {
      cancel();
    }
  }

  /** A newer route does not wait for the end of it. */
  private async rest(ms: number): Promise<void> {
    if (this.closed) return;
    await new Promise<void>((resolve) => {
      const cancel = this.after(ms, resolve);
      this.endPause = () => {
        cancel();
        resolve();
      };
    });
  }
}
