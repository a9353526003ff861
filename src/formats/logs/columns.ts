// Which column of a table holds each quantity, and in what unit.

import { InputError } from '../../input-error';
import { quote, typedAmount } from '../cells';
import { findHeader, type Header } from '../table';
import {
  factorOf,
  type Heading,
  headingOf,
  isUnit,
  LOG_HEADINGS,
  matchOf,
  QUANTITIES,
  type Quantity,
} from './headings';
import type { Notes } from './notes';
import type { FlightLogOptions, Headings } from './options';
import { plain } from './units';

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
const MOST_NAMED = 5;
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
  const unknown = ({ index }: Found): number =>
    Number(Number.isNaN(factorOf(headings[index], quantity)));
  const length = ({ index }: Found): number => headings[index].text.length;
  return headings
    .flatMap((heading, index) => {
      const match = matchOf(heading, quantity);
      return match && !isWeather(heading, headings) ? { index, ...match } : [];
    })
    .sort((a, b) => unknown(a) - unknown(b) || a.rank - b.rank || length(a) - length(b));
}

function isCurrent({ name, words }: Heading): boolean {
  return words.some((word) => CURRENT_WORD.test(word)) && !NO_CURRENT.test(name);
}

/** Packs in parallel may share a column. Several that are numbered otherwise may be of cells. */
function ofPack(found: Found[], pack: string): Found | undefined {
  const shared = found.find((one) => one.pack === '' || found.length === 1);
  return found.find((one) => one.pack === pack) ?? shared;
}

/** Some loggers put the units in a row of their own. They join the headings above them. */
function withUnitsRow(header: Header, text: string): Header {
  const cells = text.slice(header.rowsAt).split('\n', 1)[0].split(header.delimiter);
  const units = cells.map((cell) => cell.replace(/["()[\]]/g, '').trim());
  if (!units.some(isUnit) || units.some((unit) => !Number.isNaN(typedAmount(unit)))) return header;
  const joined = header.cells.map((cell, index) =>
    plain(units[index] ?? '') ? `${cell} (${units[index]})` : cell,
  );
  return { ...header, cells: joined, line: header.line + 1 };
}

/** The header is the early line that names most quantities, whatever separates them. */
function headerOf(file: string, text: string, named: Headings): Header {
  const header = findHeader(file, text, (cells) => {
    const headings = cells.filter((cell) => /\p{L}/u.test(cell)).map(headingOf);
    return QUANTITIES.filter((quantity) => columnsFor(quantity, headings, named).length).length;
  });
  return withUnitsRow(header, text);
}

class Chooser {
  private readonly headings: Heading[];
  private readonly named: Headings;
  private readonly needed: Quantity[];

  constructor(
    private readonly header: Header,
    private readonly options: FlightLogOptions,
    private readonly notes: Notes,
  ) {
    this.headings = header.cells.map(headingOf);
    this.named = options.headings ?? {};
    this.needed = options.powerOptional ? [...MOTION] : [...MOTION, 'voltage', 'current'];
  }

  layout(): Layout {
    const columns: Layout['columns'] = {};
    for (const quantity of QUANTITIES) {
      const [found] = this.all(quantity);
      if (!found && (this.needed.includes(quantity) || this.named[quantity]))
        throw this.missing(quantity);
      columns[quantity] = this.column(quantity, found);
    }
    const layout = { header: this.header, columns, packs: this.packs() };
    this.noteUnused(layout);
    return layout;
  }

  private all(quantity: Quantity): Found[] {
    return columnsFor(quantity, this.headings, this.named);
  }

  private packs(): PackColumns[] {
    const numbers = new Set(this.all('current').map(({ pack }) => pack));
    return [...numbers].map((pack) => {
      const [current, voltage, charge] = (['current', 'voltage', 'charge'] as const).map(
        (quantity) => this.column(quantity, ofPack(this.all(quantity), pack)),
      );
      const heading = quote(current?.heading ?? pack);
      if (!voltage && this.needed.includes('voltage')) {
        throw this.fault(
          `no one voltage goes with ${heading}; name it with --column voltage=HEADING`,
        );
      }
      return { name: numbers.size > 1 ? heading : '0', current, voltage, charge };
    });
  }

  private column(quantity: Quantity, found: Found | undefined): Column | undefined {
    if (!found) return undefined;
    const heading = this.headings[found.index];
    const factor = this.factor(quantity, heading);
    return factor === undefined ? undefined : { index: found.index, heading: heading.text, factor };
  }

  /** Nothing if the column is to be left out. */
  private factor(quantity: Quantity, heading: Heading): number | undefined {
    const [scale, stated] = [this.options.scales?.[quantity], factorOf(heading, quantity)];
    const [option, text] = [`--scale ${quantity}`, quote(heading.text)];
    if (scale !== undefined) {
      // A scale stands in place of the heading's unit, so that nothing is scaled twice.
      if (stated && Math.abs(Math.abs(scale) / stated - 1) > 0.01) {
        this.note(`${option}=${scale} is used, though ${text} calls for ${stated}`);
      }
      return scale;
    }
    if (!Number.isNaN(stated)) return stated ?? 1;
    const [cause, cure] = [`the unit of ${text} is unknown`, `give it with ${option}=FACTOR`];
    if (this.named[quantity]) {
      this.note(`${cause}, so its values are taken as they are; ${cure}`);
      return 1;
    }
    if (this.needed.includes(quantity)) throw this.fault(`${cause}; ${cure}`);
    this.note(`${cause}, so the column is left out; ${cure}`);
    return undefined;
  }

  private noteUnused({ packs, columns }: Layout): void {
    const { headings } = this;
    const used = packs.map(({ current }) => current?.index);
    const currents = headings.filter(
      (heading, index) => !used.includes(index) && isCurrent(heading),
    );
    if (currents.length > 0) {
      const names = currents
        .slice(0, MOST_NAMED)
        .map(({ text }) => quote(text))
        .join(', ');
      this.note(
        `the current in ${names} is not counted; if another pack supplies it, every power is too low`,
      );
    }
    const wind = headings.find((heading) => isWeather(heading, headings));
    if (wind && !columns.airspeed) {
      this.note(`${quote(wind.text)} is the wind and no airspeed, so the air is taken as still`);
    }
  }

  private missing(quantity: Quantity): InputError {
    const name = this.named[quantity];
    const names = name === undefined ? LOG_HEADINGS[quantity].names : [name];
    const tried = names.filter(Boolean).map((one) => `"${one}"`);
    return this.fault(
      `no ${quantity} column${tried.length ? ` called ${tried.join(' or ')}` : ''}; name it with ` +
        `--column ${quantity}=HEADING. The headings are ${this.header.cells.join(', ')}`,
    );
  }

  private note(text: string): void {
    this.notes.add(text, this.header.line);
  }

  private fault(cause: string): InputError {
    return new InputError(this.notes.placeOf(this.header.line), cause);
  }
}

/** `text` is the start of the table. */
export function layoutOf(text: string, options: FlightLogOptions, notes: Notes): Layout {
  return new Chooser(headerOf(notes.file, text, options.headings ?? {}), options, notes).layout();
}
