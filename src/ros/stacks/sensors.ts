import type { VehicleEvent } from '../../mission/events';
import type { Vehicle } from '../../mission/model';
import { topicNames } from '../../mission/stacks';
import { batteryEvent, fixEvent } from '../convert';
import * as qos from '../qos';
import type { Node } from '../rcl';
import { subscribeToFirst } from '../topics';
import { listenToPx4 } from './px4';
import { Receivers } from './receivers';

/** A vehicle's battery and fixes, from whichever stack it has. */
export function listenToSensors(
  node: Node,
  vehicle: Vehicle,
  fleet: readonly Vehicle[],
  hear: (event: VehicleEvent) => void,
  closed: AbortSignal,
): void {
  const { name, stack } = vehicle;
  if (stack === 'px4') return listenToPx4(node, vehicle, fleet, hear, closed);
  const [battery, fix] = [topicNames(vehicle, 'battery', fleet), topicNames(vehicle, 'fix', fleet)];
  subscribeToFirst(node, 'sensor_msgs/msg/BatteryState', battery, qos.telemetry(), (message) =>
    hear(batteryEvent(name, message)),
  );
  const receivers = stack === 'ardupilot_dds' ? new Receivers() : undefined;
  subscribeToFirst(node, 'sensor_msgs/msg/NavSatFix', fix, qos.telemetry(), (message) => {
    const event = fixEvent(name, message);
    if (receivers?.follows(message.header?.frame_id, event.valid, performance.now()) !== false)
      hear(event);
  });
}
