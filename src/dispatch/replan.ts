import type { LocalFrame } from '../geo/local-frame';
import type { Board } from '../mission/board';
import type { Target } from '../mission/model';
import type { assign, AssignOptions } from '../routing/assign';
import { canFly, type Departure, departureAfter, lessCharge } from '../routing/departure';
import { CUSHION } from './homing';
import type { Pilot } from './pilot';
import type { Proposal } from './stability';

/** More than a route needs, as the vehicle flies on while the solver works. */
const SOLVER_CUSHION = 1.5 * CUSHION;

/** The solver starts a vehicle after the target that it is committed to. */
function departureOf(pilot: Pilot): Departure | undefined {
  const { departure, committed } = pilot;
  if (!departure) return undefined;
  const cushioned = lessCharge(departure, SOLVER_CUSHION);
  if (!committed || !canFly(departure)) return cushioned;
  return departureAfter(cushioned, pilot.itinerary.remainderOf([committed])[0]);
}

/** The ids of the targets that no plan may give to anyone. */
function reservations(pilots: Pilot[]): Set<string> {
  return new Set(
    pilots.flatMap((pilot) => {
      const held = pilot.takesWork ? [pilot.committed ?? []].flat() : pilot.work;
      const work = new Set(pilot.work);
      const lettingGo = pilot.onBoard.filter((target) => !work.has(target));
      return [...held, ...lettingGo].map(({ id }) => id);
    }),
  );
}

/** Solves for the vehicles that take work. Events go on meanwhile, so the result needs mending. */
export async function solveFor(
  pilots: Pilot[],
  board: Board,
  frame: LocalFrame,
  solver: typeof assign,
  options: AssignOptions,
): Promise<Map<Pilot, Target[]>> {
  const reserved = reservations(pilots);
  const starts = pilots.flatMap((pilot) => {
    const departure = pilot.takesWork ? departureOf(pilot) : undefined;
    return departure ? { pilot, departure, committed: pilot.committed } : [];
  });
  const shares = await solver(
    frame,
    starts.map(({ departure }) => departure),
    [...board.open.values()].filter(({ id }) => !reserved.has(id)),
    { ...options, current: starts.map(({ pilot }) => pilot.work) },
  );
  return new Map(
    starts.map(({ pilot, committed }, index) => [pilot, [committed ?? [], shares[index]].flat()]),
  );
}

/** Brings a solver's result up to date with what has happened since it began. */
export function mended(shares: Map<Pilot, Target[]>, pilots: Pilot[], board: Board): Proposal[] {
  const reserved = reservations(pilots);
  return pilots
    .filter((pilot) => pilot.takesWork)
    .map((pilot) => {
      // One that joined during the solve has no share yet, and what it holds was left out.
      const share = board.current(shares.get(pilot) ?? pilot.work);
      const free = share.filter(({ id }) => !reserved.has(id));
      return { pilot, route: pilot.fit([pilot.committed ?? [], free].flat()) };
    });
}

/** A target that one autopilot holds goes to no other vehicle until that one has let it go. */
export function withoutClaimed(changes: Proposal[], pilots: Pilot[], board: Board): Proposal[] {
  const holders = new Map(pilots.flatMap((pilot) => pilot.onBoard.map(({ id }) => [id, pilot])));
  return changes.map(({ pilot, route }) => {
    const free = route.targets.filter(({ id }) => (holders.get(id) ?? pilot) === pilot);
    const whole = free.length === route.targets.length;
    return { pilot, route: whole ? route : pilot.fit(board.current(free)) };
  });
}
