import { folded } from '../cells';

/** The headings of each column, and the names of each property, the likeliest first. */
export const TARGET_HEADINGS = {
  id: ['id', 'target_id', 'name', 'target', 'label', 'title'],
  latitude: [
    'latitude',
    'lat',
    'decimal_latitude',
    'gps_latitude',
    'gps_lat',
    'y',
    'point_y',
    'y_coord',
    'northing',
    'utm_northing',
    'utm_north',
    'utm_n',
    'utm_y',
  ],
  longitude: [
    'longitude',
    'lon',
    'lng',
    'long',
    'decimal_longitude',
    'gps_longitude',
    'gps_lon',
    'x',
    'point_x',
    'x_coord',
    'easting',
    'utm_easting',
    'utm_east',
    'utm_e',
    'utm_x',
  ],
  position: [
    'lat_lon',
    'lat_long',
    'lat_lng',
    'latitude_longitude',
    'lon_lat',
    'long_lat',
    'lng_lat',
    'longitude_latitude',
    'wkt',
    'geometry',
    'geom',
    'the_geom',
    'coordinates',
    'coords',
    'position',
    'gps',
    'location',
    'point',
    'gps_position',
    'mgrs',
    'usng',
    'utm',
    'grid',
    'grid_ref',
    'grid_reference',
  ],
  reward: ['reward', 'score', 'priority'],
  rank: [] as string[],
  dwell: ['dwell', 'dwell_time'],
  not_before: ['not_before'],
  deadline: ['deadline'],
  required: ['required'],
  needs: ['needs'],
};

export type Column = keyof typeof TARGET_HEADINGS;
export const COLUMNS = Object.keys(TARGET_HEADINGS) as Column[];

export const TERM_COLUMNS = ['not_before', 'deadline', 'required', 'needs'] as const;
export type TermColumn = (typeof TERM_COLUMNS)[number];

/** Those that are not a position. */
export const VALUE_COLUMNS = ['id', 'reward', 'rank', 'dwell', ...TERM_COLUMNS] as const;
export type ValueColumn = (typeof VALUE_COLUMNS)[number];

/** Naming one of these settles what the column would say. */
const RIVALS: Partial<Record<Column, Column[]>> = {
  latitude: ['position'],
  longitude: ['position'],
  reward: ['rank'],
};

/** Headings to use instead of the usual ones. An empty one leaves its column out. */
export type NamedColumns = Partial<Record<Column, string>>;

export function howToName(column: Column): string {
  return `--column ${column}=HEADING, or target_columns in the mission file`;
}

/** The folded headings to try for each column. */
export type Headings = Record<Column, string[]>;

/** A named heading stands alone or, `withUsual`, comes before the usual ones. */
export function headingsOf(named: NamedColumns, withUsual = false): Headings {
  const isSettled = (column: Column): boolean =>
    named[column] === '' ||
    (!withUsual && [column, ...(RIVALS[column] ?? [])].some((one) => named[one]));
  const headings = (column: Column): string[] =>
    [named[column] ?? '', ...(isSettled(column) ? [] : TARGET_HEADINGS[column])]
      .filter(Boolean)
      .map(folded);
  return Object.fromEntries(
    COLUMNS.map((column) => [column, [...new Set(headings(column))]]),
  ) as Headings;
}

/** The columns that have one of `headings`, in the order of those. */
export function indexesOf(names: string[], headings: string[]): number[] {
  return headings.flatMap((heading) => names.flatMap((name, at) => (name === heading ? at : [])));
}
