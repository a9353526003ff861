import type { Dispatcher } from '../dispatch/dispatcher';
import type { Overview, VehicleOverview } from '../dispatch/overview';
import type { Mission, Unassigned } from '../mission/model';
import type { FleetStatus } from '../mission/status';
import { known, leftOut, momentsOf, placeOf, sceneTarget } from './depict';
import { placesOf } from './places';
import { cornersOf, profileOf } from './profile';
import { ReliefKeeper } from './relief-keeper';
import { RingBuffer } from './ring-buffer';
import {
  type Fleet,
  KEPT_LOG_LINES,
  KEPT_TRACK_POINTS,
  type LogLine,
  type Moment,
  type Path,
  type Relief,
  type SceneTarget,
} from './scene';

/** A route that stands gets new arrival times this often. */
const RETIME_S = 10;

/** The mission at one time. A part that has not changed is the same object as before. */
export interface Snapshot {
  time: number;
  fleet: Fleet;
  targets: ReadonlyMap<string, SceneTarget>;
  routes: Path[];
  reliefs?: Relief[];
}

function fleetOf(status: FleetStatus, overview: Overview): Fleet {
  const { alarms, wind, rewardCollected, rewardPlanned } = status;
  const vehicles = status.vehicles.map((one, index) => {
    const { vehicle, home, recalled } = overview.vehicles[index];
    return {
      name: one.name,
      state: one.state,
      status: one.status,
      recalled,
      airborne: one.airborne,
      home: home && placeOf(home),
      position: one.position && placeOf(one.position),
      altitude: vehicle.altitude,
      reserve: vehicle.reserve,
      charge: known(one.charge),
      landingCharge: known(one.landingCharge),
      secondsLeft: known(one.secondsLeft),
      waitsFor: one.waitsFor,
      targetsLeft: one.targetsLeft,
      targetsVisited: one.targetsVisited,
    };
  });
  return { vehicles, alarms, wind, rewardCollected, rewardPlanned };
}

/** Notes a dispatcher's log and tracks. All else is worked out only when somebody looks. */
export class Watch {
  readonly log = new RingBuffer<LogLine>(KEPT_LOG_LINES);
  readonly tracks = new Map<string, RingBuffer<Moment>>();
  status?: FleetStatus;
  private snapshot?: Snapshot;
  private targets?: { unplanned: readonly Unassigned[]; byId: Map<string, SceneTarget> };
  private readonly routes = new Map<string, { key: string; path: Path }>();
  private readonly relief?: ReliefKeeper;
  private overTerrain?: boolean;

  /** When the dispatcher that is watched now was started. */
  private startedAt = 0;

  /** A live page gives its `mission`, to be shown the ground. A report works that out at its end. */
  constructor(
    private dispatcher: Dispatcher,
    private readonly mission?: Mission,
  ) {
    this.relief = mission?.terrain && new ReliefKeeper(mission.terrain, () => this.outdate());
    this.follow(dispatcher, 0);
  }

  private get time(): number {
    return this.startedAt + this.dispatcher.elapsed;
  }

  /** Goes on with a dispatcher that has taken over at `time`. */
  follow(dispatcher: Dispatcher, time: number): void {
    [this.dispatcher, this.startedAt] = [dispatcher, time];
    dispatcher.listen({
      status: (status) => this.hear(status),
      route: ({ waypoints }) => {
        if (waypoints.length === 0 || this.mission) return;
        this.overTerrain ??= dispatcher.overview().vehicles.some((one) => one.departure?.ground);
      },
      log: (level, message) => {
        this.log.add({ time: this.time, level, message });
        this.outdate();
      },
    });
  }

  /** Nothing before the first status. */
  look(): Snapshot | undefined {
    const { status, dispatcher } = this;
    if (!status || this.snapshot) return this.snapshot;
    const overview = dispatcher.overview();
    const fleet = fleetOf(status, overview);
    const targets = this.targetsOf(overview, status.unplanned);
    const routes = overview.vehicles.map((one, i) =>
      this.routeOf(one, status.vehicles[i].revision),
    );
    const ways = routes.map(({ points }) => points);
    this.relief?.cover(placesOf(fleet.vehicles, targets.values(), ways));
    const reliefs = this.relief?.reliefs;
    return (this.snapshot = { time: this.time, fleet, targets, routes, reliefs });
  }

  /** For news that brings no status, as while a simulator's clock is paused. */
  outdate(): void {
    this.snapshot = undefined;
  }

  /** The status lacks them and only a profile needs them, so they are noted only over terrain. */
  private elevations(): number[] {
    if (!this.overTerrain) return [];
    return this.dispatcher
      .overview()
      .vehicles.map(
        ({ departure }) => (departure?.homeElevation ?? NaN) + (departure?.height ?? NaN),
      );
  }

  private hear(status: FleetStatus): void {
    const time = Math.round(this.time);
    const elevations = this.elevations();
    status.vehicles.forEach(({ name, position, airborne, charge, state, waitsFor }, index) => {
      const flew = airborne || this.status?.vehicles[index].airborne;
      if (!position || !flew || state === 'lost') return;
      const track = this.tracks.get(name) ?? new RingBuffer<Moment>(KEPT_TRACK_POINTS);
      const elevation = known(elevations[index]);
      const waits = waitsFor === undefined ? undefined : true;
      track.add({ ...placeOf(position), time, charge: known(charge), elevation, waits });
      this.tracks.set(name, track);
    });
    this.status = status;
    this.outdate();
  }

  /** `unplanned` is a new array whenever a target or a route has changed. */
  private targetsOf(overview: Overview, unplanned: readonly Unassigned[]): Snapshot['targets'] {
    if (this.targets?.unplanned === unplanned) return this.targets.byId;
    const byId = new Map<string, SceneTarget>();
    for (const { vehicle, work } of overview.vehicles) {
      for (const target of work) byId.set(target.id, sceneTarget(target, 'planned', vehicle.name));
    }
    for (const { target, visitor } of overview.visits) {
      byId.set(target.id, sceneTarget(target, 'visited', visitor));
    }
    for (const target of leftOut(unplanned, overview.open)) byId.set(target.id, target);
    this.targets = { unplanned, byId };
    return byId;
  }

  private routeOf(one: VehicleOverview, revision: number): Path {
    const [{ name }, route, time] = [one.vehicle, one.flying(), this.time];
    const { length } = route?.waypoints ?? [];
    const key = [revision, length, length && Math.floor(time / RETIME_S)].join();
    const last = this.routes.get(name);
    if (last?.key === key) return last.path;
    const points = route && one.departure ? momentsOf(one.departure, route, time) : [];
    // Altitudes count from where it launched, which may be above or below its home.
    const homeElevation = one.departure?.homeElevation ?? one.vehicle.homeElevation;
    const based = { home: one.home, homeElevation };
    const profile = route && this.mission && profileOf(this.mission, based, cornersOf(route));
    const path = { vehicle: name, points, profile };
    this.routes.set(name, { key, path });
    return path;
  }
}
