import type { Warn } from '../source';
import type { Quantity } from './headings';

/** Headings to use instead of the usual ones. An empty one leaves its quantity out. */
export type Headings = Partial<Record<Quantity, string>>;

export interface FlightLogOptions {
  headings?: Headings;
  /** What to multiply a column by to get SI units or degrees, whatever unit its heading names. */
  scales?: Partial<Record<Quantity, number>>;
  /** Which vehicle of a telemetry log to read, by its MAVLink system id. */
  system?: number;
  /** Lets the log lack voltage and current, as one that is only predicted may. */
  powerOptional?: boolean;
  warn?: Warn;
}
