// What has to be assumed about a feature to make a zone of it.
import type { HeightLimits, Zone } from '../../geo/fence/zone';
import { metresBetween, type Position } from '../../geo/geodesic';
import { quote } from '../cells';
import type { Feature } from '../features/feature';
import { isOpenLine, placesOf, radiusOf, sharedUnitOf } from './area';
import { hasActiveTimes, restrictionOf } from './official';

/** `cause` follows a description of the feature, and `kind` is that of its warning. */
type Doubt = [cause: string, kind?: string];

const OPEN_LINE: Doubt = ['is not closed, so it is taken as a line to keep clear of', 'open lines'];
const NEARLY_CLOSED: Doubt = [
  'does not end where it begins, so it is kept clear of, but what it surrounds is open',
  'lines that are nearly closed',
];
const UNMARKED: Doubt = [
  'is unmarked, so it is taken as keep-out; mark it, or write geofence: { file: NAME, keep: in } or keep: out in the mission file',
  'unmarked zones',
];
const ENVELOPE: Doubt = ['is an ellipse, and is taken as a circle round it', 'ellipses'];
const TIMED: Doubt = ['is active only at times, but is taken as always active', 'active times'];
const RADIUS: Doubt = [
  'has a unit of feet, but its radius is taken as metres, which is the safer',
  'radii',
];

/** Its true size may have been lost, so no cap holds this back. */
const TINY: Doubt = [
  'has no radius, or one under 1 m, so it is kept clear of by fence_clearance alone',
];
const WIDTH = /^(buffer|width|setback|standoff|clearance|safe(ty)?dist)/;
const HEIGHT = /^(max|min)(agl|a?msl)|^(alt|altitude|height|agl)(limit|max|min|agl|a?msl|ft|$)/;

function* aboutRadius(feature: Feature): Generator<Doubt, void, void> {
  const { properties } = feature;
  if ((radiusOf(feature) ?? 0) < 1) yield TINY;
  // ED-318 says that a radius is in metres. Publishers of ED-269, and others, differ.
  const isEd318 = restrictionOf(feature) && !properties.has('restriction');
  const isBare = /^[\d.,]+$/.test(properties.get('radius') ?? '') && !properties.has('radiusunit');
  if (isBare && !isEd318 && /^f(ee)?t$/i.test(sharedUnitOf(properties))) yield RADIUS;
}

/** A keep-out zone holds at every height anyway, so only a keep-in zone can lose a limit. */
function* aboutUnread({ properties }: Feature, lacksLimits: boolean): Generator<Doubt, void, void> {
  for (const [name, text] of properties) {
    if (!/^\D{0,3}\d/.test(text) || Number(text) === 0) continue;
    const unread = `has ${quote(name)} of ${quote(text)}, which is not used`;
    if (WIDTH.test(name))
      yield [`${unread}; draw it as wide as it is, or give a line or a point a radius`, 'widths'];
    else if (lacksLimits && HEIGHT.test(name))
      yield [`${unread}; call it "ceiling" or "floor" if it is one`, 'heights'];
  }
}

function nearlyCloses(points: Position[]): boolean {
  const length = points.slice(1).reduce((sum, to, at) => sum + metresBetween(points[at], to), 0);
  return points.length > 3 && metresBetween(points[0], points.at(-1)!) < length / 2;
}

/** `keep` is the side that the feature or the mission file states. */
export function* doubtsAbout(
  feature: Feature,
  keep: Zone['keep'] | undefined,
  { floor, ceiling }: HeightLimits,
): Generator<Doubt, void, void> {
  if (!isOpenLine(feature)) {
    if (!keep && !restrictionOf(feature)) yield UNMARKED;
  } else if (keep !== 'out') yield OPEN_LINE;
  else if (nearlyCloses(placesOf(feature))) yield NEARLY_CLOSED;
  if (feature.isEnvelope) yield ENVELOPE;
  if (hasActiveTimes(feature)) yield TIMED;
  if (feature.shape.kind === 'point') yield* aboutRadius(feature);
  yield* aboutUnread(feature, keep === 'in' && !floor && !ceiling);
}
