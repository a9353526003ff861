// The ground at a home, held against all else that is known of it.
import type { Terrain } from '../../geo/terrain/terrain';
import type { Vehicle } from '../../mission/model';
import type { TerrainFile } from '.';

/** More than the errors of an elevation model explain. */
const DOUBTFUL_M = 30;
/** More than a roof or another datum explains. */
const WRONG_M = 150;
/** Hardly any crew works higher, and many homes are as many feet up. */
const HIGHEST_USUAL_HOME_M = 5000;
/** Homes that differ by less may stand at one water's edge. */
const SAME_SHORE_M = 10;
const FOOT_M = 0.3048;

export interface Doubt {
  cause: string;
  /** Whether routes would be so far out that nothing may be planned. */
  isFatal?: boolean;
}

export function isSameInFeet(a: number, b: number): boolean {
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  return low > DOUBTFUL_M / 2 && Math.abs(high * FOOT_M - low) <= 0.1 * low;
}

/** Routes count from `home_elevation`, so they are out by as much as it is. */
export function doubtOfElevation(
  { name, home, homeElevation }: Vehicle,
  terrain: Terrain,
): Doubt | undefined {
  const ground = terrain.elevationAt(home!);
  const apart = Math.abs(ground - (homeElevation ?? ground));
  if (apart <= DOUBTFUL_M) return undefined;
  const inFeet = isSameInFeet(ground, homeElevation!);
  const fact = `${name}'s home is at ${homeElevation} m, but by the terrain at ${Math.round(ground)} m`;
  const outcome = `routes would be ${Math.round(apart)} m too ${ground < homeElevation! ? 'low' : 'high'}`;
  if (!inFeet && apart <= WRONG_M) return { cause: `${fact}; unless that is so, ${outcome}` };
  const cure = inFeet ? 'one of the two seems to be in feet' : 'put one of the two right';
  return { cause: `${fact}, so ${outcome}: ${cure}`, isFatal: true };
}

/** What the files leave open about the first home that each of them knows. */
export function doubtsOfFiles(files: TerrainFile[], vehicles: Vehicle[]): string[] {
  const doubts: string[] = [];
  const firsts = new Map<Vehicle, { file: string; metres: number }>();
  for (const { name: file, doubtfulUnit, alone } of files) {
    const heights = vehicles
      .map((vehicle) => ({
        vehicle,
        metres: vehicle.home ? alone().elevationAt(vehicle.home) : NaN,
      }))
      .filter(({ metres }) => !Number.isNaN(metres));
    const isConfirmed = heights.some(
      ({ vehicle, metres }) =>
        Math.abs(vehicle.homeElevation! - metres) <= Math.min(DOUBTFUL_M, metres / 2),
    );
    const puts = heights.map(
      ({ vehicle, metres }) => `puts ${vehicle.name}'s home at ${Math.round(metres)} m`,
    );
    const cure = 'say so with gdal_edit -units';
    if (doubtfulUnit && !isConfirmed) {
      const [other, where] = [
        doubtfulUnit === 'feet' ? 'metres' : 'feet',
        puts[0] ? `, which ${puts[0]}` : '',
      ];
      doubts.push(
        `${file}: its heights are taken as ${doubtfulUnit}${where}. If they are ${other}, ${cure} ${other === 'feet' ? 'ft' : 'm'}; if not, a home_elevation confirms it`,
      );
    } else if (heights[0]?.metres > HIGHEST_USUAL_HOME_M && !isConfirmed)
      doubts.push(`${file}: it ${puts[0]}. If its heights are feet, ${cure} ft`);
    const odd = heights.findIndex(
      ({ vehicle, metres }) =>
        Math.abs((firsts.get(vehicle)?.metres ?? metres) - metres) > DOUBTFUL_M,
    );
    if (odd >= 0) {
      const first = firsts.get(heights[odd].vehicle)!;
      const why = isSameInFeet(first.metres, heights[odd].metres)
        ? 'one seems to be in feet'
        : 'the ground steps where they meet';
      doubts.push(
        `${file}: it ${puts[odd]}, and ${first.file} at ${Math.round(first.metres)} m: ${why}`,
      );
    }
    for (const { vehicle, metres } of heights)
      if (!firsts.has(vehicle)) firsts.set(vehicle, { file, metres });
  }
  return doubts;
}

/**
 * The level below which ground is taken for the bed of some water. That is the sea's, unless a home lies
 * lower. Such a home is on a boat or in a depression, and water at its own level is safe for both:
 * a boat's routes only climb too far for the land, and a depression keeps its hills.
 */
export function waterLevelFor(vehicles: Vehicle[], dry: Terrain): { level: number; doubt?: Doubt } {
  const homes = vehicles
    .flatMap(({ name, home, homeElevation }) => {
      const metres = homeElevation ?? (home ? dry.elevationAt(home) : NaN);
      return Number.isNaN(metres)
        ? []
        : { name, metres: Math.min(0, metres), isStated: homeElevation !== undefined };
    })
    .sort((a, b) => a.metres - b.metres);
  const [lowest, highest] = [homes[0], homes.at(-1)];
  if (!highest || lowest.metres > -1) return { level: 0 };
  const areLevel = highest.metres - lowest.metres <= SAME_SHORE_M;
  const level = areLevel ? highest.metres : lowest.metres;
  if (lowest.isStated) return { level };
  const fact = `by the terrain, ${lowest.name}'s home is ${Math.round(-lowest.metres)} m below the sea`;
  const cure =
    'if that is dry land, set dry_below_sea: true, and if it is on the water, give it a home_elevation';
  if (!areLevel) return { level, doubt: { cause: `${fact}; ${cure}`, isFatal: true } };
  return {
    level,
    doubt: {
      cause: `${fact}, so all ground below ${Math.round(level)} m is taken for water; ${cure}`,
    },
  };
}
