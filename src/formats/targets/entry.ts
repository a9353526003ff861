// What the readers of target files are given, and what each hands to the list.
import type { Position } from '../../geo/geodesic';
import type { Target, Terms } from '../../mission/model';
import type { Warn } from '../source';
import type { Start } from '../times';
import type { NamedColumns, ValueColumn } from './columns';

export interface TargetOptions {
  /** For targets that state none of their own. */
  defaults: Pick<Target, 'reward' | 'dwell'> & Terms;
  /** If false, a column of `needs` is taken to mean something else. */
  hasCapabilities?: boolean;
  /** Goes before the number of a target that has no id. */
  idPrefix?: string;
  columns?: NamedColumns;
  encoding?: string;
  /** The system of coordinates that are not degrees, if the file states none. */
  crs?: string;
  /** Settings that were written for another file, and hold only where they fit. */
  borrowed?: { columns?: NamedColumns; encoding?: string };
  /** Without it, a time of day or a date without a zone is an error. */
  start?: Start;
  /** The files of the geofence. The zones in any other get a warning that they are not used. */
  fences?: string[];
  /** With these, targets that look swapped or far astray get a warning. */
  homes?: Position[];
  warn: Warn;
}

/** A target as its file spells it. What is empty or missing takes its default. */
export interface Entry extends Partial<Record<ValueColumn, string>> {
  place: string;
  /** Tells it from others of the same id. Default: its number among the targets. */
  line?: number;
  position: Position;
  title?: string;
  /** Seconds of dwell that its format gives, and not a column. */
  hold?: string;
  /** Where each value was found. */
  headings?: Partial<Record<ValueColumn, string>>;
  /** If known, it settles whether 1,234 is above a thousand. */
  decimalMark?: string;
}
