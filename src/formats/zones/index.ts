import { placeOf, type Zone } from '../../geo/fence/zone';
import { InputError } from '../../input-error';
import { visitSource } from '../features';
import { type Feature, type Reading, UnknownFormat } from '../features/feature';
import { misplacement } from '../misplaced';
import { readWithCompanions, type Source } from '../source';
import { withFewWarnings } from '../warnings';
import { polygonInCornerList } from './corner-list';
import { visitZoneTable } from './from-table';
import { ZoneList, type ZoneOptions } from './zone-list';

export type { ZoneOptions };

const FORMATS =
  'GeoJSON, ED-269, KML, KMZ, a shapefile, a GeoPackage, CoT, a .plan, a fence of Mission Planner, or a table with a shape or a radius in each row';

/** Reads the zones of a geofence. There is at least one, unless all are left out on purpose. */
export function parseZones(source: Source, options: ZoneOptions): Zone[] {
  const { name } = source;
  const { zones, waived } = withFewWarnings(name, options.warn, (warn) => {
    const list = new ZoneList(options, warn);
    const visit = (feature: Feature): void => list.add(feature);
    const table = (part: Source, text: string): void => {
      const polygon = polygonInCornerList(part.name, text);
      if (polygon) return visit(polygon);
      if (!visitZoneTable(part, text, reading))
        throw new UnknownFormat(part.name, `a geofence must be ${FORMATS}`);
    };
    const reading: Reading = { wanted: 'zones', crs: options.crs, visit, table, warn };
    visitSource(source, reading);
    list.finish(name);
    return list;
  });
  if (zones.length + waived === 0)
    throw new InputError(name, 'it has no geofence zone: no polygon, no circle and no line');
  const doubt = misplacement(zones.map(placeOf), options.homes ?? [], 'zones');
  if (doubt) options.warn(`${name}: ${doubt}`);
  return zones;
}

export function readZones(file: string, options: ZoneOptions): Zone[] {
  return parseZones(readWithCompanions(file), options);
}
