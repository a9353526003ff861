import type { Terrain } from '../geo/terrain/terrain';
import { DEFAULT_MAX_HEIGHT, DEFAULT_TERRAIN_CLEARANCE, type Mission } from '../mission/model';
import type { MissionEntry } from './mission-schema';
import type { Warn } from './source';
import { readTerrain, type ReadTerrainOptions } from './terrain';
import type { KeyPath, YamlFile } from './yaml-file';

/** More than the errors of an elevation model explain. */
const DOUBTFUL_HOME_M = 30;

/** The least and the most metres above the ground. Nothing without terrain. */
export function heightBandOf(
  source: YamlFile,
  { terrain, planner = {} }: MissionEntry,
): { least: number; most: number } | undefined {
  const { terrain_clearance: clearance, max_height: maxHeight } = planner;
  const [least, most] = [clearance ?? DEFAULT_TERRAIN_CLEARANCE, maxHeight ?? DEFAULT_MAX_HEIGHT];
  if (least >= most && (terrain !== undefined || (clearance !== undefined && maxHeight))) {
    const key = clearance === undefined ? 'max_height' : 'terrain_clearance';
    const cause = `terrain_clearance, ${least} m, must be less than max_height, ${most} m`;
    throw source.error(['planner', key], cause);
  }
  return terrain === undefined ? undefined : { least, most };
}

/** Where the file gives a vehicle that key: in its own entry, or in the fleet's defaults. */
export function pathOfKey(
  { vehicles }: MissionEntry,
  index: number,
  key: keyof NonNullable<MissionEntry['vehicle_defaults']>,
): KeyPath {
  return vehicles[index][key] === undefined ? ['vehicle_defaults', key] : ['vehicles', index, key];
}

function checkGround(
  source: YamlFile,
  entry: MissionEntry,
  { vehicles, terrain }: Required<Pick<Mission, 'vehicles' | 'terrain'>>,
  warn: Warn,
): void {
  vehicles.forEach((vehicle, index) => {
    const { name, home, homeElevation } = vehicle;
    for (const key of ['home', 'position'] as const) {
      const place = vehicle[key];
      if (!place || !Number.isNaN(terrain.rangeAbout(place).highest)) continue;
      const cause = `${name}: its ${key} is outside the terrain files, or on a void in them`;
      throw source.error(pathOfKey(entry, index, key), cause);
    }
    if (!home || homeElevation === undefined) return;
    const ground = terrain.elevationAt(home);
    if (Math.abs(ground - homeElevation) <= DOUBTFUL_HOME_M) return;
    const place = source.placeOf(pathOfKey(entry, index, 'home_elevation'));
    warn(
      `${place}: ${name}'s home is at ${homeElevation} m, but by the terrain at ${Math.round(ground)} m`,
    );
  });
}

export function terrainFrom(
  source: YamlFile,
  entry: MissionEntry,
  vehicles: Mission['vehicles'],
  { warn, strict }: ReadTerrainOptions & { warn: Warn },
): Terrain | undefined {
  if (entry.terrain === undefined) {
    if (entry.planner?.terrain_clearance !== undefined) {
      warn(`${source.placeOf(['planner', 'terrain_clearance'])}: it has no effect without terrain`);
    }
    return undefined;
  }
  // Damage under a home is told as that, and not as a void.
  const options = { warn, strict: true };
  const files = [entry.terrain].flat().map((name) => source.beside(name));
  const terrain = readTerrain(files, options);
  checkGround(source, entry, { vehicles, terrain }, warn);
  options.strict = strict ?? false;
  return terrain;
}
