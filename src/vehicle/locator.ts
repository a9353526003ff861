import { metresBetween, type Position, span } from '../geo/geodesic';
import { LocalFrame } from '../geo/local-frame';
import type { Terrain } from '../geo/terrain/terrain';
import type { FixEvent } from '../mission/events';
import type { Vehicle } from '../mission/model';
import type { StoredVehicle } from '../state/store';
import { FixFilter, GAP_S } from './fix-filter';
import { type FlightClues, FlightDetector } from './flight-detector';
import { Motion } from './motion';
import type { MotorSigns } from './motor-signs';

/** A vehicle on the ground this near its home or its pad is at home. */
export const AIRFIELD_RADIUS_M = 50;
/** One that is first found parked this near its home may be launched from there. */
const LAUNCH_SITE_RADIUS_M = 250;
export const PAD_RADIUS_M = 15;

/** Where a vehicle is, by its fixes: its place, its home, and whether it is flying. */
export class Locator {
  home?: Position;
  /** Unknown until there has been a fix. */
  position?: Position;
  /** Metres from its home, or from its pad if that is nearer. */
  fromHome = 0;
  /** Whether the last fix was somewhere that it cannot have flown to. */
  jumped = false;
  /** Where it last stood. Only with terrain is that kept across a restart, as `launchSite`. */
  stoodAt?: Position;
  launchSite?: Position;
  /** Of the terrain beneath it, above that at its home. Heights are measured from the ground. */
  groundRise = 0;
  readonly motion = new Motion();
  flight: FlightDetector;
  /** Where it was first parked. */
  private pad?: Position;
  private mayMovePad: boolean;
  private readonly filter: FixFilter;
  private frame?: LocalFrame;
  private fixedAt = -Infinity;
  private firstFixAt = NaN;
  private wasWild = false;
  private knownGround?: number;

  constructor(
    private readonly vehicle: Vehicle,
    private readonly motors: MotorSigns,
    stored?: StoredVehicle['whereabouts'],
    private readonly terrain?: Terrain,
  ) {
    this.home = vehicle.home ?? stored?.home;
    this.pad = stored?.pad;
    this.launchSite = stored?.launchSite;
    this.position = stored?.position;
    this.mayMovePad = !this.position;
    this.filter = new FixFilter(2 * vehicle.airframe.maxAirspeed);
    const airborne = stored?.airborne ?? false;
    const ground = airborne ? stored?.groundAltitude : undefined;
    this.flight = new FlightDetector(vehicle, this.motion, motors, airborne, ground);
    this.measure();
    if (this.position) this.measureGround(this.position);
  }

  get overPad(): boolean {
    return this.fromHome <= PAD_RADIUS_M;
  }

  get atHome(): boolean {
    return this.fromHome <= AIRFIELD_RADIUS_M;
  }

  stored(): StoredVehicle['whereabouts'] {
    const { home, pad, position, launchSite } = this;
    const { airborne, groundAltitude: ground } = this.flight;
    const groundAltitude = Number.isNaN(ground) ? undefined : ground;
    return { home, pad, launchSite, position, airborne, groundAltitude };
  }

  /** Says whether the fix was believed. */
  hear(event: FixEvent, time: number, clues: Omit<FlightClues, 'overPad'>): boolean {
    const position = { latitude: event.latitude, longitude: event.longitude };
    const reported = Number.isFinite(event.altitude) ? event.altitude : NaN;
    const verdict = this.filter.judge(
      { position, altitude: reported, time },
      !this.flight.airborne,
    );
    const wasDisputed = this.wasWild;
    this.wasWild = verdict === 'wild';
    if (this.wasWild) return false;
    const altitude = reported - this.measureGround(position);
    const [first, wasAtHome] = [!this.position, this.atHome];
    const restarted = this.fixedAt === -Infinity;
    const wasAlone = this.fixedAt - this.firstFixAt < 1;
    if (first) this.firstFixAt = time;
    this.jumped = verdict === 'jumped';
    if (this.jumped || time - this.fixedAt > GAP_S) this.motion.clear();
    [this.position, this.fixedAt] = [position, time];
    this.motion.add(
      time,
      (this.frame ??= new LocalFrame(this.home ?? position)).toLocal(position),
      altitude,
    );
    this.measure();
    const misled = wasAlone && (this.jumped || (wasDisputed && this.atHome && !wasAtHome));
    if (first || misled || (restarted && !this.flight.airborne && wasAtHome))
      this.begin(clues.airborne);
    else if (this.jumped && this.atHome && Math.abs(altitude - this.flight.groundAltitude) < 2) {
      this.flight.believe(false);
    }
    this.flight.hear(altitude, time, { overPad: this.overPad, ...clues });
    if (first && this.home && this.atHome && !this.flight.airborne) this.pad = position;
    this.mayMovePad &&= !(this.flight.airborne && this.flight.isFast);
    if (!this.flight.airborne && this.flight.seenParked) this.settle();
    if (!this.flight.airborne) this.stoodAt = position;
    if (this.terrain) this.launchSite = this.stoodAt ?? this.launchSite;
    return true;
  }

  /** After a short stop, so that a vehicle that is climbing by now is not taken for parked. */
  recallGround(altitude: number | undefined): void {
    this.knownGround = altitude;
  }

  /** The operator vouches for the place where it stands. */
  acceptAsPad(): void {
    this.pad = this.position;
    this.measure();
  }

  /** With nothing else to go by, a vehicle near its home is parked and any other is flying. */
  private begin(airborne = !this.atHome): void {
    this.flight = new FlightDetector(
      this.vehicle,
      this.motion,
      this.motors,
      airborne,
      this.knownGround,
    );
  }

  private settle(): void {
    if (this.home && !this.mayMovePad) return;
    this.home ??= this.position;
    this.mayMovePad = false;
    this.measure();
    if (this.fromHome <= LAUNCH_SITE_RADIUS_M) this.acceptAsPad();
  }

  /** Over unknown ground the last figure stands. */
  private measureGround(position: Position): number {
    const { terrain, home } = this;
    const rise = terrain && home ? terrain.elevationAt(position) - terrain.elevationAt(home) : NaN;
    return Number.isNaN(rise) ? this.groundRise : (this.groundRise = rise);
  }

  private measure(): void {
    const { position, home, pad = home, frame } = this;
    if (!position || !home || !pad) return;
    // The frame remembers these, which saves two geodesics a fix.
    const from = (place: Position): number =>
      frame ? span(frame.toLocal(position), frame.toLocal(place)) : metresBetween(position, place);
    this.fromHome = Math.min(from(home), from(pad));
  }
}
