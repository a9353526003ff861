import { autopilotOf } from '../formats/out/mission-items';
import type { MissionEvent } from '../mission/events';
import { type Drone, holdsTargets, type Orders } from './drone';
import { Link } from './link';
import type { Random } from './random';
import type { Script } from './script';

/** As measured over a link with 100 ms each way. */
const TRANSFER_S = [2, 4.5] as const;
const CLEAR_S = 0.4;
/** MAVROS waits this long for a transfer that began in an outage. */
const BLOCKED_S = 30;
const RETRY_S = 1;

interface Job {
  orders: Orders;
  revision: number;
  madeAt: number;
}

interface Transfer extends Job {
  endsAt: number;
  /** Whether the mission begins with a take-off item. */
  takeOff: boolean;
  clears: boolean;
  failed: boolean;
}

/** The node's uploader, MAVROS and an autopilot: slow, fallible, and with failsafes that last. */
export class AutopilotLink extends Link {
  private waiting?: Job;
  private transfer?: Transfer;
  private retryAt = 0;

  constructor(
    drone: Drone,
    script: Script,
    private readonly random: Random,
  ) {
    super(drone, script);
  }

  protected deliver(orders: Orders, revision: number): void {
    [this.waiting, this.retryAt] = [{ orders, revision, madeAt: this.time }, 0];
  }

  protected failsafe(): void {
    this.drone.takeOver('return');
  }

  protected serve(events: MissionEvent[]): void {
    if (!this.status?.acceptsRoutes) this.waiting = undefined;
    if (!this.transfer && this.waiting && this.time >= this.retryAt) this.begin(this.waiting);
    const { transfer, drone } = this;
    // ArduCopter starts its command again at each item.
    drone.hesitates = !!transfer && !transfer.failed && autopilotOf(drone.vehicle) === 'ardupilot';
    if (!transfer) return;
    transfer.failed ||= !this.up;
    if (this.time < transfer.endsAt) return;
    const { revision, failed } = transfer;
    [this.transfer, this.retryAt] = [undefined, failed ? this.time + RETRY_S : 0];
    if (!failed) this.arrive(transfer);
    if (!failed && this.waiting?.revision === revision) this.waiting = undefined;
    const failure = failed ? 'the transfer broke off' : undefined;
    events.push({ type: 'upload', vehicle: drone.vehicle.name, revision, failure });
  }

  private begin(job: Job): void {
    const { random, status, up } = this;
    const empty = job.orders.waypoints.length === 0;
    const seconds = empty ? CLEAR_S : random.between(...TRANSFER_S);
    this.transfer = {
      ...job,
      endsAt: this.time + (up ? seconds : BLOCKED_S),
      takeOff: !status?.airborne && holdsTargets(job.orders),
      clears: empty && status?.armed === false,
      failed: random.chance(this.script.uploadFailures),
    };
  }

  private arrive({ orders, takeOff, clears, madeAt }: Transfer): void {
    const { drone } = this;
    if (orders.waypoints.length === 0) {
      if (!clears) return;
      if (drone.airborne) this.note('no_way_to_land');
      return drone.clear();
    }
    if (orders.waypoints.at(-1)?.kind !== 'home') this.note('no_way_to_land');
    if (drone.takeover === undefined) {
      if (drone.landing) this.note('aborted_landing');
      else if (drone.inFirstClimb && !takeOff) this.note('low_departure');
    }
    drone.load(orders.waypoints.slice(1), orders.speed);
    drone.uploadMadeAt = madeAt;
    if (!takeOff || !drone.justLanded) return;
    this.note('relaunch');
    drone.launch();
  }
}
