import type { MissionItem } from '../../formats/out/mission-items';

/** The way to one autopilot. Each call rejects, with the cause, unless the autopilot agrees. */
export interface Link {
  /** Resolves once calls can be made. */
  open(signal: AbortSignal): Promise<void>;
  /** Replaces its mission. Item `current` is flagged as the one to begin with. */
  push(items: MissionItem[], current: number, signal: AbortSignal): Promise<void>;
  setCurrent(index: number, signal: AbortSignal): Promise<void>;
  clear(signal: AbortSignal): Promise<void>;
}
