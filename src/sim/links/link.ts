import type { UploaderOptions } from '../../link/uploader';
import type { MissionEvent } from '../../mission/events';
import type { VehicleStatus } from '../../mission/status';
import type { Drone, Orders } from '../aircraft/drone';
import type { Fault } from '../judges/report';
import type { Script } from '../script';

/** The planner, as an uploader knows it. */
export interface Planner {
  entryInto: UploaderOptions['entryInto'];
  hear(event: MissionEvent): void;
}

/** The radio between the planner and one drone, and what takes routes at its far end. */
export abstract class Link {
  up = true;
  /** How many routes the planner has sent. */
  revisions = 0;
  readonly faults: Fault[] = [];
  /** What the planner last said of the vehicle. */
  status?: VehicleStatus;
  /** Whether the planner is stopped. */
  unheard = false;
  protected time = 0;
  private readonly outages: Script['lostLinks'];
  private heardAt = 0;
  private inFailsafe = false;

  constructor(
    protected readonly drone: Drone,
    protected readonly script: Script,
  ) {
    this.outages = script.lostLinks.filter(({ vehicle }) => vehicle === drone.vehicle.name);
    this.up = this.isUp();
  }

  /** Pass nothing when the planner stops. */
  connect(planner: Planner | undefined): void {
    [this.status, this.unheard] = [undefined, !planner];
  }

  hear(status: VehicleStatus): void {
    this.status = status;
  }

  send(orders: Orders, revision: number): void {
    this.revisions++;
    this.drone.routesInFlight++;
    this.deliver(orders, revision);
  }

  update(time: number): void {
    this.time = time;
    this.up = this.isUp();
    if (this.up) {
      this.heardAt = time;
      this.inFailsafe = false;
    } else if (!this.inFailsafe && this.silentS >= this.script.failsafeDelay) {
      this.inFailsafe = true;
      if (this.drone.airborne && !this.drone.landing) this.failsafe();
    }
  }

  /** Lets what runs beside the planner, such as an uploader, go on until `time`. */
  work?(time: number): Promise<void>;

  protected get silentS(): number {
    return this.time - this.heardAt;
  }

  protected nextOutageAfter(time: number): number {
    return Math.min(
      ...this.outages.map(({ at, seconds }) =>
        at + seconds > time ? Math.max(at, time) : Infinity,
      ),
    );
  }

  protected note(kind: Fault['kind']): void {
    this.faults.push({ time: this.time, kind });
  }

  protected abstract deliver(orders: Orders, revision: number): void;
  protected abstract failsafe(): void;

  private isUp(): boolean {
    const { time, drone, outages } = this;
    for (const { at, seconds } of outages) if (time >= at && time < at + seconds) return false;
    return drone.powered;
  }
}
