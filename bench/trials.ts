import { scorePlan } from './checker/score';
import type { Contender } from './contender';
import { eachWithProgress } from './progress';
import type { Results } from './results';
import { type Entry, instanceOf } from './sets';

/** One solver on one instance, as the checker scored it. */
export interface Trial {
  contender: string;
  timeLimit: number;
  instance: string;
  listed: number;
  reward: number;
  /** Percent of the listed value; 0 when that is met or beaten. */
  shortfall: number;
  /** Whether the solver returned a plan at all. */
  planned: boolean;
  seconds: number;
  optimal?: boolean;
}

export function shortfallOf(reward: number, listed: number): number {
  return reward >= listed ? 0 : (100 * (listed - reward)) / listed;
}

/** Runs each trial once, however many parts ask for it. */
export class Trials {
  private readonly done = new Map<string, Trial>();

  constructor(private readonly results: Results) {}

  all(): Trial[] {
    return [...this.done.values()];
  }

  of(contender: Contender, entries: Entry[], timeLimit: number): Promise<Trial[]> {
    const label = `${contender.name}${timeLimit < Infinity ? ` at ${timeLimit} s` : ''}`;
    return eachWithProgress(label, entries, async (entry) => {
      const key = `${label} on ${entry.name}`;
      const trial = this.done.get(key) ?? (await this.run(contender, entry, timeLimit));
      this.done.set(key, trial);
      return trial;
    });
  }

  private async run(contender: Contender, entry: Entry, timeLimit: number): Promise<Trial> {
    const { plans, ...rest } = await contender.attempt(entry, timeLimit);
    const { name: instance, listed } = entry;
    const checked = instanceOf(entry);
    const rewards = plans.map((plan) => scorePlan(checked, plan));
    const reward = Math.max(0, ...rewards);
    const trial = {
      ...{ contender: contender.name, timeLimit, instance, listed, reward },
      ...{ shortfall: shortfallOf(reward, listed), planned: plans.length > 0, ...rest },
    };
    if (reward > listed) {
      const routes = plans[rewards.indexOf(reward)];
      this.results.json(`above-listed/${instance}.${reward}.json`, { ...trial, routes });
    }
    return trial;
  }
}
