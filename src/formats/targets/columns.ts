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
  ],
  reward: ['reward', 'score', 'priority'],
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

/** Headings to use instead of the usual ones. An empty one leaves its column out. */
export type NamedColumns = Partial<Record<Column, string>>;

export function howToName(column: Column): string {
  return `--column ${column}=HEADING, or target_columns in the mission file`;
}

/** The folded headings to try for each column. */
export function headingsOf(named: NamedColumns = {}): Record<Column, string[]> {
  const headings = (column: Column): string[] => {
    const given = named[column];
    return (given === undefined ? TARGET_HEADINGS[column] : [given].filter(Boolean)).map(folded);
  };
  return Object.fromEntries(COLUMNS.map((column) => [column, headings(column)])) as Record<
    Column,
    string[]
  >;
}
