import type { Wind } from '../energy/airframe';
import type { Airspace } from '../geo/fence/airspace';
import type { AutopilotEvent, MissionEvent } from '../mission/events';
import {
  DEFAULT_MAX_HEIGHT,
  DEFAULT_TERRAIN_CLEARANCE,
  type Mission,
  type Target,
  totalReward,
  type Vehicle,
} from '../mission/model';
import { AutopilotLink } from './autopilot-link';
import { BatteryMonitor, HEALTHY } from './battery-monitor';
import { Crew } from './crew';
import { Drone } from './drone';
import type { Field } from './field';
import { FollowerLink } from './follower-link';
import type { Link } from './link';
import type { Random } from './random';
import { Receiver } from './receiver';
import type { VehicleReport } from './report';
import { entryFor, type Script } from './script';

/** One simulated vehicle, with its link, its sensors and its crew. */
export class Aircraft {
  readonly drone: Drone;
  readonly link: Link;
  readonly crew: Crew;
  private readonly receiver: Receiver;
  private readonly monitor: BatteryMonitor;
  private readonly extraDrain: number;
  private zoneSeconds = 0;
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

  advance(time: number, seconds: number, wind: Wind, field: Field, events: MissionEvent[]): void {
    const { drone, link } = this;
    if (drone.stranded) return;
    link.update(time, events);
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
    const following = drone.followsRoute && link.up;
    if (following && airspace?.forbids(drone.position)) this.zoneSeconds += seconds;
    this.watchHeight(seconds);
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
    };
  }

  /** Whether a running planner hears it. */
  private get inContact(): boolean {
    return this.link.up && !this.link.unheard;
  }

  private watchHeight(seconds: number): void {
    const { terrainClearance = DEFAULT_TERRAIN_CLEARANCE, maxHeight = DEFAULT_MAX_HEIGHT } =
      this.mission.planner;
    const { clearance, followsRoute } = this.drone;
    if (clearance < terrainClearance)
      this.heights[followsRoute ? 'lowSeconds' : 'lowOffRouteSeconds'] += seconds;
    if (clearance > maxHeight && followsRoute) this.heights.highSeconds += seconds;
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
