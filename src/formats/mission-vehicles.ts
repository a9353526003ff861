import { airframeFrom } from '../energy/airframe';
import { airframeWith, usualWith } from '../mission/autopilots';
import { USUAL_MAX_ITEMS, type Vehicle } from '../mission/model';
import type { MissionEntry, VehicleEntry } from './mission-schema';
import { autopilotOf } from './out/mission-items';
import type { YamlFile } from './yaml-file';

/** The usual legal ceiling for small drones. */
const CEILING_M = 120;

function topicsFrom({
  extended_state,
  ...rest
}: NonNullable<VehicleEntry['topics']>): Vehicle['topics'] {
  return { ...rest, ...(extended_state && { extendedState: extended_state }) };
}

function vehicleFrom(source: YamlFile, mission: MissionEntry, index: number): Vehicle {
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
    altitude: entry.altitude ?? 30 + 10 * index,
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
    maxItems: entry.max_items ?? (entry.upload ? USUAL_MAX_ITEMS : undefined),
  };
  const autopilot = entry.autopilot || entry.upload ? autopilotOf(vehicle) : undefined;
  return { ...vehicle, airframe: airframeWith(vehicle, autopilot) };
}

/** Each vehicle of a mission file, over the fleet's defaults and ours. */
export function vehiclesFrom(
  source: YamlFile,
  mission: MissionEntry,
  warn: (message: string) => void,
): Vehicle[] {
  const vehicles = mission.vehicles.map((_, index) => vehicleFrom(source, mission, index));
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
    const place = source.placeOf(['vehicles', index]);
    const sharer = earlier.find((other) => other.altitude === altitude);
    if (sharer) warn(`${place}: ${name} and ${sharer.name} share the altitude ${altitude} m`);
    if (altitude > CEILING_M) warn(`${place}: ${name} flies at ${altitude} m, above ${CEILING_M}`);
  });
  return vehicles;
}
