// From a schedule to the timeline of the scene.
import type { Target } from '../mission/model';
import type { Risk, Sortie } from '../mission/schedule';
import type { Deadline, Span, Timeline } from './scene';

const MOST_DEADLINES = 12;
const URGENCY: Deadline['kind'][] = ['tight', 'unplanned', 'missed'];

function between({ startS, endS }: Pick<Span, 'startS' | 'endS'>): Pick<Span, 'startS' | 'endS'> {
  return { startS: Math.round(startS), endS: Math.round(endS) };
}

/** One vehicle's sorties, each after its swap. It has `flown` so many before them. */
export function spansOf(sorties: Sortie[], flown = 0): Span[] {
  let sortie = flown;
  return sorties.flatMap((one): Span[] => {
    const { firm, swap, pack, visits } = one;
    // The pack tells of sorties that nobody saw, as before a restart.
    sortie = Math.max(sortie + 1, pack);
    const kind = firm ? 'present' : 'later';
    const flight: Span = { kind, ...between(one), sortie, targets: visits.length };
    return swap ? [{ kind: 'swap', ...between(swap) }, flight] : [flight];
  });
}

/** There may be thousands. The required come first, then those that can still be met. */
export function deadlinesOf(
  risks: Risk[],
  expired: Iterable<Target>,
): Pick<Timeline, 'deadlines' | 'moreDeadlines'> {
  const all = risks.map((risk): Deadline => ({
    ...risk,
    kind: risk.vehicle === undefined ? 'unplanned' : 'tight',
  }));
  for (const { id, deadline = 0, required = false } of [...expired].reverse()) {
    all.push({ id, deadline, required, kind: 'missed' });
  }
  all.sort(
    (a, b) => +b.required - +a.required || URGENCY.indexOf(a.kind) - URGENCY.indexOf(b.kind),
  );
  const deadlines = all.slice(0, MOST_DEADLINES);
  return { deadlines, moreDeadlines: all.length - deadlines.length };
}
