// What a file says of its targets and is not read: all of it is named, and what matters is explained.
import { InputError } from '../../input-error';
import { folded, isBlank, quote, typedAmount } from '../cells';
import { namesDegrees } from '../crs/names';
import type { Start } from '../times';
import type { WarnOf } from '../warnings';
import { type Column, howToName, howToOmit, type NamedColumns } from './columns';
import { looksTimed } from './terms/time-column';
import { writtenTime } from './terms/written-time';

/** Looks at one cell of a column. */
export type Watcher = (place: string, text: string) => void;

const MOST_SAMPLES = 200;
const MOST_NAMED = 100;
const ALTITUDE =
  /^(gps|rel|relative|abs|absolute|flight|waypoint|wp)?(alt|altitude|height|agl)(agl|amsl|msl|asl|rel)?(ft|feet|met(er|re)s)?$/;
const DATUM = /^(geodetic|map|gps|gpsmap)?datum$|^(epsg|srid|crs)$/;
const OTHER_DATUM =
  /NAD.?(19)?27|ED.?(19)?50|OSGB|Tokyo|AGD|DHDN|Potsdam|Pulkovo|SAD.?69|CH.?1903|GCJ|BD.?09|^(EPSG:)?4\d{3}$/i;
const ALIKE: [Column, RegExp][] = [
  ['reward', /reward|score|priority|^(prize|profit)$/],
  ['rank', /^rank(ing)?$/],
  [
    'dwell',
    /dwell|^((hold|hover|hovering|wait|stay|loiter|delay|stop|visit)(time|duration|for)?|duration|service)(ms|min|mins|minutes|secs)?$/,
  ],
  ['not_before', /^(start|begin)(time|at)$/],
  ['required', /mandatory|required|^must/],
  ['needs', /skill|capabilit|^requirements?$/],
];
/** Times under these bear on when a target is visited. */
const TIMED: [Column, RegExp][] = [
  [
    'not_before',
    /notbefore|earliest|^(tw|(time)?window)\d?(start|open|from|begin|early)|^(visit|arrive|complete)after/,
  ],
  [
    'deadline',
    /deadline|notafter|latest|^due|^expir|^(end|finish|clos(e|ing))(time|at|by)|^(tw|(time)?window)\d?(end|close|to|until|late)|^(visit|arrive|complete)(before|by)/,
  ],
  ['window', /^tw\d?$|timewindow|timeslot/],
];
/** These may head anything, so they count only over times of day. */
const MAYBE_TIMED = /^(end|to|until|till|finish|before|by)$/;
const DAY = /^(visit|flight|planned|scheduled?)?(date|day)$/;
const ID = /^id|(id|name|no|nr|num|number|code|ref|reference|key|tag|serial)$/;

interface UnusedColumn {
  heading: string;
  name: string;
  /** Its first different cells, each with where it first stands. */
  samples: Map<string, string>;
  /** Whether a cell among those was empty, or came twice. */
  repeats: boolean;
}

/** What has been read instead. */
export interface ReadColumns {
  found: Set<Column>;
  named: NamedColumns;
  start?: Start;
  /** The day on which bare times of day were put, if there were any. */
  assumedDay?: number;
}

function firstWith(
  { samples }: UnusedColumn,
  fits: (text: string) => boolean,
): [string, string] | [] {
  return [...samples].find(([text]) => fits(text)) ?? [];
}

/** A window is never dropped. Naming its column, or leaving that out, settles the doubt. */
function refuseTimes(column: UnusedColumn, { named, start, assumedDay }: ReadColumns): void {
  const { name, heading } = column;
  const [term = 'deadline', sure] = TIMED.find(([, timed]) => timed.test(name)) ?? [];
  const settled = (sure ? [term] : (['not_before', 'deadline', 'window'] as const)).some(
    (one) => named[one] !== undefined,
  );
  if (settled) return;
  if (DAY.test(name) && assumedDay !== undefined) {
    const [text, place] = firstWith(
      column,
      (one) => writtenTime(one)?.days.includes(assumedDay) === false && looksTimed(one, start),
    );
    if (!text) return;
    throw new InputError(
      place!,
      `times of day are on the day of start_time, but ${quote(heading)} is ${quote(text)}; write the date into each time, or to pass over it, use ${howToName('deadline')}`,
    );
  }
  if (!sure && !MAYBE_TIMED.test(name)) return;
  const [text, place] = firstWith(
    column,
    (one) => looksTimed(one, start) && (!!sure || writtenTime(one)?.clockS !== undefined),
  );
  if (!text) return;
  throw new InputError(
    place!,
    `${quote(heading)} has times such as ${quote(text)}, and would not be read; to read it as the ${term}, use ${howToName(term)}; ${howToOmit(term)}`,
  );
}

/** The kind of a warning about it, its place and its cause. Nothing if naming the column will do. */
function doubtAbout(
  column: UnusedColumn,
  { found, named }: ReadColumns,
): [string, string, string] | undefined {
  const { name, heading } = column;
  if (ALTITUDE.test(name)) {
    const [text, place] = firstWith(column, (one) => typedAmount(one) !== 0);
    const cause = 'the altitudes in this file are not used; each vehicle flies at its own altitude';
    return text ? ['altitude', place!, `${cause}, and not at ${quote(text)}`] : undefined;
  }
  if (DATUM.test(name)) {
    const [text, place] = firstWith(column, (one) => OTHER_DATUM.test(one) && !namesDegrees(one));
    const cause = 'is not used, and positions may be 100 m or more off; export them in WGS-84';
    return text ? ['datum', place!, `the datum ${quote(text)} ${cause}`] : undefined;
  }
  const [[like] = [], [, place]] = [
    ALIKE.find(([, alike]) => alike.test(name)),
    firstWith(column, () => true),
  ];
  if (!like || !place) return undefined;
  const rivals: Column[] = like === 'reward' || like === 'rank' ? ['reward', 'rank'] : [like];
  if (rivals.some((one) => found.has(one) || named[one] !== undefined)) return undefined;
  return [
    like,
    place,
    `${quote(heading)} is not read as ${like === 'required' ? '' : 'the '}${like}; to do so, use ${howToName(like)}`,
  ];
}

/** Collects the columns or properties that are not read. */
export class Unused {
  private readonly columns = new Map<string, UnusedColumn & { isListed: boolean }>();

  /** `isListed` is false for what a format says in its own words, and no user has headed. */
  watch(heading: string, isListed = true): Watcher {
    const name = folded(heading);
    const column = this.columns.get(name) ?? {
      heading,
      name,
      samples: new Map<string, string>(),
      repeats: false,
      isListed,
    };
    this.columns.set(name, column);
    const { samples } = column;
    return (place, text) => {
      if (samples.size === MOST_SAMPLES) return;
      if (samples.has(text) || isBlank(text)) column.repeats = true;
      else samples.set(text, place);
    };
  }

  /** Call once, after the last cell. */
  finish(file: string, read: ReadColumns, warn: WarnOf): void {
    const told = new Set<string>();
    for (const column of this.columns.values()) {
      refuseTimes(column, read);
      const [kind, place, cause] = doubtAbout(column, read) ?? [];
      if (kind && !told.has(kind)) warn(`${place}: ${cause}`);
      if (kind) told.add(kind);
    }
    const listed = [...this.columns.values()].filter(({ name, isListed }) => name && isListed);
    if (listed.length === 0) return;
    const names = listed
      .slice(0, MOST_NAMED)
      .map(({ heading }) => quote(heading))
      .join(', ');
    const more = listed.length > MOST_NAMED ? ` and ${listed.length - MOST_NAMED} more` : '';
    const id = read.found.has('id') || read.named.id === '' ? undefined : likeliestId(listed);
    const hint = id
      ? `; ${quote(id)} looks like an id: to use it, give ${howToName('id').replace('HEADING', /^\w+$/.test(id) ? id : quote(id))}`
      : '';
    warn(`${file}: columns that are not used: ${names}${more}${hint}`);
  }
}

/** Of the columns that tell every row apart, one with a heading for that, or else the file's first. */
function likeliestId(columns: UnusedColumn[]): string | undefined {
  const tellsApart = ({ samples, repeats }: UnusedColumn): boolean =>
    !repeats &&
    samples.size > 0 &&
    [...samples.keys()].every(
      (text) => text.length <= 64 && !/^-?\d+[.,]\d+$/.test(text) && !writtenTime(text),
    );
  const isCode = ({ samples }: UnusedColumn): boolean =>
    [...samples.keys()].every((text) => /^\S*\d\S*$/.test(text) && Number.isNaN(typedAmount(text)));
  const [first] = columns;
  const headed = columns.find((one) => ID.test(one.name) && tellsApart(one));
  return (headed ?? (tellsApart(first) && isCode(first) ? first : undefined))?.heading;
}
