import { rcl } from './rcl';

const KEEP_LAST = 1;
const [RELIABLE, BEST_EFFORT] = [1, 2];
const [TRANSIENT_LOCAL, VOLATILE] = [1, 2];

function qos(depth: number, reliability: number, durability: number): { qos: object } {
  return { qos: new (rcl().QoS)(KEEP_LAST, depth, reliability, durability) };
}

/** Every message counts, so the queue is deep enough for a detector that sends them one by one. */
export const events = (): { qos: object } => qos(1000, RELIABLE, VOLATILE);

export const bestEffortEvents = (): { qos: object } => qos(1000, BEST_EFFORT, VOLATILE);

/** ROS 2's default. */
export const standard = (): { qos: object } => qos(10, RELIABLE, VOLATILE);

/** Matches the publishers of every flight stack. */
export const telemetry = (): { qos: object } => qos(10, BEST_EFFORT, VOLATILE);

/** A subscriber that starts late still gets the last message. */
export const latched = (): { qos: object } => qos(1, RELIABLE, TRANSIENT_LOCAL);
