import { swapSeconds } from '../mission/model';
import type { BatterySwap } from '../mission/scenario';
import { AS_GOOD_AS_FULL } from '../vehicle/battery/pack-counter';
import type { BatteryMonitor } from './aircraft/battery-monitor';
import { type Drone, holdsTargets } from './aircraft/drone';
import type { Link } from './links/link';
import { entryFor, type Script } from './script';

const LAUNCH_DELAY_S = 10;
/** From arming to leaving the ground. */
const SPOOL_S = 2;
const WALKING_M_S = 1.2;
const REBOOT_S = 20;
const NOTICE_S = 30;

/** The people with one drone: they launch it, take it over, carry it, and change its pack. */
export class Crew {
  /** Those still to come, in order. */
  private readonly swaps: BatterySwap[];
  private readonly reboots: Script['reboots'];
  private readonly takeovers: Script['takeovers'];
  private readonly launchDelay: number;
  private spares: number;
  private groundedAt = 0;
  private readySince = Infinity;
  private stuckSince = Infinity;
  private handBackAt = Infinity;
  private poweredAt = 0;

  constructor(
    private readonly drone: Drone,
    private readonly link: Link,
    private readonly monitor: BatteryMonitor,
    script: Script,
  ) {
    const { name } = drone.vehicle;
    const own = (cue: { vehicle: string }): boolean => cue.vehicle === name;
    this.swaps = script.batterySwaps.filter(own);
    this.spares = (drone.vehicle.packs ?? 1) - 1;
    this.reboots = script.reboots.filter(own);
    this.takeovers = script.takeovers.filter(own);
    this.launchDelay = entryFor(script.launchDelay, name) ?? LAUNCH_DELAY_S;
  }

  /** Whether it would ever be launched. */
  get launches(): boolean {
    return !this.drone.vehicle.upload || Number.isFinite(this.launchDelay);
  }

  /** Whether they have something to do before it can fly. */
  get busy(): boolean {
    const { drone } = this;
    if (drone.airborne || drone.downAway) return false;
    return !!this.nextSwap || !drone.powered || (this.launches && this.readySince < Infinity);
  }

  /** Whether they now tell the planner to go on, as it waits for a pack that is in, or that they lack. */
  resumes(time: number): boolean {
    const isStuck = !!this.link.status?.awaitsSwap && this.link.up && !this.nextSwap;
    this.stuckSince = isStuck ? Math.min(this.stuckSince, time) : Infinity;
    if (time < this.stuckSince + NOTICE_S) return false;
    this.stuckSince = Infinity;
    return true;
  }

  work(time: number, seconds: number): void {
    const { drone } = this;
    this.fly(time);
    if (drone.airborne) [this.groundedAt, this.readySince] = [time, Infinity];
    else if (!drone.downAway && !drone.justLanded) {
      const inHand = !drone.armed && (this.swapPack(time, seconds) || this.reboot(time));
      if (inHand) this.readySince = Infinity;
      else if (drone.vehicle.upload) this.launch(time);
    }
  }

  /** Those of the script come first. After them a used pack gives way to a spare one, while there are any. */
  private get nextSwap(): BatterySwap | undefined {
    const { drone, swaps, spares } = this;
    const { vehicle, body } = drone;
    if (swaps.length > 0 || spares <= 0) return swaps.at(0);
    const isWanted = body.charge < (this.link.status?.awaitsSwap ? 1 : AS_GOOD_AS_FULL);
    if (!isWanted || holdsTargets(drone.rest)) return undefined;
    return { vehicle: vehicle.name, at: 0, takes: swapSeconds(vehicle), battery: 1 };
  }

  private fly(time: number): void {
    const { drone, takeovers } = this;
    if (time >= this.handBackAt) drone.handBack();
    if (!(takeovers[0]?.at <= time)) return;
    const [{ action, seconds }] = takeovers.splice(0, 1);
    if (!drone.airborne || drone.landing || drone.takeover) return;
    drone.takeOver(action);
    this.handBackAt = time + seconds;
  }

  /** An upload alone starts no autopilot. */
  private launch(time: number): void {
    const { drone, link } = this;
    const ready = link.up && holdsTargets(drone.rest);
    this.readySince = ready ? Math.min(this.readySince, time) : Infinity;
    drone.armed = time >= this.readySince + this.launchDelay;
    if (time >= this.readySince + this.launchDelay + SPOOL_S) drone.launch();
  }

  /** Says whether they have the drone in hand. */
  private swapPack(time: number, seconds: number): boolean {
    const { drone } = this;
    const swap = this.nextSwap;
    if (!swap) return this.walkTo(0, seconds);
    const { at, takes, battery, carry = 0 } = swap;
    const doneAt = Math.max(at, this.groundedAt + takes);
    const inHand = carry > 0 && drone.landings.length > 0 && time >= doneAt - takes;
    if (inHand && !this.walkTo(carry, seconds)) drone.powered = false;
    if (time < doneAt) return inHand;
    drone.body.charge = battery;
    this.monitor.changePack();
    drone.powered = true;
    this.groundedAt = time;
    this.swaps.shift();
    this.spares--;
    return inHand;
  }

  private reboot(time: number): boolean {
    const { drone, reboots } = this;
    if (!(reboots[0]?.at <= time) || (drone.powered && time < this.groundedAt + REBOOT_S))
      return false;
    if (drone.powered) [drone.powered, this.poweredAt] = [false, time + REBOOT_S];
    if (time < this.poweredAt) return true;
    drone.powered = true;
    this.monitor.reboot();
    reboots.shift();
    return false;
  }

  /** Carries the drone to so many metres east of home. Says whether it is still on the way. */
  private walkTo(east: number, seconds: number): boolean {
    const { body } = this.drone;
    const way = east - body.place.east;
    if (Math.abs(way) < 1) return false;
    body.place = { ...body.place, east: body.place.east + Math.sign(way) * WALKING_M_S * seconds };
    return true;
  }
}
