import { autopilotOf, COMMAND, type MissionItem } from '../../formats/out/mission-items';
import { metresBetween } from '../../geo/geodesic';
import type { Point, Waypoint } from '../../mission/model';
import type { Drone } from './drone';
import type { Fault } from '../judges/report';

/** To a waypoint this near, it climbs on and does not leave on a slope. */
const OVERHEAD_M = 5;

/** The mission store of PX4 or ArduCopter, and how each change to it moves the drone. */
export class Autopilot {
  items: MissionItem[] = [];
  readonly isArduPilot: boolean;
  /** The item that it was last set to, and that of each waypoint which it was given then. */
  private setTo = 0;
  private itemOf = new Map<Waypoint, number>();
  private landingItem = 0;
  private launchesWhenSet = 0;

  /** A mission has no ids, so `targetAt` tells the judges which waypoint is which. */
  constructor(
    private readonly drone: Drone,
    private readonly targetAt: (place: Point) => string | undefined,
    private readonly note: (fault: Fault['kind']) => void,
  ) {
    this.isArduPilot = autopilotOf(drone.vehicle) === 'ardupilot';
  }

  /** The index of the item that it flies, or will begin with. */
  get current(): number {
    const { ahead, airborne, inFirstClimb, landings } = this.drone;
    const hasBegun = airborne ? !inFirstClimb : landings.length > this.launchesWhenSet;
    if (!hasBegun || this.itemOf.size === 0) return this.setTo;
    return this.itemOf.get(ahead[0]) ?? this.landingItem;
  }

  /** PX4 switches to a whole new mission. ArduCopter stores each item as it comes, and keeps its index. */
  store(items: MissionItem[], flagged: number): void {
    const [{ drone, current }, before] = [this, this.items[this.current]];
    this.items = items;
    if (!this.isArduPilot) return this.setCurrent(flagged);
    if (!drone.airborne && drone.ahead.length === 0) return;
    const isSame = before && JSON.stringify(before) === JSON.stringify(items[current]);
    if (!isSame) this.setCurrent(current);
    else if (!drone.landing) this.load(current);
  }

  setCurrent(index: number): void {
    const { drone, items } = this;
    const takesOff = items[index]?.command === COMMAND.takeOff;
    const [wasLanding, wasClimbing] = [drone.landing, drone.inFirstClimb];
    this.load(index);
    const [first] = drone.ahead;
    if (drone.airborne && !first) this.note('no_way_to_land');
    if (!first || drone.takeover !== undefined) return;
    if (wasLanding) this.note('aborted_landing');
    else if (wasClimbing && !takesOff && metresBetween(drone.position, first) > OVERHEAD_M)
      this.note('low_departure');
    if (!takesOff || !drone.justLanded) return;
    this.note('relaunch');
    drone.launch();
  }

  clear(): void {
    if (this.drone.airborne) this.note('no_way_to_land');
    [this.items, this.setTo, this.itemOf] = [[], 0, new Map<Waypoint, number>()];
    this.drone.clear();
  }

  /** Gives the drone the items from `first` up to the landing. Without a landing, it hovers after the last. */
  private load(first: number): void {
    const { drone, items } = this;
    const landing = items.findIndex(({ command }, at) => at >= first && command === COMMAND.land);
    [this.setTo, this.landingItem, this.itemOf] = [first, landing, new Map<Waypoint, number>()];
    this.launchesWhenSet = drone.landings.length;
    let [speed, climbsTo]: (number | undefined)[] = [];
    for (let at = first; at < (landing < 0 ? items.length : landing); at++) {
      const { command, params, latitude, longitude, altitude } = items[at];
      if (command === COMMAND.takeOff) climbsTo = altitude;
      if (command === COMMAND.changeSpeed) speed = params[1];
      if (command !== COMMAND.waypoint) continue;
      const targetId = at === landing - 1 ? undefined : this.targetAt(items[at]);
      const kind = at === landing - 1 ? 'home' : targetId === undefined ? 'via' : 'target';
      const place = { latitude, longitude, altitude };
      this.itemOf.set({ kind, targetId: targetId ?? '', ...place, dwell: params[0], speed }, at);
    }
    if (this.itemOf.size === 0) return drone.clear();
    drone.load([...this.itemOf.keys()], undefined, climbsTo);
    drone.afterLast = landing < 0 ? () => this.clear() : undefined;
  }
}
