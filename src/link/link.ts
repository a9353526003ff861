import type { MissionItem } from '../formats/out/mission-items';

/** What an autopilot holds. */
export interface HeldMission {
  items: MissionItem[];
  /** The index of the item that it flies or will begin with, if that is known. */
  current?: number;
}

/** The way to one autopilot. Each call rejects, with the cause, unless the autopilot agrees. */
export interface Link {
  /** Resolves once calls can be made. */
  open(signal: AbortSignal): Promise<void>;
  /** Asks the autopilot itself. Nothing, if this link has no way to. */
  read(signal: AbortSignal): Promise<HeldMission | undefined>;
  /** Replaces its mission. Item `current` is flagged as the one to begin with. */
  push(items: MissionItem[], current: number, signal: AbortSignal): Promise<void>;
  setCurrent(index: number, signal: AbortSignal): Promise<void>;
  clear(signal: AbortSignal): Promise<void>;
}
