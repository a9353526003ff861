import type { Dispatcher } from '../../src/dispatch/dispatcher';
import { type EastNorth, offset } from '../../src/geo/geodesic';
import type { MissionEvent } from '../../src/mission/events';
import type { Mission, Route } from '../../src/mission/model';
import type { FleetStatus } from '../../src/mission/status';
import type { FlightReport } from '../../src/sim/judges/report';
import { simulate } from '../../src/sim/simulate';
import { PAD } from './missions';

/** Fixes and readings without error, for a scene whose timing or geometry must be exact. */
export const NO_NOISE = { battery: 0, position: 0, altitude: 0, wind: 0 };

/** A simulation leaves mocha's timer no turn, so one that does not end has to be stopped here. */
const LONGEST_S = 3600;

/** Called after each step, until it says `true`. Then the next one takes over. */
type Cue = (scene: Scene) => unknown;

/** A simulated mission, with all that its dispatcher heard and gave out. */
export class Scene {
  time = 0;
  report!: FlightReport;
  status!: FleetStatus;
  /** Only the dispatcher hears this. A target that is to count must come in `lateTargets`. */
  send!: (event: MissionEvent) => void;
  readonly routes: (Route & { revision: number; time: number })[] = [];
  /** In metres from `PAD`, and above the vehicle's own pad. */
  readonly fixes: (EastNorth & { vehicle: string; height: number; time: number })[] = [];
  readonly heard: (MissionEvent & { time: number })[] = [];
  readonly logs: string[] = [];
  /** Each receiver has a datum of its own. */
  private readonly padAltitudes: Record<string, number> = {};

  private constructor(private readonly mission: Mission) {}

  /** Fails if a cue never comes, as the scene was then not the one that was meant. */
  static flown(mission: Mission, ...cues: Cue[]): Promise<Scene> {
    return Scene.play(new Scene(mission), cues);
  }

  /** Breaks the mission off after so many seconds, so it has no report. */
  static async begun(mission: Mission, seconds: number): Promise<Scene> {
    const [scene, enough] = [new Scene(mission), new Error('enough')];
    const stop = ({ time }: Scene) => {
      if (time >= seconds) throw enough;
    };
    await Scene.play(scene, [stop]).catch((error) => {
      if (error !== enough) throw error;
    });
    return scene;
  }

  private static async play(scene: Scene, cues: Cue[]): Promise<Scene> {
    const ignore = () => undefined;
    let played = 0;
    scene.report = await simulate(scene.mission, (_, __, message) => scene.logs.push(message), {
      journal: {
        ...{ begin: ignore, effect: ignore, status: ignore },
        input: (input, time) => time !== undefined && scene.hear(input as MissionEvent, time),
      },
      join(dispatcher, send) {
        scene.send = send;
        scene.watch(dispatcher);
      },
      rejoin: (dispatcher) => scene.watch(dispatcher),
      async pace() {
        if (scene.time > LONGEST_S)
          throw new Error(`it does not end: ${scene.logs.slice(-5).join('; ')}`);
        if (cues[played]?.(scene) === true) played++;
      },
    });
    if (played < cues.length) throw new Error(`cue ${played + 1} of ${cues.length} never came`);
    return scene;
  }

  routesOf(vehicle: string) {
    return this.routes.filter((route) => route.vehicle === vehicle);
  }

  trackOf(vehicle: string) {
    return this.fixes.filter((fix) => fix.vehicle === vehicle);
  }

  /** Its last fix by that time. */
  placeOf(vehicle: string, time = this.time) {
    return this.fixes.findLast((fix) => fix.vehicle === vehicle && fix.time <= time)!;
  }

  /** The least distance between two vehicles in the air. Their pads must be on one level. */
  nearest(one: string, other: string) {
    const others = new Map(this.trackOf(other).map((fix) => [fix.time, fix]));
    const metres = this.trackOf(one).flatMap((a) => {
      const b = others.get(a.time);
      if (!b || Math.min(a.height, b.height) < 0.5) return [];
      return Math.hypot(a.east - b.east, a.north - b.north, a.height - b.height);
    });
    return Math.min(...metres);
  }

  statusOf(vehicle: string) {
    return this.status.vehicles.find(({ name }) => name === vehicle)!;
  }

  private hear(event: MissionEvent, time: number) {
    this.time = time;
    if (event.type === 'fix') {
      const { vehicle, altitude } = event;
      const { position, altitude: layer } = this.mission.vehicles.find(
        (one) => one.name === vehicle,
      )!;
      this.padAltitudes[vehicle] ??= altitude - (position ? layer : 0);
      const height = altitude - this.padAltitudes[vehicle];
      this.fixes.push({ ...offset(PAD, event), vehicle, height, time });
    } else if (event.type !== 'tick') this.heard.push({ ...event, time });
  }

  private watch(dispatcher: Dispatcher) {
    dispatcher.listen({
      route: (route, revision) => this.routes.push({ ...route, revision, time: this.time }),
      status: (status) => (this.status = status),
    });
  }
}

/** A cue that does `act` at the first step at which `isDue`. */
export function when(isDue: (scene: Scene) => unknown, act?: (scene: Scene) => unknown): Cue {
  return (scene) => {
    if (!isDue(scene)) return false;
    act?.(scene);
    return true;
  };
}
