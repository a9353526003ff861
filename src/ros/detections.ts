import type { Mission, Target } from '../mission/model';
import * as qos from './qos';
import { rationed } from '../rationed';
import type { Node } from './rcl';
import { subscribe } from './topics';

const STATUS_NO_FIX = -1;

/** Targets from detectors that know none of our messages: each is a place, with the mission's defaults. */
export function subscribeToDetections(
  node: Node,
  { targetDefaults = { reward: 1, dwell: 0 } }: Mission,
  receive: (target: Target) => void,
): void {
  const warn = rationed((line) => node.getLogger().warn(line));
  // A reliable subscription loses nothing, and only a best-effort one matches a sensor's publisher.
  for (const options of [qos.events(), qos.bestEffortEvents()]) {
    subscribe(node, 'sensor_msgs/msg/NavSatFix', 'detections', options, (message) => {
      const { latitude, longitude, status } = message;
      // A status that was never set is no reason to drop it.
      if (status.status === STATUS_NO_FIX || (latitude === 0 && longitude === 0)) {
        return warn('detections: dropped one that has no fix');
      }
      // Named by its place, so that hearing it twice, or again after a restart, adds nothing.
      const id = `detection ${latitude.toFixed(6)} ${longitude.toFixed(6)}`;
      receive({ id, latitude, longitude, ...targetDefaults });
    });
  }
}
