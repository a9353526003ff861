import type { MissionItem } from '../formats/out/mission-items';

/** A call that the autopilot itself has turned down, and not one that never reached it. */
export class Refusal extends Error {}

/** What an autopilot holds. */
export interface HeldMission {
  items: MissionItem[];
  /** The index of the item that it flies or will begin with, if that is known. */
  current?: number;
}

/** The way to one autopilot. Each call rejects, with the cause, unless the autopilot agrees. */
export interface Link {
  /** Who answers its calls, for messages. Default: MAVROS. */
  readonly carrier?: string;
  /** Whether it speaks to the autopilot itself. A call that is aborted then stops at once. */
  readonly isDirect?: boolean;
  /** Resolves once calls can be made. */
  open(signal: AbortSignal): Promise<void>;
  /** Asks the autopilot itself. Nothing, if this link has no way to. */
  read(signal: AbortSignal): Promise<HeldMission | undefined>;
  /** Some items of ArduPilot's mission, where the link can read those alone. */
  readonly readPart?: (start: number, count: number, signal: AbortSignal) => Promise<HeldMission>;
  /** Replaces its mission. Item `current` is flagged as the one to begin with. */
  push(items: MissionItem[], current: number, signal: AbortSignal): Promise<void>;
  /** Overwrites some items of ArduPilot's mission, where the link can. */
  readonly write?: (start: number, items: MissionItem[], signal: AbortSignal) => Promise<void>;
  /** Replaces its fence, where the link can. */
  readonly pushFence?: (items: MissionItem[], signal: AbortSignal) => Promise<void>;
  setCurrent(index: number, signal: AbortSignal): Promise<void>;
  clear(signal: AbortSignal): Promise<void>;
}
