import type { Position } from '../geodesic';
import { Footprint } from './footprint';
import { type Geofence, titleOf, type Zone } from './zone';

const MOST_NAMED = 5;
/** A zone this near beyond the clearance may be one of those that shut a home in. */
const NEARBY_M = 20;

function listed(zones: Zone[]): string {
  const titles = [...new Set(zones.map(titleOf))];
  const more = titles.length > MOST_NAMED ? ` and ${titles.length - MOST_NAMED} more` : '';
  return titles.slice(0, MOST_NAMED).join(' and ') + more;
}

/** Names the zones that keep a vehicle from being based there. */
export function whyBarred(fence: Geofence, home: Position): string {
  const { drawn: zones = fence.zones, keepIn, clearance } = fence;
  const within = (metres: number) => (zone: Zone) => new Footprint(zone, metres, home).holds(home);
  const [ins, outs] = (['in', 'out'] as const).map((side) =>
    zones.filter(({ keep }) => keep === side),
  );
  const holding = outs.filter(within(0.01));
  if (holding.length > 0) return `its home is inside keep-out ${listed(holding)}`;
  const missed = ins.filter((zone) => !within(0)(zone));
  if (missed.length > 0 && (keepIn === 'all' || missed.length === ins.length))
    return `its home is outside keep-in ${listed(missed)}`;
  const nearby = [...outs.filter(within(clearance + NEARBY_M)), ...ins.filter(within(0))];
  return `its home is shut in by ${nearby.length > 0 ? listed(nearby) : 'zones'}, with no way out at fence_clearance`;
}
