import fc from 'fast-check';
import assert from 'node:assert/strict';
import { CALM } from '../../src/energy/airframe';
import { homeItem, missionItems } from '../../src/formats/out/mission-items';
import { holds, patchBeside, withRoom } from '../../src/link/placement';
import { declaredState } from '../../src/routing/declared-state';
import { price } from '../../src/routing/price';
import { at, PAD, ring, vehicle } from '../support/missions';

const TARGETS = ring(12, 200);
const state = declaredState(vehicle('alpha', { position: at(5, 0) }), CALM);
const itemsTo = (picks: number[]) =>
  missionItems(
    price(
      state,
      picks.map((n) => TARGETS[n]),
    ),
    'ardupilot',
    true,
  );
const onGround = (items) => withRoom([homeItem(PAD), ...items], items, 500);

describe("a write of part of ArduCopter's mission", () => {
  it('leaves what it is flying alone, and gives it the whole new route', () => {
    const routes = fc.array(fc.shuffledSubarray([...TARGETS.keys()], { maxLength: 7 }), {
      minLength: 2,
      maxLength: 8,
    });
    fc.assert(
      fc.property(routes, fc.nat(), ([first, ...later], progress) => {
        let flown = { start: 1, items: itemsTo(first) };
        let items = onGround(flown.items);
        for (const route of later.map(itemsTo)) {
          const current = flown.start + (progress % flown.items.length);
          const patch = patchBeside({ items, current }, route, flown.start);
          if (!patch) continue;
          const after = items.toSpliced(patch.at, patch.items.length, ...patch.items);
          const placed = { start: patch.start, items: route };
          assert.ok(after.length === items.length && patch.at > 0);
          assert.ok(holds({ items: after }, flown) && holds({ items: after }, placed));
          [items, flown] = [after, placed];
        }
      }),
      { seed: 25, numRuns: 200 },
    );
  });

  it('sends only the head of a route whose end is there from an older one', () => {
    const [old, flying] = [itemsTo([0, 1, 2, 3, 4]), itemsTo([5, 6])];
    const items = [homeItem(PAD), ...old, ...old.slice(-1), ...flying];
    const patch = patchBeside(
      { items, current: old.length + 3 },
      itemsTo([9, 3, 4]),
      old.length + 2,
    );
    assert.deepEqual([patch!.start, patch!.items.length], [3, 2]);
  });

  it('is not made where a foreign mission may jump anywhere, or its current item is unknown', () => {
    const items = onGround(itemsTo([0]));
    assert.equal(patchBeside({ items }, itemsTo([])), undefined);
    assert.equal(
      patchBeside({ items: items.with(9, { ...items[9], command: 177 }), current: 2 }, itemsTo([])),
      undefined,
    );
  });
});
