// PX4's own topics, as its uXRCE-DDS client publishes them.
import { fliesRoutes } from '../../link/modes';
import type { VehicleEvent } from '../../mission/events';
import type { Vehicle } from '../../mission/model';
import { stackNamespaces, topicNames, under } from '../../mission/stacks';
import { batteryEvent, fixEvent } from '../convert';
import type { Messages } from '../messages';
import * as qos from '../qos';
import { missingInterface, type Node } from '../rcl';
import { subscribe } from '../topics';

const LOOK_EVERY_MS = 500;
const ARMED = 2;
/** By `nav_state`, under the names that MAVROS gives them. */
const MODES: Record<number, string | undefined> = {
  ...{ 0: 'MANUAL', 1: 'ALTCTL', 2: 'POSCTL', 3: 'AUTO.MISSION', 4: 'AUTO.LOITER', 5: 'AUTO.RTL' },
  ...{ 10: 'ACRO', 14: 'OFFBOARD', 15: 'STABILIZED', 17: 'AUTO.TAKEOFF', 18: 'AUTO.LAND' },
};
/** Programs on board register modes of their own, and such a program may be what flies the route. */
const FIRST_EXTERNAL_MODE = 23;

type Converters = { [Type in keyof Messages]?: (message: Messages[Type]) => VehicleEvent };

function convertersFor(vehicle: Vehicle): Converters {
  const { name, upload } = vehicle;
  return {
    'px4_msgs/msg/BatteryStatus': ({ connected, remaining, voltage_v, current_a }) => ({
      ...{ type: 'battery', vehicle: name, voltage: voltage_v },
      percentage: connected ? remaining : NaN,
      current: current_a === -1 ? NaN : current_a,
      location: vehicle.batteryPack,
    }),
    'px4_msgs/msg/VehicleGlobalPosition': ({ lat, lon, alt, lat_lon_valid, alt_valid }) => ({
      ...{ type: 'fix', vehicle: name, latitude: lat, longitude: lon },
      altitude: alt_valid === false ? NaN : alt,
      valid: lat_lon_valid !== false,
    }),
    'px4_msgs/msg/VehicleStatus': ({ arming_state, nav_state, failsafe }) => {
      const mode = MODES[nav_state] ?? `mode ${nav_state}`;
      const onMission =
        fliesRoutes(vehicle, mode, failsafe) || (!upload && nav_state >= FIRST_EXTERNAL_MODE);
      const armed = arming_state === ARMED;
      return { type: 'autopilot', vehicle: name, kind: 'px4', armed, mode, onMission, failsafe };
    },
    // MAVROS, where there is one, also tells a take-off and a landing from the rest of a flight.
    ...(!upload && {
      'px4_msgs/msg/VehicleLandDetected': ({ landed }) => ({
        ...{ type: 'autopilot', vehicle: name },
        phase: landed ? 'on_ground' : 'in_air',
      }),
    }),
    // The simulated fleet has no px4_msgs.
    'sensor_msgs/msg/BatteryState': (message) => batteryEvent(name, message),
    'sensor_msgs/msg/NavSatFix': (message) => fixEvent(name, message),
  };
}

/** Subscribes as topics appear, because a release may add a suffix such as `_v1` to any of them. */
export function listenToPx4(
  node: Node,
  vehicle: Vehicle,
  fleet: readonly Vehicle[],
  hear: (event: VehicleEvent) => void,
  closed: AbortSignal,
): void {
  const converters = convertersFor(vehicle);
  const beside = (name: string): string[] =>
    stackNamespaces(vehicle, fleet).map((one) => under(one, `fmu/out/${name}`));
  const missing = new Set([
    ...[topicNames(vehicle, 'battery', fleet), topicNames(vehicle, 'fix', fleet)],
    ...[beside('vehicle_status'), ...(vehicle.upload ? [] : [beside('vehicle_land_detected')])],
  ]);
  const timer = setInterval(() => {
    const graph = node.getTopicNamesAndTypes().filter(({ name }) => node.countPublishers(name) > 0);
    for (const names of missing) {
      const [topic] = names.flatMap((name) => {
        const full = node.resolveTopicName(name);
        return graph.filter((one) => one.name === full || one.name.replace(/_v\d+$/, '') === full);
      });
      const type = topic?.types.find((one) => one in converters) as keyof Messages | undefined;
      if (!type || missingInterface(type)) continue;
      const convert = converters[type] as (message: unknown) => VehicleEvent;
      subscribe(node, type, topic.name, qos.telemetry(), (message) => hear(convert(message)));
      missing.delete(names);
    }
    if (missing.size === 0) clearInterval(timer);
  }, LOOK_EVERY_MS);
  closed.addEventListener('abort', () => clearInterval(timer));
}
