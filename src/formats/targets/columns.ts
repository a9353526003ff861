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
    'lat_dec',
    'dec_lat',
    'latdd',
    'dd_lat',
    'latitude_decimal',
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
    'lon_dec',
    'long_dec',
    'dec_lon',
    'dec_long',
    'londd',
    'longdd',
    'dd_lon',
    'dd_long',
    'longitude_decimal',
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
  dwell: ['dwell', 'dwell_time', 'service_time', 'service_duration'],
  not_before: [
    'not_before',
    'tw_start',
    'tw_open',
    'tw_early',
    'tw_from',
    'time_window_start',
    'time_window_start_1',
    'time_window_from',
    'window_start',
    'window_open',
    'window_from',
    'start_window',
    'earliest',
    'earliest_time',
    'earliest_start',
    'earliest_arrival',
    'ready_time',
    'release_time',
    'available_from',
    'time_from',
    'from_time',
    'open',
    'opens',
    'open_time',
    'opening_time',
    'complete_after',
  ],
  deadline: [
    'deadline',
    'not_after',
    'tw_end',
    'tw_close',
    'tw_late',
    'tw_to',
    'time_window_end',
    'time_window_end_1',
    'time_window_to',
    'window_end',
    'window_close',
    'window_to',
    'end_window',
    'latest',
    'latest_time',
    'latest_start',
    'latest_arrival',
    'due',
    'due_time',
    'due_date',
    'due_by',
    'available_until',
    'available_to',
    'time_to',
    'to_time',
    'close',
    'closes',
    'close_time',
    'closing_time',
    'complete_before',
  ],
  window: ['time_window', 'time_windows', 'window', 'tw'],
  required: [
    'required',
    'is_required',
    'mandatory',
    'obligatory',
    'compulsory',
    'must_visit',
    'optional',
  ],
  needs: [
    'needs',
    'skills',
    'skill',
    'required_skills',
    'skills_required',
    'requires',
    'capabilities',
    'required_capabilities',
  ],
  skip: ['skip', 'exclude', 'excluded', 'ignore', 'disabled', 'enabled', 'include', 'included'],
};

export type Column = keyof typeof TARGET_HEADINGS;
export const COLUMNS = Object.keys(TARGET_HEADINGS) as Column[];

export const TERM_COLUMNS = [
  'not_before',
  'deadline',
  'window',
  'required',
  'needs',
  'skip',
] as const;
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

export function howToOmit(column: Column): string {
  return `to leave that column out, use --column ${column}= or target_columns: { ${column}: '' } in the mission file`;
}

/** The folded headings to try for each column. */
export type Headings = Record<Column, string[]>;

const TIMED: Column[] = ['dwell', 'not_before', 'deadline', 'window'];
const TIME_ENDINGS =
  'ms min mins minutes h hr hrs hours secs seconds utc gmt local localtime hhmm hhmmss'.split(' ');

/** What a shapefile's ten characters leave of the headings above, where that is still clear. */
const CUT_HEADINGS: Partial<Record<Column, string[]>> = {
  dwell: ['service_ti', 'service_du'],
  not_before: [
    'window_sta',
    'window_ope',
    'window_fro',
    'start_wind',
    'earliest_t',
    'earliest_s',
    'earliest_a',
    'release_ti',
    'opening_ti',
  ],
  deadline: ['window_clo', 'latest_tim', 'latest_sta', 'latest_arr', 'closing_ti'],
  required: ['is_require'],
  needs: ['skills_req', 'capabiliti'],
};

function usualHeadings(column: Column): string[] {
  const plain = TARGET_HEADINGS[column];
  const endings = TIMED.includes(column) ? TIME_ENDINGS : [];
  return [
    ...plain,
    ...plain.flatMap((heading) => endings.map((ending) => heading + ending)),
    ...(CUT_HEADINGS[column] ?? []),
  ];
}

const TIMED_STEMS = TIMED.flatMap((column) => TARGET_HEADINGS[column])
  .join('|')
  .replaceAll('_', '');
const WITH_ENDING = new RegExp(`^(?:${TIMED_STEMS})(${TIME_ENDINGS.join('|')})$`, 'i');

/** What follows one of the usual headings of a time, as "min" does in DEADLINEMIN. */
export function endingOf(heading: string): string | undefined {
  return WITH_ENDING.exec(heading.replaceAll('_', ''))?.[1];
}

/** A `named` heading stands alone, and a `borrowed` one comes before the usual ones. */
export function headingsOf(named: NamedColumns, borrowed: NamedColumns = {}): Headings {
  const headings = (column: Column): string[] => {
    const hasRival = RIVALS[column]?.some((one) => named[one]);
    if (named[column] !== undefined || hasRival) return [named[column] ?? ''];
    return borrowed[column] === '' ? [] : [borrowed[column] ?? '', ...usualHeadings(column)];
  };
  return Object.fromEntries(
    COLUMNS.map((column) => [column, [...new Set(headings(column).filter(Boolean).map(folded))]]),
  ) as Headings;
}

/** The columns that have one of `headings`, in the order of those. */
export function indexesOf(names: string[], headings: string[]): number[] {
  return headings.flatMap((heading) => names.flatMap((name, at) => (name === heading ? at : [])));
}
