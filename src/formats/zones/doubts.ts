// What has to be assumed about a feature to make a zone of it.
import type { Zone } from '../../geo/fence/zone';
import { metresBetween, type Position } from '../../geo/geodesic';
import type { Feature } from '../features/feature';
import { isOpenLine, placesOf } from './area';
import { hasActiveTimes, hasDoubtfulRadius, restrictionOf } from './official';

/** `cause` follows a description of the feature, and `kind` is that of its warning. */
type Doubt = [cause: string, kind: string];

const OPEN_LINE: Doubt = ['is not closed, so it is taken as a line to keep clear of', 'open lines'];
const NEARLY_CLOSED: Doubt = [
  'does not end where it begins, so it is kept clear of, but what it surrounds is open',
  'lines that are nearly closed',
];
const UNMARKED: Doubt = [
  'is unmarked, so it is taken as keep-out; mark it, or write geofence: { file: NAME, keep: in } or keep: out in the mission file',
  'unmarked zones',
];
const TIMED: Doubt = ['is active only at times, but is taken as always active', 'active times'];
const RADIUS: Doubt = [
  'has heights in feet, but its radius is taken as metres, which is the safer',
  'radii',
];

function nearlyCloses(points: Position[]): boolean {
  const length = points.slice(1).reduce((sum, to, at) => sum + metresBetween(points[at], to), 0);
  return points.length > 3 && metresBetween(points[0], points.at(-1)!) < length / 2;
}

/** `keep` is the side that the feature or the mission file states. */
export function* doubtsAbout(feature: Feature, keep?: Zone['keep']): Generator<Doubt, void, void> {
  if (!isOpenLine(feature)) {
    if (!keep && !restrictionOf(feature)) yield UNMARKED;
  } else if (keep !== 'out') yield OPEN_LINE;
  else if (nearlyCloses(placesOf(feature))) yield NEARLY_CLOSED;
  if (hasActiveTimes(feature)) yield TIMED;
  if (hasDoubtfulRadius(feature)) yield RADIUS;
}
