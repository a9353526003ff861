// Writes synthetic shapefiles.

export const [POINT, LINES, POLYGON] = [1, 3, 5];

/** The parts of a shape, each a list of x, y. A point is one part of one. No parts is a null shape. */
export type Parts = number[][][];

function recordOf(type: number, parts: Parts) {
  const points = parts.flat();
  if (points.length === 0) return Buffer.alloc(4);
  const pairs = Buffer.from(Float64Array.from(points.flat()).buffer);
  const numbers = (...all: number[]) => Buffer.from(Int32Array.from(all).buffer);
  if (type === POINT) return Buffer.concat([numbers(type), pairs]);
  const starts = parts.map((_, index) => parts.slice(0, index).flat().length);
  const counts = numbers(parts.length, points.length, ...starts);
  return Buffer.concat([numbers(type), Buffer.alloc(32), counts, pairs]);
}

export function shp(type: number, ...shapes: Parts[]) {
  const records = shapes.flatMap((parts, index) => {
    const [head, body] = [Buffer.alloc(8), recordOf(type, parts)];
    head.writeInt32BE(index + 1);
    head.writeInt32BE(body.length / 2, 4);
    return [head, body];
  });
  const file = Buffer.concat([Buffer.alloc(100), ...records]);
  file.writeInt32BE(9994);
  file.writeInt32BE(file.length / 2, 24);
  file.writeInt32LE(1000, 28);
  file.writeInt32LE(type, 32);
  return file;
}

const WIDTH = 24;

/** `fields` gives each name its type. A row is in Latin-1, and one of null is deleted. */
export function dbf(fields: Record<string, string>, ...rows: (string[] | null)[]) {
  const names = Object.keys(fields);
  const head = Buffer.alloc(32 * (names.length + 1) + 1);
  head[0] = 3;
  head.writeUInt32LE(rows.length, 4);
  head.writeUInt16LE(head.length, 8);
  head.writeUInt16LE(1 + WIDTH * names.length, 10);
  names.forEach((name, index) => {
    head.write(name.slice(0, 10).padEnd(11, '\0') + fields[name], 32 * (index + 1));
    head[32 * (index + 1) + 16] = WIDTH;
  });
  head[head.length - 1] = 0x0d;
  const lines = rows.map(
    (row) => (row ? ' ' : '*') + names.map((_, at) => (row?.[at] ?? '').padEnd(WIDTH)).join(''),
  );
  return Buffer.concat([head, Buffer.from(lines.join(''), 'latin1')]);
}

const geographic = (datum: string, spheroid: string) =>
  `GEOGCS["GCS_${datum}",DATUM["D_${datum}",SPHEROID[${spheroid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`;
function projected(name: string, base: string, projection: string, parameters: object) {
  const listed = Object.entries(parameters).map(([key, value]) => `PARAMETER["${key}",${value}]`);
  return `PROJCS["${name}",${base},PROJECTION["${projection}"],${listed.join()},UNIT["Meter",1.0]]`;
}
const WGS84 = geographic('WGS_1984', '"WGS_1984",6378137.0,298.257223563');

export const PRJ = {
  wgs84: WGS84,
  nad27: geographic('North_American_1927', '"Clarke_1866",6378206.4,294.9786982'),
  utm32: projected('WGS_1984_UTM_Zone_32N', WGS84, 'Transverse_Mercator', {
    ...{ False_Easting: 500000, False_Northing: 0, Central_Meridian: 9 },
    ...{ Scale_Factor: 0.9996, Latitude_Of_Origin: 0 },
  }),
  britain: projected(
    'British_National_Grid',
    geographic('OSGB_1936', '"Airy_1830",6377563.396,299.3249646'),
    'Transverse_Mercator',
    {
      ...{ False_Easting: 400000, False_Northing: -100000, Central_Meridian: -2 },
      ...{ Scale_Factor: 0.9996012717, Latitude_Of_Origin: 49 },
    },
  ),
  web: projected('WGS_1984_Web_Mercator_Auxiliary_Sphere', WGS84, 'Mercator_Auxiliary_Sphere', {
    ...{ False_Easting: 0, False_Northing: 0, Central_Meridian: 0, Standard_Parallel_1: 0 },
  }),
};
