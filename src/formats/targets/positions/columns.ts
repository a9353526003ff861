// The ways in which a table can say where its rows are.
import type { Position } from '../../../geo/geodesic';
import { InputError } from '../../../input-error';
import { FileFault } from '../../bounds';
import { folded, isBlank, quote, typedAmount } from '../../cells';
import {
  type Axis,
  checkedPosition,
  looksProjected,
  NAME_THE_SYSTEM,
  positionFromCells,
  positionFromPair,
  REPROJECT,
  wktPointIn,
} from '../../coordinates';
import { type Locate, systemNamed } from '../../crs';
import { positionFromGrid } from '../../grid-references';
import type { Header } from '../../table';
import type { WarnOf } from '../../warnings';
import { type Headings, indexesOf } from '../columns';
import { hemispheresIn, isHemisphereColumn, withoutHemisphere } from './hemispheres';

export interface PositionColumns {
  /** The cells that hold the position. */
  indexes: number[];
  read(place: string, cells: string[], warn: WarnOf): Position;
}

export interface Table {
  file: string;
  header: Header;
  headings: Headings;
  homes?: Position[];
  /** The system that came with the file, or that the user has named, for what is not degrees. */
  system?: () => Locate;
}

const SYSTEM = /^(epsg|epsgcode|srid|crs|srs)$/;
const ZONE = /^(utm|grid)?zone(number|num|no)?$/;
const BAND = /^(utm|lat|latitude|zone)?(band|letter|hemi|hemisphere)$/;
const GRID_AXES = /^(utm)?(easting|northing|east|north)$|^utm[xyen]$/;
const IN_LENGTHS = /[\s_([](m|met(er|re)s|ft|feet)[)\]]?$/i;

export function twinsDiffer({ file, header }: Table, at: number): InputError {
  const cause = `two columns are called ${quote(header.cells[at])}, and they differ`;
  return new FileFault(`${file}:${header.line}`, cause);
}

/** Which coordinate comes first under a heading. Where it does not say, it warns once. */
function orderUnder(place: string, heading: string): (warn: WarnOf) => Axis {
  const name = folded(heading);
  const warned = new WeakSet<WarnOf>();
  return (warn) => {
    if (/(lon|lng).*lat|^xy$/.test(name) && !/lat.*(lon|lng)/.test(name)) return 'longitude';
    if (!/lat.*(lon|lng)|^yx$/.test(name) && !warned.has(warn))
      warn(
        `${place}: ${quote(heading)} is read as latitude, then longitude; call it "lat,lon" or "lon,lat" to say which`,
      );
    warned.add(warn);
    return 'latitude';
  };
}

/** Places metres or feet by what the row, or else the file, says of their system. */
function projectionOf({
  header,
  homes,
  system,
}: Table): (place: string, cells: string[], x: number, y: number) => Position {
  const names = header.cells.map(folded);
  const [code, zone, band] = [SYSTEM, ZONE, BAND].map((kind) =>
    names.findIndex((name) => kind.test(name)),
  );
  return (place, cells, x, y) => {
    if (!isBlank(cells[code] ?? '')) return systemNamed(place, cells[code])(place, x, y);
    const utmZone = `${cells[zone] ?? '?'} ${cells[band] ?? ''}`;
    // A bare number under "zone" may be a sector of the search, so a stated system comes before it.
    const isUtm = !system || /[a-z]/i.test(utmZone) || names[zone]?.startsWith('utm');
    const position = isUtm && positionFromGrid(place, `${utmZone} ${x} ${y}`, homes);
    if (position) return position;
    if (system) return system()(place, x, y);
    throw new InputError(
      place,
      `the coordinates ${x}, ${y} look projected, or have lost their decimal point: ${NAME_THE_SYSTEM}, or ${REPROJECT}`,
    );
  };
}

/** The columns that go on from one of degrees, as "Lat min" does from "Lat deg". -1 for none. */
function minutesAndSeconds(headings: string[], degrees: number): number[] {
  const stem = folded(headings[degrees]);
  const plain = headings.map((heading) => heading.toLowerCase().replace(/[^a-z]/g, ''));
  return [/^(min|mins|minutes)$/, /^(sec|secs|seconds)$/].map((unit) =>
    plain.findIndex((name) => name.startsWith(stem) && unit.test(name.slice(stem.length))),
  );
}

function twoColumns(table: Table, north: number, east: number): PositionColumns {
  const { cells: headings } = table.header;
  const [projected, signed] = [projectionOf(table), hemispheresIn(headings, north, east)];
  const parts = [north, east].map((at) => minutesAndSeconds(headings, at));
  const neverDegrees = [north, east].some(
    (at) =>
      (IN_LENGTHS.test(headings[at]) && !/lat|lon|lng/i.test(headings[at])) ||
      GRID_AXES.test(folded(headings[at])),
  );
  return {
    indexes: [north, east],
    read(place, cells, warn) {
      const [y, x] = [typedAmount(cells[north]), typedAmount(cells[east])];
      if (looksProjected(x, y) || (neverDegrees && !Number.isNaN(x + y)))
        return projected(place, cells, x, y);
      // Beside decimal degrees, lat_min is a least latitude.
      const split =
        parts.every(([minutes]) => minutes >= 0) && Number.isInteger(x) && Number.isInteger(y);
      const [latitude, longitude] = [north, east].map((at, axis) =>
        [at, ...(split ? parts[axis] : [])].map((one) => cells[one] ?? '').join(' '),
      );
      return signed(
        place,
        cells,
        positionFromCells(place, latitude.trim(), longitude.trim()),
        warn,
      );
    },
  };
}

function oneColumn(table: Table, at: number): PositionColumns {
  const { file, header, homes } = table;
  const [projected, firstAxis] = [
    projectionOf(table),
    orderUnder(`${file}:${header.line}`, header.cells[at]),
  ];
  return {
    indexes: [at],
    read(place, cells, warn) {
      const point = wktPointIn(cells[at]);
      if (point?.system) return systemNamed(place, `EPSG:${point.system}`)(place, point.x, point.y);
      if (point && looksProjected(point.x, point.y))
        return projected(place, cells, point.x, point.y);
      if (point) return checkedPosition(place, point.y, point.x);
      return (
        positionFromGrid(place, cells[at], homes) ??
        positionFromPair(place, cells[at], () => firstAxis(warn))
      );
    },
  };
}

/** The columns of each latitude with those of its longitude: the first with the first, and so on. */
export function columnPairsIn(
  cells: string[],
  headings: Headings,
): [north: number, east: number][] {
  const plain = cells.map(folded);
  const names = cells.map((cell, at) =>
    [...headings.latitude, ...headings.longitude].includes(plain[at])
      ? plain[at]
      : withoutHemisphere(plain[at]),
  );
  const [norths, easts] = [
    indexesOf(names, headings.latitude),
    indexesOf(names, headings.longitude),
  ];
  return norths.slice(0, easts.length).map((north, at) => [north, easts[at]]);
}

/** Every way that the header offers, the likeliest first. */
export function positionColumnsIn(table: Table): PositionColumns[] {
  const { header, headings } = table;
  return [
    ...columnPairsIn(header.cells, headings).map(([north, east]) => twoColumns(table, north, east)),
    ...indexesOf(header.cells.map(folded), headings.position).map((at) => oneColumn(table, at)),
  ];
}

/** The other columns that have a say in a position: its system, its signs, its minutes and seconds. */
export function helpersIn(headings: string[], { indexes }: PositionColumns): number[] {
  const names = headings.map(folded);
  const isGrid = indexes.some((at) => !/lat|lon|lng/.test(names[at]));
  const helps = (name: string): boolean =>
    isHemisphereColumn(name) || (isGrid && [SYSTEM, ZONE, BAND].some((kind) => kind.test(name)));
  return [
    ...names.flatMap((name, at) => (helps(name) ? at : [])),
    ...indexes.flatMap((at) => minutesAndSeconds(headings, at)),
  ];
}
