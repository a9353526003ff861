// Why targets are on no sortie.
import type { LocalFrame } from '../../geo/local-frame';
import type { Target, Unassigned } from '../../mission/model';
import { explain } from '../../routing/unassigned';
import type { Member } from '../member';
import { nextSortieOf } from '../planning/later-sorties';
import type { World } from '../world';

export function whyLeftOut(
  members: Member[],
  world: World,
  frame: LocalFrame | undefined,
  targets: Target[],
): Unassigned[] {
  const states = members.flatMap((member) => {
    const present = member.takesWork && member.planningState;
    const later = member.takesLaterWork && nextSortieOf(member, 0);
    return [present || [], later || []].flat();
  });
  const vehicles = members.map(({ vehicle }) => vehicle);
  const reasons = explain(frame, states, targets, { vehicles, nowS: world.clock.missionTime });
  const missed = new Set(world.ledger.unreachable.map(({ id }) => id));
  return reasons.map((one) =>
    missed.has(one.id) ? { ...one, reason: 'no_vehicle', detail: 'it has been missed twice' } : one,
  );
}
