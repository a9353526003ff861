// How files and users name a coordinate system.

export const CRS_HINT = 'must be an EPSG code, such as EPSG:25832';
/** WGS-84, and the datums that lie within two metres of it: NAD83, ETRS89, GDA94 and GDA2020. */
const IN_DEGREES = /(CRS:?84h?|\b(4326|4979|4269|4258|4283|7844)|^WGS[ _-]?(19)?84)$/i;
const CODE = /^(?:.*EPSG(?:[:/][\d.]*)?[:/ ])?(\d{4,6})$/i;
/** Older names of Web Mercator. */
const ALIASES: Partial<Record<number, number>> = { 900913: 3857, 102100: 3857 };
const LONGEST_NAME = 200;

/** NaN if it is no EPSG code. */
export function codeOf(name: string): number {
  const code = Number(CODE.exec(name.trim().slice(0, LONGEST_NAME))?.[1]);
  return ALIASES[code] ?? code;
}

export function isSystemName(name: string): boolean {
  return !Number.isNaN(codeOf(name));
}

export function namesDegrees(name: string): boolean {
  return IN_DEGREES.test(name.trim());
}
