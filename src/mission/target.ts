import type { Position } from '../geo/geodesic';

export interface Target extends Position {
  id: string;
  /** Shown to people in place of an id that means nothing to them. */
  title?: string;
  reward: number;
  /** Seconds to hover there. */
  dwell: number;
  /** Bounds on the arrival: seconds from the mission's start or, from 1e9 on, a Unix time. */
  notBefore?: number;
  deadline?: number;
  /** Whether it comes before any reward. */
  required?: boolean;
  /** It goes only to a vehicle with all of these capabilities. */
  needs?: string[];
}
