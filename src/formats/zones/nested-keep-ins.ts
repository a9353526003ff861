import { Footprint } from '../../geo/fence/footprint';
import { cornersOf, type Zone } from '../../geo/fence/zone';

/** Each is compared with every other. */
const MOST_COMPARED = 100;

/** Pairs of a keep-in zone, and another that holds all of its corners. */
export function* nestedKeepIns(zones: Zone[]): Generator<[inner: Zone, outer: Zone], void, void> {
  const keepIns = zones.filter(({ keep }) => keep === 'in').slice(0, MOST_COMPARED);
  const footprints = keepIns.length > 1 ? keepIns.map((zone) => new Footprint(zone, 0)) : [];
  for (const [index, inner] of keepIns.entries()) {
    const corners = 'rings' in inner ? inner.rings[0] : cornersOf(inner);
    const outer = footprints.findIndex(
      (one, at) => at !== index && corners.every((corner) => one.holds(corner)),
    );
    if (outer >= 0) yield [inner, keepIns[outer]];
  }
}
