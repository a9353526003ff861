import { airframeFrom } from '../energy/airframe';
import { airframeWith, usualWith } from '../mission/autopilots';
import { DEFAULT_MAX_HEIGHT, USUAL_MAX_ITEMS, type Vehicle } from '../mission/model';
import type { MissionEntry, VehicleEntry } from './mission-schema';
import { heightBandOf, pathOfKey } from './mission-terrain';
import { autopilotOf } from './out/mission-items';
import type { Warn } from './source';
import type { YamlFile } from './yaml-file';

function topicsFrom({
  extended_state,
  ...rest
}: NonNullable<VehicleEntry['topics']>): Vehicle['topics'] {
  return { ...rest, ...(extended_state && { extendedState: extended_state }) };
}

function altitudeOf(source: YamlFile, mission: MissionEntry, index: number, warn: Warn): number {
  const { name, altitude: given = mission.vehicle_defaults?.altitude } = mission.vehicles[index];
  const altitude = given ?? 30 + 10 * index;
  const band = heightBandOf(source, mission);
  if (!band || (altitude >= band.least && altitude <= band.most)) return altitude;
  const bounds = `terrain_clearance and max_height, ${band.least} to ${band.most} m`;
  if (given !== undefined) {
    const cause = `with terrain it must be within ${bounds}, but is ${given}`;
    throw source.error(pathOfKey(mission, index, 'altitude'), cause);
  }
  const clamped = Math.min(Math.max(altitude, band.least), band.most);
  const place = source.placeOf(['vehicles', index]);
  warn(
    `${place}: ${name} flies at ${clamped} m, as the default ${altitude} m is outside ${bounds}`,
  );
  return clamped;
}

function vehicleFrom(source: YamlFile, mission: MissionEntry, index: number, warn: Warn): Vehicle {
  const own = mission.vehicles[index];
  const entry: VehicleEntry = { ...mission.vehicle_defaults, ...own };
  const missing = (what: string): never => {
    const cause = `${entry.name} needs ${what}, here or in vehicle_defaults`;
    throw source.error(['vehicles', index], cause);
  };
  const capacityWh = entry.capacity_wh ?? missing('capacity_wh');
  // A vehicle's own endurance outranks the fleet's cruise power.
  const statedPower = own.endurance_min === undefined ? entry.cruise_power : own.cruise_power;
  const descent = { descentSpeed: entry.descent_speed, landingSpeed: entry.landing_speed };
  const vehicle: Vehicle = {
    name: entry.name,
    home: entry.home,
    homeElevation: entry.home_elevation,
    airframe: airframeFrom({
      capacityWh,
      cruiseSpeed: entry.cruise_speed ?? missing('cruise_speed'),
      cruisePower:
        statedPower ??
        (capacityWh * 60) / (entry.endurance_min ?? missing('cruise_power or endurance_min')),
      hoverPower: entry.hover_power,
      climbPower: entry.climb_power,
      descentPower: entry.descent_power,
      climbSpeed: entry.climb_speed,
      ...descent,
      acceleration: entry.acceleration,
      dragShare: entry.drag_share,
      maxAirspeed: entry.max_airspeed,
    }),
    altitude: altitudeOf(source, mission, index, warn),
    reserve: entry.reserve ?? 0.2,
    margin: entry.margin ?? 0.05,
    battery: entry.battery ?? 1,
    position: entry.position,
    stack: entry.stack ?? 'standard',
    namespace: entry.namespace,
    batteryScale: entry.battery_scale,
    batteryPack: entry.battery_pack?.toString(),
    topics: entry.topics && topicsFrom(entry.topics),
    autopilot: entry.autopilot,
    usualWith: usualWith(descent),
    upload: entry.upload,
    uploadsFence: entry.upload_fence,
    link: entry.link,
    systemId: entry.system_id,
    signingKeyFile: entry.signing_key_file && source.beside(entry.signing_key_file),
    guessesAirspeed: entry.max_airspeed === undefined,
    maxItems: entry.max_items ?? (entry.upload ? USUAL_MAX_ITEMS : undefined),
    packs: entry.packs,
    swapTime: entry.swap_time,
    capabilities: entry.capabilities,
  };
  const autopilot = entry.autopilot || entry.upload ? autopilotOf(vehicle) : undefined;
  return { ...vehicle, airframe: airframeWith(vehicle, autopilot) };
}

/** What is wrong with the keys of a vehicle's link, beside those of the vehicles before it. */
function linkFault(vehicle: Vehicle, earlier: Vehicle[], ownId?: number): string | undefined {
  const { name, link, systemId, upload, uploadsFence, signingKeyFile } = vehicle;
  if (uploadsFence && !upload) return `${name} has upload_fence, which needs upload`;
  if (!link) {
    const keys = {
      'upload: mavlink': upload === 'mavlink',
      system_id: systemId,
      signing_key_file: signingKeyFile,
    };
    const [key] = Object.entries(keys).find(([, value]) => value) ?? [];
    return key && `${name} has ${key}, which needs a link, such as udp://127.0.0.1:14550`;
  }
  if (upload === 'mavros') return `${name} has a link, so its upload must be mavlink`;
  if (systemId !== undefined && systemId === ownId)
    return `${name} has the system_id that Sortie itself has`;
  const sharers = earlier.filter((other) => other.link === link);
  const twin = sharers.find(
    (other) => !other.systemId || (systemId ?? other.systemId) === other.systemId,
  );
  return twin && `${name} shares its link with ${twin.name}, so each needs a system_id of its own`;
}

/** Each vehicle of a mission file, over the fleet's defaults and ours. */
export function vehiclesFrom(source: YamlFile, mission: MissionEntry, warn: Warn): Vehicle[] {
  const vehicles = mission.vehicles.map((_, index) => vehicleFrom(source, mission, index, warn));
  const ceiling = mission.planner?.max_height ?? DEFAULT_MAX_HEIGHT;
  vehicles.forEach(({ name, altitude, namespace, stack, topics }, index) => {
    const earlier = vehicles.slice(0, index);
    if (earlier.some((other) => other.name === name)) {
      throw source.error(['vehicles', index, 'name'], `two vehicles are called ${name}`);
    }
    if (
      namespace &&
      earlier.some(
        (other) =>
          other.namespace === namespace && other.stack === stack && !topics && !other.topics,
      )
    ) {
      throw source.error(
        ['vehicles', index],
        `${name} shares the namespace ${namespace} with another vehicle`,
      );
    }
    const fault = linkFault(vehicles[index], earlier, mission.mavlink?.system_id);
    if (fault) throw source.error(['vehicles', index], fault);
    const place = source.placeOf(['vehicles', index]);
    const sharer = earlier.find((other) => other.altitude === altitude);
    if (sharer) warn(`${place}: ${name} and ${sharer.name} share the altitude ${altitude} m`);
    if (altitude > ceiling) warn(`${place}: ${name} flies at ${altitude} m, above ${ceiling}`);
  });
  return vehicles;
}
