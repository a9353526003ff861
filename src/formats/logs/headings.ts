// What one heading of a table says: its quantity, its unit, and which pack it is about.

import { plain, UNITS, type Units } from './units';

function quantity(units: Units, names: string): { units: Units; names: string[] } {
  return { units, names: names.split(' ') };
}

/** The names that are tried for each quantity, in order: first that of the CMU Matrice 100 logs. */
export const LOG_HEADINGS = {
  time: quantity(UNITS.time, 'time timestamp time_boot'),
  voltage: quantity(UNITS.voltage, 'battery_voltage voltage voltage_battery volt volts'),
  current: quantity(UNITS.current, 'battery_current current current_battery curr amps'),
  latitude: quantity(UNITS.angle, 'position_y latitude lat real_lat'),
  longitude: quantity(UNITS.angle, 'position_x longitude lon lng long real_long'),
  altitude: quantity(
    UNITS.length,
    'position_z altitude alt altitude_above_sealevel height_above_takeoff rel_alt height gps_z',
  ),
  airspeed: quantity(UNITS.speed, 'wind_speed airspeed'),
  vx: quantity(UNITS.speed, 'velocity_x vx xspeed'),
  vy: quantity(UNITS.speed, 'velocity_y vy yspeed'),
  vz: quantity(UNITS.speed, 'velocity_z vz zspeed'),
  charge: quantity(
    UNITS.share,
    'battery_remaining battery_remain battery_percent battery_pct percentage soc rempct',
  ),
  pack: quantity(UNITS.none, 'instance inst pack pack_id battery_id battery_instance'),
};

export type Quantity = keyof typeof LOG_HEADINGS;
export const QUANTITIES = Object.keys(LOG_HEADINGS) as Quantity[];

/** A heading, taken apart. */
export interface Heading {
  text: string;
  /** What is outside any brackets, and what is inside, both as `plain` leaves them. */
  name: string;
  bracketed: string;
  words: string[];
}

export interface Match {
  /** Where its name is among those of the quantity. */
  rank: number;
  /** What follows that name. */
  unit: string;
  /** The number in a heading such as `current_2`. */
  pack: string;
}

const LONGEST_HEADING = 200;
const BRACKETS = /[([]([^()[\]]*)[)\]]/g;
/** These say what a figure is measured from, which does not matter here. */
const DATUM = /(?<![a-z])(a?msl|asl|wgs ?84|utc)(?![a-z])/gi;
const OF_A_PACK: Quantity[] = ['voltage', 'current', 'charge'];

export function headingOf(cell: string): Heading {
  const text = cell.slice(0, LONGEST_HEADING).trim();
  const bare = text.replace(DATUM, '');
  const outside = bare.replace(BRACKETS, ' ');
  const inside = [...new Set([...bare.matchAll(BRACKETS)].map(([, within]) => plain(within)))];
  const isPack = (within: string): boolean => /^\d$/.test(within);
  return {
    text,
    name: plain(outside) + inside.filter(isPack).join(''),
    bracketed: inside.filter((within) => !isPack(within)).join(''),
    words: outside
      .split(/[\s_./,-]+|(?<=[a-z]{2})(?=[A-Z])/)
      .map(plain)
      .filter(Boolean),
  };
}

/** Each name of a quantity, with each unit and with none. */
const SPELLINGS = new Map<Quantity, Map<string, Omit<Match, 'pack'>>>();

function spellingsOf(quantity: Quantity): Map<string, Omit<Match, 'pack'>> {
  const { units, names } = LOG_HEADINGS[quantity];
  const spellings =
    SPELLINGS.get(quantity) ??
    new Map(
      names.flatMap((name, rank) =>
        ['', ...units.keys()].map((unit) => [plain(name) + unit, { rank, unit }]),
      ),
    );
  SPELLINGS.set(quantity, spellings);
  return spellings;
}

export function matchOf({ name }: Heading, quantity: Quantity): Match | undefined {
  const pack = (OF_A_PACK.includes(quantity) && /\d/.exec(name)?.[0]) || '';
  const spelling = name.replace(pack, '').replace(/^batt?(?!t|ery)/, 'battery');
  const known = spellingsOf(quantity).get(spelling);
  return known && { ...known, pack };
}

/** The factor that a heading's unit stands for: NaN for an unknown one, and nothing for none. */
export function factorOf(heading: Heading, quantity: Quantity): number | undefined {
  const { units } = LOG_HEADINGS[quantity];
  const { bracketed, words } = heading;
  if (bracketed) return units.get(bracketed) ?? NaN;
  const endings = [matchOf(heading, quantity)?.unit, words.slice(-2).join(''), words.at(-1)];
  return endings.map((ending) => units.get(ending ?? '')).find((factor) => factor !== undefined);
}

export function isUnit(text: string): boolean {
  return Object.values(UNITS).some((units) => units.has(plain(text)));
}
