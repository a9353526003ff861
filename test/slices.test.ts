import assert from 'node:assert/strict';
import { inSlices, ownTurn } from '../src/slices';

describe('work in slices', () => {
  it('gives each caller a turn of the event loop of its own', async () => {
    let [turns, counting] = [0, true];
    const count = () => counting && setImmediate(() => (turns++, count()));
    count();
    const seen = await Promise.all([1, 2, 3].map(() => ownTurn().then(() => turns)));
    counting = false;
    assert.equal(new Set(seen).size, 3);
  });

  it('stops when it is aborted', async () => {
    const [controller, done] = [new AbortController(), [] as number[]];
    await inSlices(9, (index) => done.push(index) === 3 && controller.abort(), controller.signal);
    assert.deepEqual(done, [0, 1, 2]);
  });
});
