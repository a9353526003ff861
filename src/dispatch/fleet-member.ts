import type { Wind } from '../energy/airframe';
import { holdableSpeed, SLOWEST_SPEED } from '../energy/flight-model';
import type { Airspace } from '../geo/fence/airspace';
import { metresBetween } from '../geo/geodesic';
import { LocalFrame } from '../geo/local-frame';
import type { FixEvent, UploadEvent } from '../mission/events';
import {
  DEFAULT_TELEMETRY_TIMEOUT,
  type PlannerSettings,
  type Route,
  type Target,
  type Vehicle,
} from '../mission/model';
import { type TargetRegistry, sameStop } from '../mission/target-registry';
import { gate, grounded } from '../routing/gate';
import {
  affords,
  canFly,
  type PlanningState,
  lessCharge,
  spareCharge,
} from '../routing/planning-state';
import { price } from '../routing/price';
import type { StoredVehicle } from '../state/store';
import { type Contact, Telemetry } from '../vehicle/telemetry';
import type { Clock } from './clock';
import { CUSHION, Homing, ordered } from './homing';
import { Itinerary, type Track } from './itinerary';
import { UploadState } from './upload-state';

/** A vehicle is about to reach a target that is this near in time. */
const COMMITTED_S = 6;
/** Fixes further apart than this may have missed a whole stop. */
const GAP_S = 2;
const NOTABLE_SPEED_M_S = 0.5;

/** What all members share. */
export interface Surroundings {
  registry: TargetRegistry;
  clock: Clock;
  settings: PlannerSettings;
  windEstimator: { wind: Wind };
  airspace?: Airspace;
  /** Where revisions count on from, for a vehicle with none stored. */
  revisionFloor: number;
}

export function sameTargets(a: Target[], b: Target[]): boolean {
  return a.length === b.length && a.every(({ id }, index) => id === b[index].id);
}

/** Looks after one vehicle: follows it, keeps its route safe, and decides when it needs a new one. */
export class FleetMember {
  readonly telemetry: Telemetry;
  readonly itinerary: Itinerary;
  readonly homing = new Homing();
  /** Only for a vehicle with `upload`. */
  readonly upload?: UploadState;
  /** The latest route that it was given. */
  route: Route;
  revision: number;
  recalled: boolean;
  /** Whether its route is known to be out of date, whatever a new one looks like. */
  private outdated = true;
  private trespassing = false;
  private frame?: LocalFrame;
  private fixedAt = NaN;

  constructor(
    readonly vehicle: Vehicle,
    private readonly world: Surroundings,
    private restored?: StoredVehicle,
  ) {
    const { registry, settings } = world;
    const timeout = settings.telemetryTimeout ?? DEFAULT_TELEMETRY_TIMEOUT;
    this.telemetry = new Telemetry(vehicle, timeout, restored);
    this.itinerary = new Itinerary(settings.visitRadius);
    this.itinerary.assign((restored?.ahead ?? []).flatMap((id) => registry.open.get(id) ?? []));
    if (vehicle.upload) this.upload = new UploadState();
    this.route = grounded(vehicle.name, restored?.status ?? 'unavailable');
    this.revision = restored?.revision ?? world.revisionFloor;
    this.recalled = restored?.recalled ?? false;
  }

  get contact(): Contact {
    return this.telemetry.contact(this.world.clock.now);
  }

  get takesWork(): boolean {
    return this.contact === 'good' && !this.recalled && !this.homeBarred;
  }

  /** Only a home that was taken from a fix can be. */
  get homeBarred(): boolean {
    const { home } = this.telemetry.locator;
    return home !== undefined && this.world.airspace?.admitsHome(home) === false;
  }

  /** The route that it is really flying, which is an older one until an upload is confirmed. */
  get flying(): Itinerary {
    return this.upload?.flown ?? this.itinerary;
  }

  /** The open targets that its autopilot holds, where we know that. */
  get onBoard(): Target[] {
    if (!this.upload || this.contact === 'lost') return [];
    return this.world.registry.current(this.flying.unvisited);
  }

  /** The open targets of its route, in order. */
  get work(): Target[] {
    return this.world.registry.current(this.itinerary.unvisited);
  }

  get planningState(): PlanningState | undefined {
    return this.telemetry.planningState(this.world.windEstimator.wind, this.world.airspace);
  }

  /** The target that it is at or about to reach. No plan takes that from it. */
  get committed(): Target | undefined {
    const [next] = this.work;
    const { position, airborne } = this.telemetry.locator;
    if (!next || !position || !airborne) return undefined;
    const reach = this.world.settings.visitRadius + COMMITTED_S * this.vehicle.airframe.cruiseSpeed;
    return metresBetween(position, next) <= reach ? next : undefined;
  }

  stored(): StoredVehicle {
    const { battery, locator } = this.telemetry;
    const { clock } = this.world;
    return {
      name: this.vehicle.name,
      revision: this.revision,
      status: this.route.status,
      ahead: this.flying.unvisited.map(({ id }) => id),
      recalled: this.recalled,
      time: this.restored?.time ?? (clock.external - (clock.now - this.fixedAt) || 0),
      whereabouts: locator.stored(),
      battery: battery.stored(),
    };
  }

  hearFix(event: FixEvent): void {
    const { clock, windEstimator } = this.world;
    const { locator } = this.telemetry;
    const [from, wasAirborne] = [locator.position, locator.airborne];
    if (!this.telemetry.hearFix(event, clock.now, windEstimator.wind) || !locator.position) return;
    const seconds = this.restored ? clock.external - this.restored.time : clock.now - this.fixedAt;
    const unseen = this.restored !== undefined || seconds > GAP_S;
    this.restored = undefined;
    this.fixedAt = clock.now;
    if (!wasAirborne && !locator.airborne) return;
    const to = locator.position;
    const trespassing = this.world.airspace?.forbids(to) ?? false;
    // It has drifted into a zone, and needs to be shown the way out.
    if (trespassing && !this.trespassing) this.outdated = true;
    this.trespassing = trespassing;
    this.follow(
      from && seconds >= 0 ? { from, to, seconds } : { from: to, to, seconds: 0 },
      unseen,
    );
    // It has come down with work left, so it is no longer flying that route.
    if (!locator.airborne && this.itinerary.ahead.length > 0) this.outdated = true;
  }

  hearVisited(id: string): void {
    const { registry } = this.world;
    registry.visit(registry.idOf(id), this.vehicle.name);
    registry.release(this.flying.finish(registry.idOf(id)));
  }

  hearUpload({ revision, failure }: UploadEvent): void {
    if (!this.upload) return;
    if (failure === undefined) this.world.registry.release(this.upload.confirm(revision));
    else this.upload.failure = failure;
  }

  /** What is left of a route, priced from where the vehicle is. */
  remainder(itinerary = this.itinerary): Route | undefined {
    const { planningState, route } = this;
    if (!planningState || Number.isNaN(planningState.charge)) return undefined;
    const { ahead } = itinerary;
    if (ahead.length === 0 || !canFly(planningState)) return this.wayHome(planningState);
    const holdable = holdableSpeed(this.vehicle.airframe, planningState.wind);
    const speed = route.speed >= SLOWEST_SPEED ? Math.min(route.speed, holdable) : holdable;
    return price(planningState, itinerary.remainderOf(ahead), speed);
  }

  /** The charge that the route in force leaves over; NaN when unknown. */
  spare(): number {
    const [planningState, rest] = [this.planningState, this.remainder()];
    return planningState && rest ? spareCharge(planningState, rest.energyWh) : NaN;
  }

  /** As much of `targets` as fits now, with the cushion. Only for a vehicle in good contact. */
  fit(targets: Target[]): Route {
    const { planningState, committed } = this;
    if (!planningState) return grounded(this.vehicle.name, 'unavailable');
    const left = this.itinerary.remainderOf(targets);
    const firm = left[0]?.id === committed?.id ? left[0] : undefined;
    const kept = gate(lessCharge(planningState, CUSHION), left, firm).targets;
    return kept.length > 0 ? gate(planningState, kept) : this.wayHome(planningState);
  }

  /** The route that safety or the operator calls for now, if the one in force will not do. */
  review(): Route | undefined {
    const { planningState, contact, work } = this;
    if (contact === 'lost') return this.ifNew(this.abandon(planningState));
    const rest = this.remainder();
    // A vehicle gets its first route from a plan, and one restored waits to be heard.
    if (!planningState || !rest || (this.outdated && contact !== 'good')) return undefined;
    if (this.recalled) return this.ifNew(ordered(this.wayHome(planningState)));
    if (this.itinerary.ahead.length === 0) {
      return this.route.status === 'unavailable' ? undefined : this.ifNew(rest);
    }
    const { unvisited } = this.itinerary;
    const intact =
      work.length === unvisited.length && work.every((t, i) => sameStop(t, unvisited[i]));
    if (!intact || !canFly(planningState) || !affords(planningState, rest.energyWh))
      this.outdated = true;
    const { speed } = price(planningState, work);
    return this.outdated || this.speedDiffers(speed) ? this.fit(work) : undefined;
  }

  /** `route`, unless the vehicle is as good as flying it already. */
  ifNew(route: Route): Route | undefined {
    const same =
      !this.outdated &&
      route.status === this.route.status &&
      !this.speedDiffers(route.speed) &&
      sameTargets(route.targets, this.itinerary.unvisited);
    return same ? undefined : route;
  }

  /** Puts a route in force, under a new revision. */
  adopt(route: Route): void {
    this.route = route;
    this.revision++;
    this.outdated = false;
    if (route.targets.length > 0) this.homing.outlook = 'planned';
    const targets = this.world.registry.current(route.targets);
    this.upload?.offer(this.revision, targets, this.itinerary);
    this.itinerary.assign(targets);
  }

  private speedDiffers(speed: number): boolean {
    return Math.abs(speed - this.route.speed) > NOTABLE_SPEED_M_S;
  }

  private follow(track: Track, unseen: boolean): void {
    const { home, overPad } = this.telemetry.locator;
    if (!home) return;
    const { registry } = this.world;
    const frame = (this.frame ??= new LocalFrame(home));
    const { cruiseSpeed } = this.vehicle.airframe;
    // At the pad there is no telling a finished route from an abandoned one.
    const inferred = unseen && !overPad ? this.flying.catchUp(frame, track, home, cruiseSpeed) : [];
    const longGap = track.seconds > this.telemetry.timeout;
    const seen = longGap ? { from: track.to, to: track.to, seconds: 0 } : track;
    const { visited, missed } = this.flying.advance(frame, seen);
    for (const { id } of [...inferred, ...visited]) registry.visit(id, this.vehicle.name);
    registry.release(missed);
  }

  private wayHome(planningState: PlanningState): Route {
    const { overPad, low } = this.telemetry.locator;
    // A wandering altitude must not send a parked vehicle a route to fly.
    if (low && this.route.status === 'idle')
      return this.homing.routeFrom({ ...planningState, airborne: false });
    if (!overPad || this.contact !== 'good') return this.homing.routeFrom(planningState);
    // Seen to be over the pad, it has only to come down.
    const altitude = Math.min(this.vehicle.altitude, planningState.height);
    return this.homing.routeFrom({
      ...planningState,
      vehicle: { ...planningState.vehicle, altitude },
    });
  }

  private abandon(planningState: PlanningState | undefined): Route {
    if (!planningState?.airborne) return grounded(this.vehicle.name, 'unavailable');
    const known = !Number.isNaN(planningState.charge) && this.telemetry.overScale === undefined;
    if (known) return ordered(this.wayHome(planningState));
    return { ...ordered(this.wayHome({ ...planningState, charge: Infinity })), availableWh: 0 };
  }
}
