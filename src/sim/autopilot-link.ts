import { autopilotOf } from '../formats/out/mission-items';
import { metresBetween } from '../geo/geodesic';
import type { MissionEvent } from '../mission/events';
import { type Drone, holdsTargets, type Orders } from './drone';
import { Link } from './link';
import type { Random } from './random';
import type { Script } from './script';

/** Of one route, as measured over a link with 100 ms each way. Reading it back takes as long. */
const TRANSFER_S = [2, 4.5] as const;
const CLEAR_S = 0.4;
/** MAVROS waits this long for a transfer that began in an outage. */
const BLOCKED_S = 30;
const RETRY_S = 1;
const SWITCH_S = 1;
/** To a waypoint this near, it climbs on and does not leave on a slope. */
const OVERHEAD_M = 5;

interface Job {
  orders: Orders;
  revision: number;
  madeAt: number;
}

interface Transfer extends Job {
  seconds: number;
  endsAt: number;
  /** Whether the mission begins with a take-off item. */
  takeOff: boolean;
  clears: boolean;
  /** A flying ArduCopter is sent the new route beside the old, and then switched to it. */
  beside: boolean;
  /** Whether the route has arrived, and is being read back. */
  reading: boolean;
  failed: boolean;
}

/** The node's uploader, MAVROS and an autopilot: slow, fallible, and with failsafes that last. */
export class AutopilotLink extends Link {
  private waiting?: Job;
  private transfer?: Transfer;
  private retryAt = 0;
  /** It has arrived, and only its reading is left to do. */
  private unread?: Job;
  private uploadSeconds = 0;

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
    const { transfer } = this;
    this.drone.paused = !!transfer?.beside && !transfer.reading && this.up && !transfer.failed;
    if (!transfer) return;
    transfer.failed ||= !this.up;
    if (this.time >= transfer.endsAt) this.end(transfer, events);
  }

  private begin(job: Job): void {
    const { random, status, up, drone } = this;
    const empty = job.orders.waypoints.length === 0;
    const beside = !!status?.airborne && autopilotOf(drone.vehicle) === 'ardupilot';
    const seconds = empty ? CLEAR_S : random.between(...TRANSFER_S) * (beside ? 2 : 1);
    const reading = job === this.unread;
    const orders = reading ? job.orders : this.fromHere(job, beside ? 0 : seconds + SWITCH_S);
    if (!orders) return void (this.waiting = undefined);
    this.transfer = {
      ...{ ...job, orders, seconds, beside, reading },
      endsAt: this.time + (up ? seconds : BLOCKED_S),
      takeOff: !status?.airborne && holdsTargets(job.orders),
      clears: empty && status?.armed === false,
      failed: random.chance(this.script.uploadFailures),
    };
  }

  private end(transfer: Transfer, events: MissionEvent[]): void {
    const { time, waiting } = this;
    const { revision, failed, reading, beside, madeAt, seconds } = transfer;
    const { vehicle } = this.drone;
    const upload = { type: 'upload', vehicle: vehicle.name, revision } as const;
    const isWanted = waiting?.revision === revision;
    [this.transfer, this.retryAt] = [undefined, failed ? time + RETRY_S : 0];
    if (failed) return void events.push({ ...upload, failure: 'the transfer broke off' });
    if (reading) {
      if (isWanted) this.waiting = undefined;
      // A reading may be under way when the next route is made.
      this.uploadSeconds = 2 * TRANSFER_S[1] * (autopilotOf(vehicle) === 'ardupilot' ? 2 : 1);
      const pauseSeconds = autopilotOf(vehicle) === 'ardupilot' ? 2 * TRANSFER_S[1] : 0;
      const limits = { uploadSeconds: this.uploadSeconds, maxItems: Infinity, pauseSeconds };
      return void events.push(upload, { type: 'link', vehicle: vehicle.name, ...limits });
    }
    if (beside && !isWanted && (!waiting || time > madeAt + this.uploadSeconds)) return;
    const orders = this.fromHere(transfer, SWITCH_S);
    if (beside && !orders) return void (isWanted && (this.waiting = undefined));
    this.arrive({ ...transfer, orders: orders ?? transfer.orders });
    this.unread = isWanted ? waiting : undefined;
    this.transfer = { ...transfer, reading: true, endsAt: time + seconds };
    events.push({ ...upload, unconfirmed: true });
  }

  /** Less what the vehicle has flown meanwhile. Nothing if it is no longer safe. */
  private fromHere({ orders, revision }: Job, seconds: number): Orders | undefined {
    const { waypoints } = orders;
    const passed = this.entryInto(
      { vehicle: this.drone.vehicle.name, waypoints },
      revision,
      seconds,
    );
    return passed === undefined
      ? undefined
      : { ...orders, waypoints: waypoints.toSpliced(1, passed) };
  }

  private arrive({ orders, takeOff, clears, madeAt }: Transfer): void {
    const { drone } = this;
    if (orders.waypoints.length === 0) {
      if (!clears) return;
      if (drone.airborne) this.note('no_way_to_land');
      return drone.clear();
    }
    if (orders.waypoints.at(-1)?.kind !== 'home') this.note('no_way_to_land');
    const [start, ...ahead] = orders.waypoints;
    if (drone.takeover === undefined) {
      const leaves = !takeOff && metresBetween(drone.position, ahead[0]) > OVERHEAD_M;
      if (drone.landing) this.note('aborted_landing');
      else if (drone.inFirstClimb && leaves) this.note('low_departure');
    }
    drone.load(ahead, orders.speed, takeOff ? start.altitude : undefined);
    drone.uploadMadeAt = madeAt;
    if (!takeOff || !drone.justLanded) return;
    this.note('relaunch');
    drone.launch();
  }
}
