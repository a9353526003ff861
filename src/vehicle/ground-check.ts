// A parked vehicle's own altitude, held against the terrain under it.
import type { Vehicle } from '../mission/model';
import type { Finding } from '../mission/settings/checklist';

/** A receiver and an elevation model differ by less than this. */
const ERROR_M = 50;
/** A NavSatFix is above the ellipsoid, which lies up to this far from the sea. */
const GEOID_M = 110;
/** An altitude under this may count from the pad, and then says nothing. */
const FROM_PAD_M = 15;

/** Nothing if they agree, or if there is no telling. */
export function groundFinding(
  { link, stack }: Vehicle,
  altitude: number,
  ground: number,
): Finding | undefined {
  const isAboveSea = link !== undefined || stack === 'px4';
  const mayCountFromPad = !isAboveSea && Math.abs(altitude) < FROM_PAD_M;
  const apart = Math.abs(altitude - ground);
  if (mayCountFromPad || !(apart > ERROR_M + (isAboveSea ? 0 : GEOID_M))) return undefined;
  const detail =
    `stands at ${Math.round(altitude)} m, where the terrain has ${Math.round(ground)} m: ` +
    'before it flies, check that the terrain files are of this place, in the right unit, and not filled in';
  return { item: 'terrain', verdict: 'warn', detail, limitsRoutes: false };
}
