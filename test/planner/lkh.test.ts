import assert from 'node:assert/strict';
import { shortenTour, type TourOptions } from '../../src/planner/addon';
import { distanceOf, type Metric, nodeCount } from '../../src/planner/metric';
import { type Point, problemOf, scattered, sorted } from './tree/cases';

const plane = (points: Point[]) => problemOf(points).metric;
const nodesOf = (metric: Metric) => [...Array(nodeCount(metric)).keys()];

function lengthOf(metric: Metric, tour: number[]): number {
  const distance = distanceOf(metric);
  return tour.reduce((sum, node, at) => sum + distance(node, tour[(at + 1) % tour.length]), 0);
}

/** Also checks what holds for every tour. */
async function shortened(metric: Metric, options: Partial<TourOptions> = {}): Promise<number[]> {
  const nodes = nodesOf(metric);
  const defaults = { fixedEnds: false, seconds: Infinity, trials: Infinity, seed: 1 };
  const tour = await shortenTour(metric, nodes, { ...defaults, ...options });
  assert.deepEqual(sorted(tour), nodes);
  assert.equal(tour[0], nodes[0]);
  if (options.fixedEnds) assert.equal(tour.at(-1), nodes.at(-1));
  assert.ok(lengthOf(metric, tour) <= lengthOf(metric, nodes) * (1 + 1e-12));
  return tour;
}

/** Held and Karp's exhaustive search: the shortest path from node 0 through each set of nodes. */
function optimum(metric: Metric, fixedEnds: boolean): number {
  const nodes = nodesOf(metric);
  const distance = distanceOf(metric);
  const paths = Array.from({ length: 2 ** nodes.length }, () => nodes.map(() => Infinity));
  paths[1][0] = 0;
  for (let set = 1; set < paths.length; set += 2) {
    for (const to of nodes.filter((node) => !(set & (1 << node)))) {
      const lengths = paths[set].map((length, from) => length + distance(from, to));
      paths[set | (1 << to)][to] = Math.min(...lengths);
    }
  }
  const tours = paths[paths.length - 1].map((length, last) => length + distance(last, 0));
  return fixedEnds ? tours[nodes.length - 1] : Math.min(...tours);
}

/** Whole costs with many ties, which obey no triangle inequality. */
function randomMatrix(size: number, seed: number): Metric {
  const draws = scattered(size * size, seed).map(([x]) => Math.floor(x / 5));
  const costs = new Float64Array(size * size).map((_, cell) => {
    const [low, high] = sorted([Math.floor(cell / size), cell % size]);
    return low === high ? 0 : draws[low * size + high];
  });
  return { kind: 'matrix', size, costs };
}

/** A square grid of unit spacing, shuffled. With an even side its best tour has unit edges only. */
function grid(side: number): Point[] {
  const keys = scattered(side * side, 1);
  return [...keys.keys()]
    .sort((a, b) => keys[a][0] - keys[b][0])
    .map((cell) => [cell % side, Math.floor(cell / side)]);
}

describe('LKH', () => {
  for (const fixedEnds of [false, true]) {
    describe(fixedEnds ? 'with fixed ends' : 'on closed tours', () => {
      it('takes 0 to 4 nodes', async () => {
        for (let size = 0; size <= 4; size++) {
          await shortened(plane(scattered(size, 1)), { fixedEnds });
        }
      });

      it('finds the optimum of small inputs, and stops without a limit', async () => {
        for (let seed = 1; seed <= 27; seed++) {
          const size = 4 + (seed % 9);
          for (const metric of [plane(scattered(size, seed)), randomMatrix(size, seed)]) {
            const length = lengthOf(metric, await shortened(metric, { fixedEnds, seed }));
            assert.ok(Math.abs(length - optimum(metric, fixedEnds)) < 1e-9, `seed ${seed}`);
          }
        }
      });

      it('visits coincident points together', async () => {
        const places = scattered(11, 2);
        const metric = plane(Array.from({ length: 40 }, () => places).flat());
        const length = lengthOf(metric, await shortened(metric, { fixedEnds }));
        assert.ok(Math.abs(length - optimum(plane(places), fixedEnds)) < 1e-9);
        await shortened(plane(Array<Point>(50).fill([1, 1])), { fixedEnds });
      });

      it('visits each far cluster of a large input once', async () => {
        const corner = (index: number) => [1e6 * (index % 2), 1e6 * ((index >> 1) % 2)];
        const metric = plane(
          scattered(1602, 1).map(([x, y], index) => [x + corner(index)[0], y + corner(index)[1]]),
        );
        assert.ok(lengthOf(metric, await shortened(metric, { fixedEnds, trials: 0 })) < 4.1e6);
      });
    });
  }

  it('finds the best tour of a grid', async () => {
    const metric = plane(grid(12));
    assert.equal(lengthOf(metric, await shortened(metric, { trials: 200 })), 144);
  });

  it('repeats its tour for a seed, and gains from trials', async () => {
    const metric = plane(scattered(400, 1));
    const tour = await shortened(metric, { trials: 200 });
    assert.deepEqual(await shortened(metric, { trials: 200 }), tour);
    assert.ok(lengthOf(metric, tour) < lengthOf(metric, await shortened(metric, { trials: 0 })));
  });

  it('returns the given tour when it has no time', async () => {
    const metric = plane(scattered(100, 1));
    assert.deepEqual(await shortened(metric, { seconds: 0 }), nodesOf(metric));
  });

  it('returns a tour when an endless run is cancelled', async () => {
    const controller = new AbortController();
    const endless = shortened(plane(scattered(5000, 1)), { signal: controller.signal });
    // It gets under way while this one runs.
    await shortened(plane(scattered(300, 1)), { trials: 50 });
    controller.abort();
    await endless;
  });
});
