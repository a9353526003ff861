import { parse } from 'csv-parse/sync';
import { InputError } from '../input-error';

/** The headings that are tried for each quantity: first that of the CMU Matrice 100 logs. */
export const LOG_HEADINGS = {
  time: ['time'],
  voltage: ['battery_voltage', 'voltage'],
  current: ['battery_current', 'current'],
  latitude: ['position_y', 'latitude', 'lat'],
  longitude: ['position_x', 'longitude', 'lon', 'lng'],
  altitude: ['position_z', 'altitude', 'alt'],
  airspeed: ['wind_speed', 'airspeed'],
  vx: ['velocity_x', 'vx'],
  vy: ['velocity_y', 'vy'],
  vz: ['velocity_z', 'vz'],
};

export type Quantity = keyof typeof LOG_HEADINGS;
export const QUANTITIES = Object.keys(LOG_HEADINGS) as Quantity[];

/** Headings to use instead of the usual ones. An empty one leaves its quantity out. */
export type Headings = Partial<Record<Quantity, string>>;

export interface Layout {
  delimiter: string;
  line: number;
  header: string[];
  /** -1 where there is no such column. */
  columns: Record<Quantity, number>;
}

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN_LINES = 20;

function headingsOf(quantity: Quantity, named: Headings): string[] {
  return named[quantity] === undefined ? LOG_HEADINGS[quantity] : [named[quantity]].filter(Boolean);
}

function layoutAt(text: string, line: number, delimiter: string, named: Headings): Layout {
  const lenient = { delimiter, relax_quotes: true, skip_records_with_error: true, trim: true };
  const [header = []] = parse(text, lenient);
  const fold = (heading: string): string => heading.trim().toLowerCase().replaceAll(' ', '_');
  const indexOf = (quantity: Quantity): number =>
    headingsOf(quantity, named)
      .map((heading) => header.map(fold).indexOf(fold(heading)))
      .find((index) => index >= 0) ?? -1;
  const columns = Object.fromEntries(QUANTITIES.map((quantity) => [quantity, indexOf(quantity)]));
  return { delimiter, line, header, columns: columns as Layout['columns'] };
}

/** The header is the early line that names most quantities, whatever separates them. */
export function layoutOf(file: string, text: string, needed: Quantity[], named: Headings): Layout {
  const found = ({ columns }: Layout): number => QUANTITIES.filter((q) => columns[q] >= 0).length;
  const [layout] = text
    .split('\n', HEADER_WITHIN_LINES)
    .flatMap((line, index) => DELIMITERS.map((mark) => layoutAt(line, index + 1, mark, named)))
    .sort((a, b) => found(b) - found(a));
  const missing = QUANTITIES.find((q) => layout.columns[q] < 0 && (needed.includes(q) || named[q]));
  if (!missing) return layout;
  const tried = headingsOf(missing, named).map((heading) => `"${heading}"`);
  throw new InputError(
    `${file}:${layout.line}`,
    `no ${missing} column${tried.length ? ` called ${tried.join(' or ')}` : ''}; name it with ` +
      `--column ${missing}=HEADING. The headings are ${layout.header.join(', ')}`,
  );
}
