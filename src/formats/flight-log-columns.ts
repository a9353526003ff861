import { InputError } from '../input-error';
import { findHeader, type Header } from './table';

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
  header: Header;
  /** -1 where there is no such column. */
  columns: Record<Quantity, number>;
}

function headingsOf(quantity: Quantity, named: Headings): string[] {
  return named[quantity] === undefined ? LOG_HEADINGS[quantity] : [named[quantity]].filter(Boolean);
}

function columnsOf(cells: string[], named: Headings): Layout['columns'] {
  const fold = (heading: string): string => heading.trim().toLowerCase().replaceAll(' ', '_');
  const names = cells.map(fold);
  const indexOf = (quantity: Quantity): number =>
    headingsOf(quantity, named)
      .map((heading) => names.indexOf(fold(heading)))
      .find((index) => index >= 0) ?? -1;
  const columns = Object.fromEntries(QUANTITIES.map((quantity) => [quantity, indexOf(quantity)]));
  return columns as Layout['columns'];
}

/** The header is the early line that names most quantities, whatever separates them. */
export function layoutOf(file: string, text: string, needed: Quantity[], named: Headings): Layout {
  const found = (cells: string[]): number =>
    Object.values(columnsOf(cells, named)).filter((index) => index >= 0).length;
  const header = findHeader(file, text, found);
  const columns = columnsOf(header.cells, named);
  const missing = QUANTITIES.find((q) => columns[q] < 0 && (needed.includes(q) || named[q]));
  if (!missing) return { header, columns };
  const tried = headingsOf(missing, named).map((heading) => `"${heading}"`);
  throw new InputError(
    `${file}:${header.line}`,
    `no ${missing} column${tried.length ? ` called ${tried.join(' or ')}` : ''}; name it with ` +
      `--column ${missing}=HEADING. The headings are ${header.cells.join(', ')}`,
  );
}
