import assert from 'node:assert/strict';
import { type Agent, targetsOf } from '../../../src/planner/problem';
import { partition } from '../../../src/planner/tree/partition';
import { Vehicle } from '../../../src/planner/tree/vehicle';
import { NO_LIMIT, type Point, problemOf, scattered, sorted } from './cases';

function sharesOf(points: Point[], ...agents: Partial<Agent>[]): number[][] {
  const problem = problemOf(points, ...agents);
  const vehicles = problem.agents.map((agent) => new Vehicle(problem, agent));
  return partition(vehicles, targetsOf(problem), NO_LIMIT);
}

const onLine = (...places: number[]) => places.map((x): Point => [x, 0]);
const sizes = (shares: number[][]) => shares.map((share) => share.length);

describe('the partition', () => {
  it('gives each vehicle the targets around it, however uneven that is', () => {
    const agents = [{ budget: 500 }, { start: 1, end: 1, budget: 500 }];
    assert.deepEqual(sharesOf(onLine(0, 100, 1, 2, 3, 99), ...agents), [[2, 3, 4], [5]]);
  });

  it('sends vehicles from one pad in different directions', () => {
    const shares = sharesOf(onLine(0, 5, -5, 6, -6), { budget: 50 }, { budget: 50 });
    assert.deepEqual(shares.map(String).sort(), ['1,3', '2,4']);
  });

  it('gives a far target to the vehicle that reaches it, and one beyond reach to nobody', () => {
    assert.deepEqual(sharesOf(onLine(0, 10, 99), { budget: 5 }, { budget: 20 }), [[], [1]]);
  });

  it('counts the stop in the reach', () => {
    const agents = [{ budget: 20, stopCost: 1 }, { budget: 20 }];
    assert.deepEqual(sharesOf(onLine(0, 10), ...agents), [[], [1]]);
  });

  it('shares in proportion to the budgets, each target once', () => {
    const shares = sharesOf(scattered(81, 1), { budget: 300 }, { budget: 900 });
    assert.deepEqual(sizes(shares), [20, 60]);
    assert.deepEqual(sorted(shares.flat()), [...Array(81).keys()].slice(1));
  });

  it('divides coincident targets too, whether budgets are zero or endless', () => {
    for (const budget of [0, 1, Infinity]) {
      assert.deepEqual(sizes(sharesOf(onLine(0, 0, 0, 0, 0), { budget }, { budget })), [2, 2]);
    }
  });
});
