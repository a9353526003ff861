import type { Position } from '../../geo/geodesic';

/** One row of a flight log. A figure that the log lacks is NaN. */
export interface Sample extends Position {
  time: number;
  /** Above any datum. */
  altitude: number;
  /** Voltage times current, with whichever sign the log gives to discharge. */
  watts: number;
  airspeed: number;
  /** The size of the autopilot's own velocity, which is far steadier than its position. */
  speed: number;
}

export interface FlightLog {
  file: string;
  /** In order of time. */
  samples: Sample[];
}
