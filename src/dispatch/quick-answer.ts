// A new target gets a short solve from the plan in force at once, and a full one after that.
import { isTimed } from '../mission/constraints';
import type { PlannerSettings, Target } from '../mission/model';
import { timeLimitOf } from '../planner/solve';
import type { Surroundings } from './surroundings';

/** The steps are about what two cores do in that time. */
const QUICK = { seconds: 0.03, iterations: 15_000 };
/** A table of costs takes time to set up, and the search with times is slower. */
const CONSTRAINED_FACTOR = 2;
/** With more news than this, the plan in force is a poor start. */
const MOST_NEWS = 32;
/** So many messages in so many seconds are a flood. Those of one instant count as one. */
const FLOOD = { messages: 8, seconds: 3, instantS: 0.02 };

/** Says when a quick solve is called for. In a flood, it would only add routes. */
export class QuickAnswer {
  private readonly isOfUse: boolean;
  private readonly heardAt: number[] = [];
  private wanted = false;

  constructor(settings: PlannerSettings) {
    const { solver, iterations = Infinity } = settings;
    const isLong = timeLimitOf(settings) > 2 * QUICK.seconds && iterations > 2 * QUICK.iterations;
    this.isOfUse = solver === 'search' && isLong;
  }

  hearNews(now: number): void {
    const { heardAt } = this;
    if (now - (heardAt.at(-1) ?? -Infinity) >= FLOOD.instantS) heardAt.push(now);
    while (now - heardAt[0] > FLOOD.seconds) heardAt.shift();
    this.wanted = this.isOfUse && heardAt.length <= FLOOD.messages;
  }

  /** Call when any solve begins. */
  taken(): void {
    this.wanted = false;
  }

  isDueFor(news: number): boolean {
    return this.wanted && news <= MOST_NEWS;
  }
}

/** The effort of a full solve, cut down to that of a quick one for `news`. */
export function quickened<Effort extends { timeLimit: number; iterations?: number }>(
  effort: Effort,
  news: Target[],
  { airspace, ground, time }: Surroundings,
): Effort {
  const isConstrained = airspace || ground || isTimed({ endBy: time.endBy, targets: news });
  const seconds = QUICK.seconds * (isConstrained ? CONSTRAINED_FACTOR : 1);
  const timeLimit = effort.timeLimit === Infinity ? Infinity : seconds;
  return { ...effort, timeLimit, iterations: effort.iterations && QUICK.iterations };
}
