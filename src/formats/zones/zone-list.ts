import { circleRound, meetsAny, reachesInto } from '../../geo/fence/nearness';
import type { Circle, Polygon, Zone } from '../../geo/fence/zone';
import type { Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { LIMITS } from '../../limits';
import { tooMany } from '../bounds';
import { quote } from '../cells';
import { described, type Feature, named, namesOf } from '../features/feature';
import type { Warn } from '../source';
import type { WarnOf } from '../warnings';
import { areasOf, isOpenLine, placesOf } from './area';
import { withWholeNames } from './cut-names';
import { doubtsAbout } from './doubts';
import { heightLimitsOf } from './height-limits';
import { keepOf } from './keep';
import { restrictionOf } from './official';

export interface ZoneOptions {
  /** For zones that do not say. Without it they are keep-out, with a warning. */
  keep?: Zone['keep'];
  /** The names or identifiers of zones to leave out. */
  except?: string[];
  /** The system of coordinates that are not degrees, if the file states none. */
  crs?: string;
  /** With these, zones that look swapped or far astray get a warning. */
  homes?: Position[];
  /** Where vehicles can get to. What is assumed about a keep-out zone beyond it gets no warning. */
  reach?: Circle[];
  /** Gives each zone its `source`. */
  withSources?: boolean;
  warn: Warn;
}

/** A point without a radius may stand for a zone of about this one. */
const USUAL_ZONE_M = 10_000;
/** A flat map cannot show a ring that spans more latitude. */
const MOST_DEGREES = 120;

function spansTheGlobe(places: Position[]): boolean {
  return places.some(({ latitude }) => Math.abs(latitude - places[0].latitude) > MOST_DEGREES);
}

/** Collects the zones of one file. Whatever might be a zone and is not used gets a warning. */
export class ZoneList {
  readonly zones: Zone[] = [];
  /** Those left out on purpose: by `except`, or as they restrict nothing. */
  waived = 0;
  private readonly exceptionsUsed = new Set<string>();

  constructor(
    private readonly options: ZoneOptions,
    private readonly warn: WarnOf,
  ) {}

  add(found: Feature): void {
    const feature = withWholeNames(found);
    if (this.isExcepted(feature)) return;
    if (feature.shape.kind === 'faulty') throw named(feature.shape.fault, feature.properties);
    if (placesOf(feature).length > LIMITS.zoneCorners)
      throw tooMany(feature.place, LIMITS.zoneCorners, 'corners in one zone');
    try {
      this.addZones(feature);
    } catch (error) {
      // One flaw at the other end of the country must not refuse an official file.
      if (!(error instanceof InputError)) throw error;
      if (feature.shape.kind === 'point' || !restrictionOf(feature) || !this.isFar(feature))
        throw named(error, feature.properties);
      this.warn(`${error.message}; ${described(feature)} is out of range, and is skipped`);
    }
    if (this.zones.length > LIMITS.zones) throw tooMany(feature.place, LIMITS.zones, 'zones');
  }

  /** Call once, after the last feature. */
  finish(file: string): void {
    for (const name of this.options.except ?? []) {
      if (!this.exceptionsUsed.has(name))
        this.warn(`${file}: no zone is called ${quote(name)}, which except names`);
    }
  }

  private addZones(feature: Feature): void {
    const { place, properties } = feature;
    if (spansTheGlobe(placesOf(feature))) {
      return this.skip(feature, 'it spans the globe; draw the area to stay in instead');
    }
    const areas = areasOf(feature, () => keepOf(feature) === 'out');
    if (areas.length === 0)
      return this.skip(feature, 'a zone is a polygon, a line or a point with a radius');
    const marked = keepOf(feature);
    const stated = marked ?? this.options.keep;
    if (!stated && restrictionOf(feature) === 'none')
      return this.waive(feature, 'it restricts nothing', 'zones that restrict nothing');
    const line = isOpenLine(feature);
    // In a keep-in folder a line is more likely a hazard of the site than its boundary.
    if (line && keepOf({ ...feature, folders: [] }) === 'in')
      return this.skip(
        feature,
        'a keep-in line must end where it begins, so routes may cross this one',
      );
    if (line && marked !== 'out' && this.crossesHome(areas)) {
      return this.skip(
        feature,
        'it is not marked keep-out and passes over a home, so it is taken for a route',
      );
    }
    const keep = line ? 'out' : (stated ?? 'out');
    if (keep === 'in' && feature.isEnvelope)
      throw new InputError(
        place,
        'an ellipse cannot be a keep-in zone; draw a circle or a polygon',
      );
    const { reach, withSources } = this.options;
    const matters =
      keep === 'in' || !reach || areas.some((area) => reachesInto({ keep, ...area }, reach));
    const tell: WarnOf = (cause, kind) =>
      matters && this.warn(`${place}: ${described(feature)}${cause}`, kind);
    const name = namesOf(properties)[0]?.slice(0, LIMITS.idLength);
    const limits = heightLimitsOf(feature, line ? 'out' : stated, (cause, kind) =>
      tell(`: ${cause}`, kind),
    );
    for (const [cause, kind] of doubtsAbout(feature, stated, limits)) tell(` ${cause}`, kind);
    for (const area of areas) {
      this.zones.push({
        keep,
        ...(name && { name }),
        ...(withSources && { source: place }),
        ...limits,
        ...area,
      });
    }
  }

  private isExcepted(feature: Feature): boolean {
    const names = namesOf(feature.properties);
    const matches = this.options.except?.filter((name) => names.includes(name)) ?? [];
    for (const name of matches) this.exceptionsUsed.add(name);
    const official = ['identifier', 'restriction', 'type']
      .flatMap((key) => feature.properties.get(key) ?? [])
      .slice(0, 2);
    const which = restrictionOf(feature) ? ` (${official.map(quote).join(', ')})` : '';
    if (matches.length > 0) this.waive(feature, `the mission file excepts it${which}`);
    return matches.length > 0;
  }

  private isFar(feature: Feature): boolean {
    const [places, { reach }] = [placesOf(feature), this.options];
    if (!reach || places.length === 0) return false;
    const { centre, radius } = circleRound(places);
    return !meetsAny({ centre, radius: radius + USUAL_ZONE_M }, reach);
  }

  private crossesHome(areas: (Polygon | Circle)[]): boolean {
    return (this.options.homes ?? []).some((home) =>
      areas.some((area) => reachesInto({ keep: 'out', ...area }, [{ centre: home, radius: 1 }])),
    );
  }

  /** No cap holds this warning back, unless what it is about is out of range. */
  private skip(feature: Feature, why: string): void {
    const kind = this.isFar(feature) ? 'skipped features that are out of range' : undefined;
    this.warn(`${feature.place}: skipped ${described(feature)}; ${why}`, kind);
  }

  private waive(feature: Feature, why: string, kind?: string): void {
    this.waived++;
    if (!this.isFar(feature))
      this.warn(`${feature.place}: ${described(feature)} is left out: ${why}`, kind);
  }
}
