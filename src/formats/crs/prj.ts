// The WKT in a shapefile's .prj, which mostly has no EPSG code and no shift to WGS-84.
import type { CoordinateSystem } from '../../geo/terrain/raster';
import { shiftOf, UNKNOWN_DATUM, UNKNOWN_PROJECTION } from './proj-terms';
import { systemOf } from './projection';

/** The EPSG codes of the old datums whose shift is known, by their names. */
const OLD_DATUMS: [RegExp, number][] = [
  [/^(OSGB_?19?36|Ordnance_Survey_of_Great_Britain_1936)$/i, 4277],
  [/^CH1903(\+|_)?$/i, 4149],
  [/^Amersfoort$/i, 4289],
  [/^Deutsches_Hauptdreiecksnetz$/i, 4314],
  [/^(Reseau_National_)?Belge_1972$/i, 4313],
  [/^(MGI|Militar_Geographische_Institut\w?)$/i, 4312],
  [/^(GGRS|Greek_Geodetic_Reference_System)_1987$/i, 4121],
  [/^Israel(_1993)?$/i, 4141],
];
/** On the ellipsoid of WGS-84, but tens of metres from it or more. */
const ASTRAY = /Vietnam_2000|Kuwait_Utility|Israeli?_(Grid|Geodetic)|IG05/i;
/** Those that come out where they do with PROJ. */
const PROJECTIONS =
  /^(Transverse_Mercator|Gauss_Kruger|Lambert_Conformal_Conic(_[12]SP)?|Albers(_Conic_Equal_Area)?|Lambert_Azimuthal_Equal_Area|Double_Stereographic|Oblique_Stereographic)$/i;
const SWISS_PROJECTION = 'Hotine_Oblique_Mercator_Azimuth_Center';
const DATUM =
  /DATUM\["(?:D_)?([^"]*)",\s*SPHEROID\["[^"]*",\s*([\d.]+)[^[\]]*(?:\[[^[\]]*\])?\](,\s*TOWGS84\[[^\]]*\])?/;

/** Nothing for WGS-84 degrees. `unknown` makes the error, of what completes "its coordinate system". */
export function systemOfPrj(
  wkt: string,
  unknown: (why: string) => Error,
): CoordinateSystem | undefined {
  const [stated, datum, equator, ownShift] = DATUM.exec(wkt) ?? [];
  if (!stated) throw unknown('is not understood');
  const code = OLD_DATUMS.find(([name]) => name.test(datum))?.[1];
  const modern = !code && Number(equator) === 6_378_137 && !ASTRAY.test(datum);
  if (!code && !modern && !ownShift) throw unknown(UNKNOWN_DATUM);
  const projection = /PROJECTION\["([^"]*)"/.exec(wkt)?.[1];
  const inDegrees = /PRIMEM\["Greenwich"/i.test(wkt) && /UNIT\["degree"/i.test(wkt);
  const swiss = code === 4149 && projection === SWISS_PROJECTION;
  if (!inDegrees || (projection && !PROJECTIONS.test(projection) && !swiss))
    throw unknown(UNKNOWN_PROJECTION);
  if (!projection && modern && !ownShift) return undefined;
  const shift = code && !ownShift ? `,TOWGS84[${shiftOf(code)}]` : '';
  // Under a name that it knows, proj4 would put in a shift of its own.
  const system = systemOf(wkt.replace(stated, () => stated.replace(datum, 'unnamed') + shift));
  if (!system) throw unknown(UNKNOWN_PROJECTION);
  return system;
}
