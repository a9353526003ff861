import type { Position } from '../../geo/geodesic';

/** What happens in a longer silence is unknown. */
export const LONGEST_GAP_S = 15;

/** One moment of a flight log. A figure that the log lacks is NaN. */
export interface Sample extends Position {
  time: number;
  /** Above any datum. */
  altitude: number;
  /** What all packs give together. */
  watts: number;
  airspeed: number;
  /** The size of the autopilot's own velocity, which is far steadier than its position. */
  speed: number;
  /** 1 if the autopilot says that it flies, and 0 if it says that it has landed or is disarmed. */
  airborne: number;
}

/** A pack's readings, as columns in order of time. */
export interface PackHistory {
  time: number[];
  volts: number[];
  watts: number[];
  /** As the log gives it, up to 1 or up to 100. Negative or NaN where it is unknown. */
  charge: number[];
}

/** The parameter that tells an autopilot what a pack holds. */
export interface CapacitySetting {
  name: string;
  mah: number;
  isDefault: boolean;
}

export interface Pack {
  /** By how often the log's clock had restarted. */
  histories: ReadonlyMap<number, PackHistory>;
  /** Its part in the vehicle's power. */
  share: number;
  setting?: CapacitySetting;
}

export interface FlightLog {
  file: string;
  /** The log, split wherever it is broken. Each part is in order of time. */
  parts: Iterable<Sample>[];
  packs: Pack[];
  /** Why there are no packs, if there are none. */
  lack?: string;
}
