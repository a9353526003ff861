// Which of the files in a ZIP archive are read.
import { quote } from '../cells';
import { type Source, stemOf } from '../source';
import { textOf } from '../text-file';
import { unzip } from './archive';
import { tellOfMissing } from './completeness';
import { entriesInManifest } from './cot';
import { type Reading, UnknownFormat } from './feature';

const KML = /\.kml$/i;
/** DJI's missions have a template in KML, and the waypoints that are flown in this. */
const WAYLINES = /\.wpml$/i;
const DATA = /\.(shp|[ct]sv|txt|(geo|nd)?json[ls]?|gpx|plan|waypoints|fen|poly|gpkg|cot)$/i;
/** A data package of TAK has a manifest, and beside its events maps of any kind. */
const MANIFEST = /(^|\/)MANIFEST\/manifest\.xml$/i;
const COMPANION = /\.(dbf|prj|cpg|gpkg-wal)$/i;
/** These may hold targets or zones, so leaving one unread is worth a word. */
const NOTABLE =
  /\.(shp|[ct]sv|(geo|nd)?json[ls]?|gpx|plan|waypoints|fen|poly|cot|kmz|zip|gz|gpkg|gml|xlsx?|ods)$/i;
const MOST_NAMED = 10;

function withCompanions(files: Source[]): Source[] {
  const companions = new Map<string, Source[]>();
  for (const file of files.filter(({ name }) => COMPANION.test(name))) {
    companions.set(stemOf(file.name), [
      file,
      ...(companions.get(stemOf(file.name)) ?? []).slice(0, 2),
    ]);
  }
  return files
    .filter(({ name }) => !COMPANION.test(name))
    .map((file) => ({ ...file, companions: companions.get(stemOf(file.name)) }));
}

function either(...kinds: RegExp[]): RegExp {
  return new RegExp(kinds.map(({ source }) => source).join('|'), 'i');
}

function checkManifest(source: Source, names: string[], reading: Reading): void {
  const [manifest] = unzip(source, MANIFEST).files;
  const matters = either(KML, NOTABLE);
  const lacking = entriesInManifest(manifest.name, textOf(manifest)).find(
    (entry) => matters.test(entry) && !names.some((name) => name.endsWith(entry.slice(-200))),
  );
  if (lacking) tellOfMissing(source.name, `it lacks ${quote(lacking)} of its manifest`, reading);
}

/** A KMZ is its KML, and the rest is attachments. In any other archive every file of data counts. */
export function partsOfArchive(source: Source, names: string[], reading: Reading): Source[] {
  const { wanted, warn } = reading;
  const has = (kind: RegExp): boolean => names.some((name) => kind.test(name));
  if (has(MANIFEST)) checkManifest(source, names, reading);
  const isDji = wanted === 'targets' && has(WAYLINES);
  const kind = isDji ? WAYLINES : has(KML) && !has(MANIFEST) ? KML : either(KML, DATA);
  const parts = withCompanions(unzip(source, kind === KML ? KML : either(kind, COMPANION)).files);
  const others = names.filter((name) => NOTABLE.test(name) && !kind.test(name));
  const listed = others.slice(0, MOST_NAMED).map(quote).join(', ');
  if (parts.length === 0) {
    const cure = listed
      ? `unpack ${listed} first`
      : 'if it is a spreadsheet, save it as .xlsx or CSV';
    throw new UnknownFormat(
      source.name,
      `the archive holds no KML, table, shapefile or other map; ${cure}`,
    );
  }
  if (listed) warn(`${source.name}: ${others.length} more file(s) in it are not read: ${listed}`);
  return parts;
}
