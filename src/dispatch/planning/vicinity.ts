// The part of a mission that a quick solve looks at, so that it takes as long at any size.
import { metresBetween, type Position } from '../../geo/geodesic';
import { isCapable } from '../../mission/constraints';
import type { Target } from '../../mission/model';
import type { Member } from '../member';
import { spareChargeOf } from '../pricing';

const VEHICLES_PER_TARGET = 3;
const NEAREST_TARGETS = 600;

/** Roughly the metres of its other work that a vehicle would give up for `target`. Infinite if it cannot go. */
function sacrificeFor(member: Member, target: Target): number {
  const { planningState: state, vehicle, work, takesWork } = member;
  if (!state || !takesWork || !isCapable(vehicle, target)) return Infinity;
  const { capacityWh, cruisePower, cruiseSpeed } = state.vehicle.airframe;
  const metresPerCharge = (3600 * capacityWh * cruiseSpeed) / cruisePower;
  const [out, back] = [state.position, state.home].map((place) => metresBetween(place, target));
  if (!(out + back < metresPerCharge * (state.charge - state.vehicle.reserve))) return Infinity;
  if ((state.nowS ?? 0) + out / cruiseSpeed > (target.deadline ?? Infinity)) return Infinity;
  let away = Math.min(out, back);
  for (const stop of work) away = Math.min(away, metresBetween(stop, target));
  return 2 * away - metresPerCharge * (spareChargeOf(member) || 0);
}

/** Those of `members` that are best placed for each of the `news`. */
export function vehiclesNear(news: Target[], members: Member[]): Member[] {
  if (members.length <= VEHICLES_PER_TARGET) return members;
  const chosen = new Set(
    news.flatMap((target) =>
      members
        .map((member) => ({ member, metres: sacrificeFor(member, target) }))
        .filter(({ metres }) => metres < Infinity)
        .sort((a, b) => a.metres - b.metres)
        .slice(0, VEHICLES_PER_TARGET)
        .map(({ member }) => member),
    ),
  );
  return members.filter((member) => chosen.has(member));
}

/** Those of `targets` that are nearest to any of the `news`. */
export function targetsNear(news: Position[], targets: Target[]): Target[] {
  if (targets.length <= NEAREST_TARGETS) return targets;
  const away = new Float64Array(targets.length).fill(Infinity);
  for (const place of news) {
    const narrowing = Math.cos((place.latitude * Math.PI) / 180);
    targets.forEach(({ latitude, longitude }, at) => {
      const across = Math.abs(longitude - place.longitude);
      const east = Math.min(across, 360 - across) * narrowing;
      away[at] = Math.min(away[at], east * east + (latitude - place.latitude) ** 2);
    });
  }
  const furthest = away.toSorted()[NEAREST_TARGETS];
  return targets.filter((_, at) => away[at] <= furthest);
}
