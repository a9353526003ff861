// What a problem asks for beyond budgets.
import type { Problem } from './problem';

const KINDS = {
  opens: ({ opens }) => opens?.some((time) => time > 0),
  closes: ({ closes }) => closes?.some((time) => time < Infinity),
  endBy: ({ agents }) => agents.some(({ endBy = Infinity }) => endBy < Infinity),
  barred: ({ agents }) => agents.some(({ barred }) => barred?.includes(1)),
  follows: ({ agents }) => agents.some(({ follows }) => follows),
  required: ({ required }) => required?.includes(1),
} satisfies Record<string, (problem: Problem) => boolean | undefined>;

export type Constraint = keyof typeof KINDS;

/** By the names of their fields. */
export function constraintsOf(problem: Problem): Constraint[] {
  return (Object.keys(KINDS) as Constraint[]).filter((kind) => KINDS[kind](problem));
}
