import { type EastNorth, span } from '../../geo/geodesic';
import type { Target, Waypoint } from '../../mission/model';
import { withTimesFromStart } from '../../mission/times';
import type { Drone } from '../aircraft/drone';
import type { Revisit } from './report';

/** How far a drone flies before the targets about it are looked up again. */
const LOOKOUT_M = 40;
/** The error of fixes makes a stay seem this much longer or shorter. */
const NEARLY_S = 2;
/** From completing a waypoint early until a drone has passed it. */
const LEAVING_S = 10;

interface Completion {
  vehicle: string;
  time: number;
  outOfContact: boolean;
}

/** An unbroken spell within the visit radius of a target. */
interface Stay {
  seconds: number;
  outOfContact: boolean;
  /** The same, within a radius that is wider, and one that is narrower, by the error of a fix. */
  nearlyS: number;
  plainlyS: number;
}

/** The targets near a drone that are on its route, or were when it came near. */
interface Surroundings {
  ahead: readonly Waypoint[];
  centre: EastNorth;
  near: { id: string; place: EastNorth }[];
  stays: Map<string, Stay>;
}

/** The truth about the targets: who collected each, and which were visited twice. */
export class Field {
  readonly targets = new Map<string, Target>();
  /** By target id. */
  readonly collectors = new Map<string, { vehicle: string; time: number }>();
  /** The targets whose dwell was done, or as good as done, and whether that was ever in their windows. */
  readonly attended = new Map<string, 'in_time' | 'mistimed'>();
  readonly revisits: Revisit[] = [];
  private readonly firstVisits = new Map<string, Completion>();
  /** Those whose first visit was beyond any doubt. */
  private readonly plainlyVisited = new Set<string>();
  private readonly uncollected = new Map<string, Completion>();
  private readonly surroundings = new Map<Drone, Surroundings>();

  /** `startTime` is the Unix time of the mission's start, and `fixNoise` the deviation of a fix. */
  constructor(
    private readonly visitRadius: number,
    private readonly startTime: number,
    private readonly fixNoise = 0,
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
    // One that is sent back before it has collected a target is on its first visit still.
    const goal = drone.ahead.at(0)?.targetId;
    if (goal && !this.collectors.has(goal)) this.uncollected.delete(goal);
    // An autopilot that cuts corners passes at any distance, so its visits can be too narrow to tell.
    const errorM = drone.cutsCorners ? 3 * this.fixNoise : 0;
    for (const { id, place } of near) {
      const metres = span(place, drone.body.place);
      if (metres > this.visitRadius + errorM) {
        stays.delete(id);
        continue;
      }
      const stay = stays.get(id) ?? { seconds: 0, nearlyS: 0, plainlyS: 0, outOfContact: false };
      stays.set(id, stay);
      stay.nearlyS += seconds;
      stay.seconds = metres <= this.visitRadius ? stay.seconds + seconds : 0;
      if (metres <= Math.max(1, this.visitRadius - errorM)) stay.plainlyS += seconds;
      stay.outOfContact ||= !inContact;
      const { dwell = Infinity } = this.targets.get(id) ?? {};
      if (dwell - stay.nearlyS <= NEARLY_S && !this.attended.has(id))
        this.attended.set(id, 'mistimed');
      if (dwell - this.secondsInWindow(id, time - stay.nearlyS, time) <= NEARLY_S)
        this.attended.set(id, 'in_time');
      if (stay.seconds > 0 && dwell <= this.secondsInWindow(id, time - stay.seconds, time))
        this.collect(drone, id, time);
      if (stay.plainlyS > dwell) this.notePlainVisit(id, time);
    }
  }

  /** The drone has completed the waypoint of a target. With a wide waypoint radius, that proves nothing. */
  complete(drone: Drone, id: string, time: number, inContact: boolean): void {
    const stay = this.surroundings.get(drone)?.stays.get(id);
    const outOfContact = !inContact || (stay?.outOfContact ?? false);
    const [first, vehicle] = [this.firstVisits.get(id), drone.vehicle.name];
    const { dwell = 0 } = this.targets.get(id) ?? {};
    const isInWindow = this.secondsInWindow(id, time - dwell, time) > dwell - 1e-6;
    if (isInWindow && !drone.cutsCorners) {
      this.collect(drone, id, time);
      this.notePlainVisit(id, time);
    }
    const before = first ?? this.uncollected.get(id);
    if (!this.collectors.has(id))
      return void this.uncollected.set(id, { vehicle, time, outOfContact });
    // One that turns away early may collect its target only after it has completed the waypoint.
    const wasCollected = before && this.collectors.get(id)!.time < before.time + LEAVING_S;
    if (!first) this.firstVisits.set(id, wasCollected ? before : { vehicle, time, outOfContact });
    // A new mission that begins where the drone still is costs it no second visit.
    const isSameStay = before?.vehicle === vehicle && time - before.time < NEARLY_S;
    if (!before || !wasCollected || isSameStay) return;
    this.revisits.push({
      id,
      time,
      first: before.vehicle,
      second: vehicle,
      firstOutOfContact: before.outOfContact,
      secondOutOfContact: outOfContact,
      afterUpload: before.vehicle === vehicle && (drone.uploadMadeAt ?? Infinity) <= before.time,
      firstWasNarrow: !this.plainlyVisited.has(id),
    });
  }

  /** How much of a stay counts. Minus infinity for one that ended too soon or began too late. */
  private secondsInWindow(id: string, from: number, to: number): number {
    const { notBefore = -Infinity, deadline = Infinity } = this.targets.get(id) ?? {};
    return from > deadline || to < notBefore ? -Infinity : to - Math.max(from, notBefore);
  }

  private notePlainVisit(id: string, time: number): void {
    const isFirst = time < (this.collectors.get(id)?.time ?? Infinity) + LEAVING_S;
    if (isFirst) this.plainlyVisited.add(id);
  }

  private collect({ vehicle }: Drone, id: string, time: number): void {
    this.attended.set(id, 'in_time');
    if (!this.collectors.has(id)) this.collectors.set(id, { vehicle: vehicle.name, time });
  }

  private surroundingsOf(drone: Drone): Surroundings {
    const { ahead, body } = drone;
    const known = this.surroundings.get(drone);
    if (known?.ahead === ahead && span(known.centre, body.place) < LOOKOUT_M) return known;
    const places = new Map((known?.near ?? []).map(({ id, place }) => [id, place]));
    for (const one of [...(known?.ahead ?? []), ...ahead])
      if (one.kind === 'target') places.set(one.targetId, drone.placeOf(one));
    const near = [...places]
      .filter(([, place]) => span(place, body.place) <= 2 * this.visitRadius + LOOKOUT_M)
      .map(([id, place]) => ({ id, place }));
    const stays = [...(known?.stays ?? [])].filter(([id]) => near.some((one) => one.id === id));
    const fresh = { ahead, centre: body.place, near, stays: new Map(stays) };
    this.surroundings.set(drone, fresh);
    return fresh;
  }
}
