import assert from 'node:assert/strict';
import fc from 'fast-check';
import { type Corner, cornersThrough, type Corridor } from '../../src/routing/terrain/corridor';

const corridors = fc
  .tuple(
    fc.array(fc.integer({ min: -15, max: 15 }), { minLength: 3, maxLength: 120, size: 'max' }),
    fc.integer({ min: 0, max: 90 }),
  )
  .map(([rises, band]): Corridor => {
    let height = 0;
    const floor = rises.map((rise) => (height += rise));
    const ceiling = floor.map((low, at) => (at % (floor.length - 1) === 0 ? low : low + band));
    return { metres: floor.map((_, at) => 10 * at), floor, ceiling };
  });

function keepsTo({ metres, floor, ceiling }: Corridor, corners: Corner[]) {
  const ends = [0, -1].map((at) => ({ metres: metres.at(at)!, elevation: floor.at(at)! }));
  const line = [ends[0], ...corners, ends[1]];
  return metres.every((here, at) => {
    const next = line.findIndex((corner, index) => index > 0 && corner.metres >= here);
    const [from, to] = [line[next - 1], line[next]];
    const share = (here - from.metres) / (to.metres - from.metres);
    const elevation = from.elevation + share * (to.elevation - from.elevation);
    return elevation >= floor[at] - 1e-5 && elevation <= ceiling[at] + 1e-5;
  });
}

describe('a line through a corridor', () => {
  it('keeps both bounds, and has no corner that it could do without', () => {
    const property = fc.property(corridors, (corridor) => {
      const corners = cornersThrough(corridor);
      assert.ok(keepsTo(corridor, corners));
      for (const at of corners.keys()) assert.ok(!keepsTo(corridor, corners.toSpliced(at, 1)));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('crosses a round hill with one corner', () => {
    const metres = Array.from({ length: 101 }, (_, at) => 10 * at);
    const floor = metres.map((at) => 40 * Math.sin((Math.PI * at) / 1000));
    const ceiling = floor.map((low, at) => (at % 100 === 0 ? low : low + 90));
    assert.equal(cornersThrough({ metres, floor, ceiling }).length, 1);
  });
});
