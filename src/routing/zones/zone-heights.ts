// Which zones a fleet can reach, and what their floors and ceilings mean for it.

import { Footprint } from '../../geo/fence/footprint';
import { reachesInto } from '../../geo/fence/nearness';
import { type Geofence, type HeightLimit, titleOf, type Zone } from '../../geo/fence/zone';
import type { Terrain } from '../../geo/terrain/terrain';
import {
  DEFAULT_MAX_HEIGHT,
  DEFAULT_TERRAIN_CLEARANCE,
  type Mission,
  type Vehicle,
} from '../../mission/model';
import { type Ground, groundUnder } from './ground-under';
import { fullRangeOf, reachOf } from './zone-reach';

/** A vehicle passes over or under a keep-out zone only with so much to spare. */
const VERTICAL_MARGIN_M = 10;
/** A zone that is this near a home, beyond the clearance, is in the way of its take-off. */
const PAD_MARGIN_M = 20;
/** A deep low, or cold air, moves a flight level by hundreds of metres. */
const WEATHER_M = 500;
/** The sea lies up to 107 m from the ellipsoid of WGS-84. */
const GEOID_M = 110;
const NO_ELEVATION = 'that needs terrain, or a home_elevation for each vehicle';

export interface ZoneVerdict {
  applies: boolean;
  /** Whether it is left out for its distance. */
  outOfRange?: boolean;
  /** What the user should know: that it is left out, or that its limits could not be used. */
  note?: string;
  /** A keep-in zone's limit that a vehicle, by its index, would break. */
  breach?: { vehicle: number; cause: string };
}

/** Metres above the ground. */
interface Band {
  least: number;
  most: number;
}

/** Where a vehicle may be between take-off and landing. */
function bandOf({ terrain, planner }: Mission, { altitude }: Vehicle): Band {
  if (!terrain) return { least: altitude, most: altitude };
  return {
    least: Math.min(altitude, planner.terrainClearance ?? DEFAULT_TERRAIN_CLEARANCE),
    most: Math.max(altitude, planner.maxHeight ?? DEFAULT_MAX_HEIGHT),
  };
}

function flatGround({ homeElevation = NaN }: Vehicle): Ground {
  return { lowest: homeElevation, highest: homeElevation };
}

/** The least and the most that a limit is above the ground. NaN if that is not known. */
function spanOf({ metres, above }: HeightLimit, { lowest, highest }: Ground): Band {
  if (above === 'ground') return { least: metres, most: metres };
  const slack = { pressure: WEATHER_M, ellipsoid: GEOID_M, sea: 0 }[above];
  return { least: metres - slack - highest, most: metres + slack - lowest };
}

function needsGround({ floor, ceiling }: Zone): boolean {
  return [floor, ceiling].some((limit) => limit && limit.above !== 'ground');
}

function limitText({ metres, above }: HeightLimit): string {
  if (above === 'pressure') return `FL${Math.round(metres / 30.48)}`;
  return `${Number(metres.toFixed(1))} m above the ${above}`;
}

function limitsText({ floor, ceiling }: Zone): string {
  const parts = [floor && `from ${limitText(floor)}`, ceiling && `up to ${limitText(ceiling)}`];
  return parts.filter(Boolean).join(' ');
}

function keepOutVerdict(
  zone: Zone,
  title: string,
  mission: Mission,
  clearance: number,
): ZoneVerdict {
  const { floor, ceiling } = zone;
  const { vehicles, terrain } = mission;
  const surroundings = ceiling && new Footprint(zone, clearance + PAD_MARGIN_M);
  const bands = vehicles.map((vehicle) => {
    const climbs = !vehicle.home || surroundings?.holds(vehicle.home);
    return { ...bandOf(mission, vehicle), ...(climbs && { least: 0 }) };
  });
  // A comparison with NaN fails, and so counts as a meeting.
  const misses = ({ least, most }: Band, ground: Ground): boolean =>
    (floor !== undefined && spanOf(floor, ground).least >= most + VERTICAL_MARGIN_M) ||
    (ceiling !== undefined && spanOf(ceiling, ground).most <= least - VERTICAL_MARGIN_M);
  const allMiss = (ground: Ground): boolean => bands.every((band) => misses(band, ground));
  const leftOut = {
    applies: false,
    note: `${title}, ${limitsText(zone)}, does not apply: no vehicle flies at those heights`,
  };
  const inDoubt = (why: string): ZoneVerdict => ({
    applies: true,
    note: `${title}, ${limitsText(zone)}, applies at every height: ${why}`,
  });
  if (allMiss({ lowest: NaN, highest: NaN })) return leftOut;
  if (!needsGround(zone)) return { applies: true };
  if (!terrain) {
    const meeting = vehicles.filter((vehicle, index) => !misses(bands[index], flatGround(vehicle)));
    if (meeting.length === 0) return leftOut;
    const surely = meeting.some(({ homeElevation }) => homeElevation !== undefined);
    return surely ? { applies: true } : inDoubt(NO_ELEVATION);
  }
  const ground = groundUnder(zone, terrain, vehicles, (seen) => !!seen.doubt || !allMiss(seen));
  if (ground.doubt) return inDoubt(ground.doubt);
  // One that is too far away to matter is kept, as one without limits is.
  return ground.lowest <= ground.highest && allMiss(ground) ? leftOut : { applies: true };
}

/** What to change so that a vehicle keeps to a keep-in zone's limits, if it does not. */
function breachOf(
  zone: Zone,
  mission: Mission,
  vehicle: Vehicle,
  ground: Ground,
): string | undefined {
  const { floor, ceiling } = zone;
  const band = bandOf(mission, vehicle);
  const [low, high] = mission.terrain
    ? ['planner.terrain_clearance', 'planner.max_height']
    : ['its altitude', 'its altitude'];
  const most = ceiling ? spanOf(ceiling, ground).least : Infinity;
  if (band.most > most) {
    const cure =
      most >= 1
        ? `lower ${high} to ${Math.floor(most)} m`
        : 'the ground reaches that, so redraw the zone';
    return `may fly ${band.most} m above the ground, over its ceiling; ${cure}`;
  }
  const least = floor ? spanOf(floor, ground).most : 0;
  if (!(band.least < least)) return undefined;
  return `may fly ${band.least} m above the ground, under its floor; raise ${low} to ${Math.ceil(least)} m`;
}

function keepInVerdict(zone: Zone, title: string, mission: Mission): ZoneVerdict {
  const { vehicles, terrain } = mission;
  const under = terrain && needsGround(zone) ? groundUnder(zone, terrain, vehicles) : undefined;
  for (const [index, vehicle] of vehicles.entries()) {
    const fault = breachOf(zone, mission, vehicle, under ?? flatGround(vehicle));
    if (!fault) continue;
    const cause = `keep-in ${title} reaches ${limitsText(zone)}, but ${vehicle.name} ${fault}`;
    return { applies: true, breach: { vehicle: index, cause } };
  }
  const blind = !terrain && vehicles.some(({ homeElevation }) => homeElevation === undefined);
  const doubt = needsGround(zone) && (blind ? NO_ELEVATION : under?.doubt);
  if (!doubt) return { applies: true };
  return {
    applies: true,
    note: `the limits of keep-in ${title}, ${limitsText(zone)}, are not fully checked: ${doubt}`,
  };
}

const judged = new WeakMap<Geofence, { terrain?: Terrain; key: string; verdicts: ZoneVerdict[] }>();

/** One for each zone. They are kept while the fleet's homes, ranges and heights stay the same. */
export function zoneVerdicts(mission: Mission): ZoneVerdict[] {
  const { geofence, terrain, vehicles } = mission;
  if (!geofence) return [];
  const key = JSON.stringify(
    vehicles.map((vehicle) => {
      const { name, home, position, homeElevation } = vehicle;
      return [name, home, position, homeElevation, fullRangeOf(vehicle), bandOf(mission, vehicle)];
    }),
  );
  const known = judged.get(geofence);
  if (
    known?.key === key &&
    known.terrain === terrain &&
    known.verdicts.length === geofence.zones.length
  )
    return known.verdicts;
  const reach = reachOf(vehicles, geofence.clearance);
  const verdicts = geofence.zones.map((zone): ZoneVerdict => {
    if (zone.keep === 'out' && reach && !reachesInto(zone, reach))
      return { applies: false, outOfRange: true };
    if (!(zone.floor ?? zone.ceiling) || vehicles.length === 0) return { applies: true };
    const title = titleOf(zone);
    if (zone.keep === 'in') return keepInVerdict(zone, title, mission);
    return keepOutVerdict(zone, title, mission, geofence.clearance);
  });
  judged.set(geofence, { terrain, key, verdicts });
  return verdicts;
}
