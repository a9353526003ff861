import { type EastNorth, span } from '../geo/geodesic';
import type { Target, Waypoint } from '../mission/model';
import { withTimesFromStart } from '../mission/times';
import type { Drone } from './drone';
import type { Revisit } from './report';

/** How far a drone flies before the targets about it are looked up again. */
const LOOKOUT_M = 40;
/** The error of fixes makes a stay seem this much longer or shorter. */
const NEARLY_S = 2;

interface Visit {
  vehicle: string;
  time: number;
  outOfContact: boolean;
}

/** An unbroken spell within the visit radius of a target. */
interface Stay {
  seconds: number;
  outOfContact: boolean;
}

/** The targets on a drone's route that are near it. */
interface Surroundings {
  ahead: readonly Waypoint[];
  centre: EastNorth;
  near: Waypoint[];
  stays: Map<string, Stay>;
}

/** The truth about the targets: who collected each, and which were visited twice. */
export class Field {
  readonly targets = new Map<string, Target>();
  /** The name of the vehicle, by target id. */
  readonly collectors = new Map<string, string>();
  /** The targets whose dwell was done, or as good as done, and whether that was ever in their windows. */
  readonly attended = new Map<string, 'in_time' | 'mistimed'>();
  readonly revisits: Revisit[] = [];
  private readonly firstVisits = new Map<string, Visit>();
  private readonly surroundings = new Map<Drone, Surroundings>();

  /** `startTime` is the Unix time of the mission's start. */
  constructor(
    private readonly visitRadius: number,
    private readonly startTime: number,
  ) {}

  /** A target that has been collected keeps the reward that it had then. */
  announce(targets: Target[]): void {
    for (const target of targets) {
      if (!this.collectors.has(target.id))
        this.targets.set(target.id, withTimesFromStart(target, this.startTime));
    }
  }

  /** Credits a drone with the last `seconds` at whichever targets of its route it is over. */
  watch(drone: Drone, time: number, seconds: number, inContact: boolean): void {
    const { near, stays } = this.surroundingsOf(drone);
    for (const waypoint of near) {
      const id = waypoint.targetId;
      if (span(drone.frame.toLocal(waypoint), drone.body.place) > this.visitRadius) {
        stays.delete(id);
        continue;
      }
      const stay = stays.get(id) ?? { seconds: 0, outOfContact: false };
      stays.set(id, stay);
      stay.seconds += seconds;
      stay.outOfContact ||= !inContact;
      const { dwell = Infinity } = this.targets.get(id) ?? {};
      const counted = this.secondsInWindow(id, time - stay.seconds, time);
      if (dwell - stay.seconds <= NEARLY_S && !this.attended.has(id))
        this.attended.set(id, 'mistimed');
      if (dwell - counted <= NEARLY_S) this.attended.set(id, 'in_time');
      if (dwell <= counted) this.collect(drone, id);
    }
  }

  /** The drone has completed the waypoint of a target. */
  complete(drone: Drone, id: string, time: number, inContact: boolean): void {
    const stay = this.surroundings.get(drone)?.stays.get(id);
    const outOfContact = !inContact || (stay?.outOfContact ?? false);
    const first = this.firstVisits.get(id);
    const vehicle = drone.vehicle.name;
    const { dwell = 0 } = this.targets.get(id) ?? {};
    if (this.secondsInWindow(id, time - dwell, time) > dwell - 1e-6) this.collect(drone, id);
    if (!this.collectors.has(id)) return;
    if (!first) return void this.firstVisits.set(id, { vehicle, time, outOfContact });
    this.revisits.push({
      id,
      time,
      first: first.vehicle,
      second: vehicle,
      firstOutOfContact: first.outOfContact,
      secondOutOfContact: outOfContact,
      afterUpload: first.vehicle === vehicle && (drone.uploadMadeAt ?? Infinity) <= first.time,
    });
  }

  /** How much of a stay counts. Minus infinity for one that ended too soon or began too late. */
  private secondsInWindow(id: string, from: number, to: number): number {
    const { notBefore = -Infinity, deadline = Infinity } = this.targets.get(id) ?? {};
    return from > deadline || to < notBefore ? -Infinity : to - Math.max(from, notBefore);
  }

  private collect({ vehicle }: Drone, id: string): void {
    this.attended.set(id, 'in_time');
    if (!this.collectors.has(id)) this.collectors.set(id, vehicle.name);
  }

  private surroundingsOf(drone: Drone): Surroundings {
    const { ahead, body, frame } = drone;
    const known = this.surroundings.get(drone);
    if (known?.ahead === ahead && span(known.centre, body.place) < LOOKOUT_M) return known;
    const near = ahead.filter(
      (waypoint) =>
        waypoint.kind === 'target' &&
        span(frame.toLocal(waypoint), body.place) <= this.visitRadius + LOOKOUT_M,
    );
    const stays = [...(known?.stays ?? [])].filter(([id]) => near.some((w) => w.targetId === id));
    const fresh = { ahead, centre: body.place, near, stays: new Map(stays) };
    this.surroundings.set(drone, fresh);
    return fresh;
  }
}
