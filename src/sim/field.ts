import { type EastNorth, span } from '../geo/geodesic';
import type { Target, Waypoint } from '../mission/model';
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
  /** The ids of the targets whose dwell was done, or as good as done. */
  readonly attended = new Set<string>();
  readonly revisits: Revisit[] = [];
  private readonly firstVisits = new Map<string, Visit>();
  private readonly surroundings = new Map<Drone, Surroundings>();

  constructor(private readonly visitRadius: number) {}

  /** A target that has been collected keeps the reward that it had then. */
  announce(targets: Target[]): void {
    for (const target of targets) {
      if (!this.collectors.has(target.id)) this.targets.set(target.id, target);
    }
  }

  /** Credits a drone with the last `seconds` at whichever targets of its route it is over. */
  watch(drone: Drone, seconds: number, inContact: boolean): void {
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
      const left = (this.targets.get(id)?.dwell ?? Infinity) - stay.seconds;
      if (left <= NEARLY_S) this.attended.add(id);
      if (left <= 0) this.collect(drone, id);
    }
  }

  /** The drone has completed the waypoint of a target. */
  complete(drone: Drone, id: string, time: number, inContact: boolean): void {
    const stay = this.surroundings.get(drone)?.stays.get(id);
    const outOfContact = !inContact || (stay?.outOfContact ?? false);
    const first = this.firstVisits.get(id);
    const vehicle = drone.vehicle.name;
    this.collect(drone, id);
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

  private collect({ vehicle }: Drone, id: string): void {
    this.attended.add(id);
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
