import type { Dispatcher } from '../dispatch/dispatcher';
import type { MissionEvent } from '../mission/events';
import type { VehicleStatus } from '../mission/status';
import type { Drone, Orders } from './drone';
import type { Fault } from './report';
import type { Script } from './script';

/** The radio between the planner and one drone, and what takes routes at its far end. */
export abstract class Link {
  up = true;
  /** How many routes the planner has sent. */
  revisions = 0;
  readonly faults: Fault[] = [];
  /** What the planner last said of the vehicle. */
  status?: VehicleStatus;
  entryInto: Dispatcher['entryInto'] = () => 0;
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

  send(orders: Orders, revision: number): void {
    this.revisions++;
    this.drone.routesInFlight++;
    this.deliver(orders, revision);
  }

  /** Adds to `events` what the planner is to hear of it. */
  update(time: number, events: MissionEvent[]): void {
    this.time = time;
    this.up = this.isUp();
    if (this.up) [this.heardAt, this.inFailsafe] = [time, false];
    else if (!this.inFailsafe && time - this.heardAt >= this.script.failsafeDelay) {
      this.inFailsafe = true;
      if (this.drone.airborne && !this.drone.landing) this.failsafe();
    }
    this.serve(events);
  }

  protected note(kind: Fault['kind']): void {
    this.faults.push({ time: this.time, kind });
  }

  protected abstract deliver(orders: Orders, revision: number): void;
  protected abstract failsafe(): void;
  protected abstract serve(events: MissionEvent[]): void;

  private isUp(): boolean {
    const { time, drone, outages } = this;
    return drone.powered && !outages.some(({ at, seconds }) => time >= at && time < at + seconds);
  }
}
