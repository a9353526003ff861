// What a file says of its targets that bears on the flight, and that is not read.
import { folded, isBlank, quote, typedAmount } from '../cells';
import { namesDegrees } from '../crs/names';
import type { WarnOf } from '../warnings';
import { type Column, type Headings, howToName, type NamedColumns } from './columns';

/** Looks at one cell of a column. */
export type Watcher = (place: string, text: string) => void;

const ALTITUDE =
  /^(gps|rel|relative|abs|absolute|flight|waypoint|wp)?(alt|altitude|height|agl)(agl|amsl|msl|asl|rel)?(ft|feet|met(er|re)s)?$/;
const DATUM = /^(geodetic|map|gps|gpsmap)?datum$|^(epsg|srid|crs)$/;
const OTHER_DATUM =
  /NAD.?(19)?27|ED.?(19)?50|OSGB|Tokyo|AGD|DHDN|Potsdam|Pulkovo|SAD.?69|CH.?1903|GCJ|BD.?09|^(EPSG:)?4\d{3}$/i;
const ALIKE: [Column, RegExp][] = [
  ['reward', /reward|score|priority/],
  ['rank', /^rank(ing)?$/],
  [
    'dwell',
    /dwell|^(hold|hover|hovering|wait|stay|loiter|delay)(time|duration|for)?(ms|min|mins|minutes|secs)?$/,
  ],
  ['not_before', /notbefore/],
  ['deadline', /deadline|^due(by)?$/],
  ['required', /^(mandatory|obligatory|mustvisit|isrequired)$/],
];

function ofAltitude(text: string): string | undefined {
  if (typedAmount(text) === 0) return undefined;
  return `the altitudes in this file are not used; each vehicle flies at its own altitude, and not at ${quote(text)}`;
}

function ofDatum(text: string): string | undefined {
  if (!OTHER_DATUM.test(text) || namesDegrees(text)) return undefined;
  return `the datum ${quote(text)} is not used, and positions may be 100 m or more off; export them in WGS-84`;
}

/** Looks at every column or property, and warns once of each kind that is left unread. */
export class Unused {
  private readonly told = new Set<string>();

  constructor(
    private readonly named: NamedColumns,
    private readonly headings: Headings,
    private readonly warn: WarnOf,
  ) {}

  /** Nothing if no cell under that heading can matter. `has` says which columns the file has. */
  watch(heading: string, has: (column: Column) => boolean): Watcher | undefined {
    const name = folded(heading);
    if (Object.values(this.headings).some((read) => read.includes(name))) return undefined;
    if (ALTITUDE.test(name)) return this.once('altitude', ofAltitude);
    if (DATUM.test(name)) return this.once('datum', ofDatum);
    const [column] = ALIKE.find(([, alike]) => alike.test(name)) ?? [];
    if (!column) return undefined;
    const rivals: Column[] =
      column === 'reward' || column === 'rank' ? ['reward', 'rank'] : [column];
    if (rivals.some((one) => has(one) || this.named[one] !== undefined)) return undefined;
    return this.once(
      column,
      () =>
        `${quote(heading)} is not read as ${column === 'required' ? '' : 'the '}${column}; to do so, use ${howToName(column)}`,
    );
  }

  private once(kind: string, causeOf: (text: string) => string | undefined): Watcher {
    return (place, text) => {
      const cause = this.told.has(kind) || isBlank(text) ? undefined : causeOf(text);
      if (!cause) return;
      this.told.add(kind);
      this.warn(`${place}: ${cause}`);
    };
  }
}
