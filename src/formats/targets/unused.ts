// What a file says of its targets and is not read: all of it is named, and what matters is explained.
import { folded, isBlank, quote, typedAmount } from '../cells';
import { namesDegrees } from '../crs/names';
import type { WarnOf } from '../warnings';
import { type Column, howToName } from './columns';
import { type ReadColumns, refuseUnreadTerm } from './terms/unread';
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
  ['skip', /^(active|visit|fly|done|completed?)$/],
  [
    'dwell',
    /dwell|^((hold|hover|hovering|wait|stay|loiter|delay|stop|visit)(time|duration|for)?|duration|service)(ms|min|mins|minutes|secs)?$/,
  ],
  ['not_before', /^(start|begin)(time|at)$/],
  ['required', /mandatory|required|^must/],
  ['needs', /skill|capabilit|^requirements?$/],
];
const ID = /^id|(id|name|no|nr|num|number|code|ref|reference|key|tag|serial)$/;

interface UnusedColumn {
  heading: string;
  name: string;
  /** Its first different cells, each with where it first stands. */
  samples: Map<string, string>;
  /** Whether a cell among those was empty, or came twice. */
  repeats: boolean;
}

function firstWith(
  { samples }: UnusedColumn,
  fits: (text: string) => boolean,
): [string, string] | [] {
  return [...samples].find(([text]) => fits(text)) ?? [];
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
    `${quote(heading)} is not read as ${like === 'required' || like === 'skip' ? '' : 'the '}${like}; to do so, use ${howToName(like)}`,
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
      refuseUnreadTerm(column.heading, (fits) => firstWith(column, fits), read);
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
