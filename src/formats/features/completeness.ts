// Servers hand out a long list in pages, and say so in the answer, each in its own way.
import { InputError } from '../../input-error';
import { isMap, type JsonMap } from '../json';
import type { Reading } from './feature';

/** Of ArcGIS and Esri Leaflet; of WFS, OGC API and STAC; of openAIP and other paged lists. */
const FLAGS = /^(exceededTransferLimit|truncated|incomplete|has_?more|is_?truncated)$/i;
const TOTALS =
  /^(numberMatched|totalFeatures|numberReturned|matched|total_?count|total_?results|total|count|nhits)$/i;
const PAGES = /^(total_?pages|pages|page_?count)$/i;
const NEXT = /^(next|next_?page|next_?page_?token|next_?cursor|@odata\.nextLink)$/i;

function isLinkOn(link: unknown): boolean {
  return isMap(link) && /^(next|prev|previous)$/.test(String(link.rel));
}

/** What in a collection of `count` features shows that there are more. Nothing if nothing does. */
export function signOfMore(root: JsonMap, count: number): string | undefined {
  const members = [root, root.metadata, root.meta, root.context, root.pagination, root.links]
    .filter(isMap)
    .flatMap((map) => Object.entries(map));
  // A collection's properties are its author's own, but for ArcGIS's flag.
  const flag = [...members, ...Object.entries(isMap(root.properties) ? root.properties : {})].find(
    ([key, value]) => FLAGS.test(key) && String(value) === 'true',
  );
  if (flag) return `${flag[0]} is true`;
  if (typeof root.remark === 'string' && root.remark.startsWith('runtime error'))
    return 'its remark tells of an error';
  const totals = members.filter(
    ([key, value]) => TOTALS.test(key) && Number.isInteger(Number(value)) && Number(value) > 0,
  );
  const larger = totals.find(([, value]) => Number(value) > count);
  if (larger) return `${larger[0]} is ${Number(larger[1])}, and it has ${count}`;
  const pages = members.find(([key, value]) => PAGES.test(key) && Number(value) > 1);
  if (pages) return `it is one of ${Number(pages[1])} pages`;
  // Some servers link to a next page even from the only one.
  if (totals.some(([key]) => !/returned|^count$/i.test(key))) return undefined;
  const hasNext = members.some(([key, value]) => NEXT.test(key) && !!value);
  const hasLink = Array.isArray(root.links) && root.links.some(isLinkOn);
  return hasNext || hasLink ? 'it links to another page' : undefined;
}

/** A target that is missing is a loss, but a zone that is missing is a danger. */
export function tellOfMissing(file: string, sign: string, { wanted, warn }: Reading): void {
  const cause = `it says that it is incomplete (${sign}), so ${wanted} are missing; download it again, for a smaller area or with all its pages`;
  if (wanted === 'zones') throw new InputError(file, cause);
  warn(`${file}: ${cause}`);
}
