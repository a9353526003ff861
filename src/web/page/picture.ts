import {
  type Fleet,
  KEPT_LOG_LINES,
  KEPT_TRACK_POINTS,
  type LogLine,
  type Moment,
  type Path,
  type Profile,
  type Relief,
  type SceneTarget,
  type Setting,
  type Timeline,
  type Update,
} from '../scene';
import { type Livery, liveryAt } from './palette';

/** The mission as the page knows it: the sum of the updates so far. */
export class Picture {
  setting: Setting = { kind: 'live', title: '', zones: [] };
  time = 0;
  fleet?: Fleet;
  timeline?: Timeline;
  /** The routes on spare packs. */
  later: Path[] = [];
  log: LogLine[] = [];
  /** The targets that nobody takes, the required and then the richest first. */
  leftOut: SceneTarget[] = [];
  topReward = 0;
  /** Whether any target is of that kind. The page explains only what it shows. */
  holds = { window: false, required: false, late: false };
  reliefs: Relief[] = [];
  readonly profiles = new Map<string, Profile | undefined>();
  readonly targets = new Map<string, SceneTarget>();
  readonly routes = new Map<string, Moment[]>();
  readonly tracks = new Map<string, Moment[]>();
  private liveries = new Map<string, Livery>();

  apply(update: Update): void {
    if (update.setting) this.restart(update.setting);
    this.time = update.time ?? this.time;
    if (update.fleet) {
      this.fleet = update.fleet;
      this.liveries = new Map(this.fleet.vehicles.map(({ name }, i) => [name, liveryAt(i)]));
    }
    for (const id of update.withdrawn ?? []) this.targets.delete(id);
    for (const target of update.targets ?? []) this.targets.set(target.id, target);
    if (update.targets || update.withdrawn) this.rank();
    this.timeline = update.timeline ?? this.timeline;
    this.later = update.later ?? this.later;
    this.reliefs = update.reliefs ?? this.reliefs;
    for (const { vehicle, points, profile } of update.routes ?? []) {
      this.routes.set(vehicle, points);
      this.profiles.set(vehicle, profile);
    }
    for (const { vehicle, points } of update.tracks ?? []) {
      const track = (this.tracks.get(vehicle) ?? []).concat(points);
      this.tracks.set(vehicle, track.slice(-KEPT_TRACK_POINTS));
    }
    if (update.log) this.log = this.log.concat(update.log).slice(-KEPT_LOG_LINES);
  }

  liveryOf(vehicle = ''): Livery | undefined {
    return this.liveries.get(vehicle);
  }

  /** A vehicle's present route, and then its later ones. */
  momentsOf(vehicle: string): Moment[] {
    const later = this.later.filter((path) => path.vehicle === vehicle);
    return (this.routes.get(vehicle) ?? []).concat(...later.map(({ points }) => points));
  }

  private restart(setting: Setting): void {
    Object.assign(this, { timeline: undefined, later: [] });
    Object.assign(this, { setting, time: 0, fleet: undefined, log: [], leftOut: [], reliefs: [] });
    for (const part of [this.targets, this.routes, this.profiles, this.tracks]) part.clear();
  }

  private rank(): void {
    const ranked = [...this.targets.values()].sort((a, b) => b.reward - a.reward);
    this.topReward = ranked[0]?.reward ?? 0;
    this.leftOut = ranked.filter(({ vehicle }) => vehicle === undefined);
    this.leftOut.sort((a, b) => Number(!a.required) - Number(!b.required));
    this.holds = {
      window: ranked.some(({ notBefore, deadline }) => (notBefore ?? deadline) !== undefined),
      required: ranked.some(({ required }) => required),
      late: ranked.some(({ state }) => state === 'too_late'),
    };
  }
}
