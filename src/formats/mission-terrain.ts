import type { Position } from '../geo/geodesic';
import type { Terrain } from '../geo/terrain/terrain';
import { DEFAULT_MAX_HEIGHT, DEFAULT_TERRAIN_CLEARANCE, type Mission } from '../mission/model';
import type { MissionEntry } from './mission-schema';
import type { Warn } from './source';
import { type OpenTerrain, openTerrain, type ReadTerrainOptions } from './terrain';
import { type Doubt, doubtOfElevation, doubtsOfFiles, waterLevelFor } from './terrain/cross-checks';
import type { KeyPath, YamlFile } from './yaml-file';

/** Shallower water is no more than the error of an elevation model at a shore. */
const NOTABLE_DEPTH_M = 5;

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

function tell(source: YamlFile, path: KeyPath, doubt: Doubt | undefined, warn: Warn): void {
  if (doubt?.isFatal) throw source.error(path, doubt.cause);
  if (doubt) warn(`${source.placeOf(path)}: ${doubt.cause}`);
}

/** With water over its sea beds, unless the mission says that they are dry. */
function withSea(
  source: YamlFile,
  { dry_below_sea: isDry }: MissionEntry,
  opened: OpenTerrain,
  vehicles: Mission['vehicles'],
  warn: Warn,
): Terrain {
  if (isDry) return opened.withWater();
  const beds = opened.withWater(-Infinity);
  const { level, doubt } = waterLevelFor(vehicles, beds);
  tell(source, ['terrain'], doubt, warn);
  if (isDry === false) return opened.withWater(level);
  let isTold = !!doubt;
  const terrain = opened.withWater(level, (file, depth) => {
    if (isTold || depth < NOTABLE_DEPTH_M) return;
    isTold = true;
    warn(
      `${file}: ground below ${level === 0 ? 'sea level' : `${Math.round(level)} m`} is taken for a sea bed, and routes keep above the water; set dry_below_sea to true if it is land, or to false`,
    );
  });
  return Object.assign(terrain, {
    doubtfulDepthAt: (place: Position) => level - beds.elevationAt(place),
  });
}

function checkGround(
  source: YamlFile,
  entry: MissionEntry,
  { vehicles, terrain }: Required<Pick<Mission, 'vehicles' | 'terrain'>>,
  warn: Warn,
): void {
  vehicles.forEach((vehicle, index) => {
    const { name, home } = vehicle;
    for (const key of ['home', 'position'] as const) {
      const place = vehicle[key];
      if (!place || !Number.isNaN(terrain.rangeAbout(place).highest)) continue;
      const cause = `${name}: its ${key} is outside the terrain files, or on a void in them`;
      throw source.error(pathOfKey(entry, index, key), cause);
    }
    if (home)
      tell(
        source,
        pathOfKey(entry, index, 'home_elevation'),
        doubtOfElevation(vehicle, terrain),
        warn,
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
  const options = { warn, strict: true, zeroIsSea: entry.zero_is_sea };
  const files = [entry.terrain].flat().map((name) => source.beside(name));
  const opened = openTerrain(files, options);
  const terrain = withSea(source, entry, opened, vehicles, warn);
  for (const doubt of doubtsOfFiles(opened.files, vehicles)) warn(doubt);
  checkGround(source, entry, { vehicles, terrain }, warn);
  options.strict = strict ?? false;
  return terrain;
}
