import type { Dispatcher } from '../dispatch/dispatcher';
import { launchSeconds } from '../mission/assumptions';
import type { Overview, VehicleOverview } from '../dispatch/status/overview';
import type { Mission, Route, Vehicle } from '../mission/model';
import type { Schedule } from '../mission/schedule';
import type { FleetStatus } from '../mission/status';
import { known, laterPath, momentsOf, placeOf } from './depict';
import { FlightRecord } from './flight-record';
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
  type Timeline,
} from './scene';
import { targetsOf } from './scene-targets';
import { deadlinesOf } from './timeline';

/** A route that stands gets new arrival times this often. */
const RETIME_S = 10;
/** A launch that is put off for less than this is not worth a word. */
const LEAST_WAIT_S = 2;

/** The mission at one time. A part that has not changed is the same object as before. */
export interface Snapshot {
  time: number;
  fleet: Fleet;
  targets: ReadonlyMap<string, SceneTarget>;
  timeline?: Timeline;
  routes: Path[];
  later: Path[];
  reliefs?: Relief[];
}

/** When a vehicle launches, if a window keeps it on the ground. */
function heldUntil(vehicle: Vehicle, { sorties, nowS }: Schedule): number | undefined {
  const { startS = 0 } = sorties.find((one) => one.firm && one.vehicle === vehicle.name) ?? {};
  return startS > nowS + launchSeconds(vehicle) + LEAST_WAIT_S ? Math.round(startS) : undefined;
}

function fleetOf(status: FleetStatus, overview: Overview): Fleet {
  const { alarms, wind, rewardCollected, rewardPlanned, schedule } = status;
  const vehicles = status.vehicles.map((one, index) => {
    const { vehicle, home, recalled, later } = overview.vehicles[index];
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
      launchS: schedule && heldUntil(vehicle, schedule),
      capabilities: vehicle.capabilities,
      sparePacks: (vehicle.packs ?? 1) > 1 ? one.sparePacks : undefined,
      awaitsSwap: one.awaitsSwap,
      targetsLeft: later.reduce((sum, { targets }) => sum + targets.length, one.targetsLeft),
      targetsVisited: one.targetsVisited,
    };
  });
  return { vehicles, alarms, wind, rewardCollected, rewardPlanned };
}

/** Notes a dispatcher's log, tracks and flights. All else is worked out only when somebody looks. */
export class Watch {
  readonly log = new RingBuffer<LogLine>(KEPT_LOG_LINES);
  readonly tracks = new Map<string, RingBuffer<Moment>>();
  status?: FleetStatus;
  private snapshot?: Snapshot;
  private targets?: { basis: unknown[]; byId: Snapshot['targets'] };
  private later: { routes: Route[]; paths: Path[] } = { routes: [], paths: [] };
  private timeline?: { of: Schedule; value: Timeline };
  private readonly records: FlightRecord[] = [];
  private readonly routes = new Map<string, { key: string; path: Path }>();
  private readonly relief?: ReliefKeeper;
  private overTerrain?: boolean;

  /** When the dispatcher that is watched now was started, in the mission's time. */
  private startedAt = 0;
  private isInStep = false;

  /** A live page gives its `mission`, to be shown the ground. A report works that out at its end. */
  constructor(
    private dispatcher: Dispatcher,
    private readonly mission?: Mission,
  ) {
    this.relief = mission?.terrain && new ReliefKeeper(mission.terrain, () => this.outdate());
    this.follow(dispatcher, 0);
  }

  /** Seconds from the mission's start. */
  get time(): number {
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
    const timeline = this.timelineOf(overview, status);
    const later = this.laterOf(overview, timeline);
    const routes = overview.vehicles.map((one, i) =>
      this.routeOf(one, status.vehicles[i].revision),
    );
    const targets = this.targetsOf(overview, status, routes, later);
    const ways = [...routes, ...later].map(({ points }) => points);
    this.relief?.cover(placesOf(fleet.vehicles, targets.values(), ways));
    const reliefs = this.relief?.reliefs;
    return (this.snapshot = { time: this.time, fleet, timeline, targets, routes, later, reliefs });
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

  /** A node that was restarted goes on with its mission's clock, which only a schedule tells. */
  private getInStep({ schedule }: FleetStatus): void {
    const { elapsed } = this.dispatcher;
    if (schedule) this.startedAt = schedule.nowS - elapsed;
    this.isInStep = elapsed > 0;
  }

  private hear(status: FleetStatus): void {
    if (this.mission && !this.isInStep) this.getInStep(status);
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
    status.vehicles.forEach((one, index) =>
      (this.records[index] ??= new FlightRecord()).hear(one, time),
    );
    this.status = status;
    this.outdate();
  }

  /** Each status works its schedule out once at most. */
  private timelineOf(overview: Overview, { schedule }: FleetStatus): Timeline | undefined {
    if (!schedule || schedule === this.timeline?.of) return this.timeline?.value;
    const { startTime, endBy, sorties, atRisk } = schedule;
    const rows = overview.vehicles.map(({ vehicle: { name } }, index) => {
      const own = sorties.filter(({ vehicle }) => vehicle === name);
      return { vehicle: name, spans: this.records[index].spans(own, Math.round(this.time)) };
    });
    const value = { startTime, endBy, rows, ...deadlinesOf(atRisk, overview.expired.values()) };
    this.timeline = { of: schedule, value };
    return value;
  }

  private laterOf({ vehicles }: Overview, timeline?: Timeline): Path[] {
    const [routes, last] = [
      vehicles.flatMap(({ held, later }) => [held ?? [], later].flat()),
      this.later.routes,
    ];
    if (routes.length === last.length && routes.every((route, at) => route === last[at]))
      return this.later.paths;
    const paths = vehicles.flatMap(({ vehicle, held, later, departure }, index) => {
      const { sortie = 2 } = timeline?.rows[index].spans.find(({ kind }) => kind === 'later') ?? {};
      const spare = later.map((route, at) => laterPath(vehicle, route, sortie + at));
      return held ? [laterPath(vehicle, held, sortie - 1, departure?.charge), ...spare] : spare;
    });
    this.later = { routes, paths };
    return paths;
  }

  /** `unplanned` is a new array whenever a target or a present route has changed. */
  private targetsOf(
    overview: Overview,
    status: FleetStatus,
    routes: Path[],
    later: Path[],
  ): Snapshot['targets'] {
    // A route that is held back has no revision, so only the schedule tells of it.
    const { unplanned, schedule } = status;
    const launches = overview.vehicles.map(
      ({ vehicle }) => schedule && heldUntil(vehicle, schedule),
    );
    const basis = [unplanned, later, ...launches];
    if (!this.targets?.basis.every((part, index) => part === basis[index])) {
      this.targets = { basis, byId: targetsOf(overview, status, routes, later) };
    }
    return this.targets.byId;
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
