import type { Wind } from '../../energy/airframe';
import type { Airspace } from '../../geo/fence/airspace';
import { displaced, magnitude, towards } from '../../geo/geodesic';
import type { AutopilotEvent, MissionEvent } from '../../mission/events';
import {
  DEFAULT_MAX_HEIGHT,
  DEFAULT_TERRAIN_CLEARANCE,
  type Mission,
  type Target,
  totalReward,
  type Vehicle,
} from '../../mission/model';
import type { Alarm, VehicleStatus } from '../../mission/status';
import { AIRFIELD_RADIUS_M } from '../../vehicle/locator';
import { AutopilotLink } from '../links/autopilot-link';
import { BatteryMonitor, HEALTHY } from './battery-monitor';
import { Crew } from '../crew';
import { Drone } from './drone';
import type { Field } from '../judges/field';
import { FollowerLink } from '../links/follower-link';
import type { Link } from '../links/link';
import type { Random } from '../random';
import { Receiver } from './receiver';
import type { VehicleReport } from '../judges/report';
import { entryFor, type Script } from '../script';

/** An alarm has to be raised within this. */
const ALARM_DUE_S = 4;
/** A route has this long to bring back a vehicle that a pilot or a failsafe left in a zone, or too high. */
const RECOVERY_S = 60;

/** One simulated vehicle, with its link, its sensors and its crew. */
export class Aircraft {
  readonly drone: Drone;
  readonly link: Link;
  readonly crew: Crew;
  private readonly receiver: Receiver;
  private readonly monitor: BatteryMonitor;
  private readonly extraDrain: number;
  private zoneSeconds = 0;
  private recoversUntil = 0;
  private alarms: Alarm[] = [];
  /** For how long it has plainly been out of bounds, in contact and with no alarm. */
  private unalarmed = { seconds: 0, inAll: 0 };
  private readonly heights = { lowSeconds: 0, highSeconds: 0, lowOffRouteSeconds: 0 };

  constructor(
    vehicle: Vehicle,
    private readonly script: Script,
    random: Random,
    private readonly mission: Pick<Mission, 'terrain' | 'planner' | 'vehicles'>,
    private readonly airspace?: Airspace,
  ) {
    const drain = entryFor(script.extraDrain, vehicle.name) ?? 0;
    this.extraDrain = typeof drain === 'number' ? drain : random.between(...drain);
    const given = Object.entries(entryFor(script.packs, vehicle.name) ?? {});
    const traits = {
      ...HEALTHY,
      ...Object.fromEntries(given.filter(([, value]) => value !== undefined)),
    };
    const drone = (this.drone = new Drone(
      vehicle,
      this.extraDrain,
      traits.health,
      mission.terrain,
      entryFor(script.limits, vehicle.name),
    ));
    this.link = vehicle.upload
      ? new AutopilotLink(drone, script, random.fork())
      : new FollowerLink(drone, script);
    const knowsElevations =
      !!mission.terrain || mission.vehicles.some((one) => one.homeElevation !== undefined);
    this.receiver = new Receiver(drone, script, random.fork(), knowsElevations);
    this.monitor = new BatteryMonitor(drone, traits, script.noise.battery, random.fork());
    this.crew = new Crew(drone, this.link, this.monitor, script);
  }

  /** Whether the mission is not over for it. */
  get active(): boolean {
    return (this.drone.airborne && !this.drone.stranded) || this.crew.busy;
  }

  hear(status: VehicleStatus, alarms: Alarm[]): void {
    this.link.hear(status);
    this.alarms = alarms;
  }

  advance(time: number, seconds: number, wind: Wind, field: Field, events: MissionEvent[]): void {
    const { drone, link } = this;
    if (drone.stranded) return;
    link.update(time);
    this.crew.work(time, seconds);
    if (this.crew.resumes(time))
      events.push({ type: 'command', command: 'resume', vehicle: drone.vehicle.name });
    if (drone.airborne) field.watch(drone, time, seconds, this.inContact);
    const completed = drone.step(seconds, wind, time);
    if (completed?.kind !== 'target') return;
    field.complete(drone, completed.targetId, time, this.inContact);
    if (!this.script.reportVisits || !link.up) return;
    events.push({ type: 'visited', vehicle: drone.vehicle.name, id: completed.targetId });
  }

  /** `seconds` have passed since the last call. */
  telemetry(time: number, seconds: number): MissionEvent[] {
    const { drone, link, airspace } = this;
    const isInZone = drone.airborne && !drone.stranded && !!airspace?.forbids(drone.position);
    const isOut = isInZone || drone.clearance > this.maxHeight;
    if (!drone.followsRoute && isOut) this.recoversUntil = time + RECOVERY_S;
    const isToBlame = drone.followsRoute && time > this.recoversUntil;
    if (isInZone && isToBlame && link.up) this.zoneSeconds += seconds;
    if (drone.clearance > this.maxHeight && isToBlame) this.heights.highSeconds += seconds;
    this.watchAlarms(isInZone, this.watchHeight(seconds), seconds);
    const battery = this.monitor.read(seconds);
    if (!link.up || drone.stranded) return [];
    const heartbeat =
      drone.vehicle.upload && this.script.reportState && Math.floor(time) > time - seconds;
    return [this.receiver.fix(time), battery, ...(heartbeat ? [this.state()] : [])];
  }

  /** `collected` are the targets that it was first to collect. */
  report(collected: Target[]): VehicleReport {
    const { vehicle, body, landings, stranded, downAway } = this.drone;
    const lowest = Math.min(body.charge, ...landings.map(({ charge }) => charge));
    return {
      name: vehicle.name,
      targets: collected.map(({ id }) => id),
      reward: totalReward(collected),
      distanceM: body.distanceM,
      flightSeconds: body.flightSeconds,
      landings: [...landings],
      landingCharge: Math.max(0, lowest),
      reserve: vehicle.reserve,
      stranded: stranded || downAway,
      revisions: this.link.revisions,
      extraDrain: this.extraDrain,
      faults: [...this.link.faults],
      zoneSeconds: this.zoneSeconds,
      ...this.heights,
      unalarmedSeconds: this.unalarmed.inAll,
    };
  }

  private get maxHeight(): number {
    return this.mission.planner.maxHeight ?? DEFAULT_MAX_HEIGHT;
  }

  /** Whether a running planner hears it. */
  private get inContact(): boolean {
    return this.link.up && !this.link.unheard;
  }

  /** Returns the metres by which it is under the clearance. */
  private watchHeight(seconds: number): number {
    const { terrainClearance = DEFAULT_TERRAIN_CLEARANCE } = this.mission.planner;
    const { clearance, followsRoute } = this.drone;
    if (clearance < terrainClearance)
      this.heights[followsRoute ? 'lowSeconds' : 'lowOffRouteSeconds'] += seconds;
    return terrainClearance - clearance;
  }

  /** A breach is plain if it is beyond what the errors of the fixes could hide. */
  private watchAlarms(isInZone: boolean, lowM: number, seconds: number): void {
    const { drone, script, unalarmed, airspace } = this;
    const isRaised = (code: Alarm['code']): boolean =>
      this.alarms.some((one) => one.code === code && one.vehicle === drone.vehicle.name);
    const isDeep = (): boolean =>
      [0, 90, 180, 270].every((to) =>
        airspace!.forbids(displaced(drone.position, towards(to, 1 + 4 * script.noise.position))),
      );
    const isLow =
      lowM > 2 * script.altitudeDrift + 8 * script.noise.altitude + 1 &&
      magnitude(drone.body.place) > AIRFIELD_RADIUS_M;
    const isMissed =
      (isInZone && !isRaised('in_zone') && isDeep()) || (isLow && !isRaised('too_low'));
    unalarmed.seconds =
      isMissed && this.inContact && this.link.status ? unalarmed.seconds + seconds : 0;
    if (unalarmed.seconds > ALARM_DUE_S) unalarmed.inAll += seconds;
  }

  private state(): AutopilotEvent {
    const { vehicle, armed, airborne, takeover, landing, inFirstClimb } = this.drone;
    const inAir = landing ? 'landing' : inFirstClimb ? 'taking_off' : 'in_air';
    return {
      type: 'autopilot',
      vehicle: vehicle.name,
      armed,
      onMission: takeover === undefined,
      mode: takeover ?? 'mission',
      // ArduCopter does not say this unless it is asked to.
      phase: vehicle.autopilot === 'ardupilot' ? undefined : airborne ? inAir : 'on_ground',
    };
  }
}
