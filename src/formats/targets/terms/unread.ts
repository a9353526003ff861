// A column that seems to hold a term is never dropped. Naming that term's column, or leaving it out, settles the doubt.
import { InputError } from '../../../input-error';
import { folded, quote } from '../../cells';
import type { Start } from '../../times';
import { type Column, howToName, howToOmit, type NamedColumns, TARGET_HEADINGS } from '../columns';
import { endsOfWindow, looksTimed } from './time-column';
import { writtenTime } from './written-time';

/** Any time under these bears on when a target is visited. Some are cut to a shapefile's ten characters. */
const TIMED: [Column, RegExp][] = [
  [
    'not_before',
    /notbefore|^earliest(time|start|arr|visit|$)|^(tw|(time)?window)\d?(start|open|from|begin|early)|^(visit|arrive|complete)after/,
  ],
  [
    'deadline',
    /deadline|notafter|^latest(time|start|arr|visit|fin|end|dep|$)|^due|^expir|^(end|finish|clos(e|ing))(time|at|by)|^(tw|(time)?window)\d?(end|close|to|until|late)|^(visit|arrive|complete)(before|by)/,
  ],
  ['window', /^tw\d?$|timewin|timeslot/],
];
/** These may head anything, so they count only over a time of day. A start counts only beside a deadline. */
const MAYBE_TIMED: [Column, RegExp][] = [
  [
    'deadline',
    /^(end|to|stop|finish|by)$|until|till|before|later|cutoff|limit|^(valid|visit|available)(to|by)?$/,
  ],
  ['window', /window|slot|appointment|^availab/],
  ['not_before', /^(start|begin|from)(time|at)?$|(from|after)$/],
];
const DAY = /^(visit|flight|planned|scheduled?)?(date|day)$/;
const ZONE = /^(timezone|tz|utcoffset)$/;
const WHETHER = ['required', 'needs', 'skip'] as const;

/** What has been read of a file. */
export interface ReadColumns {
  /** Each with the folded headings that it was found under. */
  found: Map<Column, Set<string>>;
  named: NamedColumns;
  start?: Start;
  /** What times have taken from `start_time`: its zone, and its day, in days since 1970. */
  assumed: { zone?: boolean; day?: number };
}

/** Finds the first cell of a column that fits, and gives its text and its place. */
export type CellFinder = (fits: (text: string) => boolean) => [text: string, place: string] | [];

function hasClock(text: string, start?: Start): boolean {
  const [first = text] = endsOfWindow(text) ?? [];
  return writtenTime(first)?.clockS !== undefined && looksTimed(first, start);
}

/** The term that a heading suggests, and the cells that would show it to be one. */
function suspicionOf(
  name: string,
  { found, start }: ReadColumns,
): [Column, (text: string) => boolean] | [] {
  const [sure] = TIMED.find(([, timed]) => timed.test(name)) ?? [];
  if (sure) return [sure, (text) => looksTimed(text, start)];
  const [maybe] = MAYBE_TIMED.find(([, timed]) => timed.test(name)) ?? [];
  if (maybe && (maybe !== 'not_before' || found.has('deadline')))
    return [maybe, (text) => hasClock(text, start)];
  const rival = WHETHER.find((column) => TARGET_HEADINGS[column].map(folded).includes(name));
  return rival && found.get(rival)?.has(name) === false ? [rival, () => true] : [];
}

function refuseOtherDay(
  heading: string,
  find: CellFinder,
  { named, start, assumed }: ReadColumns,
): void {
  if ((['not_before', 'deadline', 'window'] as const).some((one) => named[one] !== undefined))
    return;
  const [name, { zone, day }] = [folded(heading), assumed];
  const isOtherDay = (text: string): boolean =>
    writtenTime(text)?.days.includes(day!) === false && looksTimed(text, start);
  const [text, place] =
    DAY.test(name) && day !== undefined
      ? find(isOtherDay)
      : ZONE.test(name) && zone
        ? find(() => true)
        : [];
  if (!place) return;
  throw new InputError(
    place,
    `times take their day and zone from start_time, but ${quote(heading)} is ${quote(text!)}; write that into each time, or to pass over it, use ${howToName('deadline')}`,
  );
}

export function refuseUnreadTerm(heading: string, find: CellFinder, read: ReadColumns): void {
  refuseOtherDay(heading, find, read);
  const [term, fits] = suspicionOf(folded(heading), read);
  const [text, place] = term && fits && read.named[term] === undefined ? find(fits) : [];
  if (!term || !place) return;
  throw new InputError(
    place,
    `${quote(heading)} has cells such as ${quote(text!)}, and would not be read; to read it as ${term}, use ${howToName(term)}; ${howToOmit(term)}`,
  );
}
