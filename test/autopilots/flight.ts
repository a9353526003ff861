import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { displaced, metresBetween, offset, type Position } from '../../src/geo/geodesic';
import type { Autopilot, Target } from '../../src/mission/model';
import { SORTIE, type World } from '../ros/harness';
import { writeGeoTiff } from '../support/terrain';
import type { Aircraft } from './aircraft';
import { Launch } from './launch';
import type { Operator } from './operator';
import { GROUND_M, PACK } from './sitl';

export const HOME = { latitude: 47.397742, longitude: 8.545594 };
export const at = (east: number, north: number): Position => displaced(HOME, { east, north });

/** Metres east and north of HOME, seconds of hover, and more keys for the mission file. */
export type Spot = [east: number, north: number, dwell?: number, terms?: object];

export interface Setting {
  targets: Spot[];
  keepOut?: { centre: Spot; radius: number };
  /** A ridge that runs north, so many metres east of HOME. Only the terrain file has it. */
  ridge?: { east: number; height: number; halfWidth: number };
  /** For the mission file. It names no autopilot, and gives no figure that has a default. */
  vehicle?: object;
  /** The home that the mission file gives, if that is not where the vehicle stands. */
  home?: [east: number, north: number];
  /** What the scenario is about, set before the node starts and put back afterwards. */
  parameters?: Partial<Record<Autopilot, Record<string, number>>>;
}

/** Above HOME. */
export function groundAt({ ridge }: Setting, place: Position) {
  const share = ridge ? Math.abs(offset(HOME, place).east - ridge.east) / ridge.halfWidth : 1;
  return share < 1 ? ridge!.height * Math.cos((share * Math.PI) / 2) ** 2 : 0;
}

/** One mission, flown by the node that `ros2 launch` starts. */
export class Flight {
  /** Their rewards are powers of two, so that the reward collected names the visited ones. */
  readonly targets: Target[] = [];
  readonly planners: Launch[] = [];
  /** More figures for its title. */
  readonly notes: string[] = [];
  private readonly files: { mission: string; state_dir: string };

  constructor(
    private readonly world: World,
    readonly operator: Operator,
    readonly fleet: Aircraft[],
    readonly setting: Setting,
  ) {
    const { targets, keepOut, vehicle } = setting;
    const mission = world.writeYaml('mission.yaml', {
      vehicle_defaults: { ...PACK, cruise_speed: 8, ...vehicle },
      vehicles: fleet.map(({ name, home, keys }) => ({
        name,
        home: setting.home ? at(...setting.home) : home,
        ...keys,
      })),
      targets: this.add(targets),
      geofence: keepOut && world.writeText('fence.geojson', zoneText(keepOut)),
      terrain: setting.ridge && writeTerrain(path.join(world.folder, 'ground.tif'), setting),
      planner: { time_limit: 0.05 },
    });
    this.files = { mission, state_dir: path.join(world.folder, randomUUID()) };
  }

  get alpha() {
    return this.fleet[0];
  }

  get log() {
    return this.planners.map(({ output }) => output).join('');
  }

  until(what: string, condition: () => unknown, seconds = 200) {
    return this.alpha.station.until(what, seconds, condition);
  }

  metresTo([east, north]: Spot) {
    return metresBetween(this.alpha.station.now, at(east, north));
  }

  announce(...spots: Spot[]) {
    this.operator.announce(this.add(spots));
  }

  /** `sortie check`, which cannot share a direct link with the node. */
  async check() {
    const program = this.world.start([...SORTIE, 'check', this.files.mission]);
    return { status: await program.ended, output: program.output };
  }

  startPlanner() {
    const settings = { ...this.files, use_sim_time: true };
    this.planners.push(new Launch(this.world, 'sortie_planner', 'planner.launch.xml', settings));
  }

  async stopPlanner() {
    await this.planners.at(-1)?.stop();
  }

  /** The crew launches a vehicle once its autopilot holds the route. */
  async launch(aircraft = this.alpha) {
    const { operator } = this;
    const holdsRoute = () => {
      const places = operator.route(aircraft.name)?.waypoints.filter((w) => w.target_id) ?? [];
      const items = [...aircraft.radio.places.values()];
      const isHeld = (place: Position) => items.some((item) => metresBetween(item, place) < 0.1);
      const confirmed = new RegExp(
        `${aircraft.name} has route ${operator.route(aircraft.name)?.revision} on board`,
      );
      return places.length > 0 && places.every(isHeld) && confirmed.test(this.log);
    };
    await this.until(`${aircraft.name}'s mission`, holdsRoute, 600);
    await aircraft.launch();
  }

  private add(spots: Spot[]) {
    return spots.map(([east, north, dwell = 0, terms]) => {
      const { length } = this.targets;
      const target = { id: `t${length}`, ...at(east, north), dwell, reward: 2 ** length, ...terms };
      this.targets.push(target);
      return target;
    });
  }
}

function writeTerrain(file: string, setting: Setting) {
  const { latitude, longitude } = at(-1000, 1000);
  return writeGeoTiff(file, {
    ...{ width: 270, height: 180, first: [longitude, latitude], step: 1e-4 },
    valueAt: (x, y) => GROUND_M + groundAt(setting, { latitude: y, longitude: x }),
  });
}

function zoneText({ centre: [east, north], radius }: NonNullable<Setting['keepOut']>) {
  const { latitude, longitude } = at(east, north);
  const geometry = { type: 'Point', coordinates: [longitude, latitude] };
  return JSON.stringify({ type: 'Feature', properties: { keep: 'out', radius }, geometry });
}
