import { readBenchmark } from '../src/formats/benchmark';
import type { Problem, Routes } from '../src/planner/problem';
import { solve, type SolveOptions } from '../src/planner/solve';
import type { Plan } from './checker/instance';
import type { Entry } from './sets';

export interface Attempt {
  /** The best counts. There are none if the solver found nothing feasible. */
  plans: Plan[];
  seconds: number;
  optimal?: boolean;
}

/** A solver with its settings. Within a run, its name must stand for them. */
export interface Contender {
  name: string;
  attempt(entry: Entry, timeLimit: number): Promise<Attempt>;
}

export function planOf({ agents }: Problem, routes: Routes): Plan {
  return routes.map((route, index) =>
    route.length === 0 ? [] : [agents[index].start, ...route, agents[index].end],
  );
}

/** One of our solvers, called in this process. */
export function sortie(name: string, options: SolveOptions = {}, vectors = 'on'): Contender {
  let warm = false;
  return {
    name,
    async attempt(entry, timeLimit) {
      const benchmark = readBenchmark(entry.file, entry.vehicles);
      if (benchmark.kind !== 'orienteering') throw new Error('it is not an orienteering problem');
      const { problem } = benchmark;
      // Loading the addon, or the sources into a worker, is not the first instance's fault.
      if (!warm) await solve(problem, { ...options, timeLimit: 0 });
      warm = true;
      process.env.SORTIE_VECTORS = vectors;
      const { routes, seconds, optimal } = await solve(problem, { ...options, timeLimit });
      delete process.env.SORTIE_VECTORS;
      return { plans: [planOf(problem, routes)], seconds, optimal };
    },
  };
}

export const SEARCH = sortie('search');
export const TREE = sortie('tree', { solver: 'tree' });
