import { meanSeconds, meanShortfall } from './figures';
import type { Entry } from './sets';
import type { Trial } from './trials';

export interface Curve {
  contender: string;
  points: { seconds: number; shortfall: number }[];
}

export interface Panel {
  title: string;
  instances: number;
  curves: Curve[];
}

/** A point for each contender and time limit, all over the instances that they have in common. */
export function panelOf(
  title: string,
  entries: Entry[],
  contenders: string[],
  all: Trial[],
): Panel {
  const names = entries.map(({ name }) => name);
  const runs = contenders.map((contender) => {
    const own = all.filter((one) => one.contender === contender && names.includes(one.instance));
    const limits = [...new Set(own.map(({ timeLimit }) => timeLimit))].sort((a, b) => a - b);
    return limits.map((limit) => own.filter(({ timeLimit }) => timeLimit === limit));
  });
  const common = names.filter((name) =>
    runs.flat().every((trials) => trials.some(({ instance }) => instance === name)),
  );
  const curves = contenders.map((contender, index) => ({
    contender,
    points: runs[index]
      .map((trials) => trials.filter(({ instance }) => common.includes(instance)))
      .map((trials) => ({ seconds: meanSeconds(trials), shortfall: meanShortfall(trials) })),
  }));
  return { title, instances: common.length, curves: curves.filter(({ points }) => points.length) };
}
