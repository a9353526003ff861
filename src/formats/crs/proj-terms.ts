// Where the definitions of geotiff-geokeys-to-proj4 fall short. Ground or a zone that is
// misplaced by 100 m is worse than none, so what is not mended here is refused.

/** A coordinate system in the terms of GeoTIFF. */
export type GeoKeys = Record<string, unknown>;

/** The terms of a definition, such as `{ proj: 'utm', zone: '32' }`. */
export type Terms = Partial<Record<string, string>>;

export const UNKNOWN_DATUM =
  'has a datum whose shift from WGS-84 is not known, and may be 100 m or more';
export const UNKNOWN_PROJECTION = 'has a projection that is not supported';
const POLAR_STEREOGRAPHIC = 15;

/** The shifts to WGS-84 that it leaves out, for national grids. */
const SHIFTS: [codes: number[], shift: string][] = [
  // Great Britain
  [[4277, 27700], '446.448,-125.157,542.06,0.15,0.247,0.842,-20.489'],
  // Switzerland
  [[4149, 4150, 2056, 21781], '674.374,15.056,405.346'],
  // The Netherlands
  [[4289, 28992], '565.4171,50.3319,465.5524,-0.39896,0.34399,-1.8774,4.0725'],
  // Germany
  [[4314, 31466, 31467, 31468, 31469], '598.1,73.7,418.2,0.202,0.045,-2.455,6.7'],
  // Belgium
  [[4313, 31370], '-106.8686,52.2978,-103.7239,0.3366,-0.457,1.8422,-1.2747'],
  // Austria
  [
    [4312, 31254, 31255, 31256, 31257, 31258, 31259, 31287],
    '577.326,90.129,463.919,5.137,1.474,5.297,2.4232',
  ],
  // Greece
  [[4121, 2100], '-199.87,74.79,246.62'],
  // Israel
  [[4141, 2039], '23.772,17.49,17.859,-0.3132,-1.85274,1.67299,-5.4262'],
];

/** Ranges of codes that look like WGS-84 but are not: VN-2000, KUDAMS and Israel's IG05/12. */
const ASTRAY = [
  [3405, 3406],
  [4756, 4756],
  [5896, 5899],
  [9205, 9218],
  [4319, 4319],
  [31901, 31901],
  [6990, 6991],
];
/** These come out elsewhere than with PROJ, but for the oblique Mercator of Switzerland. */
const UNSURE_PROJECTIONS = ['omerc', 'eqc', 'labrd'];

export function shiftOf(code: number): string | undefined {
  return SHIFTS.find(([codes]) => codes.includes(code))?.[1];
}

export function termsOf(definition: string): Terms {
  const pairs = [...definition.matchAll(/\+(\w+)(?:=(\S*))?/g)];
  return Object.fromEntries(pairs.map(([, name, value = '']) => [name, value]));
}

export function definitionOf(terms: Terms): string {
  return Object.entries(terms)
    .flatMap(([name, value]) => (value === undefined ? [] : `+${name}${value && `=${value}`}`))
    .join(' ');
}

export function mended(terms: Terms, keys: GeoKeys, code: number): Terms {
  const all: Terms = { ...terms, towgs84: shiftOf(code) ?? terms.towgs84 };
  if (terms.proj === 'merc' && terms.lat_1) all.lat_ts = terms.lat_1;
  if (keys.ProjCoordTransGeoKey === POLAR_STEREOGRAPHIC) {
    const latitude = Number(keys.ProjNatOriginLatGeoKey ?? terms.lat_0);
    all.lat_0 = latitude < 0 ? '-90' : '90';
    all.lon_0 = String(Number(keys.ProjStraightVertPoleLongGeoKey ?? terms.lon_0 ?? 0));
    if (Math.abs(latitude) < 90) all.lat_ts = String(latitude);
  }
  return all;
}

export function isShifted({ towgs84 = '' }: Terms): boolean {
  return towgs84.split(',').some((term) => Math.abs(Number(term)) > 2);
}

/** Why the definition cannot be trusted. It completes "its coordinate system ...". */
export function doubtAbout(terms: Terms, keys: GeoKeys, code: number): string | undefined {
  if (shiftOf(code)) return undefined;
  // Most systems on this ellipsoid, such as NAD83, ETRS89 and GDA, are within 2 m of WGS-84.
  const modern = Number(terms.a) === 6_378_137 || /^(WGS84|GRS80)$/.test(terms.ellps ?? '');
  const astray = ASTRAY.some(([first, last]) => code >= first && code <= last);
  // The library has one shift for each old datum, which may be that of another region.
  if (!keys.GeogTOWGS84GeoKey && (!modern || astray || isShifted(terms))) {
    return UNKNOWN_DATUM;
  }
  if (UNSURE_PROJECTIONS.includes(terms.proj ?? '')) return UNKNOWN_PROJECTION;
  if (/w|^(es|se)/.test(terms.axis ?? '')) return 'counts westwards or southwards';
  return undefined;
}
