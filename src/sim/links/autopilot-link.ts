import { autopilotOf, type MissionItem } from '../../formats/out/mission-items';
import type { HeldMission, Link as MissionLink } from '../../link/link';
import { Uploader } from '../../link/uploader';
import type { Point, Route } from '../../mission/model';
import type { VehicleStatus } from '../../mission/status';
import { Autopilot } from '../aircraft/autopilot';
import type { Drone } from '../aircraft/drone';
import { Link, type Planner } from './link';
import type { Random } from '../random';
import type { Script } from '../script';
import { Timers } from '../timers';

/** MAVROS waits this long for a transfer that meets an outage. */
const BLOCKED_S = 30;
/** The node begins a call only this soon after a message from the vehicle, and waits that long for one. */
const CONTACT_S = { fresh: 0.6, patience: 3 };
/** A round trip takes up to this share longer than its delays. */
const JITTER = 0.3;

const keyOf = ({ latitude, longitude, altitude }: Point): string =>
  `${latitude} ${longitude} ${Math.round(altitude)}`;

/** MAVROS and a radio, slow and fallible, between the node's own uploader and a simulated autopilot. */
export class AutopilotLink extends Link implements MissionLink {
  private readonly timers = new Timers();
  private readonly autopilot: Autopilot;
  private readonly targetIds = new Map<string, string>();
  private uploader?: Uploader;
  private isBusy = false;
  private toldCurrent?: number;
  private sentAt = 0;

  constructor(
    drone: Drone,
    script: Script,
    private readonly random: Random,
  ) {
    super(drone, script);
    this.autopilot = new Autopilot(
      drone,
      (place) => this.targetIds.get(keyOf(place)),
      (fault) => this.note(fault),
    );
  }

  override connect(planner: Planner | undefined): void {
    const { timers, drone } = this;
    super.connect(planner);
    this.uploader?.close();
    this.uploader =
      planner &&
      new Uploader({
        vehicle: drone.vehicle,
        link: this,
        autopilot: () => autopilotOf(drone.vehicle),
        entryInto: (...asked) => planner.entryInto(...asked),
        report: (event) => planner.hear(event),
        now: () => timers.now,
        after: timers.after,
      });
  }

  override hear(status: VehicleStatus): void {
    super.hear(status);
    this.uploader?.hear(status);
  }

  override async work(time: number): Promise<void> {
    await this.timers.runUntil(time);
    const { current } = this.autopilot;
    // MAVROS passes the current item on when it changes, and hears none during a transfer.
    if (!this.up || this.isBusy || !this.uploader || current === this.toldCurrent) return;
    this.toldCurrent = current;
    this.uploader.hearCurrent(current);
  }

  open(signal: AbortSignal): Promise<void> {
    return this.timers.sleep(0, signal);
  }

  async read(signal: AbortSignal): Promise<HeldMission> {
    const { autopilot } = this;
    let held: HeldMission = { items: [] };
    await this.call(autopilot.items.length + 2, signal, (share) => {
      if (share < 1) return;
      held = { items: autopilot.items, current: autopilot.current };
      this.toldCurrent = undefined;
    });
    return held;
  }

  push(items: MissionItem[], current: number, signal: AbortSignal): Promise<void> {
    const { autopilot, drone, sentAt } = this;
    const store = (share: number): void => {
      if (share === 1) {
        if (!autopilot.isArduPilot) drone.uploadMadeAt = sentAt;
        autopilot.store(items, current);
      } else if (autopilot.isArduPilot) {
        const arrived = items.slice(0, Math.floor(share * items.length));
        autopilot.store([...arrived, ...autopilot.items.slice(arrived.length)], current);
      }
    };
    const breaks = this.random.chance(this.script.uploadFailures);
    return this.call(items.length + 2, signal, store, { breaks, pauses: autopilot.isArduPilot });
  }

  setCurrent(index: number, signal: AbortSignal): Promise<void> {
    const { sentAt } = this;
    return this.call(1, signal, (share) => {
      if (share < 1) return;
      this.drone.uploadMadeAt = sentAt;
      this.autopilot.setCurrent(index);
    });
  }

  clear(signal: AbortSignal): Promise<void> {
    return this.call(1, signal, (share) => share === 1 && this.autopilot.clear());
  }

  protected deliver(route: Route, revision: number): void {
    for (const one of route.waypoints) {
      if (one.kind === 'target') this.targetIds.set(keyOf(one), one.targetId);
      else if (one.kind === 'via') this.targetIds.delete(keyOf(one));
    }
    this.sentAt = this.time;
    this.uploader?.submit(route, revision);
  }

  protected failsafe(): void {
    this.drone.takeOver('return');
  }

  /**
   * A call of so many round trips. `apply` is told the share of them that got through. It goes on in
   * MAVROS even if the caller stops waiting. While ArduCopter is sent a mission, it all but stops.
   */
  private async call(
    trips: number,
    signal: AbortSignal,
    apply: (share: number) => unknown,
    { breaks = false, pauses = false } = {},
  ): Promise<void> {
    const { timers, random, drone } = this;
    await timers.sleep(0, signal);
    if (this.silentS > CONTACT_S.fresh) await timers.sleep(CONTACT_S.patience, signal);
    if (this.silentS > CONTACT_S.fresh) throw new Error('MAVROS does not hear the vehicle');
    if (this.isBusy) throw new Error('MAVROS is busy');
    const began = timers.now;
    const wholeS = 2 * this.script.linkDelay * trips * random.between(1, 1 + JITTER);
    const outageS = this.up ? this.nextOutageAfter(began) - began : 0;
    const seconds = Math.min(outageS, BLOCKED_S, breaks ? random.between(0, wholeS) : wholeS);
    [this.isBusy, drone.paused] = [true, pauses];
    timers.after(1000 * seconds, () => {
      drone.paused = false;
      apply(seconds / wholeS);
    });
    const busyS = outageS < wholeS || wholeS > BLOCKED_S ? BLOCKED_S : wholeS;
    timers.after(1000 * busyS, () => (this.isBusy = false));
    await timers.sleep(busyS, signal);
    if (seconds < wholeS) throw new Error('the transfer broke off');
  }
}
