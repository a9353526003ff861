import assert from 'node:assert/strict';
import { SolveQueue } from '../../src/dispatch/solve-queue';
import { near } from '../support/assertions';

/** A queue with a limit of one second, on a clock that the test moves. */
function rig() {
  const solves: { reasons: string[]; seconds: number; signal: AbortSignal; end: () => void }[] = [];
  let now = 0;
  const queue = new SolveQueue(
    1,
    (reasons, seconds, signal) =>
      new Promise((end) => solves.push({ reasons, seconds, signal, end })),
    () => now,
  );
  const ask = (time: number, reason: string) => {
    now = time;
    queue.request(reason);
    queue.poll();
  };
  const finish = async (time: number) => {
    now = time;
    solves.at(-1)!.end();
    await queue.settled();
    queue.poll();
  };
  return { solves, ask, finish };
}

describe('the solve queue', () => {
  it('restarts a young solve for a burst, and keeps to the first deadline', async () => {
    const { solves, ask, finish } = rig();
    ask(0, 'first');
    ask(0.1, 'second');
    await finish(0.2);
    assert.deepEqual([solves[0].signal.aborted, solves[1].reasons], [true, ['first', 'second']]);
    near(solves[1].seconds, 0.8);
    ask(0.3, 'third');
    assert.equal(solves[1].signal.aborted, false);
  });

  it('answers news from the middle of a solve within the limit, then takes its time', async () => {
    const { solves, ask, finish } = rig();
    ask(0, 'first');
    ask(0.3, 'second');
    await finish(1);
    near(solves[1].seconds, 0.3);
    await finish(1.3);
    near(solves[2].seconds, 1);
    await finish(2.3);
    assert.equal(solves.length, 3);
  });
});
