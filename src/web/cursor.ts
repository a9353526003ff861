import type { Path, SceneTarget, Setting, Update } from './scene';
import type { Snapshot, Watch } from './watch';

const TARGET_FIELDS = [
  'title',
  'state',
  'vehicle',
  'detail',
  'reward',
  'dwell',
  'latitude',
  'longitude',
  'notBefore',
  'deadline',
  'required',
  'sortie',
  'arrivalS',
] as const;

function differ(a: SceneTarget, b: SceneTarget): boolean {
  return (
    TARGET_FIELDS.some((field) => a[field] !== b[field]) || a.needs?.join() !== b.needs?.join()
  );
}

function some<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

/** Remembers what one viewer has been told, so that it can be told the rest whenever it is ready. */
export class Cursor {
  /** Whether the last update had to leave something for the next. */
  behind = false;
  private readonly targets = new Map<string, SceneTarget>();
  private readonly tracks = new Map<string, number>();
  private logged = 0;
  private seen?: Snapshot;
  private begun = false;

  /** `batch` bounds the targets, and the track points, of one update. */
  constructor(
    private readonly watch: Watch,
    private readonly setting: Setting,
    private readonly batch = Infinity,
  ) {}

  next(): Update {
    const { watch, seen, behind } = this;
    const now = watch.look();
    const update: Update = { log: some(watch.log.since(this.logged)) };
    if (!this.begun) update.setting = this.setting;
    [this.begun, this.behind, this.logged, this.seen] = [true, false, watch.log.count, now];
    if (!now) return update;
    if (now !== seen) Object.assign(update, { time: now.time, fleet: now.fleet });
    if (behind || now.targets !== seen?.targets) Object.assign(update, this.targetNews(now));
    update.routes = some(now.routes.filter((route, index) => route !== seen?.routes[index]));
    if (now.timeline !== seen?.timeline) update.timeline = now.timeline;
    if (now.later !== seen?.later) update.later = now.later;
    if (now.reliefs !== seen?.reliefs) update.reliefs = now.reliefs;
    update.tracks = some(this.trackNews());
    return update;
  }

  private targetNews(now: Snapshot): Update {
    const withdrawn = [...this.targets.keys()].filter((id) => !now.targets.has(id));
    for (const id of withdrawn) this.targets.delete(id);
    const changed: SceneTarget[] = [];
    for (const target of now.targets.values()) {
      const told = this.targets.get(target.id);
      if (told === target) continue;
      if (!told || differ(told, target)) {
        this.behind = changed.length >= this.batch;
        if (this.behind) break;
        changed.push(target);
      }
      this.targets.set(target.id, target);
    }
    return { targets: some(changed), withdrawn: some(withdrawn) };
  }

  private trackNews(): Path[] {
    const news: Path[] = [];
    let room = this.batch;
    for (const [vehicle, track] of this.watch.tracks) {
      const untold = track.since(this.tracks.get(vehicle) ?? 0);
      const points = untold.slice(0, room);
      room -= points.length;
      this.tracks.set(vehicle, track.count - untold.length + points.length);
      this.behind ||= points.length < untold.length;
      if (points.length > 0) news.push({ vehicle, points });
    }
    return news;
  }
}
