// Which of the files in a ZIP archive are read.
import { quote } from '../cells';
import { type Source, stemOf } from '../source';
import { unzip } from './archive';
import { type Reading, UnknownFormat } from './feature';

const KML = /\.kml$/i;
/** DJI's missions have a template in KML, and the waypoints that are flown in this. */
const WAYLINES = /\.wpml$/i;
const DATA = /\.(shp|[ct]sv|txt|(geo)?json|gpx|plan|waypoints|fen|poly)$/i;
const COMPANION = /\.(dbf|prj|cpg)$/i;
/** These may hold targets or zones, so leaving one unread is worth a word. */
const NOTABLE =
  /\.(shp|[ct]sv|(geo)?json|gpx|plan|waypoints|fen|poly|kmz|zip|gz|gpkg|gml|xlsx?|ods)$/i;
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

/** A KMZ is its KML, and the rest is attachments. In any other archive every file of data counts. */
export function partsOfArchive(source: Source, { wanted, warn }: Reading): Source[] {
  const { files: kml, names } = unzip(source, KML);
  const has = (kind: RegExp): boolean => names.some((name) => kind.test(name));
  const kind = wanted === 'targets' && has(WAYLINES) ? WAYLINES : has(KML) ? KML : DATA;
  const unpacked = kind === DATA ? new RegExp(`${DATA.source}|${COMPANION.source}`, 'i') : kind;
  const parts = kind === KML ? kml : withCompanions(unzip(source, unpacked).files);
  const others = names.filter((name) => NOTABLE.test(name) && !kind.test(name));
  const listed = others.slice(0, MOST_NAMED).map(quote).join(', ');
  if (parts.length === 0) {
    const cure = listed ? `unpack ${listed} first` : 'if it is a spreadsheet, save it as CSV';
    throw new UnknownFormat(
      source.name,
      `the archive holds no KML, table, shapefile or other map; ${cure}`,
    );
  }
  if (listed) warn(`${source.name}: ${others.length} more file(s) in it are not read: ${listed}`);
  return parts;
}
