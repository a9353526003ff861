// Which column of a table holds each quantity, and in what unit.

import { InputError } from '../../input-error';
import { quote } from '../cells';
import { findHeader, type Header } from '../table';
import {
  factorOf,
  type Heading,
  headingOf,
  LOG_HEADINGS,
  matchOf,
  QUANTITIES,
  type Quantity,
} from './headings';
import type { Notes } from './notes';
import type { FlightLogOptions, Headings } from './options';

export interface Column {
  index: number;
  heading: string;
  factor: number;
}

export interface PackColumns {
  name: string;
  voltage?: Column;
  current?: Column;
  charge?: Column;
}

export interface Layout {
  header: Header;
  columns: Partial<Record<Quantity, Column>>;
  /** More than one where each pack has columns of its own. */
  packs: PackColumns[];
}

interface Found {
  index: number;
  pack: string;
}

export const MOTION = ['time', 'latitude', 'longitude', 'altitude'] as const;
const CURRENT_WORD = /^(curr|current|amps?|amperes?)\d*$/;
/** As in `current_item`, where the word means something else. */
const NO_CURRENT = /item|seq|wp|waypoint|mode|state|time|tot|max|consumed/;

function namedIndex(headings: Heading[], name: string): number {
  const fold = (text: string): string => text.trim().toLowerCase().replaceAll(' ', '_');
  const exact = headings.findIndex(({ text }) => fold(text) === fold(name));
  const wanted = headingOf(name);
  if (exact >= 0 || wanted.bracketed || !wanted.name) return exact;
  return headings.findIndex((heading) => heading.name === wanted.name);
}

/** Beside a compass direction, it is the speed of the wind and not that of the air at the vehicle. */
function isWeather(heading: Heading, headings: Heading[]): boolean {
  return (
    heading.name.startsWith('windspeed') && headings.some(({ name }) => name.startsWith('winddir'))
  );
}

/** The columns that may hold a quantity, the likeliest first. */
function columnsFor(quantity: Quantity, headings: Heading[], named: Headings): Found[] {
  const name = named[quantity];
  if (name !== undefined) {
    const index = name ? namedIndex(headings, name) : -1;
    return index < 0 ? [] : [{ index, pack: '' }];
  }
  return headings
    .flatMap((heading, index) => {
      const match = matchOf(heading, quantity);
      return match && !isWeather(heading, headings) ? { index, ...match } : [];
    })
    .sort((a, b) => a.rank - b.rank);
}

function missingColumn(
  place: string,
  quantity: Quantity,
  header: Header,
  named: Headings,
): InputError {
  const names = named[quantity] === undefined ? LOG_HEADINGS[quantity].names : [named[quantity]];
  const tried = names.filter(Boolean).map((name) => `"${name}"`);
  return new InputError(
    place,
    `no ${quantity} column${tried.length ? ` called ${tried.join(' or ')}` : ''}; name it with ` +
      `--column ${quantity}=HEADING. The headings are ${header.cells.join(', ')}`,
  );
}

function noteUnused(headings: Heading[], { header, packs, columns }: Layout, notes: Notes): void {
  const used = packs.map(({ current }) => current?.index);
  const currents = headings.filter(
    ({ name, words }, index) =>
      !used.includes(index) &&
      words.some((word) => CURRENT_WORD.test(word)) &&
      !NO_CURRENT.test(name),
  );
  if (currents.length > 0) {
    const names = currents
      .slice(0, 5)
      .map(({ text }) => quote(text))
      .join(', ');
    notes.add(
      `the current in ${names} is not counted; if another pack supplies it, every power is too low`,
      header.line,
    );
  }
  const wind = headings.find((heading) => isWeather(heading, headings));
  if (wind && !columns.airspeed) {
    notes.add(
      `${quote(wind.text)} is the wind and no airspeed, so the air is taken as still`,
      header.line,
    );
  }
}

/** The header is the early line that names most quantities, whatever separates them. */
export function layoutOf(text: string, options: FlightLogOptions, notes: Notes): Layout {
  const named = options.headings ?? {};
  const header = findHeader(notes.file, text, (cells) => {
    const headings = cells.filter((cell) => /\p{L}/u.test(cell)).map(headingOf);
    return QUANTITIES.filter((quantity) => columnsFor(quantity, headings, named).length).length;
  });
  const headings = header.cells.map(headingOf);
  const place = notes.placeOf(header.line);
  const needed: Quantity[] = options.powerOptional
    ? [...MOTION]
    : [...MOTION, 'voltage', 'current'];

  const columnOf = (quantity: Quantity, found: Found | undefined): Column | undefined => {
    if (!found) return undefined;
    const { index } = found;
    const heading = headings[index].text;
    const [scale, stated] = [options.scales?.[quantity], factorOf(headings[index], quantity)];
    const option = `--scale ${quantity}`;
    if (scale !== undefined) {
      // A scale stands in place of the heading's unit, so that nothing is scaled twice.
      if (Math.abs(Math.abs(scale) / (stated ?? NaN) - 1) > 0.01) {
        notes.add(
          `${option}=${scale} is used, though ${quote(heading)} calls for ${stated}`,
          header.line,
        );
      }
      return { index, heading, factor: scale };
    }
    if (!Number.isNaN(stated)) return { index, heading, factor: stated ?? 1 };
    const cause = `the unit of ${quote(heading)} is unknown`;
    const cure = `give it with ${option}=FACTOR`;
    if (!named[quantity] && needed.includes(quantity))
      throw new InputError(place, `${cause}; ${cure}`);
    const outcome = named[quantity] ? 'its values are taken as they are' : 'the column is left out';
    notes.add(`${cause}, so ${outcome}; ${cure}`, header.line);
    return named[quantity] ? { index, heading, factor: 1 } : undefined;
  };

  const all = (quantity: Quantity): Found[] => columnsFor(quantity, headings, named);
  const columns: Layout['columns'] = {};
  for (const quantity of QUANTITIES) {
    const [found] = all(quantity);
    if (!found && (needed.includes(quantity) || named[quantity])) {
      throw missingColumn(place, quantity, header, named);
    }
    columns[quantity] = columnOf(quantity, found);
  }
  const numbers = new Set(all('current').map(({ pack }) => pack));
  const packs = [...numbers].map((pack): PackColumns => {
    // Packs in parallel may share one column of voltage, or of charge.
    const own = (quantity: Quantity): Column | undefined =>
      columnOf(
        quantity,
        all(quantity).find((found) => found.pack === pack),
      ) ?? columns[quantity];
    const current = own('current');
    const name = numbers.size > 1 ? quote(current?.heading ?? pack) : '0';
    return { name, current, voltage: own('voltage'), charge: own('charge') };
  });
  const layout = { header, columns, packs };
  if (named.current === undefined) noteUnused(headings, layout, notes);
  return layout;
}
