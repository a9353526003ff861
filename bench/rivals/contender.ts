import type { Contender } from '../contender';
import { instanceOf } from '../sets';
import { type Python, type RivalName, withRequest } from './python';

/** The rivals use one thread, so each process takes a core and a seed of its own. */
export function rival(name: RivalName, pythons: Python[]): Contender {
  return {
    name,
    attempt: (entry, timeLimit) =>
      withRequest(instanceOf(entry), async (request) => {
        const answers = await Promise.all(
          pythons.map((python, index) =>
            python.ask(name, { ...request, timeLimit, seed: index + 1 }),
          ),
        );
        return {
          plans: answers.flatMap(({ plan }) => (plan ? [plan] : [])),
          seconds: Math.max(...answers.map(({ seconds }) => seconds)),
        };
      }),
  };
}
