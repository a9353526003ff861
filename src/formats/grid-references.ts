// UTM and MGRS, as search teams and soldiers write places.
import { createRequire } from 'node:module';
import { metresBetween, type Position } from '../geo/geodesic';
import { InputError } from '../input-error';
import { quote, typedDecimal } from './cells';

/** What we use of geographiclib-mgrs, whose own types are filed under another name. */
interface Grids {
  toPoint(mgrs: string, centre: boolean): [longitude: number, latitude: number];
  UTMUPS: {
    reverse(zone: number, north: boolean, x: number, y: number): { lat: number; lon: number };
  };
}

const LONGEST_TEXT = 60;
const MGRS = /^(?:\d\d? ?[A-Z]|[ABYZ]) ?[A-Z]{2} ?(\d+)(?: (\d+))?$/;
const METRES = String.raw`(\d{5,8}(?:[.,]\d+)?) ?M? ?`;
const UTM = new RegExp(
  String.raw`^(?:UTM )?(?:ZONE )?(\d\d?) ?([A-Z]|NORTH|SOUTH)?[,;]? (?:E:? ?)?${METRES}E?[,;/]? ?(?:N:? ?)?${METRES}[NS]?$`,
);
/** Each is 8° of latitude, from 80° south. The last is 12°. */
const BANDS = 'CDEFGHJKLMNPQRSTUVWX';
/** With fewer digits each way, a reference names a square of 1 km or more. */
const LEAST_MGRS_DIGITS = 3;

let grids: Grids | undefined;

function withGrids<Result>(refuse: (why: string) => Error, use: (grids: Grids) => Result): Result {
  grids ??= (createRequire(__filename)('geographiclib-mgrs') as { default: Grids }).default;
  try {
    return use(grids);
  } catch (error) {
    throw refuse(error instanceof Error ? error.message : String(error));
  }
}

function inBand({ latitude }: Position, letter: string): boolean {
  const south = 8 * BANDS.indexOf(letter) - 80;
  return (
    BANDS.includes(letter) && latitude > south - 1 && latitude < south + (letter === 'X' ? 13 : 9)
  );
}

function fromMgrs(place: string, text: string, [, east, north]: RegExpExecArray): Position {
  const refuse = (why: string): Error =>
    new InputError(place, `${quote(text)} is not a place in MGRS: ${why}`);
  if (north && north.length !== east.length) throw refuse('its two numbers differ in length');
  if ((east + (north ?? '')).length < 2 * LEAST_MGRS_DIGITS)
    throw refuse('it names a square of 1 km or more');
  const [longitude, latitude] = withGrids(refuse, (all) =>
    all.toPoint(text.replaceAll(' ', ''), true),
  );
  return { latitude, longitude };
}

/** `letter` is a band or a hemisphere. "S" may be either, so the nearer to a home is taken. */
function fromUtm(place: string, text: string, parts: RegExpExecArray, homes: Position[]): Position {
  const [, zone, letter = '', x, y] = parts;
  const refuse = (why: string): Error =>
    new InputError(place, `${quote(text)} is not clearly a place in UTM: ${why}`);
  if (Number(zone) < 1 || Number(zone) > 60) throw refuse('zones are 1 to 60');
  const read = (north: boolean): Position => {
    const { lat, lon } = withGrids(refuse, ({ UTMUPS }) =>
      UTMUPS.reverse(Number(zone), north, typedDecimal(x), typedDecimal(y)),
    );
    return { latitude: lat, longitude: lon };
  };
  if (/^(N|NORTH|SOUTH)$/.test(letter)) return read(letter !== 'SOUTH');
  if (letter && letter !== 'S') {
    const position = read(letter > 'M');
    if (inBand(position, letter)) return position;
    throw refuse(`its northing is not in band ${letter}`);
  }
  // Beyond these a northing belongs to one hemisphere alone.
  const northing = typedDecimal(y);
  if (!letter && (northing < 1e6 || northing > 9.5e6)) return read(northing < 1e6);
  if (letter && (northing > 9.5e6 || !inBand(read(true), letter))) return read(false);
  if (homes.length === 0) throw refuse('write "north" or "south" after its zone');
  const away = (position: Position): number => metresBetween(homes[0], position);
  const [north, south] = [read(true), read(false)];
  return away(north) < away(south) ? north : south;
}

/** Nothing if the text has the form of neither. An MGRS square is taken by its centre. */
export function positionFromGrid(
  place: string,
  cell: string,
  homes: Position[] = [],
): Position | undefined {
  if (cell.length > LONGEST_TEXT) return undefined;
  const text = cell.trim().replace(/\s+/g, ' ').toUpperCase();
  const [mgrs, utm] = [MGRS.exec(text), UTM.exec(text)];
  if (mgrs) return fromMgrs(place, text, mgrs);
  return utm ? fromUtm(place, text, utm, homes) : undefined;
}
