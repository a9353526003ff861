import assert from 'node:assert/strict';
import fc from 'fast-check';
import { addon } from '../../src/planner/addon';
import { withDefaults } from '../../src/planner/problem';
import { scatter } from '../support/problems';

const agent = { start: 0, end: 1, budget: 2, stopCost: 0, dwellCost: 0, pace: 1, delay: 0 };
const effort = { seconds: 0.02, iterations: 300, trials: 3, seed: 1, threads: 2, vectors: true };
const matrix = () => ({
  kind: 'matrix',
  size: 3,
  costs: Float64Array.of(0, 1, 1, 1, 0, 1, 1, 1, 0),
});

const CALLS = {
  search: () => {
    const problem = { ...scatter(7, [{ ...agent }, { ...agent }]), dwells: new Float64Array(8) };
    return [problem, [Int32Array.of(2, 3)], { ...effort }];
  },
  timedSearch: () => {
    const agents = [false, true].map((follows) =>
      withDefaults({ ...agent, follows, endBy: 9, barred: new Uint8Array(8) }),
    );
    const [dwells, opens, closes] = [0, 0.5, 3].map((time) => new Float64Array(8).fill(time));
    const problem = { ...scatter(7, agents), dwells, opens, closes, required: new Uint8Array(8) };
    return [problem, [[Int32Array.of(2, 3)]], { ...effort }];
  },
  tour: () => [scatter(7, []).metric, Int32Array.of(0, 1, 2, 3, 4, 5, 6), { ...effort }],
  'tour of a matrix': () => [matrix(), Int32Array.of(0, 1, 2), { ...effort }],
};

const hostile = fc.oneof(
  fc.constantFrom(NaN, Infinity, -Infinity, -1, 0, 2 ** 31, 1e15, 1e300, 5e-324, 1e-200, 0.5),
  fc.constantFrom(undefined, null, 'text', [], {}, 1n, Symbol('odd'), () => 0),
  fc.float64Array({ maxLength: 9 }),
  fc.int32Array({ maxLength: 9 }),
);

/** Every place in the arguments that can be written to. */
function slotsOf(value: unknown): [Record<string, unknown>, string][] {
  if (typeof value !== 'object' || value === null) return [];
  const holder = value as Record<string, unknown>;
  return Object.keys(holder).flatMap((key) => [[holder, key], ...slotsOf(holder[key])]);
}

describe('the addon', () => {
  for (const [name, validArguments] of Object.entries(CALLS)) {
    it(`answers or throws, whatever is wrong with a ${name}`, async () => {
      const call = async (args: unknown[]) =>
        addon()[name.startsWith('tour') ? 'tour' : name](...args).result;
      assert.ok((await call(validArguments())).length > 0);
      let refusals = 0;
      const damage = fc.array(fc.tuple(fc.noBias(fc.nat()), hostile), { maxLength: 3 });
      const property = fc.asyncProperty(damage, async (blows) => {
        const args = validArguments();
        const slots = slotsOf(args);
        for (const [place, value] of blows) {
          const [holder, key] = slots[place % slots.length];
          if (typeof value === 'number' || !ArrayBuffer.isView(holder)) holder[key] = value;
        }
        await call(args).catch((error) => {
          assert.ok(error instanceof Error);
          refusals++;
        });
      });
      await fc.assert(property, { seed: 9, numRuns: 500 });
      assert.ok(refusals > 100);
    });
  }
});
